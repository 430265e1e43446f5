format: 1
study: durability
title: Saved durability study
source: A synthetic everyday example. No input is measured.
notes: Kept to prove that format 1 still opens.
unit: km
damage_rule: haibach
damage_sum: 0.5
damage_sum_floor: 0.1
regimes:
  No. 1, gravel: {mean: 210, sd: 18, distribution: weibull}
  шосе: {mean: 185, cov: 0.1, distribution: uniform, max: 210}
block:
  steps:
  - [210, 10]
  - [160, 300]
  - [120, 1000]
  - [80, 9000]
  cycles: {mean: 45000, cov: 0.2, distribution: lognormal}
  length: 1000
part:
  endurance_limit: {mean: 165, cov: 0.07}
  slope: {mean: 6, cov: 0.05}
  knee: {mean: 2000000, cov: 0.25, distribution: lognormal}
  scatter: tied
report:
  required_life: 250000
  gamma: [99, 90, 50]
  at: [250000, 500000]
  curve: шосе
simulation: {trials: 40000, seed: 7}
observed:
- [200000, 0.1]
- [600000, 0.5]
provenance:
  assumed: [block.length, block.cycles, part.endurance_limit, part.slope, part.knee, damage_rule,
    damage_sum, report.required_life]
