#!/bin/sh
# make install and make uninstall, and the Debian package where it can be made.
. tests/cli/common.sh

# Uses the program and the library under test as they are.
make_goal() {
    library=${KEPSCOPE%/*}/libkepscope.a
    expect 0 make -C "$project" -o "$KEPSCOPE" -o "$library" PROGRAM="$KEPSCOPE" \
        LIBRARY="$library" BUILD="$work" "$@"
}

stage="$work/a stage"
make_goal install DESTDIR="$stage" PREFIX=/usr
(cd "$stage" && find . -type f | sort) >installed
for file in bin/kepscope share/man/man1/kepscope.1 share/bash-completion/completions/kepscope \
    share/kepscope/examples/pool-100.yaml share/kepscope/themes/dark.yaml \
    lib/libkepscope.a include/kepscope/solve/solve.h share/man/man3/kepscope.3; do
    has installed "./usr/$file"
done
lacks installed include/kepscope/lp/
equal "$(head -n 1 "$stage/usr/lib/pkgconfig/kepscope.pc")" prefix=/usr
expect 0 "$stage/usr/bin/kepscope" info --json "$stage/usr/share/kepscope/examples/example.yaml"
equal "$(value arcs)" 15

echo mine >"$stage/usr/share/kepscope/themes/mine.yaml"
make_goal uninstall DESTDIR="$stage" PREFIX=/usr
equal "$(cd "$stage" && find . -type f)" ./usr/share/kepscope/themes/mine.yaml
[ ! -e "$stage/usr/include/kepscope" ] || fail 'the folder of the headers is left'

# The example of kepscope.3: a program, the commands that build and run it, and what it prints.
make_goal install PREFIX="$work/prefix"
examples_of "$project/man/kepscope.3"
equal "$(xargs <examples)" 'plan.c build.sh printed'
cp "$work/prefix/share/kepscope/examples/example.yaml" .
if command -v pkg-config >/dev/null; then
    expect 0 env PKG_CONFIG_PATH="$work/prefix/lib/pkgconfig" sh -e build.sh
    same out printed
else
    echo 'There is no pkg-config here, so its file is not tried.'
fi

# The link line of the releases has neither expat nor libzip.
# shellcheck disable=SC2046 # lists of words
expect 0 cc -std=c11 -Wall -Wextra -Wpedantic -Werror -Iprefix/include/kepscope plan.c -o plan \
    prefix/lib/libkepscope.a $("$project/.ci/libraries" libs glpk yaml) -lm -pthread
expect 0 ./plan example.yaml
same out printed
expect 1 ./plan "$project/tests/samples/people.xlsx"
has err 'without libzip and expat'

if ! command -v dpkg-shlibdeps >/dev/null; then
    echo 'There is no dpkg-dev here, so the package is not tried.'
    exit
fi
make_goal deb
expect 0 dpkg-deb --field kepscope_1.3.0_*.deb Depends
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
