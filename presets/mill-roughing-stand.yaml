format: 1
study: mill
title: Roughing stand
source: >-
  The model is that of laboratory work 7 of a Ukrainian course on metallurgical machines.
  It publishes no numbers, so every input is assumed.
bite: {draft: 0.04, roll_diameter: 0.8, speed: 8, rise: linear}
upper: {torque: 100000, stiffness: 4000000, inertia: 400, damping_ratio: 0.03, diameter: 0.18}
lower: {torque: 120000, stiffness: 2500000, inertia: 400, damping_ratio: 0.03, diameter: 0.18}
duration: 1
provenance:
  assumed: [bite.draft, bite.roll_diameter, bite.speed, bite.rise, duration,
    upper.torque, upper.stiffness, upper.inertia, upper.damping_ratio, upper.diameter,
    lower.torque, lower.stiffness, lower.inertia, lower.damping_ratio, lower.diameter]
