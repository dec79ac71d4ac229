name: property
description: Commercial property, fitted on simulated data. An example, not a tariff to trade on.
simulated: true # Remove this once the data are your own.
currency: GBP
exposureUnit: locations

policies: { file: policies.csv.gz, account: Location, period: Year }
claims: { file: claims.csv, join: [Location, Year], amount: Paid, peril: Peril }

factors:
  Occupancy: { levels: [Office, Shop, Warehouse, Factory], base: Office }
  Construction: { levels: [Masonry, Steel, Timber], base: Masonry }
  Protection: { levels: [None, Alarm, Sprinklers], base: None }
  FloodZone: { label: Flood zone, levels: [Low, Medium, High], base: High }
  SumInsured: { label: Sum insured, curve: log }
  GrossProfit: { label: Yearly gross profit, curve: log }

cover: { excess: 1000 }
maximumLoss: SumInsured
credibility: { frequency: { k: 8 }, severity: { k: 40 } }

perils:
  # These three have enough claims to fit their own sizes.
  fire:
    frequency: { terms: [Occupancy, Construction, Protection, SumInsured] }
    severity: { terms: [Occupancy, SumInsured], cap: 100000 }
  storm:
    frequency: { terms: [Construction, SumInsured] }
    severity: { terms: [SumInsured], cap: 100000 }
  theft:
    frequency: { terms: [Occupancy, Protection, SumInsured] }
    severity: { terms: [SumInsured], cap: 100000 }
  # These two have their rates fitted, and take their sizes from a stated curve.
  flood:
    frequency: { terms: [FloodZone] }
    severity: { terms: [SumInsured] }
    curve: { swissRe: 3 }
  interruption:
    frequency: { terms: [Occupancy, Construction, Protection, GrossProfit] }
    severity: { terms: [GrossProfit] }
    maximumLoss: GrossProfit
    cover: { excess: 1000, indemnityMonths: 12 }
    curve:
      outages:
        - { days: 7, cumulative: 0.45 }
        - { days: 30, cumulative: 0.72 }
        - { days: 90, cumulative: 0.88 }
        - { days: 180, cumulative: 0.95 }
        - { days: 365, cumulative: 0.985 }
        - { days: 730, cumulative: 0.998 }
        - { days: 1095, cumulative: 1 }

pricing:
  claimsHandling: 0.04
  perPolicy: 150
  movements: { endorsement: 25, cancellation: 25 }
  expenses: 0.12
  variableExpenses: 0.04
  profit: 0.08
  profitByClass: { by: Occupancy, shares: { Warehouse: 0.1, Factory: 0.12 } }
  commission: 0.2
  minimumPremium: 500
  tax: 0.12

referrals:
  - {
      when: Construction == "Timber" and SumInsured > 5000000,
      reason: 'A timber building insured for over 5,000,000',
    }

intake:
  perils:
    fire: [Lightning, Explosion, Arson, MD, Material damage]
    storm: [Wind, Windstorm, Hail, Tempest, Weather, MD, Material damage]
    theft: [Burglary, Break-in, Robbery, MD, Material damage]
    flood: [Flooding, Weather, MD, Material damage]
    interruption: [BI, Business interruption, Loss of profit]
  columns:
    Sprinklers:
      headings: [Sprinklered, Sprinkler system, Sprinkler protection]
    Alarm:
      headings: [Alarmed, Intruder alarm, Burglar alarm]
  factors:
    Occupancy:
      headings: [Use, Occupation, Occupied as, Building use, Property type, Occupancy type]
      synonyms:
        Office: [Head office, Call centre]
        Shop: [Retail, Retail unit, Showroom, Supermarket, Trade counter]
        Warehouse: [Storage, Warehousing, Distribution, Distribution centre]
        Factory: [Manufacturing, Workshop, Production, Works]
    Construction:
      headings: [Construction type, Type of construction, Walls, Wall construction, Structure]
      synonyms:
        Masonry:
          [
            Brick,
            Stone,
            Concrete,
            Block,
            Brick and tile,
            Brick and slate,
            Brick and block,
            Reinforced concrete,
          ]
        Steel: [Steel frame, Steel framed, Steel portal frame, Portal frame, Metal]
        Timber: [Timber frame, Timber framed, Wood, Wooden]
    Protection:
      headings: [Fire protection, Security]
      lookUps: [protectionByFittings]
      synonyms:
        None: [Nil, No protection, Unprotected]
        Alarm: [Alarmed, Intruder alarm, Monitored alarm]
        Sprinklers: [Sprinklered, Sprinklers and alarm, Alarm and sprinklers]
    FloodZone:
      headings: [Flood risk, Flood, Flood rating, Flood band]
      synonyms:
        Low: ['1', Zone 1, Very low, L]
        Medium: ['2', Zone 2, Moderate, Med, M]
        High: ['3', '3a', '3b', Zone 3, Very high, H]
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
          Total,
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
          Tenants improvements,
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
          BI 12 months,
          Gross profit 12 months,
          Business interruption,
          Loss of profit,
        ]
  tables:
    protectionByFittings:
      keys: [Sprinklers, Alarm]
      value: Protection
      rows: [['yes', '*', Sprinklers], ['no', 'yes', Alarm], ['no', 'no', None]]

quotation:
  insurer:
    name: Example Insurance Company Ltd
    address: 1 Example Street, Exampleton EX1 0ZZ
    footer: A made-up insurer. This wording is an example, and is not for use with clients.
  product: Commercial property insurance
  perils: { fire: Fire, storm: Storm, theft: Theft, flood: Flood, interruption: Business interruption }
  wording:
    - This quotation rests on the information that you have given us. Tell us at once of anything that is wrong
      or has changed, as we may then alter or withdraw our terms.
    - Cover is subject to our standard policy wording, and does not start until we confirm it in writing.
    - Sums insured must be the full cost of reinstatement. If one is too low, claims are reduced in proportion.
  conditions:
    - Alarms and sprinklers must be kept in working order, under a maintenance contract.
    - Stock in basements must be kept at least 150 mm off the floor.
  subjectivities:
    - A satisfactory survey of the largest location, within 60 days of inception.
    - A current electrical inspection certificate for each location.
