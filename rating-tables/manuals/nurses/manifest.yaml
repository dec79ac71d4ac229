formatVersion: 1
name: nurses
description: >-
  The example medical malpractice manual of Werner and Modlin, Basic Ratemaking, 5th edition
  (Casualty Actuarial Society, 2016). It is a teaching example, and no insurer's filed rates.
currency: USD
exposureUnit: nurses
layout: { account: Policy }

factors:
  Status: { kind: categorical }
  Specialty: { kind: categorical }
  Hours: { kind: number, min: 0, max: 168, label: Hours a week }
  Territory: { kind: categorical }
  ClaimFree: { kind: categorical, levels: [yes, no], blank: no, label: Claim-free }
  Education: { kind: number, min: -0.25, max: 0, blank: 0 }
  Procedure: { kind: number, min: 0, max: 0.25, blank: 0 }
  Workplace: { kind: number, min: 0, max: 0.25, blank: 0 }
  Limit: { kind: categorical }
  Deductible: { kind: categorical }
  ClaimsMadeYear: { kind: categorical, label: Claims-made year }

tariff:
  tables:
    baseRate: { file: base-rates.csv }
    specialty: { file: specialties.csv }
    territory: { file: territories.csv }
    limitFactor: { file: limits.csv }
    deductible: { file: deductibles.csv }
    claimsMade: { file: claims-made.csv }
    groupCredit: { file: group-credits.csv, match: { Nurses: range } }
  steps:
    - { id: schedule, label: Schedule credit or debit, per: item, value: Education + Procedure + Workplace, min: -0.25, max: 0.25 }
    - { id: base, label: Base rate, per: item, value: baseRate(Status), round: 2 }
    - { id: bySpecialty, label: After specialty, times: specialty(Specialty), round: 2 }
    - { id: partTime, label: After part-time credit, when: Hours <= 20, times: 0.5, round: 2 }
    - { id: byTerritory, label: After territory, times: territory(Territory), round: 2 }
    - { id: claimFree, label: After claim-free credit, when: ClaimFree, times: 0.85, round: 2 }
    - { id: scheduled, label: After schedule rating, times: 1 + schedule, round: 2 }
    - { id: byLimit, label: After limit, times: limitFactor(Limit), round: 2 }
    - { id: byDeductible, label: After deductible, times: deductible(Deductible), round: 2 }
    - { id: byYear, label: After claims-made year, times: claimsMade(ClaimsMadeYear), round: 2 }
    - { id: grouped, label: After group credit, times: groupCredit(count(items)), round: 2 }
    - { id: nurse, label: Premium for each nurse, per: item, value: grouped, round: 0, min: 100, charge: premium }

examples:
  - name: The published nurse, as each of six
    risk:
      inception: 2027-01-01
      items:
        - exposure: 6
          factors:
            Status: Employed
            Specialty: Psychiatric
            Hours: 15
            Territory: 3
            ClaimFree: no
            Education: 0
            Procedure: 0.25
            Workplace: 0.25
            Limit: 1M/3M
            Deductible: 1000
            ClaimsMadeYear: 1
    expect: { nurse: 282, quoted: 1692 }
