# Sixteen simulated fleets: the ratio of their capped cost to the cost that the book expected.
method: buhlmann-straub
file: accounts.csv
group: Account
amount: Capped cost
weight: Expected cost
