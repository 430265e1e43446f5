format: 1
study: shaft
unit: year
damage_rule: serensen-kogaev
damage_sum_floor: 0.1
section:
  diameter: 70
  bore: 20
  notch: {kind: shoulder, radius: 4, height: 8}
  ultimate_strength: 650
  steel: carbon
  roughness: 10
  hardening: 1
  rotation: rotating
  heat_cov: 0.07
bending:
  stress_ratio: -1
  conditions:
    hoisting:
      weight: 1
      steps:
      - [90, 20000]
      - [55, 400000, 5]
  load_factor: {mean: 1, cov: 0.1}
  gauge_diameter: 86
torsion:
  stress_ratio: -1
  conditions:
    hoisting:
      weight: 1
      steps:
      - [15, 60000, 15]
  load_factor: 1
  gauge_diameter: 86
  mean_correction: {psi: 0.1}
bending_factor: 1
combination: ellipse
report:
  required_life: 10
  gamma: [90, 50]
  at: []
simulation: {trials: 2000, seed: 1}
provenance:
  accepted: [section.steel]
