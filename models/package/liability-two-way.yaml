# Employers' liability by staff and trade, from the simulated data.
method: two-way
model: model.yaml
peril: liability
rows: Staff
columns: Trade
