#!/bin/sh
# What people paste and type: arcs as the screen shows them, and parts of long ids.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

paste() {
    printf '%b' "$1" | term load-buffer -
    term paste-buffer -p
}

start ''
paste 'quiet q\nx\n'
see ':quiet q x' PAUSED
press Escape
gone :quiet
paste ':fail 5→6\n'
see ':fail 5→6' 'Plan: 8 planned'
press Enter
see 'Pinned 5→6'
press /
paste 10
press Enter
see 'Vertex 10:'
press s
paste 5
see '◀ 5* ▶'
press Escape
gone Settings
paste "$(seq 2000)"
see 'too long for a line'
press Escape
gone 'too long'

for arc in '5→6' '5->6' '5:6' '5 6' '5 → 6' '5>6'; do
    enter ":unfail $arc"
    gone Pinned
    enter "/$arc"
    see 'Arc 5→6' 'x pins it'
    enter ":fail $arc"
    see 'Pinned 5→6'
    kepscope repair example --fail "$arc" --json >repair.json
    file_has repair.json '"arcs": [["5", "6"]]'
done
quit_unsaved
paste 'afterwards'
see 'exit 0 afterwards'

# An Esc that waits for as long as the user has asked can still begin a slow End key.
launch 80 24 'ESCDELAY=80000 kepscope'
see ' quit'
press '?'
see Help
term send-keys -H 1b
sleep 0.3
term send-keys -H 5b 34 7e
see Legend
press q
quit

id() {
    echo "northern-transplant-centre-$1-recipient-with-incompatible-donor"
}
cat >long.yaml <<END
pairs: [$(id 417), $(id 528), $(id 639)]
arcs: {$(id 417): [$(id 528)], $(id 528): [$(id 639)], $(id 639): [$(id 417)]}
settings: {vertex-budget: 1, arc-budget: 0}
END
start long.yaml
see PROVED
see_like 'done +[^ ]*(417|528|639)'
see_like 'cycle [^ ]*417'
press z
for view in Suppose 'Graph: matrix'; do
    see "$view" 417… 528… 639…
    press v
done
see 'Graph: vertex' 528… 639…
press z p
see_like 'crossmatch [^ ]*417[^ ]*→[^ ]*528'
press q
enter /CENTRE
see "Vertex $(id 417)" '3 ids match'
enter /
see "Vertex $(id 528)"
see_like 'Graph: vertex [^ ]*528'
enter '/639→417'
see "Arc $(id 639)"
quit
