#!/bin/sh
# However the program ends, the terminal is as it was found.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

# The crashes here are meant, so no sanitizer reports them and no core is kept.
export ASAN_OPTIONS="${ASAN_OPTIONS:-}:handle_segv=0"
# shellcheck disable=SC3045
ulimit -c 0

solving() {
    start "$endless"
    see RUNNING MS
}
is_gone() {
    ! ps -o stat= -p "$1" | grep -q '^[^Z]'
}

# In the middle of a MIP, of which GLPK prints nothing.
solving
! screen | grep -qiE 'glpk|simplex|mip =' || fail 'GLPK wrote on the screen'
quit

solving
press C-c
ended 130

for ending in TERM:143 SEGV:139 ABRT:134; do
    solving
    kill "-${ending%:*}" "$(cat "$work/pid")"
    ended "${ending#*:}"
done

solving
term kill-session
await 'the end after a hang-up' is_gone "$(cat "$work/pid")"

# The same when no signal tells of it: in a session of its own the program gets none.
rm "$work/pid"
launch 80 24 "setsid -w sh -c 'echo \$\$ >\"$work/pid\"; exec kepscope'"
see PAUSED
term kill-session
await 'the end after the terminal closed' is_gone "$(cat "$work/pid")"

launch 80 24 "sh -c 'PS1=ready: exec sh -i 2>&1'"
see ready:
enter kepscope
see PAUSED
press C-z
see Stopped
gone PAUSED
equal "$(term display -p '#{alternate_on} #{cursor_flag}')" '0 1'
resize 100 30
enter fg
see kepscope PAUSED Trace
press Down n
see 'step 1 of 1'
press q
gone PAUSED
enter 'exit $?'
ended 0
