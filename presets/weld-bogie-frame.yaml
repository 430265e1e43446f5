format: 1
study: weld
title: Bogie frame, bracket weld
source: A synthetic everyday example. No input is measured.
notes: >-
  A damper bracket welded to the side beam of a passenger bogie, over six million kilometres.
  The counts are cycles in 1,000 km of each kind of track.
unit: km
curve: {code: iiw, category: 80, thickness: 12}
conditions:
  main line:
    weight: 0.8
    length: 1000
    ranges: [[50, 8], [38, 80], [28, 700], [18, 6000]]
  curves and points:
    weight: 0.2
    length: 1000
    ranges: [[85, 15], [65, 90], [45, 600], [28, 4000]]
load_factor: {mean: 1, cov: 0.12}
report: {required_life: 6000000, gamma: [97.5, 50]}
provenance:
  assumed: [curve, partial_factor, conditions, load_factor, scatter, report.required_life]
