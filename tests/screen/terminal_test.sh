#!/bin/sh
# Odd terminals, sizes and text.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

escape=$(printf '\033')
has_style() {
    styled | grep -qE "$escape\\[$1m"
}
only_ascii() {
    ! screen | LC_ALL=C grep -q '[^ -~]' || fail 'a glyph is not ASCII'
    ! screen | sed 's/? help//' | grep -q '[^a-z]?' || fail 'a glyph has no ASCII form'
}

# Resizing, also in a prompt and a dialog, down to one cell.
start ''
term send-keys -l ':fail 2'
resize 60 15
gone Trace
see ':fail 2' Graph
resize 1 1
gone Graph
resize 120 40
see ':fail 2' Trace Bounds
press Enter s
resize 2 3
gone Settings
press j l Tab
resize 50 20
see Settings
press q Tab
see 'What if: 8 planned'
gone Graph
resize 80 24
press z
gone Trace
press z
see Trace

# Esc alone closes a dialog, and an unknown sequence is not taken for Esc.
press '?'
see Help
term send-keys -H 1b 5b 39 39 3b 39 7e
press G
see Legend
press Escape
gone Help

# Ctrl-L clears what another program wrote.
printf '\033[3;3Hintruder' >"$(term display -p '#{pane_tty}')"
see intruder
press C-l
gone intruder
quit_unsaved

for command in 'LC_ALL=C kepscope' 'kepscope --ascii'; do
    launch 80 24 "$command"
    see '- plan = repair . other * NDD'
    press Space
    see PROVED
    only_ascii
    press v '?' G
    see Legend
    only_ascii
    press q
    enter ':set samples 20'
    for keys in 'O/ from 20' 'Tab/sensitized' 'p/For a guarantee' 'y 2/(ok)' 'u 3/is in the plan' \
        'Enter/What to do' 'q 5/Your own' '1 Tab Tab G b b Enter z/MISS' 'T/Section'; do
        # shellcheck disable=SC2086
        press ${keys%/*}
        see "${keys#*/}"
        only_ascii
    done
    press q q q
    quit
done

for type in dumb no-such-terminal; do
    launch 80 24 "TERM=$type kepscope"
    ended 1
    file_has "$work/err" "TERM is '$type'"
done

# The pool may come from standard input, and without a terminal there is a report.
launch 80 24 "kepscope - <'$project/data/pool-20.yaml'"
see PROVED
quit
kepscope example --vertex-budget 1 </dev/null >report
file_has report planned

# Every theme, in 256 colours and in 8; and none with NO_COLOR or a terminal that has none.
start ''
for theme in dark light colorblind projector; do
    enter ":theme $theme"
    see "Theme: $theme"
    await "$theme in 256 colours" has_style '48;5;[0-9]+'
done
press t
see 'Theme: colorblind'
mkdir -p "$XDG_CONFIG_HOME/kepscope/themes"
echo 'plan: underline 201' >"$XDG_CONFIG_HOME/kepscope/themes/mine.yaml"
enter ':theme mine'
await "the user's theme" has_style '38;5;201'
quit
launch 80 24 'TERM=screen kepscope --theme dark'
await 'basic colours' has_style 36
! has_style '[34]8;5;[0-9]+' || fail 'a colour that the terminal lacks'
quit
for command in 'NO_COLOR=1 kepscope --theme dark' 'kepscope --theme mono' 'LC_ALL=C TERM=vt100 kepscope'; do
    launch 80 24 "$command"
    see PAUSED ' quit'
    ! has_style '([34][0-7]|[34]8;5;[0-9]+)' || fail "colour from: $command"
    quit
done

# The mouse is left to the terminal unless asked for.
start ''
equal "$(term display -p '#{mouse_any_flag}')" 0
quit
launch 80 24 'TERM=xterm-256color kepscope --mouse'
see ' quit'
equal "$(term display -p '#{mouse_any_flag}')" 1
row=$(screen | grep -n 'cycle  3' | sed 's/:.*//')
term send-keys -l "${escape}[<0;50;${row}M${escape}[<0;50;${row}m"
see 'Vertex 3:'
press n n n
see 'step 3 of 3'
term send-keys -l "${escape}[<64;10;18M"
see 'step 1 of 3'
quit

# Wide characters keep the frames in line, and control bytes never reach the terminal.
cat >names.yaml <<'END'
name: "\e]2;taken\a漢字"
pairs: ["漢字漢字漢字漢字漢字漢字漢字漢字漢字漢字漢字漢字", "\e[31mred", "é b"]
arcs:
  "漢字漢字漢字漢字漢字漢字漢字漢字漢字漢字漢字漢字": ["\e[31mred"]
  "\e[31mred": ["é b"]
  "é b": ["漢字漢字漢字漢字漢字漢字漢字漢字漢字漢字漢字漢字"]
END
start names.yaml
see PROVED '?]2;taken?漢字' '?[31mred'
enter '/漢'
for view in diagram matrix vertex; do
    see_like "Graph: $view|Suppose"
    equal "$(screen | sed -n '4,14p' | sed 's/[漢字]/../g' | grep -cE '^.{40}[│▐]│.{37}[│▐]$')" 11
    press v
done
[ "$(term display -p '#{pane_title}')" != taken ] || fail 'a name set the title'
enter ':fail "é b"'
see 'Failing é b leaves 0 of 3'
quit_unsaved

# A pool with nothing to plan.
printf 'pairs: [1]\narcs: {}\n' >lonely.yaml
start lonely.yaml
see PROVED '0 planned'
press p
see 'Nothing in the plan is left to confirm'
press q
quit
