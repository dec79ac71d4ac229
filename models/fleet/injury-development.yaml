# Simulated incurred injury claims, in thousands, by accident year and months of development.
method: development
file: injury-triangle.csv
origin: Year
