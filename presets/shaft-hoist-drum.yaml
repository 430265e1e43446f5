format: 1
study: shaft
title: Hoist drum shaft that lasts for years
source: A synthetic example. No input is measured.
notes: >-
  Both stresses come from the hook load and both endurance limits from one forging, so both pairs are
  strongly correlated. Bending reverses with every turn of the drum; torsion cycles once or twice a lift.
unit: year
bending:
  max_amplitude: {mean: 80, cov: 0.1}
  block:
    length: 1
    cycles: 400000
    steps: [[1.0, 0.03], [0.85, 0.07], [0.7, 0.15], [0.55, 0.25], [0.4, 0.3], [0.25, 0.2]]
  part:
    endurance_limit: {mean: 110, cov: 0.08}
    slope: 7
    lg_knee: {mean: 6.3, sd: 0.12}
torsion:
  max_amplitude: {mean: 72, cov: 0.1}
  block:
    length: 1
    cycles: 120000
    steps: [[1.0, 0.02], [0.8, 0.08], [0.6, 0.25], [0.45, 0.35], [0.3, 0.3]]
  part:
    endurance_limit: {mean: 75, cov: 0.08}
    slope: 9
    lg_knee: {mean: 6.3, sd: 0.12}
damage_rule: haibach
correlation: {endurance: 0.8, load: 0.9}
report: {required_life: 15, at: [5, 15, 25], gamma: [90, 50]}
simulation: {trials: 100000, seed: 1}
provenance:
  assumed: [bending.max_amplitude, bending.block.length, bending.block.cycles, bending.block.steps,
    bending.part.endurance_limit, bending.part.slope, bending.part.lg_knee,
    torsion.max_amplitude, torsion.block.length, torsion.block.cycles, torsion.block.steps,
    torsion.part.endurance_limit, torsion.part.slope, torsion.part.lg_knee,
    damage_rule, correlation.endurance, correlation.load, report.required_life]
