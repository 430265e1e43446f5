format: 1
study: shaft
title: Hoist drum shaft from its drawing
source: A synthetic example. No input is measured. The S-N curves follow GOST 25.504-82.
notes: >-
  The section is the shoulder beside the drum's hub, finely turned. Bending reverses with every turn of the drum.
  The torque rises from zero once a lift, so its stress ratio is 0. The verdict covers the three models of
  correlation between bending and torsion.
unit: year
section:
  diameter: 90
  notch: {kind: shoulder, height: 8, radius: 5}
  ultimate_strength: 600
  roughness: 10
bending:
  max_moment: {mean: 7500, cov: 0.1}
  block:
    cycles: 400000
    steps: [[1, 0.05], [0.8, 0.15], [0.6, 0.3], [0.35, 0.5]]
torsion:
  max_moment: {mean: 8000, cov: 0.1}
  stress_ratio: 0
  block:
    cycles: 60000
    steps: [[1, 0.05], [0.8, 0.15], [0.6, 0.3], [0.35, 0.5]]
combination: ellipse
damage_rule: haibach
report: {required_life: 25, gamma: [99, 50]}
simulation: {trials: 100000, seed: 1}
provenance:
  assumed: [section.diameter, section.notch.kind, section.notch.height, section.notch.radius,
    section.ultimate_strength, section.roughness, bending.max_moment, bending.block.cycles, bending.block.steps,
    torsion.max_moment, torsion.stress_ratio, torsion.block.cycles, torsion.block.steps, combination, damage_rule,
    report.required_life]
