#!/bin/sh
# The benchmark's arithmetic, and that it runs.
. tests/cli/common.sh

cat >runs <<END
fast optimal 1000000000 5 5
slow optimal 4000000000 5 5
fast optimal 3000000000 7 7
slow time-limit 99000000000 2 9
END
expect 0 awk -v limit=20 -f "$project/tests/bench/summary.awk" runs
tr -s ' ' <out >table
has table 'fast 2/2 2.000 2.000 3.000 1.0 1.0'
has table 'slow 1/2 12.000 12.000 20.000 6.0 6.0'
printf 'fast optimal 1 4 4\nslow time-limit 1 5 9\n' >>runs
expect 1 awk -v limit=20 -f "$project/tests/bench/summary.awk" runs
has out 'disagree on pool number 3'

bench() {
    expect 0 env -u POOLS -u COUNT -u LIMIT -u PROFILE -u BASELINES -C "$project" SETTINGS='--vertex-budget 1' "$@" \
        tests/bench/methods.sh
}

bench COUNT=2 PAIRS=10 NDDS=1
equal "$(grep -c ' 2/2 ' out)" 3
bench COUNT=2 PAIRS=10 NDDS=1 PROFILE=sparse BASELINES=no
has out '2 sparse pools of 10 pairs'
equal "$(grep -c ' 2/2 ' out)" 1
mkdir pools
cp "$project/data/example.yaml" 'pools/a pool.yaml'
echo 'no pool' >pools/README
bench POOLS="$work/pools"
equal "$(grep -c ' 1/1 ' out)" 3

expect 0 env -C "$project" SAMPLES=3 ODDS_POOL="$work/pools/a pool.yaml" tests/bench/odds.sh
has out 'pool-100: 3 samples in '
has out 'a pool.yaml: 3 samples in '
expect 0 env -u ODDS_POOL -C "$project" SAMPLES=3 ODDS_PAIRS=19 ROUNDS=1 tests/bench/odds.sh
has out 'generated-20.yaml: 3 samples in '

expect 0 env -u THREAD_POOLS -C "$project" COUNT=2 LEAST=0 THREADS=2 \
    THREAD_SETTINGS='--vertex-budget 1' tests/bench/threads.sh
has out '2 threads on 2 long runs: '

expect 0 env -u LIMIT -C "$project" QUESTION_POOLS=data/example.yaml \
    OPTIONS='--method fast' tests/bench/questions.sh
has out '9 of 9 proved'
