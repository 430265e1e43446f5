format: 1
study: frame
title: My part
load: {reduced_sd: 6, shape: 2}
endurance_limit: {mean: 150, cov: 0.1}
concentration: {mean: 1.5, cov: 0.1, min: 1}
mean_stress_ratio: 0.2
mean_stress_sensitivity: 0.6
slope: 4
base_cycles: 10000000
effective_period: 0.5
report: {required_life: 20, gamma: [90, 50]}
provenance:
  placeholder: [load.reduced_sd, endurance_limit.mean, concentration.mean, mean_stress_ratio.mean, slope,
    effective_period, report.required_life]
  assumed: [load.shape, endurance_limit.cov, concentration.cov, mean_stress_sensitivity, base_cycles]
