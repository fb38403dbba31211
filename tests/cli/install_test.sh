#!/bin/sh
# make install and make uninstall, and the Debian package where it can be made.
. tests/cli/common.sh

# Uses the program under test as it is.
make_goal() {
    expect 0 make -C "$project" -o "$KEPSCOPE" PROGRAM="$KEPSCOPE" BUILD="$work" "$@"
}

stage="$work/a stage"
make_goal install DESTDIR="$stage" PREFIX=/usr
(cd "$stage" && find . -type f | sort) >installed
for file in bin/kepscope share/man/man1/kepscope.1 share/bash-completion/completions/kepscope \
    share/kepscope/examples/pool-100.yaml share/kepscope/themes/dark.yaml; do
    has installed "./usr/$file"
done
expect 0 "$stage/usr/bin/kepscope" info --json "$stage/usr/share/kepscope/examples/example.yaml"
equal "$(value arcs)" 15

echo mine >"$stage/usr/share/kepscope/themes/mine.yaml"
make_goal uninstall DESTDIR="$stage" PREFIX=/usr
equal "$(cd "$stage" && find . -type f)" ./usr/share/kepscope/themes/mine.yaml

if ! command -v dpkg-shlibdeps >/dev/null; then
    echo 'There is no dpkg-dev here, so the package is not tried.'
    exit
fi
make_goal deb
expect 0 dpkg-deb --field kepscope_1.2.0_*.deb Depends
has out libglpk
dpkg-deb --extract kepscope_*.deb unpacked
has unpacked/usr/share/doc/kepscope/copyright GPL-3
# What lintian counts as errors, without needing it installed.
gzip -dc unpacked/usr/share/doc/kepscope/changelog.gz >changelog
expect 0 dpkg-parsechangelog -l changelog -S Version
empty err
equal "kepscope $(cat out)" "$(kepscope --version)"
expect 0 dpkg-deb --field kepscope_*.deb Maintainer
grep -q '. <[^ ]*@[^ ]*>$' out || fail 'the maintainer has no address'
(cd unpacked && find . -type f ! -path '*/doc/*' | sed 's/\.gz$//' | sort) >packed
same packed installed
