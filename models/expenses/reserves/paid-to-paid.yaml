# Simulated: no real insurer stands behind these figures.
# Two fifths of a claim's handling is still to do once it is open.
method: paid-to-paid
history:
  - { year: 2024, paidExpense: 435000, paidClaims: 4700000 }
  - { year: 2025, paidExpense: 455000, paidClaims: 5050000 }
origins:
  - { origin: 2023, caseReserve: 500000, ibnr: 100000 }
  - { origin: 2024, caseReserve: 1200000, ibnr: 350000 }
  - { origin: 2025, caseReserve: 2100000, ibnr: 950000 }
caseShare: 0.4
