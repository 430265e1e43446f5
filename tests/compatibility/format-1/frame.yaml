format: 1
study: frame
title: Saved frame study
source: Volkov and Petrova's paper on the fatigue reliability of a freight-car side frame
  (in Russian).
notes: Kept to prove that format 1 still opens.
unit: year
load: {reduced_sd: 7, shape: 2.4}
endurance_limit: {mean: 128, sd: 19}
notch:
  kt: {mean: 1.5, sd: 0.32, min: 1, max: 7}
  q: 0.8
mean_stress_ratio: {mean: 0.18, sd: 0.018, min: 0, max: 1}
mean_stress_sensitivity: 0.6
slope: 4
base_cycles: 10000000
effective_period: 0.2545
family: [4, 6]
fleet: {size: 1000, age: 8}
report:
  required_life: 5
  gamma: [90, 50]
  at: [5, 17.6, 32]
simulation: {trials: 100000, seed: 1}
provenance:
  published: [load.reduced_sd, endurance_limit, notch.kt, mean_stress_sensitivity, slope,
    base_cycles]
  corrected: [mean_stress_ratio]
  calibrated: [effective_period]
  assumed: [fleet.size, report.required_life]
