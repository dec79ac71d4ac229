import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dayNumber, isoDate } from '../../../src/core/calendar.js';
import { changedRisk } from '../../../src/pricing/policy/mid-term-risk.js';
import { priceCancellation, priceChange } from '../../../src/pricing/policy/mid-term.js';
import { fleet, vans } from '../../support/vans.js';
import { pricedTerms } from '../priced-terms.js';

async function policyOn(risk, book = vans(), movements = []) {
  const terms = await pricedTerms(risk, book);
  const expiry = `${risk.inception.slice(0, 4)}-12-31`;
  return { ...terms, expiry, bound: terms.premium.quoted, movements };
}

const change = async (policy, risk, effective) =>
  priceChange(policy, await pricedTerms(changedRisk(policy, risk).risk, policy.compiled.book), effective);

// From 20 October to the end of the year is 73 days, a fifth of 365.
const FIFTH = '2027-10-20';

test('a change charges the extra cover by the day and the movement, and not the policy fee', async () => {
  expect(await change(await policyOn(fleet(10)), fleet(14), FIFTH)).toEqual({
    effective: FIFTH,
    days: 73,
    termDays: 365,
    before: 6312.5,
    after: 8812.5,
    proRata: (4 * 625) / 5,
    minimumRetained: 0,
    movementCost: 25, // 16 ÷ 0.8 ÷ 0.8
    premium: 525,
    commission: 105,
    tax: 52.5,
    payable: 577.5,
  });
});

test('a leap year has 366 days, and the last day can be changed', async () => {
  const inception = '2028-01-01';
  const policy = await policyOn(fleet(10, { inception }));
  // 625 ÷ 366 = 1.7077
  expect(await change(policy, fleet(11, { inception }), '2028-12-31')).toMatchObject({
    days: 1,
    termDays: 366,
    proRata: 1.71,
  });
});

test('a target premium carries on as the discount that it was, so added vans are not free', async () => {
  const target = { commercialAdjustments: [{ target: 5050, reason: 'Match' }] };
  const policy = await policyOn(fleet(10, target));
  // 5,050 is 80% of 6,312.50.
  expect((await change(policy, fleet(14, target), FIFTH)).proRata).toBe((0.8 * 4 * 625) / 5);
  expect((await change(policy, fleet(10, target), FIFTH)).proRata).toBe(0);
});

test('the experience stays as it was bound', async () => {
  const period = { start: '2025-01-01', end: '2025-12-31', exposure: 10, claimCount: 6, paid: 24_000 };
  const experience = { asAt: '2026-10-31', periods: [period] };
  const policy = await policyOn(fleet(10, { experience }));
  expect((await change(policy, fleet(10), FIFTH)).proRata).toBe(0);
  // One claim was expected of the past, so the multiplier is (8 + 6) ÷ (8 + 1), wherever the vans now go.
  const moved = fleet(10, { factors: { Area: 'B' }, items: [{ exposure: 10 }] });
  expect((await change(policy, moved, FIFTH)).proRata).toBeCloseTo(((14 / 9) * 0.5 * 6250) / 5, 1);
  const other = { ...experience, periods: [{ ...period, claimCount: 1 }] };
  expect(changedRisk(policy, fleet(10, { experience: other })).warnings).toEqual([
    expect.stringContaining('experience'),
  ]);
});

test.each([
  ['a period of its own items', { Area: 'A' }, { items: [{ exposure: 10 }] }],
  ['a past that was bound on a blank', undefined, { exposure: 10 }],
])('a shared factor that changes does not reach %s', async (_, factors, past) => {
  const period = { start: '2025-01-01', end: '2025-12-31', ...past, claimCount: 6, paid: 24_000 };
  const book = vans();
  book.factors.Area.blank = 'A';
  const bound = fleet(10, {
    factors,
    items: [{ exposure: 10 }],
    experience: { asAt: '2026-10-31', periods: [period] },
  });
  const moved = { ...bound, factors: { Area: 'B' } };
  // As above: a multiplier of 14 ÷ 9 on half as much again.
  expect((await change(await policyOn(bound, book), moved, FIFTH)).proRata).toBeCloseTo(
    ((14 / 9) * 0.5 * 6250) / 5,
    1,
  );
});

test("a cancellation keeps the policy fee and a broker's flat fee", async () => {
  expect(priceCancellation(await policyOn(fleet(10)), FIFTH)).toMatchObject({
    after: 62.5,
    proRata: -6250 / 5,
    movementCost: 50,
    premium: -1200,
    commission: -240,
    payable: -1320,
  });
  // Without commission a van is 500 and the policy fee 50.
  expect(priceCancellation(await policyOn(fleet(10, { brokerFee: 300 })), FIFTH)).toMatchObject({
    after: 350,
    proRata: -5000 / 5,
    movementCost: 40,
    commission: 0,
  });
});

test('a cancellation keeps a buy-out of past losses', async () => {
  const periods = [{ start: '2025-01-01', end: '2025-12-31', paid: 100, outstanding: 640 }];
  const policy = await policyOn(fleet(10, { buyOut: { asAt: '2026-10-31', periods } }));
  // The buy-out comes to 640 ÷ 0.64, and only the vans are refunded.
  expect(priceCancellation(policy, FIFTH)).toMatchObject({
    before: 7312.5,
    after: 1062.5,
    proRata: -6250 / 5,
  });
});

test('a cancellation keeps the minimum premium', async () => {
  // Four fifths of 625 would come back, leaving 187.50 of 687.50; the minimum is 500.
  const movement = priceCancellation(await policyOn(fleet(1)), '2027-03-15');
  expect(movement).toMatchObject({
    proRata: -500,
    minimumRetained: 312.5,
    premium: -137.5,
    commission: -27.5,
  });
});

test('tax is at the rate of inception', async () => {
  const tax = [
    { from: '2020-01-01', rate: 0.1 },
    { from: '2027-06-01', rate: 0.2 },
  ];
  expect((await change(await policyOn(fleet(10), vans({ pricing: { tax } })), fleet(14), FIFTH)).tax).toBe(
    52.5,
  );
});

test('a movement cannot go before inception, after expiry or behind the last', async () => {
  const policy = await policyOn(fleet(10));
  for (const date of ['2026-12-31', '2028-01-01'])
    expect(() => priceCancellation(policy, date)).toThrow('outside');
  const movements = [await change(policy, fleet(11), FIFTH)];
  expect(() => priceCancellation({ ...policy, movements }, '2027-10-19')).toThrow('the last change');
});

test('a change undone on the same day refunds its charge exactly', async () => {
  const count = fc.double({ min: 0, max: 500, noNaN: true });
  await fc.assert(
    fc.asyncProperty(count, count, fc.nat(364), async (before, after, day) => {
      const effective = isoDate(dayNumber('2027-01-01') + day);
      const policy = await policyOn(fleet(before));
      const there = await change(policy, fleet(after), effective);
      const changed = { ...(await policyOn(fleet(after), vans(), [there])), bound: policy.bound };
      const back = await change(changed, fleet(before), effective);
      expect([there.proRata + back.proRata, there.minimumRetained, back.minimumRetained]).toEqual([0, 0, 0]);
    }),
  );
});
