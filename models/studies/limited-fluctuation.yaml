# Figures from Michaelides and others, "The Premium Rating of Commercial Risks" (1997), 5.2.2.
# The paper has a weight of 31%, and the same table of 25.
method: limited-fluctuation
expectedClaims: 100
severity: { lognormal: { mu: 7, sigma: 1.5 } }
change: 0.15
probability: 0.2
