# Simulated: no real insurer stands behind these figures.
# The expense triangle on its own.
method: expense-chain-ladder
triangles:
  expense: { file: ../data/liability-claims.csv, cumulative: Expense }
