#!/bin/sh
# A learner takes the tour to its end, and plays the adversary.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

# The tour's pool is built in, whatever files there are.
echo 'no pool' >tour
start --tour
rm tour

# stop NUMBER TEXT...: goes on to it. Its words are whole.
stop() {
    [ "$1" = 1 ] || press Space
    see "Tour $1 of 15"
    shift
    see "$@"
    screen | sed -n '3,6s/│//gp' | tr -d ' \n' | grep -qE '[.?]$' || fail 'the words are cut'
}
stop 1 'these 10 pairs'
stop 2 'which here is 7' 'chain ◆N → 1 → 2 → 3 → 4 → 5'
stop 3 'You are the adversary'
enter /4
press x
see 'Failing 4 leaves 5 of 7' 'There is a worse case' '↯4↯'
stop 4 'only 2 of the 7' 'failing 1 leaves 2 of 7' 'Your choice, 4, leaves 5'
press r
see 'Not at this stop'
stop 5 'promises 6 transplants'
stop 6 'Budget used: 0 of 1'
enter /1
press x
see 'leaves 5 of 6' 'You have found a worst case'
stop 7 'At worst 5 of its 6 go ahead, against 2' 'a paper on robust kidney exchange'
stop 8 'fewer than 5' 'The rows to cover'
stop 9 'this repair recovers'
stop 10 'hits them all' 'repair 2.1'
press T
see 'MS MasterSecond'
press T b
see 'Tour 9 of'
press Space
stop 11 'at least 5'
stop 12 'The first stage chooses the plans' 'failing 1 leaves only 2'
stop 13 'its answer, which keeps 5'
stop 14 'no plan keeps more than 5' 'The two meet'
stop 15 'Planning 6 instead of 7 raised the guarantee from 2 to 5'
press Space
see PROVED 'An ordinary maximum plan guarantees only 2'

# The key that the last stop offers works there, and the game does not show its answer.
enter :tour
see 'Tour 1 of 15' 'these 10 pairs'
term send-keys -N 14 Space
see 'Tour 15 of 15' 'Y makes you the adversary'
press Y
see ADVERSARY 'You are the adversary'
for answer in Trace Bounds 'leaves 5' '↯1'; do
    lacks "$answer" || fail "the game shows: $answer"
done
quit

launch 80 24 'kepscope --tour example'
see 'exit 2'
file_has "$work/err" 'brings its own pool'

# Moves are supposed, on top of the pins and within the budget, and leave nothing behind.
start 'example --vertex-budget 2 --arc-budget 0 --fail 7 --ascii --step'
press Y
see ADVERSARY 'x7x'
enter ':fail 2'
see '%2%' 'Failing 2 leaves 5 of 8' 'The budget allows more'
enter ':fail 5 6'
see 'lets no arcs fail'
enter ':fail 7'
see 'That is pinned'
enter ':fail 3'
see 'Failing 2 and 3 leaves'
enter ':fail 1'
see 'lets only 2 vertices fail'
press w
worst=$(kepscope attack example --vertex-budget 2 --arc-budget 0 --fail 7 --json |
    sed -n 's/^  "guarantee": \([0-9]*\).*/\1/p')
see "leaves $worst of 8 after the best repair. Your choice, 2 and 3,"
press Escape
gone '%2%'
see 'Pinned 7(out)'
enter ':export before.dot'
see 'to before.dot'
press Y
enter ':fail 2'
see '%2%'
enter ':export after.dot'
see 'to after.dot'
cmp before.dot after.dot || fail 'a move of the game was exported'
quit

# The rows of `fast` have their vertices and arcs too.
start 'example --method fast --step'
press f j j o q n n Enter
see_like 'needs lost plan( ●)* ↯'
press q
quit
