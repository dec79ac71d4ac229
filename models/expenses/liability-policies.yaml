# Simulated: no real insurer stands behind these figures.
# The liability class's expenses other than claims handling, projected from 2025 to 2027.
method: policy-costing
total: { study: allocation.yaml, class: liability }
operations:
  newBusiness: { time: 16, frequency: 0.18, fixedShare: 0.4 }
  renewal: { time: 5, frequency: 0.82, fixedShare: 0.4 }
  endorsement: { time: 2, frequency: 0.3, fixedShare: 0.6 }
  cancellation: { time: 2, frequency: 0.04, fixedShare: 0.8 }
  lapse: { time: 0.5, frequency: 0.14, fixedShare: 1 }
projection: { years: 2, inflation: 0.03, salaryShare: 0.7, salaryInflation: 0.04, premium: 5400000 }
sizes:
  - { band: under 1000, policies: 760, premium: 490000 }
  - { band: 1000 to under 2500, policies: 680, premium: 1100000 }
  - { band: 2500 to under 10000, policies: 480, premium: 2270000 }
  - { band: 10000 and over, policies: 80, premium: 1540000 }
