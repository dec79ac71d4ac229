# Simulated: no real insurer stands behind these figures.
# Effort from the time that each task takes; future events from the claim triangles.
method: claims-handling
total: { study: allocation.yaml, class: fleet }
tasks:
  - { task: Record the notification, event: report, hours: 0.75 }
  - { task: Check cover and set a reserve, event: report, hours: 0.75 }
  - { task: Review the file, event: open, hours: 0.5, times: 4 }
  - { task: Deal with third parties, event: open, hours: 1.5 }
  - { task: Pay and close, event: finalise, hours: 0.75 }
hoursWorked: 13200
triangles:
  reported: { file: data/fleet-claims.csv, cumulative: Reported }
  finalised: { file: data/fleet-claims.csv, cumulative: Finalised }
  paid: { file: data/fleet-claims.csv, cumulative: Paid }
inflation: 0.035
costAge: 0.5
discount: 0.04
