format: 1
study: shaft
title: My part
unit: year
bending:
  max_amplitude: {mean: 100, cov: 0.1}
  block: {cycles: 100000, steps: [[1, 1]]}
  part: {endurance_limit: {mean: 120, cov: 0.08}, slope: 6, knee: 2000000}
torsion:
  max_amplitude: {mean: 50, cov: 0.1}
  block: {cycles: 100000, steps: [[1, 1]]}
  part: {endurance_limit: {mean: 80, cov: 0.08}, slope: 6, knee: 2000000}
damage_rule: haibach
report: {required_life: 10, gamma: [90, 50]}
provenance:
  placeholder: [bending.max_amplitude.mean, bending.block.cycles.mean, bending.part.endurance_limit.mean,
    bending.part.slope.mean, torsion.max_amplitude.mean, torsion.block.cycles.mean, torsion.part.endurance_limit.mean,
    torsion.part.slope.mean, report.required_life]
  assumed: [bending.max_amplitude.cov, bending.block.steps, bending.part.endurance_limit.cov, bending.part.knee,
    torsion.max_amplitude.cov, torsion.block.steps, torsion.part.endurance_limit.cov, torsion.part.knee, damage_rule]
