#!/bin/sh
# install.sh install|uninstall: the two work from one list. Takes BUILD, PREFIX and DESTDIR.
set -eu
umask 022

# Not every shell expands the ~ in `make PREFIX=~/.local`.
expand_home() {
    case $1 in
    \~ | \~/*) printf '%s\n' "$HOME${1#?}" ;;
    *) printf '%s\n' "$1" ;;
    esac
}

root=$(expand_home "${DESTDIR:-}")$(expand_home "${PREFIX-/usr/local}")
data=$root/share/prairie
doc=$root/share/doc/prairie

# Calls `$1 SOURCE TARGET MODE` for each file. The README, docs/, grammar/ and the link to samples/
# stand side by side as they do here, so that the links between them work.
each_file() {
    "$1" "$BUILD/prairie" "$root/bin/prairie" 755
    "$1" "$BUILD/prairie.1" "$root/share/man/man1/prairie.1" 644
    "$1" src/packaging/prairie.bash "$root/share/bash-completion/completions/prairie" 644
    find samples -type f | while IFS= read -r file; do
        if [ -x "$file" ]; then mode=755; else mode=644; fi
        "$1" "$file" "$data/$file" $mode
    done
    for file in README* docs grammar; do
        [ ! -e "$file" ] || find "$file" -type f
    done | while IFS= read -r file; do
        "$1" "$file" "$doc/$file" 644
    done
}

put() {
    install -D -m "$3" -- "$1" "$2"
}

# Prairie's own folders go with their last file. Shared ones, such as bin, stay.
remove() {
    rm -f -- "$2"
    folder=${2%/*}
    while case $folder/ in "$data"/* | "$doc"/*) ;; *) false ;; esac; do
        rmdir -- "$folder" 2>/dev/null || break
        folder=${folder%/*}
    done
}

case $1 in
install)
    each_file put
    ln -sfT -- ../../prairie/samples "$doc/samples"
    echo "Installed Prairie in $root"
    ;;
uninstall)
    if [ ! -e "$root/bin/prairie" ] && [ ! -e "$data" ] && [ ! -e "$doc" ]; then
        echo "Prairie is not installed in $root"
        exit
    fi
    remove - "$doc/samples"
    each_file remove
    echo "Removed Prairie from $root"
    ;;
esac
