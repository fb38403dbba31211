# Every pool.* here is this graph in another format.
pairs:
  - {id: 1, pra: 95, patient: O, donor: A}
  - {id: 2, pra: 28.75}
  - 3
  - 4
ndds: [{id: 5, donor: O}]
arcs:
  1: [2]
  2: [1, 3]
  3: [4]
  4: [2]
  5: [3]
