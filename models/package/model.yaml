# The portfolio of Michaelides and others, "The Premium Rating of Commercial Risks" (1997), 3.1.
name: package
description: Small-business package, fitted on simulated data. An example, not a tariff to trade on.
simulated: true # Remove this once the data are your own.
currency: GBP
exposureUnit: premises

policies: { file: policies.csv.gz, account: Policy, period: Year }
claims: { file: claims.csv, join: [Policy, Year], amount: Incurred, peril: Peril }

factors:
  Trade: { levels: [Shop, Clothing], base: Shop }
  Staff: { levels: [Clerical, Manual], base: Clerical }
  Storm: { label: Storm risk, levels: [Low, High], base: Low }
  Flood: { label: Flood risk, levels: [Low, High], base: High }
  WageRoll: { label: Wage roll, kind: number }
  SumInsured: { label: Sum insured, kind: number }

perils:
  liability:
    exposure: { factor: WageRoll, per: 100000 }
    frequency: { terms: [Trade, Staff, 'Trade:Staff'] }
    severity: { terms: [Staff] }
  water:
    exposure: { factor: SumInsured, per: 100000 }
    maximumLoss: SumInsured
    frequency: { terms: [Storm, Flood, 'Storm:Flood'] }
    severity: { terms: [Trade, Storm, Flood, 'Storm:Flood'] }

pricing:
  catastrophe: { study: flood.yaml }
  latent:
    {
      name: Industrial disease,
      peril: liability,
      on: { factor: WageRoll, per: 1000 },
      by: Staff,
      rates: { Clerical: 0.05, Manual: 0.6 },
    }
  claimsHandling: { study: ../expenses/package-claims.yaml }
  perPolicy: { study: ../expenses/package-policies.yaml, byBusiness: true }
  expenses: { study: ../expenses/package-policies.yaml }
  variableExpenses: { study: ../expenses/package-policies.yaml }
  minimumPremium: { study: ../expenses/package-policies.yaml }
  profit: 0.08
  commission: 0.2
  tax: 0.12

referrals:
  - { when: SumInsured > 1000000, reason: 'Premises insured for over 1,000,000' }
