format: 1
study: shaft
title: My part
unit: year
section:
  diameter: 70
  notch: {kind: shoulder, height: 8, radius: 3}
  ultimate_strength: 600
  roughness: 10
bending:
  max_moment: {mean: 3500, cov: 0.1}
  block: {cycles: 400000, steps: [[1, 0.05], [0.8, 0.15], [0.6, 0.3], [0.35, 0.5]]}
torsion:
  max_moment: {mean: 3500, cov: 0.1}
  stress_ratio: 0
  block: {cycles: 60000, steps: [[1, 0.05], [0.8, 0.15], [0.6, 0.3], [0.35, 0.5]]}
combination: ellipse
damage_rule: haibach
report: {required_life: 10, gamma: [99, 50]}
provenance:
  placeholder: [section.diameter, section.notch.height, section.notch.radius, section.ultimate_strength,
    section.roughness, bending.max_moment.mean, bending.block.cycles.mean, bending.block.steps,
    torsion.max_moment.mean, torsion.stress_ratio, torsion.block.cycles.mean, torsion.block.steps,
    report.required_life]
  assumed: [section.notch.kind, bending.max_moment.cov, torsion.max_moment.cov, combination, damage_rule]
