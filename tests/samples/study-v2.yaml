kepscope: 2
name: "Autumn run"
pairs:
  - {id: R1, pra: 95, patient: O}
  - {id: R2, patient: A, donor: B}
  - {id: "3", donor: A, donor-age: 47.5}
ndds:
  - {id: N1, donor: O}
donors:
  - {id: "71", vertex: R1, age: 58, blood: A}
  - {id: "72", vertex: R1, age: 31, blood: O}
  - {id: "3", vertex: R2, blood: B}
  - {id: N1, vertex: N1, age: 62, blood: O}
arcs:
  R1: [{to: R2, donor: "71", score: 40}, {to: R2, donor: "72", score: 25}, {to: "3", donor: "72"}]
  R2: [{to: R1, score: 33.5}]
  "3": [R1, {to: R2, score: 0}]
  N1: ["3"]
settings:
  cycle-cap: 3
  chain-cap: 2
  vertex-budget: 1
  arc-budget: 0
  policy: full
  method: fast
  first-stage: benders
  switch-after: 150
  time-limit: none
  seed: 1
  sensitized: 90
plan:
  - [R1, R2]
  - [N1, "3"]
pins:
  vertices: []
  arcs: [[N1, "3"]]
  donors: ["71"]
planned-without: ["71"]
rounds:
  - failed:
      vertices: []
      arcs: []
      donors: ["71"]
    before: 3
    after: 3
    changes:
      - {patient: R2, was: R1, was-donor: "71", now: R1, now-donor: "72", cause: donor-withdrew}
what-ifs:
  - name: "R2 is ill"
    pins:
      vertices: [R2]
      arcs: []
