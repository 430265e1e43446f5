format: 1
study: crack
title: Link on frozen ground, as published
source: Berezin and Poroshin's paper on crack growth in the track links of a tracked vehicle (in Russian).
notes: >-
  Steel G13LA. The spectrum, geometry, initial length and toughness were only in the paper's figures and are
  assumed. The cycle rate is calibrated to the published 2,000 km to initiation, so that figure validates
  nothing. The paper's gain from stable growth is about 1.5; the preset's inputs give 1.39.
unit: km
conditions:
  frozen ground:
    weight: 1
    cycles: 412
    steps: [[30, 0.45], [60, 0.3], [90, 0.15], [120, 0.07], [150, 0.022], [180, 0.006], [210, 0.0016], [240, 0.0004]]
initiation:
  method: lognormal
  part:
    endurance_limit: {mean: 115, sd: 20.5}
    slope: 6.1
    knee: 10000000
growth:
  initial_length: {mean: 1.5, sd: 0.3}
  paris_c: {mean: 5.1e-11, sd: 1.5e-11}
  paris_n: {mean: 2.5, sd: 0.83}
  toughness: {mean: 60, cov: 0.1}
  stress_range: full
  max_length: 21
  geometry: {kind: edge-bending, height: 30}
assessment: {found_length: 3, next_inspection: 50, risk: 0.05}
report: {required_life: 2500, at: [3000, 6000], gamma: [90, 50]}
simulation: {trials: 40000, seed: 1}
provenance:
  published: [initiation.part.endurance_limit, initiation.part.slope, initiation.part.knee, initiation.method,
    growth.paris_c, growth.paris_n]
  calibrated: [conditions.frozen ground.cycles]
  assumed: [conditions.frozen ground.steps, growth.correlation, growth.initial_length, growth.toughness, growth.stress_range, growth.max_length, growth.geometry.kind,
    growth.geometry.height, report.required_life]
