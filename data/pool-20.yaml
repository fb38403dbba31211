# kepscope generate --pairs 18 --ndds 2 --seed 1
kepscope: 1
pairs:
  - {id: "1", pra: 90, patient: A, donor: A}
  - {id: "2", pra: 5, patient: A, donor: B}
  - {id: "3", pra: 5, patient: O, donor: O}
  - {id: "4", pra: 5, patient: O, donor: A}
  - {id: "5", pra: 45, patient: A, donor: A}
  - {id: "6", pra: 45, patient: A, donor: B}
  - {id: "7", pra: 90, patient: O, donor: B}
  - {id: "8", pra: 90, patient: O, donor: O}
  - {id: "9", pra: 90, patient: A, donor: O}
  - {id: "10", pra: 5, patient: O, donor: A}
  - {id: "11", pra: 90, patient: O, donor: B}
  - {id: "12", pra: 5, patient: O, donor: A}
  - {id: "13", pra: 90, patient: B, donor: A}
  - {id: "14", pra: 45, patient: O, donor: O}
  - {id: "15", pra: 28.75, patient: O, donor: B}
  - {id: "16", pra: 45, patient: A, donor: O}
  - {id: "17", pra: 28.75, patient: O, donor: A}
  - {id: "18", pra: 5, patient: O, donor: AB}
ndds:
  - {id: "19", donor: A}
  - {id: "20", donor: A}
arcs:
  "1": ["2", "5", "6"]
  "3": ["2", "4", "6", "15", "16", "17", "18"]
  "4": ["1", "2", "5", "6"]
  "5": ["2"]
  "8": ["2", "3", "6", "10", "12", "15", "18"]
  "9": ["3", "4", "5", "6", "10", "12", "14", "15", "18"]
  "10": ["2", "9"]
  "12": ["2", "16"]
  "13": ["2", "5"]
  "14": ["2", "3", "4", "5", "6", "10", "15", "16", "18"]
  "16": ["2", "3", "4", "5", "10", "12", "14", "15", "17", "18"]
  "17": ["2", "5", "16"]
  "19": ["1", "2", "5", "6"]
  "20": ["2", "5", "6"]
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
