#!/bin/sh
# --fail, with ids that hold its separators.
. tests/cli/common.sh

cat >pool.yaml <<'END'
pairs: [a, b, "a:b", "x:1", "y:2", "b:c", c]
arcs: {a: [b, "b:c"], "x:1": ["y:2"], "a:b": [c]}
pins: {vertices: [c]}
END

# pinned VALUE 'PINS': the value adds to the file's own pin.
pinned() {
    run 0 solve pool.yaml --json --fail "$1"
    has out "\"pins\": $2"
}

pinned x:1 '{"vertices": ["x:1", "c"], "arcs": []}'
pinned x:1:y:2 '{"vertices": ["c"], "arcs": [["x:1", "y:2"]]}'
pinned 'a\:b' '{"vertices": ["a:b", "c"], "arcs": []}'
pinned 'a->b' '{"vertices": ["c"], "arcs": [["a", "b"]]}'
pinned 'a:b->c' '{"vertices": ["c"], "arcs": [["a:b", "c"]]}'
pinned 'a:b\:c' '{"vertices": ["c"], "arcs": [["a", "b:c"]]}'
refused 1 'can be read in 2 ways' solve pool.yaml --fail a:b
refused 1 'can be read in 2 ways' solve pool.yaml --fail a:b:c
refused 1 "no donor of 'b' can give to patient 'a'" solve pool.yaml --fail b:a
for value in z a: :a a:z : 'a->'; do
    refused 1 "pool.yaml: the pool has no pair, non-directed donor or crossmatch '$value' for --fail" solve pool.yaml --fail "$value"
done
