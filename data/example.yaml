# The pool of Figure 1 in Riascos-Álvarez, Bodur and Aleman, "A Feasibility-Seeking Approach to
# Two-stage Robust Optimization in Kidney Exchange", with the figure's plan. The figure has no
# medical data: the blood groups and PRA are made up for illustration, to fit its arcs.
kepscope: 1
name: example
pairs:
  - {id: 1, pra: 20, patient: A, donor: A}
  - {id: 2, pra: 95, patient: A, donor: O}
  - {id: 3, pra: 45, patient: B, donor: B}
  - {id: 4, pra: 10, patient: AB, donor: O}
  - {id: 5, pra: 98, patient: A, donor: B}
  - {id: 6, pra: 30, patient: B, donor: A}
  - {id: 7, pra: 80, patient: B, donor: A}
  - {id: 9, pra: 60, patient: O, donor: B}
  - {id: 10, pra: 55, patient: B, donor: A}
ndds:
  - {id: 8, donor: A}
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
# With this seed a short run shows a cover, a raised right-hand side, a dominated candidate and an
# infeasible master.
settings: {cycle-cap: 4, chain-cap: 4, vertex-budget: 1, arc-budget: 1, method: hsa-me, seed: 85}
plan: [[2, 9, 10], [3, 4], [1, 5, 6]]
