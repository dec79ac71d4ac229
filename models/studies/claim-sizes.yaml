# The simulated fleet's claims by size, inflated to the prices of one date.
method: claim-sizes
file: loss-run.csv
where: { Cause: [Damage, Injury] }
amount: [Paid, Outstanding]
date: Loss date
inflation: 0.05
costDate: 2026-07-01
bands: [1000, 2500, 5000, 10000, 25000]
