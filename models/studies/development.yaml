# Simulated incurred claims, in thousands. The true loss ratio is 70%.
method: development
file: triangle.csv
origin: Year
tail: exponential
exposure: Premium
prior: 0.7
patternAt: [6, 18]
