format: 1
study: durability
title: My part
unit: year
conditions:
  service:
    steps: [[200, 1000], [150, 10000], [100, 100000]]
load_factor: {mean: 1, cov: 0.1}
part:
  endurance_limit: {mean: 150, cov: 0.08}
  slope: 6
  knee: 2000000
damage_rule: haibach
report: {required_life: 10, gamma: [90, 50]}
provenance:
  placeholder: [conditions.service.steps, part.endurance_limit.mean, part.slope.mean, report.required_life]
  assumed: [load_factor, part.endurance_limit.cov, part.knee, damage_rule]
