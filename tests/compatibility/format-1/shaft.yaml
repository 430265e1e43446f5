format: 1
study: shaft
title: Saved shaft study
source: A synthetic example. No input is measured.
notes: Kept to prove that format 1 still opens.
unit: year
damage_rule: haibach
damage_sum_floor: 0.1
bending:
  max_amplitude: {mean: 80, cov: 0.1}
  block:
    steps:
    - [1, 0.03]
    - [0.85, 0.07]
    - [0.7, 0.15]
    - [0.55, 0.25]
    - [0.4, 0.3]
    - [0.25, 0.2]
    cycles: 400000
    length: 1
  part:
    endurance_limit: {mean: 110, cov: 0.08}
    slope: 7
    lg_knee: {mean: 6.3, sd: 0.12}
    scatter: independent
torsion:
  max_amplitude: {mean: 72, cov: 0.1}
  block:
    steps:
    - [1, 0.02]
    - [0.8, 0.08]
    - [0.6, 0.25]
    - [0.45, 0.35]
    - [0.3, 0.3]
    cycles: 120000
    length: 1
  part:
    endurance_limit: {mean: 75, cov: 0.08}
    slope: 9
    lg_knee: {mean: 6.3, sd: 0.12}
    scatter: independent
bending_factor: 1.15
combination: weakest-link
correlation: {endurance: 0.8, load: -0.4}
report:
  required_life: 15
  gamma: [90, 50]
  at: [5, 15, 25]
  precision: 0.2
simulation: {trials: 20000, seed: 1}
provenance:
  assumed: [bending.max_amplitude, bending.block.length, bending.block.cycles, bending.block.steps,
    bending.part.endurance_limit, bending.part.slope, bending.part.lg_knee, torsion.max_amplitude,
    torsion.block.length, torsion.block.cycles, torsion.block.steps, torsion.part.endurance_limit,
    torsion.part.slope, torsion.part.lg_knee, damage_rule, correlation.endurance, report.required_life]
