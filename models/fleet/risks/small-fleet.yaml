# A made-up risk, too small for its own claims to say much.
book: fleet
account: Example Joinery
inception: 2027-01-01
factors: { Use: Own goods, Cover: Comprehensive, Area: Town }
items:
  - { exposure: 4, factors: { VehicleType: Van } }
  - { exposure: 1, factors: { VehicleType: Car } }
