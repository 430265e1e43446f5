format: 1
study: frame
title: Rougher track, ke from kt and q
source: Volkov and Petrova's paper on the fatigue reliability of a freight-car side frame (in Russian).
notes: >-
  The effective period is calibrated: it is chosen to give the published 90% life of 17.6 years at
  dΠ = 5 MPa, so that figure validates nothing. The falls do not depend on it. At the published inputs,
  the falls of 15% and 18% are reproduced (15.0% and 18.8%), and the fall of 2% from the mean stress
  is not (0.1%). The paper prints the mean of ψ once as 0.018.
load: {reduced_sd: 7, shape: 2}
endurance_limit: {mean: 128, sd: 19}
notch:
  kt: {mean: 1.5, sd: 0.32, min: 1, max: 7}
  q: 1
mean_stress_ratio: {mean: 0.18, sd: 0.018, min: 0, max: 1}
mean_stress_sensitivity: 0.6
slope: 4
base_cycles: 10000000
effective_period: 0.2545
family: [5, 7, 10]
fleet: {size: 1000, age: 5}
report: {required_life: 5, at: [5, 17.6, 32], gamma: [90, 50]}
provenance:
  published: [load.reduced_sd, load.shape, endurance_limit, notch.kt, notch.q, mean_stress_sensitivity, slope,
    base_cycles, family]
  corrected: [mean_stress_ratio]
  calibrated: [effective_period]
  assumed: [fleet.size, fleet.age, report.required_life]
