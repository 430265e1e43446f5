format: 1
study: shaft
title: 'Saved study: section'
source: A synthetic example. No input is measured. The S-N curves follow GOST 25.504-82.
notes: The section is the shoulder beside the drum's hub, finely turned. Bending reverses
  with every turn of the drum. The torque rises from zero once a lift, so its stress ratio
  is 0. The verdict covers the three models of correlation between bending and torsion.
unit: year
damage_rule: haibach
damage_sum_floor: 0.1
section:
  diameter: 88
  notch: {kind: shoulder, radius: 5, height: 8}
  ultimate_strength: 600
  steel: carbon
  roughness: 10
  hardening: 1
  rotation: rotating
  heat_cov: 0.07
bending:
  max_moment: {mean: 7500, cov: 0.1}
  stress_ratio: -1
  block:
    steps:
    - [1, 0.05]
    - [0.8, 0.15]
    - [0.6, 0.3]
    - [0.35, 0.5]
    cycles: 400000
    length: 1
torsion:
  max_moment: {mean: 8000, cov: 0.1}
  stress_ratio: 0
  block:
    steps:
    - [1, 0.05]
    - [0.8, 0.15]
    - [0.6, 0.3]
    - [0.35, 0.5]
    cycles: 60000
    length: 1
bending_factor: 1
combination: ellipse
report:
  required_life: 25
  gamma: [99, 50]
  at: []
simulation: {trials: 5000, seed: 1}
provenance:
  assumed: [section.notch.kind, section.notch.height, section.notch.radius, section.ultimate_strength,
    section.roughness, bending.max_moment, bending.block.cycles, bending.block.steps, torsion.max_moment,
    torsion.stress_ratio, torsion.block.cycles, torsion.block.steps, combination, damage_rule,
    report.required_life]
