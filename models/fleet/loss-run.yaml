# A first look at the simulated haulier's claims, by policy year.
method: loss-run
file: risks/haulage-loss-run.csv
lossDate: Date of loss
paid: Paid
outstanding: Outstanding
peril: Cause
