format: 1
study: life
title: 'Life data: synthetic.csv'
unit: hours
gamma: [90, 50]
at: [500]
forecast: 200
modes: [pitting, wear]
rows:
- [410, 1, 1, 1, 0]
- [660, 1, 1, 2, 0]
- [700, 1, 1, 1, 100]
- [820, 1, 2, 2, 0]
- [900, 1, 1, 2, 0]
- [1300, 1, 1, 1, 0]
- [600, 0, 12, 0, 0]
- [1400, 0, 5, 0, 300]
evidence:
- file: synthetic.csv
  reading: '8 rows used, from row 2 to 9; names in row 1. Life: column 1 (hours); failed:
    column 2 (failed); count: column 3 (count); failure mode: column 4 (failure mode); age
    at entry: column 5 (age at entry).'
  use: ""
  warnings: []
  inputs: {rows: xb6e3f216}
