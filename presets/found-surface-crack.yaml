format: 1
study: crack
title: Surface crack found in a plate
source: An example. The growth law and the assessment diagram are those of BS 7910.
notes: >-
  A crack in a flush-ground, stress-relieved butt weld in structural steel, as an inspection sized it. Its depth and length
  are uncertain. Service is counted from that inspection.
unit: year
conditions:
  service:
    cycles: 500000
    steps: [[15, 0.6], [30, 0.3], [50, 0.09], [80, 0.01]]
growth:
  initial_length: {mean: 2, cov: 0.25, distribution: lognormal}
  geometry:
    kind: surface
    length: {mean: 10, cov: 0.2, distribution: lognormal}
    thickness: 25
    width: 400
  steel: welds-in-air
  mean_stress: 160
  toughness: {mean: 70, cov: 0.12, distribution: lognormal}
  strength: {yield: 355, ultimate: 490}
  residual_stress: 70
assessment: {next_inspection: 2, risk: 0.01}
report: {gamma: [99, 90, 50]}
simulation: {trials: 20000, seed: 1}
provenance:
  published: [growth.steel]
  assumed: [conditions.service, growth.initial_length, growth.geometry.kind, growth.geometry.length,
    growth.geometry.thickness, growth.geometry.width, growth.mean_stress, growth.toughness,
    growth.strength, growth.residual_stress]
