# Figures from Michaelides and others, "The Premium Rating of Commercial Risks" (1997), 3.4.3:
# the claim frequency of shops' clerical staff, weighed against the base class. The paper has 24.15%.
method: classical-credibility
claimCount: 215
tolerance: 0.05
confidence: 0.9
observed: 0.0379
complement: 0.4053
