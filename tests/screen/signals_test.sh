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

# Ctrl-C stops the solve first.
solving
press C-c
see STOPPED
press C-c
ended 130

for ending in INT:130 TERM:143 SEGV:139 ABRT:134; do
    solving
    kill "-${ending%:*}" "$(cat "$work/pid")"
    ended "${ending#*:}"
done

for signal in XCPU USR1 ALRM; do
    solving
    kill -s "$signal" "$(cat "$work/pid")"
    see 'exit 1'
    equal "$(kill -l "$(found 'exit ' '')")" "$signal"
    ended 1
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

in_shell() {
    launch 200 24 "sh -c 'PS1=ready: exec sh -i 2>&1'"
    see ready:
    enter "sh -c 'echo \$\$ >\"$work/pid\"; exec kepscope'"
    see PAUSED
    pid=$(cat "$work/pid")
}
is_stopped() {
    ps -o stat= -p "$pid" | grep -q '^T'
}

# After a stop that it cannot catch, it takes back the screen and the modes that a shell has reset.
in_shell
kill -s STOP "$pid"
await 'the stop' is_stopped
term send-keys -l "stty sane; printf '\\033[?1049l\\033[?25h'; clear; echo re''set; read -r line; fg"
press C-j
see reset
gone PAUSED
press Enter
see PAUSED
equal "$(term display -p '#{alternate_on} #{cursor_flag}')" '1 0'
press n
see 'step 1 of 1'

# What a shell's `kill %1` sends ends it, however it was stopped.
for signal in TSTP STOP; do
    in_shell
    kill -s "$signal" "$pid"
    await 'the stop' is_stopped
    see Stopped
    kill -s TERM "$pid"
    kill -s CONT "$pid"
    await "the end after $signal" is_gone "$pid"
    gone PAUSED
    enter exit
    ended ''
done

# Strict POSIX has no SIGWINCH.
mkdir strict
printf '#include_next <signal.h>\n#undef SIGWINCH\n' >strict/signal.h
# shellcheck disable=SC2046,SC2086 # lists of flags
${CC:-cc} -std=c11 -D_XOPEN_SOURCE=700 -isystem strict -I"$project/src" -I"$project/ui" ${CPPFLAGS:-} \
    $(pkg-config --cflags-only-I ncursesw 2>/dev/null) -fsyntax-only "$project/ui/tui/terminal.c"
