formatVersion: 1
version: 9d39000d3527
name: liability
description: Public liability, fitted on simulated data. An example, not a tariff to trade on.
currency: GBP
exposureUnit: businesses
costDate: 2026-07-01
layout:
  account: Policy
  period: Year
factors:
  Trade:
    kind: categorical
    base: Retail
    unknown: refer
  Turnover:
    kind: curve
    curve: log
    reference: 1000000
    range: [ 20000, 83670000 ]
perils:
  all:
    frequency:
      base: 0.0491191229742
      tables:
        - { factors: [ Trade ], file: frequency-trade.csv }
        - { factors: [ Turnover ], file: frequency-turnover.csv }
    severity:
      base: 7801.21917655
      tables:
        - { factors: [ Trade ], file: severity-trade.csv }
    balance: 1
    cap: 30000
    cover:
      excess: 250
      limit: 5000000
    development:
      counts: count-development.csv
      amounts: amount-development.csv
    trend:
      severity: 0.06
    curve:
      lognormal:
        mu: 8.51108588338
        sigma: 1.29134145434
      tail:
        threshold: 30000
        probability: 0.0965207631874
        shape: 0.872945405227
        scale: 25402.5178731
    large:
      basis: table
      limitTable: attritional-limits.csv
      loadTable: large-loads.csv
      k: 300
referrals:
  - { when: limit > 5000000, reason: "A limit of over 5,000,000" }
credibility:
  frequency:
    k: 3.54
  decay: 0.72
  elasticity: -0.17
pricing:
  latent:
    - name: Gradual pollution
      on:
        factor: Turnover
        per: 1000000
      by: Trade
      rates:
        Manufacturing: 40
        Construction: 25
      perExposure: 0
  perRiskReinsurance:
    retention: 1000000
    loading: 0.5
  claimsHandling: 0.0547189491169536
  discount:
    investmentReturn: 0.03
    payments: [ 0.1, 0.2, 0.25, 0.2, 0.15, 0.1 ]
  perPolicy: 153.47828310855
  expenses: 0.0931827902524804
  variableExpenses: 0.0666525702755687
  minimumPremium: 483.75
  profit: 0.1
  commission: 0.175
  tax: 0.12
provenance:
  files:
    policies.csv.gz: 0cdc03205fbdcf797f7c252321b15ffca2ee710412b24688368715ad7e7ed470
    claims.csv: a2e861ab554f8d017e9ba089fc62ef98d3a2334436f448c0dac07f01703d77c9
  data:
    rows: 10000
    exposure: 10000
    claimCount: 891
    claimAmount: 11179853
    unmatchedClaims: 0
    unmatchedAmount: 0
    read:
      rows: 10000
      exposure: 10000
      claimCount: 891
      claimAmount: 11179853
    leftOut: []
  periods: [ "2021", "2022", "2023", "2024", "2025" ]
  model: |
    name: liability
    description: Public liability, fitted on simulated data. An example, not a tariff to trade on.
    currency: GBP
    exposureUnit: businesses
    costDate: 2026-07-01
    policies:
      file: policies.csv.gz
      account: Policy
      period: Year
    claims:
      file: claims.csv
      join:
        - Policy
        - Year
      amount: Incurred
      date: LossDate
    factors:
      Trade:
        levels:
          - Office
          - Retail
          - Leisure
          - Manufacturing
          - Construction
        base: Retail
        unknown: refer
      Turnover:
        curve: log
        reference: 1000000
    frequency:
      terms:
        - Trade
        - Turnover
    severity:
      terms:
        - Trade
      cap: 30000
    cover:
      excess: 250
      limit: 5000000
    trend:
      severity: 0.06
    development:
      asAt: 2026-06-30
      counts:
        - months: 12
          developed: 0.6
        - months: 24
          developed: 0.88
        - months: 36
          developed: 0.97
        - months: 48
          developed: 1
      amounts:
        - months: 12
          developed: 0.35
        - months: 24
          developed: 0.62
        - months: 36
          developed: 0.82
        - months: 48
          developed: 0.94
        - months: 60
          developed: 1
    curve:
      fit:
        body: lognormal
        threshold: 30000
    large:
      limitTable: derive
      loadTable: derive
      k: 300
    pricing:
      latent:
        name: Gradual pollution
        on:
          factor: Turnover
          per: 1000000
        by: Trade
        rates:
          Manufacturing: 40
          Construction: 25
        perExposure: 0
      perRiskReinsurance:
        retention: 1000000
        loading: 0.5
      claimsHandling:
        study: ../expenses/liability-claims.yaml
      discount:
        investmentReturn: 0.03
        payments:
          - 0.1
          - 0.2
          - 0.25
          - 0.2
          - 0.15
          - 0.1
      perPolicy:
        study: ../expenses/liability-policies.yaml
      expenses:
        study: ../expenses/liability-policies.yaml
      variableExpenses:
        study: ../expenses/liability-policies.yaml
      minimumPremium:
        study: ../expenses/liability-policies.yaml
      profit: 0.1
      commission: 0.175
      tax: 0.12
    referrals:
      - when: limit > 5000000
        reason: A limit of over 5,000,000
  loadings:
    pricing.perPolicy:
      study: ../expenses/liability-policies.yaml
      method: policy-costing
      files:
        ../expenses/liability-policies.yaml: c6b6a7fe655dbf5f38cad2684799a6e71de04087c954141679d2ff348e853b64
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.expenses:
      study: ../expenses/liability-policies.yaml
      method: policy-costing
      files:
        ../expenses/liability-policies.yaml: c6b6a7fe655dbf5f38cad2684799a6e71de04087c954141679d2ff348e853b64
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.variableExpenses:
      study: ../expenses/liability-policies.yaml
      method: policy-costing
      files:
        ../expenses/liability-policies.yaml: c6b6a7fe655dbf5f38cad2684799a6e71de04087c954141679d2ff348e853b64
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.minimumPremium:
      study: ../expenses/liability-policies.yaml
      method: policy-costing
      files:
        ../expenses/liability-policies.yaml: c6b6a7fe655dbf5f38cad2684799a6e71de04087c954141679d2ff348e853b64
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
    pricing.claimsHandling:
      study: ../expenses/liability-claims.yaml
      method: claims-handling
      files:
        ../expenses/liability-claims.yaml: a3dbaa33f7ffe71e6b8f758bb95d368719e7fec1c482c0e8d9d28bf407026101
        ../expenses/allocation.yaml: c468c881e236bdc5699c700e50525148756bc342f57dace7c67b82c0689fe30f
        ../expenses/data/ledger.csv: 91bb6af2af00d41d9ea39e0c4b6f94c8ccbce80857d889b3598f701943b87d4a
        ../expenses/data/timesheets.csv: e0ea51c962bf42d137bc956589feba7a09bbdbf731f9c445ab784c1a1cef65e0
        ../expenses/data/volumes.csv: fbcb076a0360906b790c9a07ef114678a189daf4f646f68bbf5d70177385fb9f
        ../expenses/data/liability-claims.csv: 980259de87c7f9284d99a006103730a25d263cd20675e4d288b3003d9181961e
