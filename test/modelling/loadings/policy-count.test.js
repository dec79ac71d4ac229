import { expect, test } from 'vitest';
import { fitted } from '../assumptions/fit.js';

// Two years of ten fleets, each of three vehicles.
const vehicles = Array.from({ length: 60 }, (_, row) => ({
  Year: 2024 + (row % 2),
  Fleet: Math.floor(row / 6),
  Exposure: 1,
  claims: [100 + row],
}));

test.each([
  [12, { account: 'Fleet', period: 'Year' }, undefined],
  [30, { account: 'Fleet', period: 'Year' }, /over 30 policies.*at most 10.*each account/],
  [30, { period: 'Year' }, undefined],
  [10, { period: 'Year' }, /over 10 policies.*at least 30.*each row/],
  [10, {}, undefined],
])('a study of %d policies, on data with %j', async (policies, columns, warning) => {
  const operations = { renewal: { time: 1, frequency: 1, fixedShare: 1 } };
  const { warnings } = await fitted(
    vehicles,
    { policies: columns, pricing: { perPolicy: { study: 'costs.json' } } },
    { 'costs.json': { method: 'policy-costing', total: 6000, policies, operations } },
  );
  expect(warnings.filter((each) => each.startsWith('costs.json'))).toEqual(
    warning ? [expect.stringMatching(warning)] : [],
  );
});
