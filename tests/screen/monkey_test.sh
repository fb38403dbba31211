#!/bin/sh
# Seeded random keys, clicks and resizes; the program must still answer, and quit cleanly.
# MONKEY_ROUNDS sets the length, in bursts of keys for each pool, and MONKEY_SEED the seed.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

# One tmux command a line. Whatever can name a file is a whole phrase that starts from the main
# screen, so nothing is written outside this folder: no loose key opens a prompt or the picker.
bursts() {
    awk -v seed="$1" -v rounds="${MONKEY_ROUNDS:-40}" '
    function pick(words,    list, count) {
        count = split(words, list, " ")
        return list[1 + int(rand() * count)]
    }
    function keys(words, count,    line) {
        while (count-- > 0)
            line = line " " pick(words)
        return line
    }
    function phrase(line) {
        print "send-keys --" leave line leave
    }
    function typed(text) {
        print "send-keys --" leave
        print "send-keys -l -- \"" text "\""
        print "send-keys -- Enter " pick("y n") leave
    }
    BEGIN {
        srand(seed)
        leave = " Escape C-g Escape C-g Escape C-g"
        plain = "Space n n n N b B + - x x x X w r u u U C-r p c Tab BTab h j k l Up Down Left Right " \
                "O C T Y Y d A A L K W D E E I P Down Right PPage NPage g G a v z s t f i ! ? Enter Enter Escape C-l 1 1 2 2 3 4 5 y y R BSpace F5 é"
        for (round = 0; round < rounds; round++) {
            print "send-keys -- " keys(plain, 12)
            kind = int(rand() * 12)
            if (kind < 2)
                print "resize-window -x " pick("1 2 5 20 44 79 80 80 120 200") " -y " pick("1 2 4 9 23 24 24 50")
            else if (kind == 2)
                printf "send-keys -l -- \"\\e[<%s;%d;%dM\"\n", pick("0 0 64 65"), 1 + rand() * 90, 1 + rand() * 30
            else if (kind == 3)
                phrase(" :" keys("f s o 1 é Space Tab Tab Left Home End BSpace DC C-w C-u C-k Up", 10))
            else if (kind == 4)
                typed("/" int(rand() * 12))
            else if (kind == 5)
                typed(":" pick("fail fail unfail require release confirm lock unlock done reinstate why suppose propose propose arc remove") " " int(rand() * 12) (rand() < 0.3 ? " " int(rand() * 12) : ""))
            else if (kind == 6)
                typed(":set method " pick("fast basic fbsa-mb fbsa-me hsa-mb hsa-me benders-picef"))
            else if (kind == 7 && rand() < 0.3)
                typed(":set criteria " pick("uk uk+guarantee guarantee+expected score guarantee+transplants"))
            else if (kind == 7)
                typed(":set " pick("policy first-stage") " " pick("full first-stage-only back-arcs keep-intact picef benders"))
            else if (kind == 8)
                typed(rand() < 0.3 ? ":save study.yaml" : ":export out." pick("txt json csv dot jsonl html svg"))
            else if (kind == 9 && rand() < 0.3)
                typed(pick(":open :open :update") " " pick("example tour pool-20 pool-50 study.yaml out.csv"))
            else if (kind == 10 && rand() < 0.3)
                phrase(" o" keys("j k", 3) " Enter y")
        }
        phrase("")
    }'
}

seed=${MONKEY_SEED:-1}
for pool in example pool-50; do
    launch 80 24 "TERM=xterm-256color kepscope $pool --mouse"
    see ' quit'
    bursts "$seed" >"$work/bursts"
    while IFS= read -r burst; do
        printf '%s\n' "$burst" | term source-file -
    done <"$work/bursts"
    resize 80 24
    enter ':no-such-command'
    see "unknown command 'no-such-command'"
    enter ':open example'
    press y
    see 'Plan: 8 planned' 'will appear here'
    quit
    seed=$((seed + 1))
done
