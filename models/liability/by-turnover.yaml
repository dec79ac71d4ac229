# by-trade.yaml with turnover as well, so that the library's examples have two models to compare.
name: liability
simulated: true
currency: GBP
policies: { file: policies.csv.gz, period: Year }
claims: { file: claims.csv, join: [Policy, Year], amount: Incurred }
factors: { Trade: { base: Retail }, Turnover: { curve: log } }
frequency: { terms: [Trade, Turnover] }
severity: { cap: 30000 }
curve: none
