// A made-up manual, small enough to price by hand: the trade's rate per 1,000 insured, plus 75, and 10% tax.
export const bakery = (quoted = 1275) => ({
  name: 'A bakery',
  risk: shop(),
  expect: { quoted },
});

/** At a rate of 2.40, 500,000 costs 1,200 + 75 = 1,275. */
export const shop = (Trade = 'Bakery', SumInsured = 500_000, rest = {}) => ({
  inception: '2027-01-01',
  items: [{ factors: { Trade, SumInsured } }],
  ...rest,
});

export const shops = ({ rates = { Bakery: 2.4, Florist: 1.15 }, ...rest } = {}) => ({
  name: 'shops',
  currency: 'GBP',
  factors: { Trade: { kind: 'categorical', levels: Object.keys(rates) }, SumInsured: { kind: 'number' } },
  perils: {},
  tariff: {
    tables: { rate: { keys: ['Trade'], rows: Object.entries(rates) } },
    steps: [
      { id: 'building', per: 'item', value: 'rate(Trade) * SumInsured / 1000', round: 2 },
      { id: 'manual', value: 'sum(building)' },
      { id: 'total', label: 'Premium', plus: 75, round: 0, min: 250, charge: 'premium' },
    ],
  },
  pricing: { commission: 0.2, charges: [{ id: 'levy', kind: 'tax', rate: 0.1 }] },
  examples: [bakery()],
  ...rest,
});
