# Simulated: no real insurer stands behind these figures.
# Staff follow the workload, down to half a person.
method: mango-allen
history:
  - { year: 2024, paidExpense: 161000, staff: 2 }
  - { year: 2025, paidExpense: 172000, staff: 2.1 }
triangles:
  opened: { file: ../data/liability-claims.csv, cumulative: Reported }
  closed: { file: ../data/liability-claims.csv, cumulative: Finalised }
trend: 0.035
minimumStaff: 0.5
