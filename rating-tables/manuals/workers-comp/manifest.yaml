formatVersion: 1
name: workers-comp
description: >-
  The example workers' compensation manual of Werner and Modlin, Basic Ratemaking, 5th edition
  (Casualty Actuarial Society, 2016). It is a teaching example, and no insurer's filed rates.
currency: USD
exposureUnit: classes
layout: { account: Policy }

factors:
  Class: { kind: categorical }
  Payroll: { kind: number, min: 0 }
  Premises: { kind: number, per: policy, min: -0.1, max: 0.1, blank: 0 }
  Classification: { kind: number, per: policy, min: -0.1, max: 0.1, blank: 0 }
  Employees: { kind: number, per: policy, min: -0.1, max: 0.1, blank: 0 }
  Medical: { kind: number, per: policy, min: -0.05, max: 0.05, blank: 0, label: Medical facilities }
  Management: { kind: number, per: policy, min: -0.05, max: 0.05, blank: 0 }
  Devices: { kind: number, per: policy, min: -0.05, max: 0, blank: 0, label: Safety devices }
  DrugTesting: { kind: categorical, per: policy, levels: [yes, no], blank: no, label: Drug testing }
  Assistance: { kind: categorical, per: policy, levels: [yes, no], blank: no, label: Employee assistance }
  ReturnToWork: { kind: categorical, per: policy, levels: [yes, no], blank: no, label: Return to work }

tariff:
  tables:
    classRate: { file: class-rates.csv }
  steps:
    - { id: classPremium, label: Class premium, per: item, value: classRate(Class) * Payroll / 100, round: 2 }
    - { id: manual, label: Manual premium, value: sum(classPremium), round: 2 }
    - id: schedule
      label: Schedule credit or debit
      when: manual >= 1000
      value: Premises + Classification + Employees + Medical + Management + Devices
      min: -0.25
      max: 0.25
    - { id: scheduled, label: After schedule rating, of: manual, times: 1 + schedule, round: 2 }
    - { id: tested, label: After drug testing, when: DrugTesting, times: 0.95, round: 2 }
    - { id: assisted, label: After employee assistance, when: Assistance, times: 0.9, round: 2 }
    - { id: returned, label: After return to work, when: ReturnToWork, times: 0.95, round: 2 }
    - { id: total, label: Premium with the expense constant, plus: 150, round: 0, min: 1500, charge: premium }

examples:
  - name: The published example
    risk:
      inception: 2027-01-01
      factors: { Premises: -0.025, Classification: -0.1, Employees: -0.05, DrugTesting: yes }
      items:
        - factors: { Class: 8810, Payroll: 35000 }
        - factors: { Class: 8824, Payroll: 100000 }
        - factors: { Class: 8825, Payroll: 75000 }
        - factors: { Class: 8826, Payroll: 25000 }
    expect: { manual: 7186.5, schedule: -0.175, quoted: 5782 }
