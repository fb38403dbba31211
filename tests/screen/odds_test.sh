#!/bin/sh
# An analyst asks what is likely, and gets the numbers of `simulate`.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

# agrees OPTIONS...: the first page has the figures of the headless command.
agrees() {
    kepscope simulate example "$@" >"$work/report"
    see "$(sed -n 's|^Expected *\([0-9.]*\) +/- \([0-9.]*\) .*|Expected \1 ± \2 of|p' "$work/report")" \
        "$(sed -n 's/^Guarantee *\([0-9]*\) .*/At least \1 of 8 keep/p' "$work/report")" \
        "$(grep '^Unrepaired' "$work/report" | tr -s ' ')" \
        "$(sed -n 's|^back-arcs *\([0-9.]*\) +/- |back-arcs \1 ± |p' "$work/report")"
}

start ''
enter ':set samples 100'
press O
see 'from 100 samples' 'guarantee ▲' 'Failures are independent'
agrees --samples 100

# A bad risk is refused, and the form returns to the odds.
press s 1 5 0 % Enter
see "vertex-risk cannot be '150%'"
press Up Down 2 0 % Down p r a Down Down 1 Enter
see 'time for 1 round of repair'
agrees --samples 100 --vertex-risk 20% --arc-risk pra --rounds 1

press Tab
see_like '5 [0-9.]+% [█░]+ sensitized'
press p
see_like 'to patient 5 50% '
see 'For a guarantee'
press Escape
gone 'Confirm first'
enter ':export report.html'
see 'Wrote the report, with the odds,'
file_has report.html 'drops out with a risk of 20%'
file_has report.html 'What to confirm first'
enter ':save study.yaml'
see Saved
file_has study.yaml 'arc: pra'

# Odds of other pins are not exported.
enter ':fail 2'
see 'leaves 5 of 8 after the best repair'
enter ':export pinned.html'
see 'Wrote the report to'
press O
agrees --samples 100 --vertex-risk 20% --arc-risk pra --rounds 1 --fail 2
press Tab
see_like '2 0.0% ░+ dropped out'
press Enter v
see 'Vertex 2: pair' '[Graph: vertex 2]'

# Keys are answered while samples come in, and a report says that it has only some.
enter ':set samples 100000000'
press O
see_like '[1-9][0-9]+ of 100000000 samples…'
press e
enter 'early.html'
see 'with the odds'
file_has early.html 'Interrupted after'
press q
quit_unsaved

printf 'from,to\n1,2\n2,1\n' >plain.csv
start plain.csv
enter ':set arc-risk pra'
see_like 'Error: .*PRA'
enter ':set rounds some'
see "rounds cannot be 'some'; use 0 to 1000, or all"
quit
