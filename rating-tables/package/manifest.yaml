formatVersion: 1
version: 26a57c49dfbd
name: package
description: Small-business package, fitted on simulated data. An example, not a tariff to trade on.
currency: GBP
exposureUnit: premises
layout:
  account: Policy
  period: Year
factors:
  Trade:
    kind: categorical
    base: Shop
  Staff:
    kind: categorical
    base: Clerical
  Storm:
    kind: categorical
    label: Storm risk
    base: Low
  Flood:
    kind: categorical
    label: Flood risk
    base: High
  WageRoll:
    kind: number
    label: Wage roll
  SumInsured:
    kind: number
    label: Sum insured
perils:
  liability:
    exposure:
      factor: WageRoll
      per: 100000
    frequency:
      base: 0.0104400159672
      tables:
        - { factors: [ Trade ], file: liability-frequency-trade.csv }
        - { factors: [ Staff ], file: liability-frequency-staff.csv }
        - { factors: [ Trade, Staff ], file: liability-frequency-trade-staff.csv }
    severity:
      base: 10795.5897436
      tables:
        - { factors: [ Staff ], file: liability-severity-staff.csv }
    balance: 1
    curve:
      empirical: liability-curve.csv
    credibility:
      {}
  water:
    exposure:
      factor: SumInsured
      per: 100000
    frequency:
      base: 0.0245584302901
      tables:
        - { factors: [ Storm ], file: water-frequency-storm.csv }
        - { factors: [ Flood ], file: water-frequency-flood.csv }
        - { factors: [ Storm, Flood ], file: water-frequency-storm-flood.csv }
    severity:
      base: 1518.46197782
      tables:
        - { factors: [ Trade ], file: water-severity-trade.csv }
        - { factors: [ Storm ], file: water-severity-storm.csv }
        - { factors: [ Flood ], file: water-severity-flood.csv }
        - { factors: [ Storm, Flood ], file: water-severity-storm-flood.csv }
    balance: 0.994887123615
    curve:
      empirical: water-curve.csv
    credibility:
      {}
referrals:
  - { when: SumInsured > 1000000, reason: "Premises insured for over 1,000,000" }
credibility:
  {}
pricing:
  catastrophe:
    - name: Flood
      peril: water
      on:
        factor: SumInsured
        per: 1000
      by: Trade
      rates:
        Shop: 3.90625
        Clothing: 0.208333333333333
  latent:
    - name: Industrial disease
      peril: liability
      on:
        factor: WageRoll
        per: 1000
      by: Staff
      rates:
        Clerical: 0.05
        Manual: 0.6
  claimsHandling: 0.0475635394893212
  perPolicy:
    newBusiness: 136.411689089103
    renewal: 49.1656877905798
  expenses: 0.0483546351977536
  variableExpenses: 0.0356518910712591
  minimumPremium: 195.63
  profit: 0.08
  commission: 0.2
  tax: 0.12
  reinsurance:
    - name: Flood
      peril: water
      on:
        factor: SumInsured
        per: 1000
      by: Trade
      rates:
        Shop: 0.925359039703992
        Clothing: 0.0493524821175462
provenance:
  files:
    policies.csv.gz: 45768d6a27664a522b7217c788125252d7a44f97408cde38979c86c3d8fb4491
    claims.csv: 9ccc360d8a6aeed39e378618ddd750e63c9bb011ed4b90babdd57c8ead4ca079
  data:
    rows: 50000
    exposure: 50000
    claimCount: 3651
    claimAmount: 35484181
    unmatchedClaims: 0
    unmatchedAmount: 0
    read:
      rows: 50000
      exposure: 50000
      claimCount: 3651
      claimAmount: 35484181
    leftOut: []
  periods: [ "2021", "2022", "2023", "2024", "2025" ]
  model:
    name: package
    description: Small-business package, fitted on simulated data. An example, not a tariff to trade on.
    currency: GBP
    exposureUnit: premises
    policies:
      file: policies.csv.gz
      account: Policy
      period: Year
    claims:
      file: claims.csv
      join: [ Policy, Year ]
      amount: Incurred
      peril: Peril
    factors:
      Trade:
        levels: [ Shop, Clothing ]
        base: Shop
      Staff:
        levels: [ Clerical, Manual ]
        base: Clerical
      Storm:
        label: Storm risk
        levels: [ Low, High ]
        base: Low
      Flood:
        label: Flood risk
        levels: [ Low, High ]
        base: High
      WageRoll:
        label: Wage roll
        kind: number
      SumInsured:
        label: Sum insured
        kind: number
    perils:
      liability:
        exposure:
          factor: WageRoll
          per: 100000
        frequency:
          terms: [ Trade, Staff, Trade:Staff ]
        severity:
          terms: [ Staff ]
      water:
        exposure:
          factor: SumInsured
          per: 100000
        frequency:
          terms: [ Storm, Flood, Storm:Flood ]
        severity:
          terms: [ Trade, Storm, Flood, Storm:Flood ]
    pricing:
      catastrophe:
        study: flood.yaml
      latent:
        name: Industrial disease
        peril: liability
        on:
          factor: WageRoll
          per: 1000
        by: Staff
        rates:
          Clerical: 0.05
          Manual: 0.6
      claimsHandling:
        study: ../expenses/package-claims.yaml
      perPolicy:
        study: ../expenses/package-policies.yaml
        byBusiness: true
      expenses:
        study: ../expenses/package-policies.yaml
      variableExpenses:
        study: ../expenses/package-policies.yaml
      minimumPremium:
        study: ../expenses/package-policies.yaml
      profit: 0.08
      commission: 0.2
      tax: 0.12
    referrals:
      - { when: SumInsured > 1000000, reason: "Premises insured for over 1,000,000" }
  loadings:
    pricing.catastrophe:
      study: flood.yaml
      method: catastrophe
      files:
        flood.yaml: 76d1f8a4d0d332dcfd74f76c2bd103d7ce5d089195fda3f500ce34aae52d0fcf
    pricing.reinsurance:
      study: flood.yaml
      method: catastrophe
      files:
        flood.yaml: 76d1f8a4d0d332dcfd74f76c2bd103d7ce5d089195fda3f500ce34aae52d0fcf
    pricing.perPolicy:
      study: ../expenses/package-policies.yaml
      method: policy-costing
      files:
        ../expenses/package-policies.yaml: 6520518028f53298be7f8ad64ceaee59c72ba618a5ea7a05a5254e887a5a9208
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.expenses:
      study: ../expenses/package-policies.yaml
      method: policy-costing
      files:
        ../expenses/package-policies.yaml: 6520518028f53298be7f8ad64ceaee59c72ba618a5ea7a05a5254e887a5a9208
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.variableExpenses:
      study: ../expenses/package-policies.yaml
      method: policy-costing
      files:
        ../expenses/package-policies.yaml: 6520518028f53298be7f8ad64ceaee59c72ba618a5ea7a05a5254e887a5a9208
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.minimumPremium:
      study: ../expenses/package-policies.yaml
      method: policy-costing
      files:
        ../expenses/package-policies.yaml: 6520518028f53298be7f8ad64ceaee59c72ba618a5ea7a05a5254e887a5a9208
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.claimsHandling:
      study: ../expenses/package-claims.yaml
      method: claims-handling
      files:
        ../expenses/package-claims.yaml: 87381580b54b7d93a405a83ee2c3ad4323333b4258a2f7efb48e3457ca13c7df
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
