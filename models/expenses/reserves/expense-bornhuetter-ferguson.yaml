# Simulated: no real insurer stands behind these figures.
# The prior is a share of ultimate claims.
method: expense-bornhuetter-ferguson
triangles:
  expense: { file: ../data/liability-claims.csv, cumulative: Expense }
  incurred: { file: ../data/liability-claims.csv, cumulative: Incurred }
priorRatio: 0.06
