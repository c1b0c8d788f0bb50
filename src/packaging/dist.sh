#!/bin/sh
# Writes $BUILD/prairie-$VERSION.tar.gz: what git tracks or, with no git, all that is not generated.
set -eu

name=prairie-$VERSION
archive=$BUILD/$name.tar.gz
mkdir -p "$BUILD"
list=$(mktemp)
trap 'rm -f "$list" "$archive.part"' EXIT

if [ -e .git ] && command -v git >/dev/null; then
    git ls-files -z >"$list"
else
    find . \( -name .git -o -name node_modules -o -path ./build -o -samefile "$BUILD" \) -prune \
        -o ! -type d -printf '%P\0' >"$list"
fi

LC_ALL=C sort -z -o "$list" "$list"
tar --create --file "$archive.part" --use-compress-program 'gzip -9n' \
    --transform "s,^,$name/,S" --owner 0 --group 0 --numeric-owner --mode u+w,go-w,a+rX \
    --exclude node_modules --anchored --exclude build --no-recursion --null --files-from "$list"
mv "$archive.part" "$archive"
echo "Wrote $archive"
