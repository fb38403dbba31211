#!/bin/sh
# How make finds and installs missing packages, on a small project and a pretend machine: its PATH
# has no real apt-get or sudo, and its compiler finds no GLPK until that is "installed".
. tests/cli/common.sh

mkdir -p machine small/src/base small/src/io/text optional small/ui small/tests/cli
for tool in make sh env mktemp rm mkdir cat sed od ar as ld getconf date timeout xargs wc; do
    ln -s "$(command -v "$tool")" machine/
done
cp -R "$project/Makefile" "$project/.ci" small/
cp "$project/tests/run.sh" small/tests/
cp "$project/ui/embedded.h" small/ui/
echo "int unused;" >small/src/base/unused.c
printf '#include <stdio.h>\nint main(void) { return puts("it runs") < 0; }\n' >small/ui/main.c
for name in xml archive; do
    printf 'int %s;\n#ifdef WITH_ZIP\nint %s_with_zip;\n#endif\n' $name $name >small/src/io/text/$name.c
done
for name in expat zip; do
    : >optional/$name.h
    ar rc optional/lib$name.a
done
echo true >small/tests/cli/good_test.sh

# mock NAME 'BODY'
mock() {
    printf '#!/bin/sh\nstate=%s\n%s\n' "$work" "$2" >"machine/$1"
    chmod +x "machine/$1"
}

# shellcheck disable=SC2016 # the mocks expand these
mock_machine() {
    mock cc '[ -e $state/installed ] || case "$*" in *-lglpk* | *" -c "*) exit 1 ;; esac
        [ -e $state/with-zip ] || case "$*" in *-lzip*) exit 1 ;; esac
        exec '"$(command -v cc)"' "$@" -I$state/optional -L$state/optional'
    mock id 'cat $state/user'
    mock sudo 'echo sudo >>$state/calls; exec "$@"'
    mock apt-get 'echo "$*" >>$state/calls
        case "$*" in
        *update) : >$state/lists ;;
        *libzip-dev) [ ! -e $state/offline ] && : >$state/with-zip ;;
        *) [ -e $state/lists ] && [ ! -e $state/offline ] && : >$state/installed ;;
        esac'
    for tool in tmux groff script; do mock $tool :; done
}

# try STATUS USER ARGUMENT...: on a fresh machine.
try() {
    rm -rf installed small/build
    : >calls
    echo "$2" >user
    outcome=$1
    shift 2
    expect "$outcome" env -i PATH="$work/machine" make -s -C small "$@"
}

mock_machine
: >with-zip
try 2 0
has err 'Missing packages: libglpk-dev'
empty calls

try 0 0 -j4 test
equal "$(tail -n 1 out)" '1 passed, 0 failed'
equal "$(awk '{ print $NF }' calls | xargs)" 'libglpk-dev update libglpk-dev'

try 0 1000 -j4 run
has out 'it runs'
equal "$(awk '{ print $NF }' calls | xargs)" 'sudo libglpk-dev'

# An optional library is installed too, but the build goes on without it.
rm with-zip
: >offline
expect 0 env -i PATH="$work/machine" make -s -C small run
has err 'Could not install: libzip-dev'
has err 'building without them'
has out 'it runs'
lacks small/build/optional/archive.o with_zip
rm offline
expect 0 env -i PATH="$work/machine" make -s -C small run
has small/build/optional/archive.o with_zip

# Libraries in odd places are found through pkg-config, once they are installed; GLPK needs none.
mkdir odd
echo 'int odd(void), extra(void);' >odd/odd.h
for name in odd extra tinfo ncursesw; do
    case $name in tinfo) symbol=keypad ;; ncursesw) symbol=wget_wch ;; *) symbol=$name ;; esac
    echo "int $symbol(void) { return 0; }" | cc -x c -c - -o $name.o
    ar rcs odd/lib$name.a $name.o
done
cp small/ui/main.c usual.c
printf '#include <odd.h>\nint main(void) { return odd() + extra(); }\n' >small/ui/main.c
# shellcheck disable=SC2016
mock pkg-config '[ -e $state/installed ] && case "$*" in
    --cflags*yaml-0.1) echo -I$state/odd ;;
    --libs*yaml-0.1) echo $state/odd/libodd.a ;;
    *) exit 1 ;;
    esac'
try 0 0 run LDLIBS="$work/odd/libextra.a"
try 2 0 run
has err extra
rm machine/pkg-config

# Without it, a terminfo library that is apart from curses is found by trying.
printf 'int keypad(void);\nint main(void) { return keypad(); }\n' >small/ui/main.c
try 0 0 run LDFLAGS="-L$work/odd"
cp usual.c small/ui/main.c

echo 'echo the reason; false' >small/tests/cli/bad_test.sh
try 2 0 test
has out 'the reason'
equal "$(tail -n 1 out)" '1 passed, 1 failed'

: >offline
try 2 0 run
has err 'Could not install: libglpk-dev'

rm machine/sudo machine/tmux
try 2 1000 test
has err 'As root, run: apt-get install libglpk-dev tmux'
empty calls

rm machine/apt-get
try 2 0 run
has err "your system's equivalents"
