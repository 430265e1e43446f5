format: 1
study: staircase
title: 'Staircase test: synthetic.csv'
unit: MPa
rows:
- [240, 1]
- [230, 0]
- [240, 1]
- [230, 1]
- [220, 0]
- [230, 0]
- [240, 1]
- [230, 0]
- [240, 1]
- [230, 0]
- [240, 1]
- [230, 0]
- [240, 1]
- [230, 1]
- [220, 0]
- [230, 0]
- [240, 1]
- [230, 1]
- [220, 1]
- [210, 0]
- [220, 0]
- [230, 1]
- [220, 0]
- [230, 0]
- [240, 1]
evidence:
- file: synthetic.csv
  reading: '25 rows used, from row 4 to 28; names in row 3. Stress: column 2 (Stress amplitude
    (MPa)); failed: column 3 (Outcome); not used: column 1 (Specimen); stresses are amplitudes.'
  use: ""
  warnings: []
  inputs: {rows: x96246a30}
