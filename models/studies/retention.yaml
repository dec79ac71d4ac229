# The simulated fleet keeps its small claims. Their sizes come from the tail study.
method: retention
expectedClaims: 100
severity: { study: tail.yaml }
limit: 2000000
perClaim: 25000
aggregate: 450000
margin: 0.1
creditRisk: 0.01
options:
  - { name: Lower stop, aggregate: 350000 }
  - { name: 50k a claim, perClaim: 50000, aggregate: 550000 }
