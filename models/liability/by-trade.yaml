# A small model that fits quickly, for the library's examples. model.yaml is the full one.
name: liability
simulated: true
currency: GBP
policies: { file: policies.csv.gz, period: Year }
claims: { file: claims.csv, join: [Policy, Year], amount: Incurred }
factors: { Trade: { base: Retail } }
frequency: { terms: [Trade] }
severity: { cap: 30000 }
curve: none
