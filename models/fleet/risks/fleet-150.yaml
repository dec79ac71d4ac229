# The simulated fleet of Michaelides and others, "The Premium Rating of Commercial Risks" (1997), 5.1.2:
# its first three years as they stood two months before renewal, with the largest claim of each.
# The dates, the rating factors and the split of paid and outstanding are made up.
book: fleet
account: Example 150-vehicle fleet
inception: 2027-01-01
factors: { Use: Own goods, Cover: Third party, Area: City }
items:
  - { id: Cars, exposure: 30, factors: { VehicleType: Car } }
  - { id: Vans, exposure: 90, factors: { VehicleType: Van } }
  - { id: Lorries, exposure: 30, factors: { VehicleType: Light goods } }
excess: 100
experience:
  asAt: 2026-10-31
  periods:
    - {
        start: 2024-01-01,
        end: 2024-12-31,
        units: 150,
        excess: 100,
        claimCount: 30,
        paid: 23555,
        outstanding: 0,
      }
    - {
        start: 2025-01-01,
        end: 2025-12-31,
        units: 150,
        excess: 100,
        claimCount: 32,
        paid: 41827,
        outstanding: 28000,
      }
    - {
        start: 2026-01-01,
        end: 2026-10-31,
        units: 150,
        excess: 100,
        claimCount: 39,
        paid: 15866,
        outstanding: 23000,
      }
  largeClaims:
    - { date: 2024-05-14, paid: 3966 }
    - { date: 2025-09-02, paid: 12311, outstanding: 24000 }
    - { date: 2026-03-20, paid: 1717, outstanding: 8000 }
options:
  - { name: Excess of 500, excess: 500 }
  - { name: Comprehensive, factors: { Cover: Comprehensive } }
  - {
      name: 'Retain 5,000 a claim, 60,000 a year',
      retention: { perClaim: 5000, aggregate: 60000, creditRisk: 0.02 },
    }
