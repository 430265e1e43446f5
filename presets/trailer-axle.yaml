format: 1
study: durability
title: Trailer stub axle
source: A synthetic everyday example. No input is measured.
notes: >-
  The shoulder fillet of a quenched and tempered steel stub axle, under a road spectrum whose counts
  fall tenfold every two steps. One block is 1,000 km.
unit: km
regimes:
  gravel and paved: {mean: 205, cov: 0.1}
  paved roads: {mean: 180, cov: 0.1}
block:
  length: 1000
  cycles: {mean: 45000, cov: 0.2, distribution: lognormal}
  steps:
  - [1.0, 10]
  - [0.9, 32]
  - [0.8, 100]
  - [0.7, 320]
  - [0.6, 1000]
  - [0.5, 3200]
  - [0.4, 10000]
  - [0.3, 32000]
part:
  endurance_limit: {mean: 165, cov: 0.07}
  slope: {mean: 6, cov: 0.05}
  knee: {mean: 2000000, cov: 0.25, distribution: lognormal}
damage_rule: haibach
damage_sum: 0.5
report: {required_life: 250000, at: [250000, 500000], gamma: [99, 90, 50]}
simulation: {trials: 100000, seed: 1}
provenance:
  assumed: [regimes.gravel and paved, regimes.paved roads, block.length, block.cycles, block.steps,
    part.endurance_limit, part.slope, part.knee, part.scatter, damage_rule, damage_sum, report.required_life]
