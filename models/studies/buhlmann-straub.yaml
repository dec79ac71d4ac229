# Sixteen simulated fleets: capped cost over what the book expected.
method: buhlmann-straub
file: accounts.csv
group: Account
amount: Capped cost
weight: Expected cost
