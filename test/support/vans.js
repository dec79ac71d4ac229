// A book small enough to price by hand. A van in area A costs 0.1 × 4,000 = 400 a year, and
// technical = (claims + 40) ÷ 0.8 ÷ 0.8. So each van adds 625, and the policy fee comes to 62.50.
export const vans = ({ severity = 4000, areas = { A: 1, B: 1.5, C: 2 }, pricing = {}, ...rest } = {}) => ({
  name: 'vans',
  currency: 'GBP',
  factors: { Area: { kind: 'categorical', levels: Object.keys(areas), base: 'A' } },
  perils: {
    all: {
      frequency: {
        base: 0.1,
        tables: [
          {
            factors: ['Area'],
            rows: Object.entries(areas).map(([area, value]) => ({ levels: [area], value })),
          },
        ],
      },
      severity: { base: severity, tables: [] },
    },
  },
  credibility: { frequency: { k: 8 } },
  pricing: {
    perPolicy: 40,
    expenses: 0.12,
    profit: 0.08,
    commission: 0.2,
    minimumPremium: 500,
    tax: 0.1,
    movements: { endorsement: 16, cancellation: 32 },
    ...pricing,
  },
  referrals: [{ when: 'Area == "C"', reason: 'Area C needs a survey.' }],
  ...rest,
});

/** Ten vans cost 6,312.50. */
export const fleet = (count = 10, rest = {}) => ({
  account: 'Example Haulage',
  inception: '2027-01-01',
  items: [{ exposure: count, factors: { Area: 'A' } }],
  ...rest,
});

export const discount = (share) => ({ commercialAdjustments: [{ change: -share, reason: 'Competition' }] });

/** Four years of 200 vans in areas A and B, with claims by a fixed rule: B has twice as many as A. */
export function vanModel({ copies = 1, ...model } = {}) {
  const rows = [];
  for (let van = 0; van < 200 * copies; van++) {
    for (const year of [2023, 2024, 2025, 2026]) {
      const area = van % 2 === 0 ? 'A' : 'B';
      const claims = Number((Math.floor(van / 2) + year) % (area === 'A' ? 10 : 5) === 0);
      rows.push([`F${Math.floor(van / 10)}`, year, area, 1, claims, claims * 5000].join());
    }
  }
  return {
    'data/policies.csv': ['Fleet,Year,Area,Years,Claims,Cost', ...rows].join('\n'),
    'model.yaml': {
      name: 'vans',
      currency: 'GBP',
      policies: {
        ...{ file: 'data/policies.csv', exposure: 'Years', account: 'Fleet', period: 'Year' },
        ...{ claimCount: 'Claims', claimAmount: 'Cost' },
      },
      factors: { Area: { base: 'A' } },
      frequency: { terms: ['Area'] },
      credibility: { frequency: { k: 8 }, severity: { k: 20 } },
      pricing: vans().pricing,
      ...model,
    },
  };
}
