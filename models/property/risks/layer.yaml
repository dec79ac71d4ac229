# A made-up paper mill: a quarter of the layer 15m above 5m, part of it reinsured.
book: property
account: Example Paper
inception: 2027-01-01
perils: [fire, flood]
excess: 5000000
limit: 15000000
share: 0.25
facultative: { premium: 14000, retention: 10000000 }
outcomes: true
items:
  - id: Mill
    factors:
      {
        Occupancy: Factory,
        Construction: Steel,
        Protection: Sprinklers,
        FloodZone: Medium,
        SumInsured: 35000000,
      }
  - id: Store
    factors:
      {
        Occupancy: Warehouse,
        Construction: Steel,
        Protection: Alarm,
        FloodZone: Medium,
        SumInsured: 12000000,
      }
