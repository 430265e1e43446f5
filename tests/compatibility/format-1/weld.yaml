format: 1
study: weld
title: Saved weld study
source: A synthetic everyday example. No input is measured.
notes: A submerged girth weld under cathodic protection. Three sea states share the year,
  each as the spectral density of the stress that its waves cause.
unit: year
curve: {code: dnv-rp-c203, category: F1, environment: cathodic, design_fatigue_factor: 3,
  thickness: 40}
partial_factor: 1.15
conditions:
  swell:
    weight: 3
    psd:
    - [0.07, 0]
    - [0.11, 200]
    - [0.3, 0]
    seconds: 30000000
    method: tovo-benasciutti
  mooring:
    weight: 1
    ranges:
    - [90, 4000, 30]
    - [50, 90000]
    length: 0.5
load_factor: {mean: 1, cov: 0.2, distribution: lognormal}
scatter: {sd: 0.2, margin: 1.8}
report:
  required_life: 25
  gamma: [97.5, 50]
  at: []
simulation: {trials: 100000, seed: 1}
provenance:
  assumed: [load_factor, report.required_life]
