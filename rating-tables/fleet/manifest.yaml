formatVersion: 1
version: 40f874a4ab17
name: fleet
description: Motor fleets, fitted on simulated data. An example, not a tariff to trade on.
currency: GBP
exposureUnit: vehicles
costDate: 2026-07-01
layout:
  exposure: VehicleYears
  account: Fleet
  period: Year
  premium: Premium
factors:
  VehicleType:
    kind: categorical
    label: Vehicle type
    base: Car
  Use:
    kind: categorical
    base: Business
    unknown: refer
  Cover:
    kind: categorical
    levels: [ Comprehensive, Third party ]
    base: Comprehensive
  Area:
    kind: categorical
    base: Town
perils:
  damage:
    appliesTo:
      Cover: [ Comprehensive ]
    frequency:
      base: 0.0710715881806
      tables:
        - { factors: [ VehicleType ], file: damage-frequency-vehicletype.csv }
        - { factors: [ Use ], file: damage-frequency-use.csv }
        - { factors: [ Area ], file: damage-frequency-area.csv }
    severity:
      base: 1724.28073735
      tables:
        - { factors: [ VehicleType ], file: damage-severity-vehicletype.csv }
    balance: 1
    cap: 25000
    cover:
      excess: 100
    development:
      counts: damage-count-development.csv
      amounts: damage-amount-development.csv
    trend:
      frequency: -0.01
      severity: 0.05
    curve:
      empirical: damage-curve.csv
    large:
      basis: empirical
      load: 0.00939861279587
      meanExcess: 10975.2669718
    credibility:
      frequency:
        k: 11.8
      severity:
        k: 99.1
      decay: 0.77
  property:
    frequency:
      base: 0.104013407631
      tables:
        - { factors: [ VehicleType ], file: property-frequency-vehicletype.csv }
        - { factors: [ Use ], file: property-frequency-use.csv }
        - { factors: [ Area ], file: property-frequency-area.csv }
    severity:
      base: 1203.85760415
      tables:
        - { factors: [ VehicleType ], file: property-severity-vehicletype.csv }
    balance: 1.00000000001
    cap: 25000
    cover:
      excess: 100
    development:
      counts: property-count-development.csv
      amounts: property-amount-development.csv
    trend:
      frequency: -0.01
      severity: 0.05
    curve:
      empirical: property-curve.csv
    large:
      basis: empirical
      load: 0.0236030664161
      meanExcess: 15430.3463432
    credibility:
      frequency:
        k: 6.14
      severity:
        k: 140
      decay: 0.91
      elasticity: -0.02
  injury:
    frequency:
      base: 0.00946950637864
      tables:
        - { factors: [ VehicleType ], file: injury-frequency-vehicletype.csv }
        - { factors: [ Use ], file: injury-frequency-use.csv }
        - { factors: [ Area ], file: injury-frequency-area.csv }
    severity:
      base: 6917.58976394
      tables:
        - { factors: [ VehicleType ], file: injury-severity-vehicletype.csv }
    balance: 1.00303505718
    cap: 25000
    cover:
      excess: 100
    development:
      counts: injury-count-development.csv
      amounts: injury-amount-development.csv
    trend:
      frequency: -0.01
      severity: 0.06
    curve:
      lognormal:
        mu: 8.32953435864
        sigma: 1.65966306739
      tail:
        threshold: 25000
        probability: 0.133864541833
        shape: 0.63815659081
        scale: 25695.5970172
    large:
      basis: curve
      maximum: 5000000
      limitTable: injury-attritional-limits.csv
      k: 200
    credibility:
      frequency:
        k: 3.57
      decay: 0.66
      elasticity: -0.15
referrals:
  - { when: exposure > 1000, reason: "A fleet of over 1,000 vehicles" }
  - { when: adequacy < 0.85, reason: Quoted at under 85% of the technical premium }
  - { when: Use == "Courier" and Area == "London", reason: Couriers in London }
credibility:
  frequency:
    k: 5.85
  severity:
    k: 265
  decay: 0.93
  elasticity: -0.05
pricing:
  catastrophe:
    - { name: Hail and flood, peril: damage, perExposure: 4 }
  perRiskReinsurance:
    retention: 1000000
    loading: 0.4
  claimsHandling: 0.0670352112579606
  discount:
    investmentReturn: 0.03
    payments: [ 0.4, 0.3, 0.15, 0.1, 0.05 ]
  perPolicy: 629.654171225918
  movements:
    endorsement: 5.65219184224343
    cancellation: 271.305208427685
  expenses: 0.0795749108030094
  variableExpenses: 0.0561185754539576
  minimumPremium: 1827.33
  profit: 0.06
  commission: 0.125
  tax:
    - { from: 2016-10-01, rate: 0.1 }
    - { from: 2017-06-01, rate: 0.12 }
provenance:
  files:
    policies.csv: 8d4d96b28bd276083ac7bbd098f12e12648a0aefbe084e8940b49cb34461f593
    claims.csv: 66105448fed8065b50323a06a9240e6f109271118cc9a08a5979116239872c49
  data:
    rows: 7918
    exposure: 94385
    claimCount: 23184
    claimAmount: 47489160
    unmatchedClaims: 0
    unmatchedAmount: 0
    read:
      rows: 7918
      exposure: 94385
      claimCount: 23477
      claimAmount: 48179281
    leftOut:
      - { reason: catastrophe claims, rows: 0, exposure: 0, claimCount: 293, claimAmount: 690121 }
  periods: [ "2021", "2022", "2023", "2024", "2025" ]
  assumptions:
    injury:
      development.amounts:
        study: injury-development.yaml
        method: development
        files:
          injury-development.yaml: 5ef2618d1024291ebaaedef4f660eedb38e940e0dee33283027d5cfff3c98c0d
          injury-triangle.csv: 4276824c63ce66843168654d776cd7128ae72871a19d4e5b6fc1b7a1da70eba1
  model: |
    name: fleet
    description: Motor fleets, fitted on simulated data. An example, not a tariff to trade on.
    currency: GBP
    exposureUnit: vehicles
    costDate: 2026-07-01
    policies:
      file: policies.csv
      exposure: VehicleYears
      account: Fleet
      period: Year
      premium: Premium
    claims:
      file: claims.csv
      join:
        - Line
      amount: Incurred
      peril: Peril
      date: LossDate
      catastrophe: Event
    factors:
      VehicleType:
        label: Vehicle type
        levels:
          - Car
          - Van
          - Light goods
          - Heavy goods
        base: Car
      Use:
        levels:
          - Business
          - Own goods
          - Haulage
          - Courier
        base: Business
        unknown: refer
      Cover:
        levels:
          - Comprehensive
          - Third party
      Area:
        levels:
          - Rural
          - Town
          - City
          - London
        base: Town
    frequency:
      terms:
        - VehicleType
        - Use
        - Area
    severity:
      terms:
        - VehicleType
      cap: 25000
    cover:
      excess: 100
    trend:
      frequency: -0.01
      severity: 0.05
    development:
      asAt: 2026-06-30
      counts:
        - months: 12
          developed: 0.92
        - months: 24
          developed: 1
      amounts:
        - months: 12
          developed: 0.85
        - months: 24
          developed: 0.98
        - months: 36
          developed: 1
    perils:
      damage:
        appliesTo:
          Cover:
            - Comprehensive
      property: {}
      injury:
        severity:
          terms:
            - VehicleType
          cap: 25000
          shape:
            VehicleType:
              shrink: 50
        trend:
          severity: 0.06
        development:
          counts:
            - months: 12
              developed: 0.75
            - months: 24
              developed: 0.95
            - months: 36
              developed: 1
          amounts:
            study: injury-development.yaml
        curve:
          fit:
            body: lognormal
            threshold: 25000
        large:
          basis: curve
          maximum: 5000000
          k: 200
          limitTable:
            - expectedClaims: 0.5
              low: 15000
              medium: 20000
              high: 25000
            - expectedClaims: 2
              low: 20000
              medium: 25000
              high: 35000
            - expectedClaims: 10
              low: 35000
              medium: 50000
              high: 75000
            - expectedClaims: 50
              low: 75000
              medium: 100000
              high: 150000
    pricing:
      catastrophe:
        name: Hail and flood
        peril: damage
        perExposure: 4
      perRiskReinsurance:
        retention: 1000000
        loading: 0.4
      claimsHandling:
        study: ../expenses/fleet-claims.yaml
      discount:
        investmentReturn: 0.03
        payments:
          - 0.4
          - 0.3
          - 0.15
          - 0.1
          - 0.05
      perPolicy:
        study: ../expenses/fleet-policies.yaml
      movements:
        study: ../expenses/fleet-policies.yaml
      expenses:
        study: ../expenses/fleet-policies.yaml
      variableExpenses:
        study: ../expenses/fleet-policies.yaml
      minimumPremium:
        study: ../expenses/fleet-policies.yaml
      profit: 0.06
      commission: 0.125
      tax:
        - from: 2016-10-01
          rate: 0.1
        - from: 2017-06-01
          rate: 0.12
    referrals:
      - when: exposure > 1000
        reason: A fleet of over 1,000 vehicles
      - when: adequacy < 0.85
        reason: Quoted at under 85% of the technical premium
      - when: Use == "Courier" and Area == "London"
        reason: Couriers in London
    refresh:
      gates:
        holdout:
          lossDeviance: 0.02
        change:
          min: -0.05
          max: 0.1
        dislocation:
          - beyond: 0.2
            share: 0.05
        quotes:
          - risk: risks/fleet-150.yaml
            within: 0.1
  loadings:
    pricing.perPolicy:
      study: ../expenses/fleet-policies.yaml
      method: policy-costing
      files:
        ../expenses/fleet-policies.yaml: 9b55fcdf4388880566a4205900e1abeaff01b704539e9b1bfea166347d41dae4
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.expenses:
      study: ../expenses/fleet-policies.yaml
      method: policy-costing
      files:
        ../expenses/fleet-policies.yaml: 9b55fcdf4388880566a4205900e1abeaff01b704539e9b1bfea166347d41dae4
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.variableExpenses:
      study: ../expenses/fleet-policies.yaml
      method: policy-costing
      files:
        ../expenses/fleet-policies.yaml: 9b55fcdf4388880566a4205900e1abeaff01b704539e9b1bfea166347d41dae4
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.movements:
      study: ../expenses/fleet-policies.yaml
      method: policy-costing
      files:
        ../expenses/fleet-policies.yaml: 9b55fcdf4388880566a4205900e1abeaff01b704539e9b1bfea166347d41dae4
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.minimumPremium:
      study: ../expenses/fleet-policies.yaml
      method: policy-costing
      files:
        ../expenses/fleet-policies.yaml: 9b55fcdf4388880566a4205900e1abeaff01b704539e9b1bfea166347d41dae4
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.claimsHandling:
      study: ../expenses/fleet-claims.yaml
      method: claims-handling
      files:
        ../expenses/fleet-claims.yaml: ccd3e92ebe20de175bae68aa846550083fcb17a707a16c0d44849916bb2d6f68
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
        ../expenses/data/fleet-claims.csv: c4157473357ea96cf33c7af8de535dcd21a4beb26bb2c3bd50860a3a37939205
