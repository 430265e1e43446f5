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
  toughness: 200
  max_length: 16
  geometry: {kind: surface, thickness: 20, width: 200, aspect: 0.2}
  steel: welds-in-air
