# shellcheck shell=sh
# Shared by the screen tests. Each works in a folder of its own, with its own tmux server and with
# `kepscope` on the PATH; $project is the project's root. They wait for text, never for a time.
set -eu
project=$PWD
: "${KEPSCOPE:=$project/build/kepscope}"
work=$(mktemp -d)
trap 'term kill-server 2>/dev/null; rm -rf "$work"' EXIT
trap 'exit 130' INT TERM
mkdir "$work/bin" "$work/here"
ln -s "$KEPSCOPE" "$work/bin/kepscope"
cd "$work/here"
unset NO_COLOR TMUX LANG LANGUAGE XDG_STATE_HOME
export PATH="$work/bin:$PATH" HOME="$work" XDG_CONFIG_HOME="$work/config" LC_ALL=C.UTF-8 SHELL=/bin/sh
cat >"$work/tmux.conf" <<'END'
set -g status off
set -g default-terminal screen-256color
set -s escape-time 0
set -s exit-empty off
END

# A solve that is far beyond finishing.
# shellcheck disable=SC2034
endless='pool-100 --method basic --vertex-budget 8 --arc-budget 20'

term() {
    tmux -u -S "$work/socket" -f "$work/tmux.conf" "$@"
}

screen() {
    term capture-pane -p
}

# The screen with its colours and attributes as escape sequences.
styled() {
    term capture-pane -e -p
}

fail() {
    printf 'failed: %s\n' "$1"
    screen || true
    cat "$work/err" 2>/dev/null || true
    exit 1
}

# launch WIDTH HEIGHT 'SHELL COMMAND': when that ends, the screen shows "exit STATUS".
launch() {
    term kill-session 2>/dev/null || true
    term new-session -d -x "$1" -y "$2" -c "$PWD" \
        "trap : INT; stty -g >'$work/modes'; $3 2>'$work/err'; echo exit \$?; exec cat"
}

# start 'ARGUMENTS' [WIDTH HEIGHT]
start() {
    launch "${2:-80}" "${3:-24}" "sh -c 'echo \$\$ >\"$work/pid\"; exec \"\$@\"' - kepscope $1"
    see_like ' quit|Unsaved work'
}

# await WHAT COMMAND...: until it succeeds. The limit, PATIENCE, only turns a hang into a failure.
await() {
    what=$1
    shift
    deadline=$(($(date +%s) + ${PATIENCE:-90}))
    until "$@"; do
        [ "$(date +%s)" -lt "$deadline" ] || fail "waited in vain for: $what"
        sleep "${poll_seconds:-0.02}"
    done
}

# The screen and then its right-hand panes again, as one line without frames and with single spaces,
# so that wrapping does not matter.
words() {
    captured=$(screen)
    { printf '%s\n' "$captured"; printf '%s\n' "$captured" | sed -n 's/.*[│▐]│//p'; } |
        sed 's/[│▐]/ /g' | tr -s ' \n' '  '
}

shows() {
    words | grep -qF -e "$1"
}

lacks() {
    ! shows "$1"
}

matches() {
    words | grep -qE -e "$1"
}

see() {
    for text; do
        await "$text" shows "$text"
    done
}

see_like() {
    await "$1" matches "$1"
}

gone() {
    await "the end of $1" lacks "$1"
}

# found 'BEFORE' 'AFTER': the first number between those two.
found() {
    words | grep -oE -e "$1[0-9]+$2" | sed -E "s/^$1([0-9]+).*/\\1/; q"
}

press() {
    term send-keys -- "$@"
}

# enter TEXT: types it, and Enter.
enter() {
    term send-keys -l -- "$1"
    press Enter
}

resize() {
    term resize-window -x "$1" -y "$2"
}

equal() {
    [ "$1" = "$2" ] || fail "got '$1', not '$2'"
}

file_has() {
    grep -qF -e "$2" "$1" || fail "$1 lacks: $2"
}

# ended STATUS: and the terminal is as it was found.
ended() {
    see "exit $1"
    equal "$(term display -p '#{alternate_on} #{cursor_flag} #{mouse_any_flag}')" '0 1 0'
    equal "$(stty -g <"$(term display -p '#{pane_tty}')")" "$(cat "$work/modes")"
}

quit_with() {
    press "$1"
    ended 0
    [ ! -s "$work/err" ] || fail 'there is something on standard error'
}

quit() {
    quit_with q
}

quit_unsaved() {
    press q
    see 'not saved. Quit anyway?'
    quit_with y
}
