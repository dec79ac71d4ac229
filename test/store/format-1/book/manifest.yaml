formatVersion: 1
version: b6507470bcf7
name: vans
currency: GBP
factors:
  Area:
    kind: categorical
    base: A
perils:
  all:
    frequency:
      base: 0.1
      tables:
        - { factors: [Area], file: frequency-area.csv }
    severity:
      base: 4000
      tables: []
credibility:
  frequency:
    k: 8
pricing:
  perPolicy: 40
  expenses: 0.12
  profit: 0.08
  commission: 0.2
  minimumPremium: 500
  tax: 0.1
  movements:
    endorsement: 16
    cancellation: 32
referrals:
  - { when: Area == "C", reason: Area C needs a survey. }
