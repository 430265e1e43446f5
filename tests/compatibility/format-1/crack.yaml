format: 1
study: crack
title: Saved crack study
source: Berezin and Poroshin's paper on crack growth in the track links of a tracked vehicle
  (in Russian).
notes: Kept to prove that format 1 still opens.
unit: km
conditions:
  summer dirt road:
    weight: 0.5
    cycles: 300
    amplitude: {mean: 38, cov: 0.6, distribution: weibull, max: 170}
  winter dirt road:
    weight: 0.35
    cycles: 350
    amplitude: {mean: 46, cov: 0.6, distribution: weibull, max: 200}
  frozen ground:
    weight: 0.15
    cycles: 412
    steps:
    - [30, 0.45]
    - [60, 0.3]
    - [90, 0.15]
    - [120, 0.07]
    - [150, 0.022]
    - [180, 0.006]
    - [210, 0.0016]
    - [240, 0.0004]
load_factor: 1.05
initiation:
  damage_rule: serensen-kogaev
  damage_sum_floor: 0.1
  method: simulated
  part:
    endurance_limit: {mean: 115, sd: 20.5}
    slope: 6.1
    knee: 10000000
    scatter: independent
growth:
  initial_length: {mean: 1.5, sd: 0.3}
  paris_c: {mean: 5.1e-11, sd: 1.5e-11}
  paris_n: {mean: 2.5, sd: 0.83}
  correlation: 0
  mean_stress: 20
  stress_range: full
  toughness: {mean: 60, cov: 0.1}
  max_length: 21
  geometry: {kind: rib, height: 30, rib_thickness: 6, plate_thickness: 6, plate_width: 60,
    loading: bending}
inspection: {interval: 300, first: 1000, a50: 3, a90: 5, on_detection: replace}
assessment: {found_length: 3, next_inspection: 100, risk: 0.05}
report:
  required_life: 6000
  gamma: [90, 50]
  at: [6000, 12000]
simulation: {trials: 5000, seed: 1}
provenance:
  published: [initiation.part.endurance_limit, initiation.part.slope, initiation.part.knee,
    growth.paris_c, growth.paris_n]
  calibrated: [conditions.frozen ground.cycles]
  assumed: [conditions.summer dirt road.weight, conditions.summer dirt road.cycles, conditions.summer
      dirt road.amplitude, conditions.winter dirt road.weight, conditions.winter dirt road.cycles,
    conditions.winter dirt road.amplitude, conditions.frozen ground.weight, conditions.frozen
      ground.steps, initiation.method, growth.correlation, growth.geometry.rib_thickness,
    growth.geometry.plate_thickness, growth.geometry.plate_width, growth.geometry.loading,
    growth.initial_length, growth.toughness, growth.stress_range, growth.max_length, growth.geometry.kind,
    growth.geometry.height, report.required_life]
