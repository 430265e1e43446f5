format: 1
study: mill
title: Worn coupling, with a rotor that slows
source: >-
  The model is that of laboratory work 7 of a Ukrainian course on metallurgical machines.
  It publishes no numbers, so every input is assumed.
bite: {time: 0.03, rise: exponential, lag: 0.45}
upper: {torque: 100000, backlash: 0.02, stiffness: 4000000, inertia: 400, damping_ratio: 0.03, diameter: 0.18}
lower: {torque: 120000, stiffness: 2500000, inertia: 400, damping_ratio: 0.03, diameter: 0.18}
rotor_inertia: 6000
duration: 1
provenance:
  assumed: [bite.time, bite.rise, bite.lag, duration, rotor_inertia,
    upper.torque, upper.backlash, upper.stiffness, upper.inertia, upper.damping_ratio, upper.diameter,
    lower.torque, lower.stiffness, lower.inertia, lower.damping_ratio, lower.diameter]
