format: 1
study: weld
title: Offshore brace, girth weld
source: A synthetic everyday example. No input is measured.
notes: >-
  A submerged girth weld under cathodic protection. Three sea states share the year, each as the
  spectral density of the stress that its waves cause.
unit: year
curve: {code: dnv-rp-c203, category: F, environment: cathodic, design_fatigue_factor: 3, thickness: 40}
conditions:
  calm sea:
    weight: 0.75
    seconds: 31557600
    psd: [[0.1, 0], [0.16, 60], [0.22, 25], [0.35, 0]]
  rough sea:
    weight: 0.24
    seconds: 31557600
    psd: [[0.07, 0], [0.11, 330], [0.17, 110], [0.3, 0]]
  storm:
    weight: 0.01
    seconds: 31557600
    psd: [[0.05, 0], [0.08, 1900], [0.13, 600], [0.25, 0]]
load_factor: {mean: 1, cov: 0.2, distribution: lognormal}
report: {required_life: 25, gamma: [97.5, 50]}
provenance:
  assumed: [curve, partial_factor, conditions, load_factor, scatter, report.required_life]
