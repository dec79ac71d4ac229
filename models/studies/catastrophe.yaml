# The first event and layer are from Michaelides and others, "The Premium Rating of Commercial Risks"
# (1997), 3.5.2. The second of each, and the reinsurance terms, are made up.
method: catastrophe
events:
  - name: East Coast flood
    returnPeriod: 12
    segments:
      shop: { sumInsured: 296640000, inFootprint: 0.25, affected: 0.25, damage: 0.75 }
      clothing: { sumInsured: 505400000, inFootprint: 0.05, affected: 0.5, damage: 0.1 }
  - name: Estuary surge
    returnPeriod: 100
    segments:
      shop: { loss: 21000000 }
      clothing: { loss: 14000000 }
reinsurance:
  - { limit: 10000000, retention: 10000000, reinstatements: 1, premium: 700000 }
  - { limit: 20000000, retention: 20000000, placed: 0.8, premium: 240000 }
rates: { name: Flood, by: Trade, on: { factor: SumInsured, per: 1000 } }
