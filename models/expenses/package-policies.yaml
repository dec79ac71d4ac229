# Simulated: no real insurer stands behind these figures.
# The package class's expenses other than claims handling, projected from 2025 to 2027.
method: policy-costing
total: { study: allocation.yaml, class: package }
operations:
  newBusiness: { time: 10, frequency: 0.2, fixedShare: 0.6 }
  renewal: { time: 2.5, frequency: 0.8, fixedShare: 0.7 }
  endorsement: { time: 2, frequency: 0.35, fixedShare: 0.7 }
  cancellation: { time: 2, frequency: 0.05, fixedShare: 0.8 }
  lapse: { time: 0.5, frequency: 0.15, fixedShare: 1 }
projection: { years: 2, inflation: 0.03, salaryShare: 0.7, salaryInflation: 0.04, premium: 8650000 }
sizes:
  - { band: under 400, policies: 2600, premium: 780000 }
  - { band: 400 to under 800, policies: 3900, premium: 2260000 }
  - { band: 800 to under 2000, policies: 2800, premium: 3390000 }
  - { band: 2000 and over, policies: 700, premium: 2220000 }
