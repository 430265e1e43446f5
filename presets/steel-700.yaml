format: 1
study: durability
title: Steel part without test data
source: >-
  Laboratory work 6 of a Ukrainian course on metallurgical machines, which estimates the curve
  by the approach of GOST 25.504.
notes: >-
  The laboratory takes its block from a measured oscillogram that it does not print, so the block,
  its cycles and the mean amplitude are assumed.
unit: hour
regimes:
  rolling: {mean: 110, cov: 0.1}
block:
  length: 1
  cycles: {mean: 3600, cov: 0.03}
  steps:
  - [1.0, 0.02]
  - [0.908, 0.04]
  - [0.812, 0.06]
  - [0.718, 0.09]
  - [0.624, 0.11]
  - [0.531, 0.12]
  - [0.437, 0.13]
  - [0.343, 0.14]
  - [0.249, 0.15]
  - [0.155, 0.14]
part:
  estimate: {ultimate_strength: 700, reduction: 5, endurance_cov: 0.06, slope_cov: 0.03}
  knee: {mean: 2000000, cov: 0.1}
damage_rule: miner
report: {required_life: 700, at: [700, 1500], gamma: [90, 50]}
simulation: {trials: 100000, seed: 1}
provenance:
  published: [part.estimate.ultimate_strength, part.estimate.reduction, part.estimate.endurance_cov,
    part.estimate.slope_cov, part.knee, part.scatter, damage_rule, regimes.rolling.cov, block.cycles.cov]
  assumed: [regimes.rolling.mean, block.cycles.mean, block.length, block.steps, report.required_life]
