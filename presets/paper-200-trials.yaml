format: 1
study: durability
title: Three regimes, the paper's 200 trials
source: >-
  The worked example of a Russian-language paper on estimating fatigue durability by Monte Carlo
  with a censored sample.
notes: >-
  The paper reports 168 failures among 200 parts at 302 MPa. Its own inputs give 97.6%, or 195 of 200.
unit: year
regimes:
  heavy: {mean: 302, cov: 0.1}
  medium: {mean: 278, cov: 0.1}
  light: {mean: 255, cov: 0.1}
block:
  length: 1
  cycles: 57000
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
  endurance_limit: {mean: 232, sd: 18.8}
  slope: {mean: 8.3, sd: 0.8}
  lg_knee: {mean: 6.477, sd: 0.32}
damage_rule: serensen-kogaev
report: {required_life: 10, at: [10, 50, 200], gamma: [90, 50]}
simulation: {trials: 200, seed: 1}
provenance:
  published: [regimes.heavy, regimes.medium, regimes.light, block.length, block.cycles, block.steps,
    part.endurance_limit, part.slope, part.lg_knee, part.scatter, damage_rule, simulation.trials]
  assumed: [damage_sum_floor, report.required_life]
