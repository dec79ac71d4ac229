# The Wisconsin Local Government Property Insurance Fund, 2006 to 2010 (Frees, Lee and Yang, 2016).
# Its files are in the lgpif folder of the public data.
name: property-fund
currency: USD
policies:
  file: lgpif/PropertyFundInsample.csv
  account: PolicyNum
  period: Year
  premium: Premium
claims:
  file: lgpif/CLAIMLEVEL.csv
  join: [PolicyNum, Year]
  amount: Claim
factors:
  BCcov: { curve: log, label: Building and contents cover }
  Deduct: { curve: log, label: Deductible }
  TypeCity: {}
  TypeCounty: {}
  TypeMisc: {}
  TypeSchool: {}
  TypeTown: {}
frequency:
  terms: [BCcov, Deduct, TypeCity, TypeCounty, TypeMisc, TypeSchool, TypeTown]
severity:
  terms: [BCcov, Deduct, TypeCity, TypeCounty, TypeMisc, TypeSchool, TypeTown]
  cap: 50000
