#!/bin/sh
# A researcher pauses a long solve, pins, resizes, resumes and cancels, and keeps the best plan.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

steps() {
    words | sed -E 's/.*Trace: step [0-9]+ of ([0-9]+).*/\1/'
}
past() {
    [ "$(steps)" -gt "$1" ]
}

start "$endless"
see RUNNING 'Trace: step'
await 'a moving trace' past 6
press '?'
see Help
press q Space
see PAUSED

press Down x
see 'What if:' 'after the best repair' 'unfinished solve'
see_like 'back-arcs [0-9]'
resize 160 48
see 'Bounds on the guarantee' 'after the best repair' PAUSED

before=$(steps)
press Space
see RUNNING
await 'the solve to go on' past "$before"

# A pin is repaired while the solver runs, too.
press x Right Right x
see 'after the best repair' RUNNING

press Escape
see STOPPED 'Without the pins, at least' 'Stopped early: the best'
press X
see 'The best plan so far keeps at least'
lower=$(found 'keeps at least ' ' of')
enter ':export best.json'
see 'Wrote the result'
file_has best.json '"status": "interrupted"'
file_has best.json "\"guarantee\": $lower,"
press Escape
see "of any plan is $lower..$(sed -n 's/.*"upper_bound": \([0-9]*\).*/\1/p' best.json)."

# Space goes on from there, and so does r.
for key in Space r; do
    see STOPPED 'Space goes on'
    press "$key"
    see RUNNING 'Testing plan'
    enter ":save $key.yaml"
    see 'with the best plan so far'
    press Escape
    see STOPPED
    [ "$(found 'keeps at least ' ' of')" -ge "$lower" ] || fail 'the bound was lost'
done
enter :save
see 'Saved r.yaml'
quit

start "$endless --time-limit 0.3"
see 'TIME UP' 'Time is up. The best plan'
quit

start "$endless --step"
see PAUSED 'No plan yet'
press n
see 'An ordinary maximum plan has'
quit
