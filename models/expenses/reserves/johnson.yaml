# Simulated: no real insurer stands behind these figures.
# The trend is fitted to the past costs.
method: johnson
history:
  - { year: 2023, paidExpense: 150000, opened: 185, open: 310 }
  - { year: 2024, paidExpense: 161000, opened: 190, open: 322 }
  - { year: 2025, paidExpense: 172000, opened: 195, open: 335 }
futureCounts:
  - { year: 1, opened: 80, open: 270 }
  - { year: 2, opened: 35, open: 180 }
  - { year: 3, opened: 10, open: 105 }
  - { year: 4, opened: 0, open: 50 }
  - { year: 5, opened: 0, open: 15 }
