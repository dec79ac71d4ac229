# A made-up risk with two premises.
book: package
account: Example Outfitters
inception: 2027-01-01
items:
  - id: High Street shop
    factors: { Trade: Shop, Staff: Clerical, Storm: Low, Flood: High, WageRoll: 40000, SumInsured: 90000 }
  - id: Workshop
    factors: { Trade: Clothing, Staff: Manual, Storm: High, Flood: Low, WageRoll: 60000, SumInsured: 150000 }
options:
  - { name: Water excess of 500, excess: { water: 500 } }
