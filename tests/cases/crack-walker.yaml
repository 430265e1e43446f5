format: 1
study: crack
unit: cycle
conditions:
  steady:
    cycles: 1
    steps:
    - [40, 1]
growth:
  initial_length: 1
  paris_c: 1.6475e-11
  paris_n: 3
  toughness: 200
  max_length: 16
  geometry: {kind: surface, thickness: 20, width: 200, aspect: 0.2}
  mean_stress: 120
  walker: 0.6
