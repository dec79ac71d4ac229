// Each policy was bound when a van cost 500, and the engine now gives 625 on the same book.
import { expect, test } from 'vitest';
import { splitRenewal } from '../../../src/pricing/policy/renewal.js';
import { discount, fleet, vans } from '../../support/vans.js';
import { pricedTerms } from '../priced-terms.js';
import { coverCharged, FIFTHS, runningPolicy } from './running-policy.js';

const bound = (risk = fleet(10), severity = 3200) => runningPolicy(risk, vans(), vans({ severity }));
const LAST = FIFTHS[4];

test('a new name costs only the fee, and vans removed return premium', async () => {
  const { change } = await bound();
  expect(await change(fleet(10, { account: 'Renamed' }), FIFTHS[1])).toMatchObject({
    before: 5062.5,
    after: 5062.5,
    repriced: { before: 6312.5, after: 6312.5 },
    premium: 25,
    commission: 5,
  });
  expect(await change(fleet(9), LAST)).toMatchObject({
    before: 5062.5,
    after: 5062.5 - 625,
    proRata: -625 / 5,
  });
});

test.each([
  [3200, 500],
  [4800, 750],
])('a cancellation refunds what was charged, when a claim cost %i', async (severity, van) => {
  const { change, cancel } = await bound(fleet(10), severity);
  await change(fleet(12), FIFTHS[1]);
  const refund = (10 * van + 2 * 625) / 5;
  expect(cancel(LAST)).toMatchObject({ proRata: -refund, commission: 0.2 * (50 - refund) });
});

test('a return stops at what was charged, and putting the vans back charges only that', async () => {
  const { policy, change } = await bound();
  // Nine vans at 625 are more than the 5,062.50 charged. The minimum premium of 500 is left.
  expect(await change(fleet(1), FIFTHS[3])).toMatchObject({ after: 500, proRata: -0.4 * 4562.5 });
  expect((await change(fleet(1, { account: 'Renamed' }), FIFTHS[3])).proRata).toBe(0);
  expect(await change(fleet(10), FIFTHS[3])).toMatchObject({ after: 5062.5 });
  expect(coverCharged(policy.movements)).toBe(0);
});

test('a target is set against what was charged', async () => {
  const target = (amount) => ({ commercialAdjustments: [{ target: amount, reason: 'Match' }] });
  const { change } = await bound(fleet(10, target(4050)));
  // 4,050 was 80% of technical.
  expect((await change(fleet(12, target(4050)), LAST)).proRata).toBe((0.8 * 2 * 625) / 5);
  expect((await change(fleet(10, target(4050)), LAST)).proRata).toBe(-(0.8 * 2 * 625) / 5);
  expect((await change(fleet(10, target(4550)), LAST)).proRata).toBe(500 / 5);
});

test('at renewal the move is within the book step, whether or not a change came between', async () => {
  const next = await pricedTerms(fleet(14, { inception: '2028-01-01', ...discount(0.2) }));
  const amounts = ({ steps }) => steps.map(({ amount }) => amount);
  const { policy, change } = await bound(fleet(10, discount(0.2)));
  // At 80%: a van is 500, and ten vans moved by 100 each.
  const split = splitRenewal(policy, next);
  expect(amounts(split)).toEqual([4 * 500, 0, 0, 1000, 0]);
  expect(split).toMatchObject({ expiring: 4050, engine: 1000, rateChange: 0 });
  expect(split.notes).toEqual([expect.stringContaining('pricing engine')]);
  await change(fleet(12, discount(0.2)), LAST);
  expect(amounts(splitRenewal(policy, next))).toEqual([2 * 500, 0, 0, 1000, 0]);
});
