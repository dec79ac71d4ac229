formatVersion: 1
version: d6c8c1bbf166
name: property
description: Commercial property, fitted on simulated data. An example, not a tariff to trade on.
currency: GBP
simulated: true
exposureUnit: locations
layout:
  account: Location
  period: Year
factors:
  Occupancy:
    kind: categorical
    base: Office
  Construction:
    kind: categorical
    base: Masonry
  Protection:
    kind: categorical
    base: None
  FloodZone:
    kind: categorical
    label: Flood zone
    base: High
  SumInsured:
    kind: curve
    label: Sum insured
    curve: log
    reference: 800000
    range: [ 100000, 40000000 ]
  GrossProfit:
    kind: curve
    label: Yearly gross profit
    curve: log
    reference: 400000
    range: [ 30000, 32000000 ]
perils:
  fire:
    frequency:
      base: 0.0249838801046
      tables:
        - { factors: [ Occupancy ], file: fire-frequency-occupancy.csv }
        - { factors: [ Construction ], file: fire-frequency-construction.csv }
        - { factors: [ Protection ], file: fire-frequency-protection.csv }
        - { factors: [ SumInsured ], file: fire-frequency-suminsured.csv }
    severity:
      base: 13294.0818688
      tables:
        - { factors: [ Occupancy ], file: fire-severity-occupancy.csv }
        - { factors: [ SumInsured ], file: fire-severity-suminsured.csv }
    balance: 1.00017026842
    cap: 100000
    cover:
      excess: 1000
    sizes:
      bands: fire-sizes.csv
      tables:
        - { factors: [ Occupancy, Ground-up loss ], file: fire-sizes-occupancy.csv }
      scale:
        factor: SumInsured
        reference: 1000000
        power: 0.8
        range: [ 100000, 40000000 ]
      groundUpFrequency: true
      claimCount: 2506
      largestClaim: 40000000
      implied:
        base: 13500.4776749
        tables:
          - { factors: [ Occupancy ], file: fire-sizes-implied-occupancy.csv }
          - { factors: [ SumInsured ], file: fire-sizes-implied-suminsured.csv }
      tail:
        above: 101000
        factor: 0.938219872073
    maximumLoss: SumInsured
  storm:
    frequency:
      base: 0.0301959333193
      tables:
        - { factors: [ Construction ], file: storm-frequency-construction.csv }
        - { factors: [ SumInsured ], file: storm-frequency-suminsured.csv }
    severity:
      base: 5588.9472118
      tables:
        - { factors: [ SumInsured ], file: storm-severity-suminsured.csv }
    balance: 1.00122133787
    cap: 100000
    cover:
      excess: 1000
    sizes:
      bands: storm-sizes.csv
      scale:
        factor: SumInsured
        reference: 2000000
        power: 1
        range: [ 100000, 40000000 ]
      groundUpFrequency: true
      claimCount: 1982
      largestClaim: 8619406
      implied:
        base: 5709.92059911
        tables:
          - { factors: [ SumInsured ], file: storm-sizes-implied-suminsured.csv }
      tail:
        above: 101000
        factor: 1.09288707137
    maximumLoss: SumInsured
  theft:
    frequency:
      base: 0.0217782507886
      tables:
        - { factors: [ Occupancy ], file: theft-frequency-occupancy.csv }
        - { factors: [ Protection ], file: theft-frequency-protection.csv }
        - { factors: [ SumInsured ], file: theft-frequency-suminsured.csv }
    severity:
      base: 6746.14778805
      tables:
        - { factors: [ SumInsured ], file: theft-severity-suminsured.csv }
    balance: 0.993900308839
    cap: 100000
    cover:
      excess: 1000
    sizes:
      bands: theft-sizes.csv
      scale:
        factor: SumInsured
        reference: 900000
        power: 0.2
        range: [ 100000, 40000000 ]
      groundUpFrequency: true
      claimCount: 1701
      largestClaim: 219155
      implied:
        base: 6816.22520139
        tables:
          - { factors: [ SumInsured ], file: theft-sizes-implied-suminsured.csv }
      tail:
        above: 101000
        factor: 1.12270441507
    maximumLoss: SumInsured
  flood:
    frequency:
      base: 0.0129766647695
      tables:
        - { factors: [ FloodZone ], file: flood-frequency-floodzone.csv }
    severity:
      base: 82167.0925922
      tables:
        - { factors: [ SumInsured ], file: flood-severity-suminsured.csv }
    balance: 1.06613746634
    cover:
      excess: 1000
    curve:
      swissRe: 3
    maximumLoss: SumInsured
  interruption:
    frequency:
      base: 0.00619732158238
      tables:
        - { factors: [ Occupancy ], file: interruption-frequency-occupancy.csv }
        - { factors: [ Construction ], file: interruption-frequency-construction.csv }
        - { factors: [ Protection ], file: interruption-frequency-protection.csv }
        - { factors: [ GrossProfit ], file: interruption-frequency-grossprofit.csv }
    severity:
      base: 47301.3301738
      tables:
        - { factors: [ GrossProfit ], file: interruption-severity-grossprofit.csv }
    balance: 1.0058008254
    cover:
      excess: 1000
      indemnityMonths: 12
    curve:
      outages:
        - { days: 7, cumulative: 0.45 }
        - { days: 30, cumulative: 0.72 }
        - { days: 90, cumulative: 0.88 }
        - { days: 180, cumulative: 0.95 }
        - { days: 365, cumulative: 0.985 }
        - { days: 730, cumulative: 0.998 }
        - { days: 1095, cumulative: 1 }
    maximumLoss: GrossProfit
referrals:
  - when: Construction == "Timber" and SumInsured > 5000000
    reason: A timber building insured for over 5,000,000
credibility:
  frequency:
    k: 8
  severity:
    k: 40
tariff:
  tables:
    protectionByFittings:
      file: protection-by-fittings.csv
      keys: [ Sprinklers, Alarm ]
      value: Protection
intake:
  perils:
    fire: [ Lightning, Explosion, Arson, MD, Material damage ]
    storm: [ Wind, Windstorm, Hail, Tempest, Weather, MD, Material damage ]
    theft: [ Burglary, Break-in, Robbery, MD, Material damage ]
    flood: [ Flooding, Weather, MD, Material damage ]
    interruption: [ BI, Business interruption, Loss of profit ]
  columns:
    Sprinklers:
      headings: [ Sprinklered, Sprinkler system, Sprinkler protection ]
    Alarm:
      headings: [ Alarmed, Intruder alarm, Burglar alarm ]
  factors:
    Occupancy:
      headings: [ Use, Occupation, Occupied as, Building use, Property type, Occupancy type ]
      synonyms:
        Office: [ Head office, Call centre ]
        Shop: [ Retail, Retail unit, Showroom, Supermarket, Trade counter ]
        Warehouse: [ Storage, Warehousing, Distribution, Distribution centre ]
        Factory: [ Manufacturing, Workshop, Production, Works ]
    Construction:
      headings: [ Construction type, Type of construction, Walls, Wall construction, Structure ]
      synonyms:
        Masonry: [ Brick, Stone, Concrete, Block, Brick and tile, Brick and slate, Brick and block, Reinforced concrete ]
        Steel: [ Steel frame, Steel framed, Steel portal frame, Portal frame, Metal ]
        Timber: [ Timber frame, Timber framed, Wood, Wooden ]
    Protection:
      headings: [ Fire protection, Security ]
      lookUps: [ protectionByFittings ]
      synonyms:
        None: [ Nil, No protection, Unprotected ]
        Alarm: [ Alarmed, Intruder alarm, Monitored alarm ]
        Sprinklers: [ Sprinklered, Sprinklers and alarm, Alarm and sprinklers ]
    FloodZone:
      headings: [ Flood risk, Flood, Flood rating, Flood band ]
      synonyms:
        Low: [ "1", Zone 1, Very low, L ]
        Medium: [ "2", Zone 2, Moderate, Med, M ]
        High: [ "3", 3a, 3b, Zone 3, Very high, H ]
    SumInsured:
      headings:
        [
          Total sum insured,
          TSI,
          TIV,
          Total insured value,
          Total value,
          Declared value,
          Total declared value,
          Material damage,
          MD total,
          Total MD,
          Total
        ]
      parts:
        [
          Buildings,
          Building value,
          Buildings sum insured,
          Buildings SI,
          Contents,
          Contents value,
          Contents sum insured,
          Contents SI,
          Stock,
          Stock value,
          Stock sum insured,
          Stock SI,
          Machinery,
          Plant and machinery,
          Machinery and plant,
          Computers,
          Equipment,
          Fixtures and fittings,
          Tenants improvements
        ]
    GrossProfit:
      headings:
        [
          Gross profit,
          Annual gross profit,
          Estimated gross profit,
          BI,
          BI sum insured,
          BI value,
          BI gross profit,
          Annual BI,
          Business interruption,
          Loss of profit
        ]
quotation:
  insurer:
    name: Example Insurance Company Ltd
    address: 1 Example Street, Exampleton EX1 0ZZ
    footer: A made-up insurer. This wording is an example, and is not for use with clients.
  product: Commercial property insurance
  perils:
    fire: Fire
    storm: Storm
    theft: Theft
    flood: Flood
    interruption: Business interruption
  wording:
    [
      "This quotation rests on the information that you have given us. Tell us at once of anything that is wrong or has changed, as we may then alter or withdraw our terms.",
      "Cover is subject to our standard policy wording, and does not start until we confirm it in writing.",
      "Sums insured must be the full cost of reinstatement. If one is too low, claims are reduced in proportion."
    ]
  conditions:
    [
      "Alarms and sprinklers must be kept in working order, under a maintenance contract.",
      Stock in basements must be kept at least 150 mm off the floor.
    ]
  subjectivities:
    [
      "A satisfactory survey of the largest location, within 60 days of inception.",
      A current electrical inspection certificate for each location.
    ]
pricing:
  claimsHandling: 0.04
  perPolicy: 150
  movements:
    endorsement: 25
    cancellation: 25
  expenses: 0.12
  variableExpenses: 0.04
  profit: 0.08
  profitByClass:
    by: Occupancy
    shares:
      Warehouse: 0.1
      Factory: 0.12
  commission: 0.2
  minimumPremium: 500
  tax: 0.12
provenance:
  files:
    policies.csv.gz: 65d1e1b079dc205245c0443520e1d56a01870a4a35e225a0567f309e5cbe8e81
    claims.csv: 522a89e7a9f57e2e3d6d865eb1f8ee5c26c9973fa35c93633ad3c10bcff662b0
  data:
    rows: 80000
    exposure: 80000
    claimCount: 7468
    claimAmount: 1085797560
    unmatchedClaims: 0
    unmatchedAmount: 0
    read:
      rows: 80000
      exposure: 80000
      claimCount: 7468
      claimAmount: 1085797560
    leftOut: []
  periods: [ "2021", "2022", "2023", "2024", "2025" ]
  model: >
    name: property

    description: Commercial property, fitted on simulated data. An example, not a tariff to trade on.

    simulated: true

    currency: GBP

    exposureUnit: locations

    policies:
      file: policies.csv.gz
      account: Location
      period: Year
    claims:
      file: claims.csv
      join:
        - Location
        - Year
      amount: Paid
      peril: Peril
    factors:
      Occupancy:
        levels:
          - Office
          - Shop
          - Warehouse
          - Factory
        base: Office
      Construction:
        levels:
          - Masonry
          - Steel
          - Timber
        base: Masonry
      Protection:
        levels:
          - None
          - Alarm
          - Sprinklers
        base: None
      FloodZone:
        label: Flood zone
        levels:
          - Low
          - Medium
          - High
        base: High
      SumInsured:
        label: Sum insured
        curve: log
      GrossProfit:
        label: Yearly gross profit
        curve: log
    cover:
      excess: 1000
    maximumLoss: SumInsured

    credibility:
      frequency:
        k: 8
      severity:
        k: 40
    perils:
      fire:
        frequency:
          terms:
            - Occupancy
            - Construction
            - Protection
            - SumInsured
        severity:
          terms:
            - Occupancy
            - SumInsured
          cap: 100000
      storm:
        frequency:
          terms:
            - Construction
            - SumInsured
        severity:
          terms:
            - SumInsured
          cap: 100000
      theft:
        frequency:
          terms:
            - Occupancy
            - Protection
            - SumInsured
        severity:
          terms:
            - SumInsured
          cap: 100000
      flood:
        frequency:
          terms:
            - FloodZone
        severity:
          terms:
            - SumInsured
        curve:
          swissRe: 3
      interruption:
        frequency:
          terms:
            - Occupancy
            - Construction
            - Protection
            - GrossProfit
        severity:
          terms:
            - GrossProfit
        maximumLoss: GrossProfit
        cover:
          excess: 1000
          indemnityMonths: 12
        curve:
          outages:
            - days: 7
              cumulative: 0.45
            - days: 30
              cumulative: 0.72
            - days: 90
              cumulative: 0.88
            - days: 180
              cumulative: 0.95
            - days: 365
              cumulative: 0.985
            - days: 730
              cumulative: 0.998
            - days: 1095
              cumulative: 1
    pricing:
      claimsHandling: 0.04
      perPolicy: 150
      movements:
        endorsement: 25
        cancellation: 25
      expenses: 0.12
      variableExpenses: 0.04
      profit: 0.08
      profitByClass:
        by: Occupancy
        shares:
          Warehouse: 0.1
          Factory: 0.12
      commission: 0.2
      minimumPremium: 500
      tax: 0.12
    referrals:
      - when: Construction == "Timber" and SumInsured > 5000000
        reason: A timber building insured for over 5,000,000
    intake:
      perils:
        fire:
          - Lightning
          - Explosion
          - Arson
          - MD
          - Material damage
        storm:
          - Wind
          - Windstorm
          - Hail
          - Tempest
          - Weather
          - MD
          - Material damage
        theft:
          - Burglary
          - Break-in
          - Robbery
          - MD
          - Material damage
        flood:
          - Flooding
          - Weather
          - MD
          - Material damage
        interruption:
          - BI
          - Business interruption
          - Loss of profit
      columns:
        Sprinklers:
          headings:
            - Sprinklered
            - Sprinkler system
            - Sprinkler protection
        Alarm:
          headings:
            - Alarmed
            - Intruder alarm
            - Burglar alarm
      factors:
        Occupancy:
          headings:
            - Use
            - Occupation
            - Occupied as
            - Building use
            - Property type
            - Occupancy type
          synonyms:
            Office:
              - Head office
              - Call centre
            Shop:
              - Retail
              - Retail unit
              - Showroom
              - Supermarket
              - Trade counter
            Warehouse:
              - Storage
              - Warehousing
              - Distribution
              - Distribution centre
            Factory:
              - Manufacturing
              - Workshop
              - Production
              - Works
        Construction:
          headings:
            - Construction type
            - Type of construction
            - Walls
            - Wall construction
            - Structure
          synonyms:
            Masonry:
              - Brick
              - Stone
              - Concrete
              - Block
              - Brick and tile
              - Brick and slate
              - Brick and block
              - Reinforced concrete
            Steel:
              - Steel frame
              - Steel framed
              - Steel portal frame
              - Portal frame
              - Metal
            Timber:
              - Timber frame
              - Timber framed
              - Wood
              - Wooden
        Protection:
          headings:
            - Fire protection
            - Security
          lookUps:
            - protectionByFittings
          synonyms:
            None:
              - Nil
              - No protection
              - Unprotected
            Alarm:
              - Alarmed
              - Intruder alarm
              - Monitored alarm
            Sprinklers:
              - Sprinklered
              - Sprinklers and alarm
              - Alarm and sprinklers
        FloodZone:
          headings:
            - Flood risk
            - Flood
            - Flood rating
            - Flood band
          synonyms:
            Low:
              - "1"
              - Zone 1
              - Very low
              - L
            Medium:
              - "2"
              - Zone 2
              - Moderate
              - Med
              - M
            High:
              - "3"
              - 3a
              - 3b
              - Zone 3
              - Very high
              - H
        SumInsured:
          headings:
            - Total sum insured
            - TSI
            - TIV
            - Total insured value
            - Total value
            - Declared value
            - Total declared value
            - Material damage
            - MD total
            - Total MD
            - Total
          parts:
            - Buildings
            - Building value
            - Buildings sum insured
            - Buildings SI
            - Contents
            - Contents value
            - Contents sum insured
            - Contents SI
            - Stock
            - Stock value
            - Stock sum insured
            - Stock SI
            - Machinery
            - Plant and machinery
            - Machinery and plant
            - Computers
            - Equipment
            - Fixtures and fittings
            - Tenants improvements
        GrossProfit:
          headings:
            - Gross profit
            - Annual gross profit
            - Estimated gross profit
            - BI
            - BI sum insured
            - BI value
            - BI gross profit
            - Annual BI
            - Business interruption
            - Loss of profit
      tables:
        protectionByFittings:
          keys:
            - Sprinklers
            - Alarm
          value: Protection
          rows:
            - - yes
              - "*"
              - Sprinklers
            - - no
              - yes
              - Alarm
            - - no
              - no
              - None
    quotation:
      insurer:
        name: Example Insurance Company Ltd
        address: 1 Example Street, Exampleton EX1 0ZZ
        footer: A made-up insurer. This wording is an example, and is not for use with clients.
      product: Commercial property insurance
      perils:
        fire: Fire
        storm: Storm
        theft: Theft
        flood: Flood
        interruption: Business interruption
      wording:
        - This quotation rests on the information that you have given us. Tell us at once of anything that is wrong or has changed, as we may then alter or withdraw our terms.
        - Cover is subject to our standard policy wording, and does not start until we confirm it in writing.
        - Sums insured must be the full cost of reinstatement. If one is too low, claims are reduced in proportion.
      conditions:
        - Alarms and sprinklers must be kept in working order, under a maintenance contract.
        - Stock in basements must be kept at least 150 mm off the floor.
      subjectivities:
        - A satisfactory survey of the largest location, within 60 days of inception.
        - A current electrical inspection certificate for each location.
