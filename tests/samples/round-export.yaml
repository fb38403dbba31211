name: Spring run
pairs: [A, B, C, D, E, F, G, H, I, J, {id: K, pra: 95}, {id: L, pra: 20}]
ndds: [N]
donors:
  - {id: a1, vertex: A}
  - {id: a2, vertex: A}
  - {id: b, vertex: B}
  - {id: c, vertex: C}
  - {id: d, vertex: D}
  - {id: e, vertex: E}
  - {id: f, vertex: F}
  - {id: g, vertex: G}
  - {id: h, vertex: H}
  - {id: i, vertex: I}
  - {id: j, vertex: J}
  - {id: k, vertex: K}
  - {id: l, vertex: L}
  - {id: n, vertex: N}
arcs:
  A: [{to: B, donor: a1, score: 9}, {to: B, donor: a2, score: 5}]
  B: [A]
  C: [D]
  D: [C, E]
  E: [C]
  F: [G]
  G: [F, K]
  H: [I, L]
  I: [J]
  K: [G]
  N: [H, L]
