import { expect, it } from 'vitest';
import { bookOf, line, quoteOn } from '../books.js';

const credibility = { frequency: { k: 10 }, decay: 0.5 };

/** Twenty units expect ten claims a year, and had twenty. */
async function quoteAfter(start, end, inception) {
  const experience = { asAt: end, periods: [{ start, end, units: 20, claimCount: 20, paid: 10_080 }] };
  return quoteOn(await bookOf({ credibility }), { inception, items: [{ exposure: 20 }], experience });
}

it.each([
  ['2027-01-01', 1],
  ['2026-10-01', 1],
  ['2028-01-01', 0.5],
  ['2031-01-01', 0.0625],
])('for an inception of %s, the year 2026 counts for %d', async (inception, weight) => {
  const quote = await quoteAfter('2026-01-01', '2026-12-31', inception);
  expect(line(quote, 'all.frequencyMultiplier')).toBeCloseTo((10 + 20 * weight) / (10 + 10 * weight), 12);
});

it.each([
  ['2027-07-01', 0, 0],
  ['2027-07-02', 1, 0],
  ['2028-04-01', 1, 0],
  ['2028-04-02', 0, 1],
])('a record to the end of 2026, for %s, brings %i warning and %i referral', async (inception, ...counts) => {
  const { warnings, referrals } = await quoteAfter('2026-01-01', '2026-12-31', inception);
  const texts = [warnings, referrals.map(({ reason }) => reason)];
  expect(texts.map((each) => each.filter((text) => text.includes('ends on 2026-12-31')).length)).toEqual(
    counts,
  );
});
