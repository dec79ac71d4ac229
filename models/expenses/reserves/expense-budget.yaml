# Simulated: no real insurer stands behind these figures.
# A syndicate whose handling peaks in the third year of each year of account.
method: expense-budget
year: 2025
timesheets: { file: ../data/syndicate-timesheets.csv }
activities:
  underwriting: acquisition
  claims adjusting: claims
  reinsurance recoveries: claims
  accounts: operating
  training: other
expenses:
  - { type: accommodation, amount: 190000 }
  - { type: systems, amount: 150000, category: operating }
  - { type: legal fees, amount: 40000, category: claims }
total: 1460000
budgets: [1520000, 1575000]
growth: 0.03
efficiency: 0.97
efficiencyUntil: 3
timeReduction: 0.65
tailYears: 8
types:
  legal fees: { timeReduction: 0.8 }
