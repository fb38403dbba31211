#!/bin/sh
# A solve that is stopped still gives its result, and a terminal sees bounds and nothing raw.
# shellcheck disable=SC2086 # $endless is a list of options
. tests/cli/common.sh

is_valid() {
    equal "$(value status)" "$1"
    [ "$(value guarantee)" -le "$(value upper_bound)" ] || fail 'the bounds cross'
}

run 3 solve pool-100 $endless --json --time-limit 0.5
is_valid time-limit
empty err

for signal in INT TERM; do
    start solve pool-100 $endless --json --trace "$signal.jsonl"
    await grep -q '"kind": "repair"' "$signal.jsonl"
    stop "$signal" 3
    is_valid interrupted
    [ "$(value planned)" -gt 0 ] || fail 'there is no plan'
    has "$signal.jsonl" '"kind": "done"'
done

# until_shown TEXT 'ARGUMENTS': presses Ctrl-C on a terminal once it shows the text.
until_shown() {
    last="kepscope $2"
    rm -f keys out
    mkfifo keys
    SHELL=/bin/sh script -qec "exec kepscope $2" /dev/null <keys >out &
    background=$!
    exec 3>keys
    await grep -qF -e "$1" out
    printf '\003' >&3
    status=0
    wait "$background" || status=$?
    background=
    exec 3>&-
    equal "$status" 3
}

until_shown 'Ctrl-C keeps this plan' "solve pool-100 $endless --json"
is_valid interrupted
until_shown '] 0/2 runs' "sweep pool-100 $endless -K 2,3"
on_terminal 3 "kepscope solve pool-100 $endless --time-limit 0.5 --quiet"
lacks out 'Ctrl-C'

escape=$(printf '\033')
control=$(printf '\302\233')
printf 'name: "\\e[2J"\npairs: ["\\e[31m", "\\u009b1m"]\narcs: {"\\e[31m": ["\\u009b1m"], "\\u009b1m": ["\\e[31m"]}\n' \
    >"raw$escape.yaml"
for arguments in 'solve raw*' 'solve raw* --json' 'info raw*' 'sweep raw*' 'convert raw* -o -' \
    'convert raw* -o arcs.csv --vertices-output -'; do
    on_terminal 0 "kepscope $arguments"
    lacks out "$escape"
    lacks out "$control"
done
run 2 "--$escape"
lacks err "$escape"
run 1 info "missing$escape.yaml"
lacks err "$escape"
