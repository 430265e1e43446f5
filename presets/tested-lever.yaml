format: 1
study: durability
title: A lever with twelve specimens
source: Synthetic. The lives are made up, about a line of slope 5.
notes: The best fit meets the required life, but twelve specimens cannot show it.
unit: year
conditions:
  service:
    steps: [[180, 500], [140, 4000], [100, 30000], [70, 150000]]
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
damage_rule: miner-elementary
report: {required_life: 10, gamma: [90, 50]}
provenance:
  assumed: [conditions, load_factor, part, damage_rule]
