# Sixteen simulated fleets against the book. With no k given, the constants are chosen by back-test.
method: frequency-severity
file: accounts.csv
group: Account
period: Year
claimCount: Claims
cappedCost: Capped cost
expectedCount: Expected claims
expectedCost: Expected cost
