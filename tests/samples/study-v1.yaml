kepscope: 1
name: "Spring run: \"final\""
pairs:
  - {id: "007", pra: 95, patient: O, donor: A}
  - {id: 7, pra: 28.75, patient: AB, donor: B}
  - "no"
  - {id: "Zoë: B", pra: 0}
ndds:
  - {id: N-1, donor: O}
arcs:
  "007": [7]
  7: ["007", "no"]
  "no": ["Zoë: B"]
  "Zoë: B": [7]
  N-1: ["no"]
settings:
  cycle-cap: 2
  chain-cap: 4
  vertex-budget: 2
  arc-budget: 5%
  policy: first-stage-only
  method: hsa-mb
  first-stage: picef
  switch-after: 20
  time-limit: 1.5
  seed: 9
  sensitized: 85
plan:
  - ["007", 7]
  - [N-1, "no", "Zoë: B"]
pins:
  vertices: [7]
  arcs: [[N-1, "no"]]
