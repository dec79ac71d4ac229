# Simulated: no real insurer stands behind these figures.
# Every reserving method that the liability triangles allow, side by side.
method: expense-reserves
triangles:
  expense: { file: data/liability-claims.csv, cumulative: Expense }
  paid: { file: data/liability-claims.csv, cumulative: Paid }
  incurred: { file: data/liability-claims.csv, cumulative: Incurred }
  defence: { file: data/liability-claims.csv, cumulative: Defence }
  opened: { file: data/liability-claims.csv, cumulative: Reported }
  closed: { file: data/liability-claims.csv, cumulative: Finalised }
latest: 3
options:
  johnson: { trend: 0.035 }
  mango-allen: { trend: 0.035 }
selected: expense-bornhuetter-ferguson
previous: { reserve: 230000, expectedExpense: 140000 }
inflation: 0.035
