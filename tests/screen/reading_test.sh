#!/bin/sh
# The user can leave while a file is read. A pipe that nobody writes to stands for a slow one.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

mkfifo slow.yaml
for way in q:0 C-c:130; do
    launch 80 24 'kepscope slow.yaml'
    see 'Reading slow.yaml'
    press "${way%:*}"
    ended "${way#*:}"
done

launch 80 24 'kepscope slow.yaml'
see 'Reading slow.yaml'
cat "$project/data/pool-20.yaml" >slow.yaml
see PROVED
quit

launch 80 24 'kepscope slow.yaml'
see 'Reading slow.yaml'
printf 'pairs: [1, 2]\narcs:\n  1: [3]\n' >slow.yaml
ended 1
file_has "$work/err" slow.yaml:3:

for command in solve attack repair; do
    launch 80 24 "kepscope $command slow.yaml"
    exec 3>slow.yaml
    press C-c
    ended 130
    exec 3>&-
done

# A program that feeds the pool may first ask at the terminal.
launch 80 24 "{ printf word: >/dev/tty; read -r word </dev/tty; cat \"$project/data/\$word.yaml\"; } | kepscope -"
see word:
enter pool-20
see PROVED
quit

# :open takes only plain files, but the table beside one may be slow.
cp "$project/tests/samples/pool.wmd" .
mkfifo pool.dat
start ''
enter ':open pool.wmd'
see 'Reading pool.wmd' 'Esc cancel'
press Escape
see 'Did not open pool.wmd' example PAUSED
enter ':open pool.wmd'
see 'Reading pool.wmd'
press C-c
see 'Did not open pool.wmd'
enter ':open pool.wmd'
see 'Reading pool.wmd'
quit
