format: 1
study: weld
title: Crane girder, stiffener weld
source: A synthetic everyday example. No input is measured.
notes: >-
  The bottom flange of an overhead crane's girder, at a transverse stiffener. Each of 60,000 lifts a year
  gives one range by its load, and travel adds small ones.
unit: year
curve: {code: en-1993-1-9, category: 71, thickness: 20}
partial_factor: 1.15
conditions:
  lifting:
    ranges: [[110, 2000], [85, 7000], [65, 15000], [45, 36000], [28, 240000]]
load_factor: {mean: 1, cov: 0.1}
report: {required_life: 25, gamma: [95, 50]}
provenance:
  assumed: [curve, partial_factor, conditions, load_factor, scatter, report.required_life]
