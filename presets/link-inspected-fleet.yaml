format: 1
study: crack
title: Inspected fleet
source: Berezin and Poroshin's paper on crack growth in the track links of a tracked vehicle (in Russian).
notes: >-
  The published S-N curve with an assumed growth law, in which C and n are correlated as tests show.
  Links that are found cracked are replaced. The detection curve is assumed.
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
  lg_paris_c: {mean: -11.2, sd: 0.2}
  paris_n: {mean: 2.9, sd: 0.16}
  correlation: -0.95
  toughness: {mean: 60, cov: 0.1}
  stress_range: full
  max_length: 21
  geometry: {kind: edge-bending, height: 30}
inspection: {interval: 250, a50: 2.5, a90: 4.5, on_detection: replace}
assessment: {found_length: 4, next_inspection: 250, risk: 0.01}
report: {required_life: 8000, at: [4000, 8000], gamma: [99, 90]}
simulation: {trials: 40000, seed: 1}
provenance:
  published: [initiation.part.endurance_limit, initiation.part.slope, initiation.part.knee, initiation.method]
  calibrated: [conditions.frozen ground.cycles]
  assumed: [conditions.frozen ground.steps, growth.lg_paris_c, growth.paris_n, growth.correlation,
    inspection.interval, inspection.a50, inspection.a90, inspection.on_detection,
    growth.initial_length, growth.toughness, growth.stress_range, growth.max_length, growth.geometry.kind,
    growth.geometry.height, report.required_life]
