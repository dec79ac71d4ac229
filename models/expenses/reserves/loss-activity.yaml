# Simulated: no real insurer stands behind these figures.
# Five components of activity, with a storm taken out of 2024.
method: loss-activity
history:
  - { year: 2023, paidExpense: 410000, currentReported: 4300000, priorReported: 600000, priorPaid: 2100000 }
  - year: 2024
    paidExpense: 470000
    currentReported: 6100000
    priorReported: 550000
    priorPaid: 2250000
    shockActivity: 1500000
    shockExpense: 35000
  - { year: 2025, paidExpense: 455000, currentReported: 4750000, priorReported: 680000, priorPaid: 2400000 }
future: { unreported: 1400000, unpaid: 5200000 }
