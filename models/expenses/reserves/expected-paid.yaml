# Simulated: no real insurer stands behind these figures.
# Expected payments come from the ultimates and the payment pattern.
method: expected-paid
triangles:
  expense: { file: ../data/liability-claims.csv, cumulative: Expense }
  paid: { file: ../data/liability-claims.csv, cumulative: Paid }
  incurred: { file: ../data/liability-claims.csv, cumulative: Incurred }
latest: 3
