# The flood of Michaelides and others, "The Premium Rating of Commercial Risks" (1997), 3.5.2.
# The reinsurance premium is made up.
method: catastrophe
events:
  - name: East Coast flood
    returnPeriod: 12
    segments:
      Shop: { sumInsured: 296640000, inFootprint: 0.25, affected: 0.25, damage: 0.75 }
      Clothing: { sumInsured: 505400000, inFootprint: 0.05, affected: 0.5, damage: 0.1 }
reinsurance:
  - { limit: 10000000, retention: 10000000, reinstatements: 1, premium: 700000 }
rates: { name: Flood, peril: water, by: Trade, on: { factor: SumInsured, per: 1000 } }
