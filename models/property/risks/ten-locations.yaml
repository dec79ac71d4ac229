# A made-up furniture maker. The premium is a deposit, adjustable on its gross profit.
book: property
account: Example Furniture
inception: 2027-01-01
excess: 2500
limit: { theft: 100000 }
indemnityMonths: 18
waitingDays: 2
adjustable: { on: GrossProfit, minimum: 0.9 }
items:
  - id: Head office
    factors:
      {
        Occupancy: Office,
        Construction: Masonry,
        Protection: Alarm,
        FloodZone: Low,
        SumInsured: 4000000,
        GrossProfit: 500000,
      }
  - id: North works
    factors:
      {
        Occupancy: Factory,
        Construction: Steel,
        Protection: Sprinklers,
        FloodZone: Low,
        SumInsured: 15000000,
        GrossProfit: 6000000,
      }
    excess: { fire: 25000 }
    indemnityMonths: 24
  - id: South works
    factors:
      {
        Occupancy: Factory,
        Construction: Masonry,
        Protection: Alarm,
        FloodZone: Medium,
        SumInsured: 6000000,
        GrossProfit: 2500000,
      }
  - id: Riverside store
    factors:
      {
        Occupancy: Warehouse,
        Construction: Steel,
        Protection: Sprinklers,
        FloodZone: High,
        SumInsured: 8000000,
        GrossProfit: 1000000,
      }
    excessShare: { flood: 0.02 }
    limit: { flood: 1000000 }
  - id: Timber yard
    factors:
      {
        Occupancy: Warehouse,
        Construction: Timber,
        Protection: None,
        FloodZone: Low,
        SumInsured: 900000,
        GrossProfit: 200000,
      }
  - id: Market Street shop
    factors:
      {
        Occupancy: Shop,
        Construction: Masonry,
        Protection: Alarm,
        FloodZone: Low,
        SumInsured: 450000,
        GrossProfit: 250000,
      }
  - id: Station Road shop
    factors:
      {
        Occupancy: Shop,
        Construction: Masonry,
        Protection: Alarm,
        FloodZone: Medium,
        SumInsured: 380000,
        GrossProfit: 200000,
      }
  - id: Harbour shop
    factors:
      {
        Occupancy: Shop,
        Construction: Timber,
        Protection: Alarm,
        FloodZone: High,
        SumInsured: 300000,
        GrossProfit: 150000,
      }
  - id: Retail park unit
    factors:
      {
        Occupancy: Shop,
        Construction: Steel,
        Protection: Sprinklers,
        FloodZone: Low,
        SumInsured: 1200000,
        GrossProfit: 600000,
      }
  - id: New showroom
    factors:
      {
        Occupancy: Shop,
        Construction: Steel,
        Protection: Alarm,
        FloodZone: Low,
        SumInsured: 750000,
        GrossProfit: 300000,
      }
    from: 2027-07-01
options:
  - { name: 'Excess of 10,000', excess: 10000 }
