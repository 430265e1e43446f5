format: 1
study: paris
title: 'Growth tests: synthetic.csv'
geometry: centre
width: 100
factor: 1
ranges: [80]
specimens: [A, B, C]
readings:
- [1, 5, 0]
- [1, 10, 139515]
- [1, 15, 196111]
- [1, 20, 223807]
- [1, 25, 239140]
- [1, 30, 247910]
- [2, 5, 0]
- [2, 10, 151473]
- [2, 15, 210066]
- [2, 20, 239552]
- [2, 25, 257140]
- [2, 30, 267480]
- [3, 5, 0]
- [3, 10, 118053]
- [3, 15, 167938]
- [3, 20, 196711]
- [3, 25, 213768]
- [3, 30, 223687]
evidence:
- file: synthetic.csv
  reading: '18 rows used, from row 2 to 19; names in row 1. Specimen: column 1 (Specimen);
    crack length: column 2 (Crack length (mm)); cycles: column 3 (Cycles).'
  use: ""
  warnings: []
  inputs: {readings: x915dc432}
