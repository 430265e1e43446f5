format: 1
study: crack
title: My part
unit: year
conditions:
  service:
    steps: [[60, 1000], [40, 10000], [20, 100000]]
growth:
  initial_length: 1
  lg_paris_c: {mean: -11, sd: 0.15}
  paris_n: 3
  toughness: {mean: 60, cov: 0.1}
  max_length: 20
  geometry: {kind: constant, factor: 1.12}
report: {required_life: 10, gamma: [90, 50]}
simulation: {trials: 40000, seed: 1}
provenance:
  placeholder: [conditions.service.steps, growth.initial_length.mean, growth.lg_paris_c.mean, growth.paris_n.mean,
    growth.toughness.mean, growth.max_length, growth.geometry.factor, report.required_life]
  assumed: [growth.lg_paris_c.sd, growth.toughness.cov, growth.geometry.kind]
