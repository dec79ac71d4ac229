# Simulated: no real insurer stands behind these figures.
# Early payments take more handling for each pound than late ones.
method: paid-ratio
triangles:
  expense: { file: ../data/liability-claims.csv, cumulative: Expense }
  paid: { file: ../data/liability-claims.csv, cumulative: Paid }
