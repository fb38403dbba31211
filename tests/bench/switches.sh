#!/bin/sh
# Shows what each heuristic earns: it runs the questions with each switch of the tuning table off in
# turn. It takes the variables of questions.sh, with a LIMIT of 2, and is no part of `make bench`.
set -eu
export LIMIT="${LIMIT:-2}"
echo "all on: $(sh tests/bench/questions.sh | tail -n 1)"
sed -n 's/^TUNE(bool, \([a-z_]*\),.*/\1/p' src/tuning/table.h | while read -r switch; do
    echo "no $switch: $(OPTIONS="--threads 1 --tune $switch=0" sh tests/bench/questions.sh | tail -n 1)"
done
