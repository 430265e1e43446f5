format: 1
study: crack
unit: cycle
conditions:
  steady:
    cycles: 1
    steps:
    - [60, 1]
growth:
  initial_length: 3
  paris_c: 1.6475e-11
  paris_n: 3
  toughness: 50
  max_length: 16
  geometry: {kind: surface, thickness: 20, width: 200, aspect: 0.2}
  mean_stress: 230
  strength: {yield: 355, ultimate: 490}
