import { describe, expect, it } from 'vitest';
import { bookOf, claimsOf, line, quoteOn, year } from '../books.js';

/** One claim a unit, of exactly 1,000. */
const thousands = {
  frequency: { base: 1, tables: [] },
  severity: { base: 1000, tables: [] },
  curve: { lognormal: { mu: Math.log(1000), sigma: 0.001 } },
};
const halves = { ...thousands, frequency: { base: 0.5, tables: [] } };

/** 1,000 × E[(N − 125)⁺] for a negative binomial N, from its recursion. */
function aboveAggregate(mean, size) {
  let [chance, sum] = [(size / (size + mean)) ** size, 0];
  for (let count = 1; count < 3000; count++) {
    chance *= ((size + count - 1) / count) * (mean / (size + mean));
    sum += 1000 * chance * Math.max(0, count - 125);
  }
  return sum;
}

const risk = { items: [{ exposure: 100 }], retention: { aggregate: 125_000 } };
const record = (number) => ({
  asAt: '2026-12-31',
  largeClaims: [],
  periods: [year(number, { units: 100, claimCount: 100, paid: 100_000 })],
});
const frequency = { frequency: { k: 6 } };

describe('an aggregate', () => {
  it.each([
    ['is negative binomial with size k', { all: thousands }, frequency, undefined, 6],
    [
      'has one uncertain frequency for perils that share a constant',
      { a: halves, b: halves },
      frequency,
      undefined,
      6,
    ],
    [
      'takes the k of Bühlmann-Straub too',
      { all: thousands },
      { method: 'buhlmann-straub', k: 9 },
      undefined,
      9,
    ],
    ['adds the credited claims to k', { all: thousands }, frequency, record(2026), 106],
    [
      'credits old claims as far as they are decayed',
      { all: thousands },
      { ...frequency, decay: 0.5 },
      record(2024),
      31,
    ],
    ['credits none under the floor', { all: thousands }, { ...frequency, floor: 0.99 }, record(2026), 6],
    ['is Poisson with no constant', { all: thousands }, undefined, undefined, 1e9],
  ])('%s', async (_, perils, credibility, experience, size) => {
    const quote = quoteOn(await bookOf({ perils, credibility }), {
      ...risk,
      ...(experience && { experience }),
    });
    expect(claimsOf(quote) / aboveAggregate(100, size)).toBeCloseTo(1, 2);
  });
});

it('makes a rebate more likely where the frequency is in doubt', async () => {
  const terms = { items: risk.items, retrospective: { plan: 'rebate', lossRatio: 0.5, rebate: 0.1 } };
  const chance = async (credibility) =>
    line(quoteOn(await bookOf({ perils: { all: thousands }, credibility }), terms), 'rebateChance');
  // R: ppois(50, 100) is 2.4e-8, and pnbinom(50, size = 6, mu = 100) is 0.096.
  expect([await chance(undefined), await chance(frequency)]).toEqual([
    expect.closeTo(0, 5),
    expect.closeTo(0.096, 2),
  ]);
});
