# The pool of `kepscope --tour`, made up for it. Every maximum plan needs one long chain, which a
# single failure can cut at its start; a plan of short exchanges has one transplant fewer and is far
# safer.
kepscope: 1
name: tour
pairs: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
ndds: [N]
arcs:
  1: [2, 9, 10]
  2: [3, 6]
  3: [4]
  4: [5]
  6: [7]
  7: [6, 10]
  8: [6, 7]
  9: [1]
  10: [1, 9]
  N: [1, 8]
# The method is the plainest of the paper, whose table is the easiest to read.
settings: {cycle-cap: 3, chain-cap: 5, vertex-budget: 1, method: basic}
