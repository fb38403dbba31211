# shellcheck shell=sh
# Shared by the tests of the command line. Each works in a folder of its own, where `kepscope` is on
# the PATH; $project is the project's root. `run` leaves the files `out` and `err` to assert on.
set -eu
project=$PWD
: "${KEPSCOPE:=$project/build/kepscope}"
work=$(mktemp -d)
background=
trap '[ -z "$background" ] || kill -KILL "$background" 2>/dev/null; rm -rf "$work"' EXIT
trap 'exit 130' INT TERM
cd "$work"
mkdir bin
ln -s "$KEPSCOPE" bin/kepscope
PATH=$work/bin:$PATH
export LC_ALL=C
last=

# Settings under which a built-in pool of 100 vertices is far beyond solving.
# shellcheck disable=SC2034
endless='--method basic --vertex-budget 8 --arc-budget 20'

fail() {
    printf 'failed: %s\nafter: %s\n' "$1" "$last"
    tail -n 30 out err 2>/dev/null
    exit 1
}

# expect STATUS COMMAND...
expect() {
    due=$1
    shift
    last=$*
    status=0
    "$@" >out 2>err || status=$?
    [ "$status" = "$due" ] || fail "exit status $status, not $due"
}

# run STATUS ARGUMENT...
run() {
    due=$1
    shift
    expect "$due" kepscope "$@"
}

has() {
    grep -qF -e "$2" "$1" || fail "$1 lacks: $2"
}

# says FILE WORDS: however its lines are wrapped.
says() {
    tr -s '\n ' '  ' <"$1" | grep -qF -e "$2" || fail "$1 does not say: $2"
}

lacks() {
    [ -e "$1" ] || fail "there is no $1"
    ! grep -qF -e "$2" "$1" || fail "$1 has: $2"
}

empty() {
    [ ! -s "$1" ] || fail "$1 is not empty"
}

equal() {
    [ "$1" = "$2" ] || fail "got '$1', not '$2'"
}

same() {
    diff "$1" "$2" || fail "$1 and $2 differ"
}

# refused STATUS MESSAGE ARGUMENT...: one line on standard error, and nothing else.
refused() {
    due=$1
    message=$2
    shift 2
    run "$due" "$@"
    has err "$message"
    equal "$(sed 's/:.*//' err)" kepscope
    empty out
}

# value NAME [FILE]: the first plain value of that name in a JSON file.
value() {
    grep -o "\"$1\": [^,}]*" "${2:-out}" | sed 's/^[^:]*: //; s/"//g; q'
}

# examples_of PAGE: writes each example of a manual page, as it is shown, to the file that a
# comment `.\" example NAME` before it names. It lists the names in the file `examples`.
examples_of() {
    sed 's/\\-/-/g; s/\\&//g; s/\\e/\\/g' "$1" |
        awk '/^\.EE/ { file = ""; name = "" }
            file { print >file }
            /^\.\\" example / { name = $3 }
            /^\.EX/ { print file = name ? name : "unnamed" }' >examples
}

# on_terminal STATUS 'SHELL COMMAND': all that the terminal receives goes to `out`.
on_terminal() {
    expect "$1" env SHELL=/bin/sh script -qec "$2" /dev/null </dev/null
}

# start ARGUMENT...: runs in the background, writing to `out` and `err`, until `stop`.
start() {
    last="kepscope $*"
    kepscope "$@" >out 2>err &
    background=$!
}

# await COMMAND...: until it succeeds, while the background process lives.
await() {
    until "$@" 2>/dev/null; do
        kill -0 "$background" 2>/dev/null || fail "it ended before: $*"
        sleep 0.05
    done
}

# stop SIGNAL STATUS
stop() {
    kill "-$1" "$background"
    status=0
    wait "$background" || status=$?
    background=
    equal "$status" "$2"
}
