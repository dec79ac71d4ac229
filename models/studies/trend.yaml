# Simulated. Frequency truly falls by 2% a year and cost rises by 6%; a move to lorries hides both.
method: trend
file: portfolio.csv
period: Year
exposure: Vehicle years
claimCount: Claims
claimAmount: Cost
mix: [Vehicle]
