format: 1
study: mill
title: My part
bite: {time: 0.03}
upper: {torque: 100000, stiffness: 3000000, inertia: 400, damping_ratio: 0.03, diameter: 0.2}
lower: {torque: 100000, stiffness: 3000000, inertia: 400, damping_ratio: 0.03, diameter: 0.2}
duration: 1
provenance:
  placeholder: [bite.time, upper.torque, upper.stiffness, upper.inertia, upper.diameter,
    lower.torque, lower.stiffness, lower.inertia, lower.diameter]
  assumed: [upper.damping_ratio, lower.damping_ratio, duration]
