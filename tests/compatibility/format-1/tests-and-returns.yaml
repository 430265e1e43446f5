format: 1
study: durability
title: 'Saved study: tests-and-returns'
source: Synthetic. The lives are made up, about a line of slope 5.
notes: The best fit meets the required life, but twelve specimens cannot show it.
unit: year
field:
  rows:
  - [9, 1, 1]
  - [12, 0, 8]
  doubt: 5
damage_rule: miner-elementary
damage_sum_floor: 0.1
conditions:
  service:
    weight: 1
    steps:
    - [180, 500]
    - [140, 4000]
    - [100, 30000]
    - [70, 150000]
load_factor: {mean: 1, cov: 0.05}
part:
  tests:
    model: line
    rows:
    - [220, 24100, 1]
    - [220, 41800, 1]
    - [220, 33500, 1]
    - [180, 129000, 1]
    - [180, 61200, 1]
    - [180, 88400, 1]
    - [150, 147000, 1]
    - [150, 305000, 1]
    - [150, 226000, 1]
    - [115, 512000, 1]
    - [115, 934000, 1]
    - [115, 1200000, 0]
  scatter: independent
  below_knee: by-rule
report:
  required_life: 10
  gamma: [90, 50]
  at: []
simulation: {trials: 5000, seed: 1}
provenance:
  assumed: [conditions, load_factor, part, damage_rule]
