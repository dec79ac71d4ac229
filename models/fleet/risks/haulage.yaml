# A simulated submission: the vehicles and the claims come from the broker's own files.
book: fleet
account: Example Haulage
inception: 2027-01-01
factors: { Use: Haulage, Cover: Comprehensive, Area: Town }
schedule: { file: haulage-vehicles.csv, id: Registration, columns: { VehicleType: Type } }
excess: { damage: 500 }
experience:
  asAt: 2026-06-30
  periods:
    - { start: 2023-01-01, end: 2023-12-31, units: 40, excess: 100 }
    - { start: 2024-01-01, end: 2024-12-31, units: 40, excess: 100 }
    - { start: 2025-01-01, end: 2025-12-31, units: 40, excess: 100 }
    - { start: 2026-01-01, end: 2026-06-30, units: 40, excess: 100 }
  lossRun:
    file: haulage-loss-run.csv
    lossDate: Date of loss
    paid: Paid
    outstanding: Outstanding
    peril: Cause
    perils: { Own damage: damage, Third-party property: property, Third-party injury: injury }
riskAdjustments:
  - { change: -0.05, reason: Cameras fitted to every cab since the last claim year }
commercialAdjustments:
  - { change: -0.03, reason: The property account is with us too }
options:
  - { name: 'Damage excess of 1,000', excess: { damage: 1000 } }
  - { name: Fee in place of commission, brokerFee: 4000 }
