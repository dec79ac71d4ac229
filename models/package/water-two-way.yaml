# Water perils by storm and flood risk and by trade, from the simulated data.
method: two-way
model: model.yaml
peril: water
rows: [Storm, Flood]
columns: Trade
