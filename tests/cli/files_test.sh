#!/bin/sh
# convert, generate, and what no command may do to a file.
. tests/cli/common.sh

run 0 generate --pairs 30 --ndds 2 --seed 5 -o pool.yaml
run 0 generate --pairs 30 --ndds 2 --seed 5
same out pool.yaml
run 0 generate --pairs 30 --ndds 2 --seed 6
[ "$(sed 1d out)" != "$(sed 1d pool.yaml)" ] || fail 'the seed changes nothing'
for pool in "$project"/data/*-*.yaml; do
    expect 0 sh -c "$(sed 's/^# //; q' "$pool")"
    sed 1d out >drawn
    run 0 convert "$pool" -o -
    same out drawn
done
# The default profile gives the pools that 1.0.0 gave: pairs, NDDs, seed, and a sweep's digest.
for known in '1 0 0 x54ef2cb086368035' '30 0 5 x8d6d90d651bfa09b' \
    '64 9 2147483647 x7959b08b50213624' '120 6 42 x70d963b00fcf499f'; do
    # shellcheck disable=SC2086 # a list of words
    set -- $known
    run 0 generate --pairs "$1" --ndds "$2" --seed "$3" -o known.yaml
    run 0 sweep known.yaml -K 2 -L 0 --vertex-budget 0
    has out ",$4,"
done
run 0 generate --pairs 30 --ndds 2 --seed 5 --profile dense
same out pool.yaml
run 0 generate --profile sparse --pairs 41
has out '--pairs 41 --ndds 3 '
equal "$(kepscope info - --json <out | value ndds -)" 3
equal "$(kepscope generate --profile sparse --pairs 41 --ndds 0 | kepscope info - --json | value ndds -)" 0
refused 2 "profile cannot be 'uk'; use dense or sparse" generate --pairs 5 --profile uk
refused 2 'needs --pairs' generate
refused 2 "pairs cannot be '5001'" generate --pairs 5001
refused 2 "ndds cannot be '2'" generate --pairs 4999 --ndds 2
refused 2 'reads no file' generate 30

# To a spreadsheet and back, nothing is lost.
run 0 convert pool.yaml -o arcs.csv --vertices-output vertices.csv
empty err
run 0 convert arcs.csv --vertices vertices.csv -o back.yaml
sed 1d pool.yaml >wanted
same back.yaml wanted
run 0 convert example -o example.csv
has err 'leaves out who is a non-directed donor, PRA and blood groups; add --vertices-output'
run 0 info example.csv --ndd 8 --json
equal "$(value pairs) $(value ndds) $(value arcs)" '9 1 15'
run 0 info example.csv --ndd 8 --ndd 7 --json
equal "$(value ndds)" 2
run 0 convert example --fail 2 -o graph.DOT
has graph.DOT digraph
refused 2 'needs -o OUT' convert example
refused 2 'end the name in .yaml' convert example -o pool.xlsx
refused 2 'no room' convert example -K 2 -o pool.csv
refused 2 'goes with a CSV' convert example -o x.yaml --vertices-output v.csv
refused 1 'raise the cap' convert example -K 2 -o x.yaml

# Warnings go to standard error, unless it is to be quiet.
printf 'pairs: [1, 2]\narcs: {1: [1, 2], 2: [1]}\n' >loop.yaml
run 0 convert loop.yaml -o -
has err 'kepscope: loop.yaml: warning: dropped 1 transplant from a pair to itself'
lacks out 'to itself'
run 0 convert loop.yaml -o - --quiet
empty err

# No input is overwritten, under any of its names.
cp pool.yaml wanted
ln -s pool.yaml soft.yaml
ln pool.yaml hard.yaml
for name in pool.yaml ./pool.yaml soft.yaml hard.yaml; do
    refused 1 'would overwrite an input' convert pool.yaml -o "$name"
done
refused 1 'would overwrite an input' solve pool.yaml --trace pool.yaml
refused 1 'would overwrite an input' info - -o hard.yaml <pool.yaml
refused 1 'would overwrite an input' attack example --plan pool.yaml -o pool.yaml
refused 1 'would overwrite an input' convert arcs.csv --vertices vertices.csv -o vertices.csv
refused 1 'would overwrite an input' sweep example arcs.csv -o arcs.csv
same pool.yaml wanted
cp "$project"/tests/samples/pool.wmd "$project"/tests/samples/pool.dat .
refused 1 'would overwrite an input' solve pool.wmd -o pool.dat
refused 2 'same place' solve example -o new.txt --trace ./new.txt
refused 2 'same place' solve example --trace -

# A path that cannot be written is refused before the work, and a failed write is a failure.
# shellcheck disable=SC2086
refused 1 'nowhere/result.json: cannot write' solve pool-100 $endless -o nowhere/result.json
refused 1 'bin: cannot write' solve example -o bin
for arguments in --help --version 'info example' 'generate --pairs 5' 'solve example' \
    'sweep example'; do
    for redirection in '>/dev/full' '>&-'; do
        expect 1 sh -c "kepscope $arguments $redirection"
        has err 'standard output: cannot write'
    done
done
expect 1 sh -c 'ulimit -f 1; kepscope convert pool-100 -o pool.yaml'
same pool.yaml wanted
