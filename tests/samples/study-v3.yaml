kepscope: 3
name: "Spring run"
pairs:
  - A
  - B
  - C
  - D
  - E
  - F
  - G
  - H
  - I
  - J
  - {id: K, pra: 95}
  - {id: L, pra: 92}
  - M
ndds:
  - "N"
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
  - {id: "n", vertex: "N"}
  - {id: m, vertex: M}
arcs:
  A: [{to: B, donor: a1, score: 9}, {to: B, donor: a2, score: 5}]
  B: [A]
  C: [D]
  D: [C, E]
  E: [C]
  F: [G]
  G: [F, K]
  H: [I, L]
  I: [J, M]
  K: [G]
  "N": [H, L]
settings:
  cycle-cap: 3
  chain-cap: 3
  vertex-budget: 1
  arc-budget: 0
  policy: full
  method: fast
  first-stage: benders
  switch-after: 150
  time-limit: none
  seed: 1
  sensitized: 90
required: [G]
plan:
  - [A, B]
  - [C, D]
  - [G, K]
  - [H, I, J]
plan-donors: [[a2, B]]
locked:
  - [A, B]
  - [H, I, J]
confirmed:
  vertices: [A]
  arcs: []
  crossmatches: [[b, A], [d, C]]
pins:
  vertices: [F, J]
  arcs: []
  crossmatches: [[a1, B]]
rounds:
  - failed:
      vertices: []
      arcs: []
      crossmatches: [[a1, B]]
    date: "2026-03-02"
    note: "first results"
    before: 10
    after: 10
    changes:
      - {patient: B, was: A, was-donor: a1, now: A, now-donor: a2, cause: crossmatch-failed}
  - failed:
      vertices: [E, F]
      arcs: []
    date: "2026-03-09"
    unproved: true
    before: 9
    after: 8
    changes:
      - {patient: C, was: E, was-donor: e, now: D, now-donor: d, cause: partner-failed, confirmed: true}
      - {patient: E, was: D, was-donor: d, cause: pair-failed}
      - {patient: F, was: G, was-donor: g, cause: pair-failed}
      - {patient: G, was: F, was-donor: f, now: K, now-donor: k, cause: partner-failed}
      - {patient: K, now: G, now-donor: g, cause: brought-in}
what-ifs:
  - name: "L is ill"
    pins:
      vertices: [L]
      arcs: []
facts:
  - {fact: confirmed, vertex: A, after-round: 0, date: "2026-03-02", note: "first results"}
  - {fact: confirmed, donor: b, patient: A, after-round: 0, date: "2026-03-02", note: "first results"}
  - {fact: confirmed, donor: d, patient: C, after-round: 0, date: "2026-03-02", note: "first results"}
  - {fact: locked, chain: ["N", H, I, J], donors: ["n", h, i], after-round: 0, date: "2026-03-02", note: "first results"}
  - {fact: locked, cycle: [F, G], donors: [f, g], after-round: 0, date: "2026-03-02", note: "first results"}
  - {fact: done, chain: ["N", H], donors: ["n"], after-round: 1, date: "2026-03-09"}
  - {fact: locked, cycle: [A, B], donors: [a2, b], after-round: 1, date: "2026-03-09"}
  - {fact: unlocked, cycle: [F, G], donors: [f, g], after-round: 1, date: "2026-03-09"}
  - {fact: updated, after-round: 2, date: "2026-03-13"}
  - {fact: failed, vertex: J, after-round: 2, date: "2026-03-13", note: "moved abroad"}
  - {fact: reinstated, vertex: E, after-round: 2, date: "2026-03-14"}
