# A made-up risk, with three limits side by side.
book: liability
account: Example Leisure
inception: 2027-01-01
items:
  - { factors: { Trade: Leisure, Turnover: 24000000 } }
excess: 1000
limit: 2000000
exposurePotential: high
experience:
  asAt: 2026-09-30
  periods:
    - {
        start: 2023-01-01,
        end: 2023-12-31,
        units: 0.8,
        excess: 500,
        claimCount: 2,
        paid: 9400,
        outstanding: 0,
      }
    - {
        start: 2024-01-01,
        end: 2024-12-31,
        units: 0.9,
        excess: 500,
        claimCount: 3,
        paid: 21000,
        outstanding: 65000,
      }
    - {
        start: 2025-01-01,
        end: 2025-12-31,
        units: 1,
        excess: 1000,
        claimCount: 1,
        paid: 0,
        outstanding: 3500,
      }
    - {
        start: 2026-01-01,
        end: 2026-09-30,
        units: 1,
        excess: 1000,
        claimCount: 1,
        paid: 0,
        outstanding: 2000,
      }
  largeClaims:
    - { date: 2024-08-10, paid: 14000, outstanding: 61000, description: Fall on wet stairs }
options:
  - { name: 'Limit of 1,000,000', limit: 1000000 }
  - { name: 'Limit of 5,000,000', limit: 5000000 }
  - { name: 'Limit of 10,000,000', limit: 10000000 }
