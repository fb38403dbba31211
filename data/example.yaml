# The pool of Figure 1 in Riascos-Álvarez, Bodur and Aleman, "A Feasibility-Seeking Approach to
# Two-stage Robust Optimization in Kidney Exchange", with the figure's plan.
kepscope: 1
name: example
pairs: [1, 2, 3, 4, 5, 6, 7, 9, 10]
ndds: [8]
arcs:
  1: [5]
  2: [3, 9]
  3: [4, 6]
  4: [2, 3]
  5: [6, 7]
  6: [1, 4]
  7: [1]
  8: [1]
  9: [10]
  10: [2]
settings: {cycle-cap: 4, chain-cap: 4, vertex-budget: 1, arc-budget: 1, method: hsa-me}
plan: [[2, 9, 10], [3, 4], [1, 5, 6]]
