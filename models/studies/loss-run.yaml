# A simulated fleet's claims over five policy years. One hailstorm stands out.
method: loss-run
file: loss-run.csv
lossDate: Loss date
paid: Paid
outstanding: Outstanding
peril: Cause
yearStart: 04-01
