format: 1
study: crack
title: Centre-cracked panel, Virkler constants
source: >-
  Paris constants fitted to the 68 tests of Virkler, Hillberry and Goel (1979) on 2024-T3 aluminium.
  The stress range and the panel's width are second-hand.
notes: >-
  The tests took 257,164 ± 18,447 cycles from 9 to 49.8 mm. The constants were fitted to the growth rates
  of those same tests, so agreement checks the integration and the correlation, not the Paris law.
  The toughness is set so high that the final length ends every life.
unit: cycle
conditions:
  test:
    weight: 1
    cycles: 1
    steps: [[24.14, 1]]
growth:
  initial_length: 9
  lg_paris_c: {mean: -10.048, sd: 0.174}
  paris_n: {mean: 2.874, sd: 0.165}
  correlation: -0.988
  toughness: 100
  stress_range: full
  max_length: 49.8
  geometry: {kind: centre, width: 152.4}
assessment: {found_length: 20, next_inspection: 50000, risk: 0.01}
report: {required_life: 220000, at: [220000, 250000], gamma: [90, 50]}
simulation: {trials: 40000, seed: 1}
provenance:
  published: [conditions.test.steps, conditions.test.cycles, growth.initial_length, growth.max_length,
    growth.geometry.kind, growth.geometry.width]
  calibrated: [growth.lg_paris_c, growth.paris_n, growth.correlation]
  assumed: [growth.toughness, growth.stress_range, report.required_life]
