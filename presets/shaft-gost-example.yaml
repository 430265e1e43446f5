format: 1
study: shaft
title: Stepped shaft of GOST 25.504, example 1
source: Example 1 of GOST 25.504-82, a rotating shaft with a shoulder in bending.
notes: >-
  The standard works out the part's endurance limit alone, and prints K = 1.96 and 153 MPa. It gives no loads,
  so the moments and the blocks are assumed.
unit: year
section:
  diameter: 100
  notch: {kind: shoulder, height: 10, radius: 10}
  ultimate_strength: 650
  endurance_limit: 300
  roughness: 6.3
bending:
  max_moment: {mean: 12300, cov: 0.1}
  block:
    cycles: 400000
    steps: [[1, 0.05], [0.8, 0.15], [0.6, 0.3], [0.35, 0.5]]
torsion:
  max_moment: {mean: 5000, cov: 0.1}
  block:
    cycles: 400000
    steps: [[1, 0.05], [0.8, 0.15], [0.6, 0.3], [0.35, 0.5]]
combination: ellipse
damage_rule: haibach
report: {required_life: 20, gamma: [99, 50]}
simulation: {trials: 100000, seed: 1}
provenance:
  published: [section.diameter, section.notch.kind, section.notch.height, section.notch.radius,
    section.ultimate_strength, section.endurance_limit, section.roughness]
  assumed: [bending.max_moment, bending.block.cycles, bending.block.steps, torsion.max_moment, torsion.block.cycles,
    torsion.block.steps, combination, damage_rule, report.required_life]
