# Simulated: no real insurer stands behind these figures.
# The liability class if it closed: part of the cost stays, in steps, until the last claim is settled.
method: claims-handling
total: { study: allocation.yaml, class: liability }
effort: { report: 0.25, finalise: 0.15, open: 0.6 }
fixed: { amount: 50000, steps: [1, 1, 0.6, 0.6, 0.3] }
counts: { openAtStart: 330, reported: 195, finalised: 185 }
outstanding:
  - { year: 1, reported: 80, finalised: 150, open: 305, payments: 2400000 }
  - { year: 2, reported: 35, finalised: 125, open: 225, payments: 2150000 }
  - { year: 3, reported: 10, finalised: 85, open: 142.5, payments: 1700000 }
  - { year: 4, reported: 0, finalised: 55, open: 77.5, payments: 1250000 }
  - { year: 5, reported: 0, finalised: 35, open: 32.5, payments: 900000 }
  - { year: 6, reported: 0, finalised: 15, open: 7.5, payments: 500000 }
inflation: 0.035
costAge: 0.5
discount: 0.04
