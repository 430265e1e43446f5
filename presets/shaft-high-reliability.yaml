format: 1
study: shaft
title: High-reliability end, bending × 0.55
source: Krutitskiy's paper on the reliability of crane shafts under correlated bending and torsion (in Russian).
notes: >-
  The paper prints the third share as 0.60870; with 0.06087 the shares sum to exactly 1. Its formula for
  tying the slope and the knee to the endurance limit is lost, so the form used here is assumed.
unit: year
bending_factor: 0.55
combination: interaction
bending:
  max_amplitude: {mean: 55, cov: 0.1}
  block:
    length: 1
    cycles: 1000000
    steps:
    - [55.0, 0.01739]
    - [48.2, 0.02609]
    - [41.2, 0.06087]
    - [33.4, 0.13043]
    - [27.5, 0.16522]
    - [20.6, 0.34783]
    - [13.8, 0.25217]
  part:
    endurance_limit: {mean: 44, cov: 0.1}
    slope: 10
    lg_knee: {mean: 6, cov: 0.04}
    scatter: tied
torsion:
  max_amplitude: {mean: 55, cov: 0.1}
  block:
    length: 1
    cycles: 575000
    steps:
    - [55.0, 0.01739]
    - [48.2, 0.02609]
    - [41.2, 0.06087]
    - [33.4, 0.13043]
    - [27.5, 0.16522]
    - [20.6, 0.34783]
    - [13.8, 0.25217]
  part:
    endurance_limit: {mean: 44, cov: 0.1}
    slope: 10
    lg_knee: {mean: 6, cov: 0.04}
    scatter: tied
report: {required_life: 0.1, at: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1], gamma: [90, 50]}
simulation: {trials: 100000, seed: 1}
provenance:
  published: [bending_factor, combination, damage_rule, simulation.trials,
    bending.max_amplitude, bending.block.length, bending.block.cycles, bending.part.endurance_limit,
    bending.part.slope, bending.part.lg_knee,
    torsion.max_amplitude, torsion.block.length, torsion.block.cycles, torsion.part.endurance_limit,
    torsion.part.slope, torsion.part.lg_knee]
  corrected: [bending.block.steps, torsion.block.steps]
  assumed: [bending.part.scatter, torsion.part.scatter, damage_sum_floor, report.required_life]
