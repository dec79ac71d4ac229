# Simulated: no real insurer stands behind these figures.
# The fleet class's expenses other than claims handling, projected from 2025 to 2027.
method: policy-costing
total: { study: allocation.yaml, class: fleet }
operations:
  newBusiness: { time: 40, frequency: 0.2, fixedShare: 0.3 }
  renewal: { time: 15, frequency: 0.8, fixedShare: 0.25 }
  endorsement: { time: 0.5, frequency: 12, fixedShare: 0.1 }
  cancellation: { time: 3, frequency: 0.03, fixedShare: 0.8 }
  lapse: { time: 1, frequency: 0.17, fixedShare: 1 }
projection: { years: 2, inflation: 0.03, salaryShare: 0.7, salaryInflation: 0.04, premium: 13000000 }
sizes:
  - { band: under 10 vehicles, policies: 120, premium: 840000 }
  - { band: 10 to 24 vehicles, policies: 140, premium: 2380000 }
  - { band: 25 to 99 vehicles, policies: 115, premium: 5280000 }
  - { band: 100 vehicles or more, policies: 25, premium: 4500000 }
