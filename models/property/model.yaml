name: property
description: Commercial property, fitted on simulated data. An example, not a tariff to trade on.
currency: GBP
exposureUnit: locations

policies: { file: policies.csv.gz, account: Location, period: Year }
claims: { file: claims.csv, join: [Location, Year], amount: Paid, peril: Peril }

factors:
  Occupancy: { levels: [Office, Shop, Warehouse, Factory], base: Office }
  Construction: { levels: [Masonry, Steel, Timber], base: Masonry }
  Protection: { levels: [None, Alarm, Sprinklers], base: None }
  FloodZone: { label: Flood zone, levels: [Low, Medium, High], base: High }
  SumInsured: { label: Sum insured, curve: log }
  GrossProfit: { label: Yearly gross profit, curve: log }

cover: { excess: 1000 }
maximumLoss: SumInsured
credibility: { frequency: { k: 8 } }

perils:
  # These three have enough claims to fit their own sizes.
  fire:
    frequency: { terms: [Occupancy, Construction, Protection, SumInsured] }
    severity: { terms: [Occupancy, SumInsured], cap: 100000 }
  storm:
    frequency: { terms: [Construction, SumInsured] }
    severity: { terms: [SumInsured], cap: 100000 }
  theft:
    frequency: { terms: [Occupancy, Protection, SumInsured] }
    severity: { terms: [SumInsured], cap: 100000 }
  # These two have their rates fitted, and take their sizes from a stated curve.
  flood:
    frequency: { terms: [FloodZone] }
    severity: { terms: [SumInsured] }
    curve: { swissRe: 3 }
  interruption:
    frequency: { terms: [Occupancy, Construction, Protection, GrossProfit] }
    severity: { terms: [GrossProfit] }
    maximumLoss: GrossProfit
    cover: { excess: 1000, indemnityMonths: 12 }
    curve:
      outages:
        - { days: 7, cumulative: 0.45 }
        - { days: 30, cumulative: 0.72 }
        - { days: 90, cumulative: 0.88 }
        - { days: 180, cumulative: 0.95 }
        - { days: 365, cumulative: 0.985 }
        - { days: 730, cumulative: 0.998 }
        - { days: 1095, cumulative: 1 }

pricing:
  claimsHandling: 0.04
  perPolicy: 150
  movements: { endorsement: 25, cancellation: 25 }
  expenses: 0.12
  variableExpenses: 0.04
  profit: 0.08
  profitByClass: { by: Occupancy, shares: { Warehouse: 0.1, Factory: 0.12 } }
  commission: 0.2
  minimumPremium: 500
  tax: 0.12

referrals:
  - {
      when: Construction == "Timber" and SumInsured > 5000000,
      reason: 'A timber building insured for over 5,000,000',
    }
