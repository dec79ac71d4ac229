# A curve for the simulated fleet's claims, and the tables that follow from it.
method: tail
file: loss-run.csv
where: { Cause: [Damage, Injury] }
amount: [Paid, Outstanding]
date: Loss date
inflation: 0.05
costDate: 2026-07-01
threshold: 7500
maximum: 2000000
limits: [100000, 250000, 500000, 1000000, 2000000]
loadTable: { limits: [2500, 5000, 10000, 25000, 50000, 100000, 250000] }
