format: 1
study: durability
title: Saved service conditions
source: A synthetic everyday example. No input is measured.
notes: The shoulder fillet of a quenched and tempered steel stub axle, under a road spectrum
  whose counts fall tenfold every two steps. One block is 1,000 km.
unit: km
damage_rule: haibach
damage_sum: 0.5
damage_sum_floor: 0.1
conditions:
  paved:
    weight: 3
    steps:
    - [150, 0.4, 40]
    - [90, 7.6, 40]
    - [30, 32]
  cobbles:
    weight: 0.1
    psd:
    - [8, 0]
    - [12, 400]
    - [16, 0]
    seconds: 120
    method: dirlik
    mean_stress: 20
load_factor: {mean: 1.05, cov: 0.08}
part:
  endurance_limit: {mean: 165, cov: 0.07}
  slope: {mean: 6, cov: 0.05}
  knee: {mean: 2000000, cov: 0.25, distribution: lognormal}
  scatter: independent
  below_knee: by-rule
mean_correction: {goodman: 800}
report:
  required_life: 250000
  gamma: [99, 90, 50]
  at: [250000, 500000]
simulation: {trials: 20000, seed: 1}
provenance:
  assumed: [part.endurance_limit, part.slope, part.knee, part.scatter, damage_rule, damage_sum,
    report.required_life]
