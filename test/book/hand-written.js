/** A book with no data behind it. A van in the city with a driver of 22 costs 0.1 × 1.5 × 2 × 1,000. */
export const handWritten = {
  'manifest.yaml': `formatVersion: 1
name: vans
currency: GBP
factors:
  Area: { kind: categorical }
  Age: { kind: banded }
perils:
  all:
    frequency:
      base: 0.1
      tables:
        - { factors: [Area], file: area.csv }
        - { factors: [Age], file: age.csv }
    severity: { base: 1000 }
pricing: { perPolicy: 20 }
`,
  'area.csv': 'Area,relativity\nTown,1\nCity,1.5\n',
  'age.csv': 'Age,relativity\n<21,3\n21 to under 26,2\n26+,1\n',
};
