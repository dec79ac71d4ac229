# A first model, on simulated data. `ratebook schema model` lists every key.
name: fleet
simulated: true # Remove this once the data are your own.
currency: GBP
exposureUnit: vehicles

# A row for each kind of vehicle in a fleet and year.
policies:
  file: policies.csv
  exposure: VehicleYears
  account: Fleet # with `period`, this lets the fit learn how far to trust a fleet's own claims
  period: Year
  premium: Premium

# A row for each claim.
claims: { file: claims.csv, join: [Line], amount: Incurred, peril: Peril, catastrophe: Event }

factors:
  VehicleType: { base: Car }
  Use: { base: Business }
  Cover: {}
  Area: { base: Town }

frequency: { terms: [VehicleType, Use, Area] }
severity: { terms: [VehicleType], cap: 25000 } # the cost above the cap becomes the large-claim load
cover: { excess: 100 } # the claims are net of this excess

perils:
  damage: { appliesTo: { Cover: [Comprehensive] } }
  property: {}
  injury: {}

pricing:
  catastrophe: { peril: damage, perExposure: 4 }
  claimsHandling: 0.06
  perPolicy: 250
  expenses: 0.1
  profit: 0.06
  commission: 0.125
  minimumPremium: 750
  tax: 0.12
