# Simulated: no real insurer stands behind these figures.
# Effort as shares; future events as the reserving valuation gives them.
method: claims-handling
total: { study: allocation.yaml, class: package }
effort: { report: 0.4, finalise: 0.25, open: 0.35 }
counts: { openAtStart: 330, reported: 1000, finalised: 980 }
paid: 4100000
outstanding:
  - { year: 1, reported: 70, finalised: 340, open: 215, payments: 1900000 }
  - { year: 2, reported: 0, finalised: 65, open: 47.5, payments: 620000 }
  - { year: 3, reported: 0, finalised: 15, open: 7.5, payments: 190000 }
premium:
  - { year: 1, reported: 940, finalised: 680, open: 130, payments: 2350000 }
  - { year: 2, reported: 70, finalised: 265, open: 162.5, payments: 1550000 }
  - { year: 3, reported: 0, finalised: 50, open: 40, payments: 480000 }
  - { year: 4, reported: 0, finalised: 15, open: 7.5, payments: 200000 }
inflation: 0.035
costAge: 0.5
discount: 0.04
