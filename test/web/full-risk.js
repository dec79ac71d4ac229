const year = { start: '2025-01-01', end: '2025-12-31' };
const claim = {
  date: '2025-03-04',
  paid: 61_001,
  outstanding: 62_002,
  peril: 'damage',
  description: 'Overturned',
};

/** Every key of a risk, each with a value of its own. It is not meant to be priced. */
export const fullRisk = {
  book: 'vans',
  account: 'Example Haulage',
  broker: 'Example Brokers',
  business: 'renewal',
  inception: '2027-01-01',
  expiry: '2027-09-30',
  factors: { Area: 'City' },
  overrides: { Age: 4.5 },
  perils: ['damage'],
  items: [{ id: 'AB12 CDE', exposure: 12.25, factors: { Age: 3.5 } }],
  exposurePotential: 'high',
  runAway: 'low',
  excess: { damage: 251 },
  limit: 5_000_001,
  retention: {
    perClaim: 10_001,
    aggregate: 90_001,
    indexation: { rate: 0.031, years: 2.25 },
    margin: 0.051,
    creditRisk: 0.011,
    handlesRetained: false,
  },
  retrospective: { plan: 'minimum-maximum', minimum: 0.71, maximum: 1.31, conversion: 1.125 },
  buyOut: {
    asAt: '2026-06-30',
    periods: [{ ...year, paid: 7001, outstanding: 7002, aggregate: 70_003 }],
    margin: 0.061,
  },
  commission: 0.075,
  brokerFee: 1501,
  instalments: [{ month: 6.5, share: 0.41 }],
  riskAdjustments: [{ change: -0.045, reason: 'Telematics', peril: 'damage' }],
  commercialAdjustments: [
    { change: -0.025, reason: 'Competition' },
    { amount: -101, reason: 'Goodwill' },
    { target: 80_001, reason: 'Agreed' },
  ],
  options: [
    {
      name: 'Rebate',
      excess: 1001,
      retrospective: { plan: 'rebate', lossRatio: 0.43, rebate: 0.12 },
      factors: { Age: 9.5 },
    },
    { name: 'Shared', retrospective: { plan: 'profit-share', share: 0.53, allowance: 0.27 } },
  ],
  experience: {
    asAt: '2026-10-31',
    periods: [
      {
        ...year,
        exposure: 11.5,

        excess: { damage: 101 },
        claimCount: 19,
        paid: 3101,
        outstanding: 501,
        byPeril: { damage: { claimCount: 18, paid: 3102, outstanding: 502 } },
      },
      { start: '2024-01-01', end: '2024-12-31', units: 11.75 },
      { start: '2023-01-01', end: '2023-12-31', items: [{ exposure: 10.125 }] },
    ],
    items: [{ exposure: 33.5 }],
    largeClaims: [{ ...claim, catastrophe: true }],
    largeClaimThreshold: 50_001,
    claims: [{ date: '2025-05-06', paid: 801, exclude: 'Sold depot' }],
    catastropheDates: ['2025-02-18'],
    caseAdequacy: 1.15,
  },
};
