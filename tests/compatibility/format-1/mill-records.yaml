format: 1
study: mill
title: Roughing stand
source: The model is that of laboratory work 7 of a Ukrainian course on metallurgical machines.
  It publishes no numbers, so every input is assumed.
bite: {draft: 0.04, roll_diameter: 0.8, speed: 8, acceleration: 0, factor: 1, rise: linear,
  lag: 0.45}
upper: {torque: 100000, backlash: 0, stiffness: 4000000, inertia: 400, damping_ratio: 0.03,
  diameter: 0.18}
lower: {torque: 120000, backlash: 0, stiffness: 2500000, inertia: 400, damping_ratio: 0.03,
  diameter: 0.18}
duration: 1
records:
- [-0.01, 200, -100]
- [0.02, 41000, 30000]
- [0.05, 140000, 170000]
measured_bite: [0.038, 0.041]
provenance:
  assumed: [bite.draft, bite.roll_diameter, bite.speed, bite.rise, duration, upper.torque,
    upper.stiffness, upper.inertia, upper.damping_ratio, upper.diameter, lower.torque, lower.stiffness,
    lower.inertia, lower.damping_ratio, lower.diameter]
