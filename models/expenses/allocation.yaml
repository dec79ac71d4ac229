# Simulated: no real insurer stands behind these figures.
# The 2025 ledger of a company with three classes, carried to those classes.
method: class-allocation
currency: GBP
classes:
  fleet: { premium: 12000000, policies: 400 }
  package: { premium: 8000000, policies: 10000 }
  liability: { premium: 5000000, policies: 2000 }
ledger: { file: data/ledger.csv }
timesheets: { file: data/timesheets.csv }
volumes: { file: data/volumes.csv }
departments:
  Sales: { function: selling, basis: premium, drivers: { headcount: 5, floorArea: 60 } }
  Underwriting: { function: underwriting, basis: time, drivers: { headcount: 14, floorArea: 210 } }
  Policy services: { function: administration, basis: functional, drivers: { headcount: 11, floorArea: 130 } }
  Claims: { function: claims, basis: time, drivers: { headcount: 13, floorArea: 170 } }
  IT: { driver: headcount, drivers: { floorArea: 60 } }
  Personnel: { driver: headcount, drivers: { floorArea: 20 } }
  Management: { driver: directCost, elsewhere: { investment: 0.1 }, drivers: { floorArea: 70 } }
costTypes:
  pensions: { driver: salaries }
  rent: { driver: floorArea }
  postage: { driver: policies }
  commission: { elsewhere: true } # the premium formula loads it apart
branches:
  Leeds: { premium: 15500000 }
  Bristol: { premium: 9500000 }
shifts:
  # The package market is keen on price: the other classes take a tenth of its overhead.
  - { from: package, share: 0.1 }
