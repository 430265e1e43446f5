format: 1
study: crack
title: My part
unit: year
conditions:
  service:
    steps: [[60, 1000], [40, 10000], [20, 100000]]
growth:
  initial_length: {mean: 2, cov: 0.2, distribution: lognormal}
  geometry:
    kind: surface
    length: {mean: 10, cov: 0.2, distribution: lognormal}
    thickness: 25
    width: 400
  steel: welds-in-air
  mean_stress: 200
  toughness: {mean: 50, cov: 0.1}
  strength: {yield: 355, ultimate: 490}
  residual_stress: 0
assessment: {next_inspection: 5, risk: 0.01}
simulation: {trials: 20000, seed: 1}
provenance:
  placeholder: [conditions.service.steps, growth.initial_length.mean, growth.geometry.length.mean,
    growth.geometry.thickness, growth.geometry.width, growth.mean_stress, growth.toughness.mean,
    growth.strength.yield.mean, growth.strength.ultimate.mean, growth.residual_stress, assessment.next_inspection]
  assumed: [growth.initial_length.cov, growth.geometry.length.cov, growth.geometry.kind, growth.steel,
    growth.toughness.cov]
