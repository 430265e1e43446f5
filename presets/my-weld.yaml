format: 1
study: weld
title: My part
unit: year
curve: {code: en-1993-1-9, category: 80}
partial_factor: 1.35
conditions:
  service:
    ranges: [[100, 1000], [60, 10000], [30, 100000]]
load_factor: {mean: 1, cov: 0.1}
report: {required_life: 20, gamma: [95, 50]}
provenance:
  placeholder: [curve.code, curve.category, partial_factor, conditions.service.ranges, report.required_life]
  assumed: [load_factor, scatter]
