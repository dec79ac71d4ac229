# Simulated: no real insurer stands behind these figures.
# Claims that stay open longer take more work in each year.
method: claims-handling
total: { study: allocation.yaml, class: liability }
effort: { report: 0.25, finalise: 0.15, open: 0.6 }
effortByYear: { open: [1, 1, 1.25, 1.5], finalise: [1, 1.5, 2] }
triangles:
  reported: { file: data/liability-claims.csv, cumulative: Reported }
  finalised: { file: data/liability-claims.csv, cumulative: Finalised }
  paid: { file: data/liability-claims.csv, cumulative: Paid }
inflation: 0.035
costAge: 0.5
discount: 0.04
