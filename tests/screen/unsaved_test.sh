#!/bin/sh
# The three ways to lose work: Ctrl-C, an end without a save, and a colleague who saves meanwhile.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

umask 022
export XDG_STATE_HOME="$work/state"
kepscope convert example -o round.yaml 2>/dev/null

copies() {
    find "$XDG_STATE_HOME" -name '*.yaml' "$@" 2>/dev/null
}
copied() {
    [ -n "$(copies -exec grep -l -e "$1" {} +)" ]
}
no_copy() {
    [ -z "$(copies)" ]
}
is_gone() {
    ! ps -o stat= -p "$(cat "$work/pid")" | grep -q '^[^Z]'
}

# Ctrl-C cancels a prompt or a dialog, and then asks as q does.
start round.yaml
enter ':fail 2'
see 'after the best repair'
press A
see 'Accepted, as round 1' PROVED
term send-keys -l ':fail 3'
see ':fail 3'
press C-c
gone ':fail 3'
press C-c
see 'not saved. Quit anyway?'
press C-c
gone 'Quit anyway?'
see '1 accepted'

# A kill leaves a private copy, which is offered until it is saved or discarded.
await 'the copy' copied '^rounds:'
equal "$(copies -perm 600)" "$(copies)"
kill -s KILL "$(cat "$work/pid")"
await 'the end' is_gone
start round.yaml
see 'Unsaved work'
press n
see 'Plan: 8 planned'
quit
start round.yaml
see 'Unsaved work'
press y
see 'Your unsaved work is back' '5 transplants planned' 'Round 1: pair 2 dropped out'

# So does a terminal that closes, with the very last change.
enter ':fail 3'
see 'No repair accepted yet: pair 3'
term kill-session
await 'the end after a hang-up' is_gone
start round.yaml
see 'Unsaved work'
press y
see '5 transplants planned. No repair accepted yet: pair 3'
enter :save
see 'Saved round.yaml'
await 'the removal on saving' no_copy

# A colleague saves a round meanwhile.
colleague_saves() {
    kepscope repair "$1" --fail 5 --accept -o theirs.yaml >/dev/null 2>&1
    cp theirs.yaml "$1"
}
colleague_saves round.yaml
enter ':confirm 1'
enter :save
see 'Someone else has saved round.yaml' 'Save yours as round-2.yaml'
press Enter
see 'Saved round-2.yaml'
cmp round.yaml theirs.yaml || fail 'their round was erased'
file_has round-2.yaml confirmed

# Even if the user insists, their round is kept.
colleague_saves round-2.yaml
enter ':save ./round-2.yaml'
see 'Someone else has saved'
press '!'
see 'Saved round-2.yaml'
cmp round-2.yaml.~1~ theirs.yaml || fail 'their round has no backup'

# Quitting without saving discards the copy, and so does saying so.
enter ':fail 6'
await 'the copy' copied '^pins:'
quit_unsaved
no_copy || fail 'a discarded copy is left'
start round.yaml
enter ':fail 6'
see 'pair 6 dropped out'
kill -s TERM "$(cat "$work/pid")"
ended 143
start round.yaml
see 'Unsaved work'
press D
await 'the removal on discarding' no_copy
quit

launch 80 24 "XDG_STATE_HOME='$work/here/theirs.yaml' kepscope"
see ' quit'
enter ':fail 2'
see 'No copy of your unsaved work can be kept'
quit_unsaved
