#!/bin/sh
# Writes $BUILD/prairie_${VERSION}_ARCH.deb. Needs no root.
set -eu
umask 022

architecture=$(dpkg --print-architecture)
package=$BUILD/prairie_${VERSION}_$architecture.deb
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tree=$work/debian/prairie

DESTDIR=$tree PREFIX=/usr sh src/packaging/install.sh install >/dev/null
strip --remove-section=.comment "$tree/usr/bin/prairie"
gzip -9n "$tree/usr/share/man/man1/prairie.1"
size=$(du -sk --apparent-size "$tree" | cut -f1)

# dpkg-shlibdeps expects to be in a source package.
mkdir "$tree/DEBIAN"
echo 'Source: prairie' >"$work/debian/control"
libraries=$(cd "$work" && dpkg-shlibdeps -O debian/prairie/usr/bin/prairie)

# A fork is built with `cc`, which gcc and clang provide but not every c-compiler does.
cat >"$tree/DEBIAN/control" <<END
Package: prairie
Version: $VERSION
Architecture: $architecture
Maintainer: Prairie maintainers <maintainers@prairie.invalid>
Installed-Size: $size
Depends: ${libraries#shlibs:Depends=}, libmicrohttpd12, flex, bison (>= 2:3.8), gcc | clang, libc6-dev | libc-dev
Recommends: graphviz, g++, libfl-dev
Suggests: bash-completion
Section: education
Priority: optional
Description: interpreter for five teaching languages that shows how they are parsed
 Prairie runs L4850, Prefix, Typed, D and Zolon. It shows a program's tokens,
 each shift and reduction, and its trees, as text or as a web page. A language's
 flex scanner and bison grammar can be copied, changed and run at once.
END
(cd "$tree" && find usr -type f -exec md5sum {} + | LC_ALL=C sort -k2 >DEBIAN/md5sums)

dpkg-deb --root-owner-group --build "$tree" "$package" >/dev/null
echo "Wrote $package"
