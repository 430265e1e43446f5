format: 1
study: crack
unit: cycle
conditions:
  steady:
    cycles: 1
    steps:
    - [70, 1]
growth:
  initial_length: 1
  paris_c: 1.6475e-11
  paris_n: 3
  toughness: 25
  max_length: 30
  geometry: {kind: bar-bending, diameter: 80}
