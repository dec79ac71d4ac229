# Simulated data. The true frequency falls by 2% a year and the average cost rises by 6%,
# but a shift from cars to lorries distorts both trends.
method: trend
file: portfolio.csv
period: Year
exposure: Vehicle years
claimCount: Claims
claimAmount: Cost
mix: [Vehicle]
