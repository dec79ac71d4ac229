# Simulated: no real insurer stands behind these figures.
# A growing book, where paid claims lag the work.
method: kittel
history:
  - { year: 2024, paidExpense: 435000, paidClaims: 4700000, reportedClaims: 5500000 }
  - { year: 2025, paidExpense: 455000, paidClaims: 5050000, reportedClaims: 6100000 }
caseReserve: 3800000
ibnr: 1400000
