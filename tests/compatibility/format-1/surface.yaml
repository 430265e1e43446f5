format: 1
study: crack
title: 'Saved study: surface'
source: An example. The growth law and the assessment diagram are those of BS 7910.
notes: A crack in a flush-ground, stress-relieved butt weld in structural steel, as an inspection
  sized it. Its depth and length are uncertain. Service is counted from that inspection.
unit: year
conditions:
  service:
    weight: 1
    steps:
    - [15, 0.6]
    - [30, 0.3]
    - [50, 0.09]
    - [80, 0.01]
    cycles: 500000
load_factor: 1
growth:
  initial_length: {mean: 2, cov: 0.25, distribution: lognormal}
  geometry:
    kind: surface
    length: {mean: 10, cov: 0.2, distribution: lognormal}
    thickness: 25
    width: 400
    bending_share: 0
    site: plain
    loading: bending
  steel: welds-in-air
  correlation: 0
  mean_stress: 160
  stress_range: full
  toughness: {mean: 70, cov: 0.12, distribution: lognormal}
  strength: {yield: 355, ultimate: 490}
  residual_stress: 70
assessment: {next_inspection: 3, risk: 0.01}
report:
  gamma: [99, 90, 50]
  at: []
simulation: {trials: 5000, seed: 1}
provenance:
  published: [growth.steel]
  assumed: [conditions.service, growth.initial_length, growth.geometry.kind, growth.geometry.length,
    growth.geometry.thickness, growth.geometry.width, growth.mean_stress, growth.toughness,
    growth.strength, growth.residual_stress]
