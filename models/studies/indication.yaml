# Simulated figures for a book of motor policies, in thousands.
method: indication
rows:
  - { year: 2022, premium: 4120, losses: 2610 }
  - { year: 2023, premium: 4380, losses: 2795 }
  - { year: 2024, premium: 4710, losses: 2840 }
  - { year: 2025, premium: 5030, losses: 2655 }
rateChanges:
  - { date: 2023-01-01, change: 0.04 }
  - { date: 2024-07-01, change: 0.06 }
  - { date: 2026-01-01, change: 0.03 }
development:
  asAt: 2026-06-30
  amounts: [{ months: 12, developed: 0.72 }, { months: 24, developed: 0.93 }, { months: 36, developed: 1 }]
effective: 2027-01-01
trend: { losses: 0.04, premium: 0.01 }
claimsHandling: 0.06
fixedExpenses: 0.08
variableExpenses: 0.17
profit: 0.05
