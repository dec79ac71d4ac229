import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allocate, grossUp, shareOf, toMoney } from '../../src/actuarial/money.js';

const amount = fc.integer({ min: -1e11, max: 1e11 });
const halfAway = (over, under) =>
  Number((2n * (over < 0n ? -over : over) + under) / (2n * under)) * (over < 0n ? -1 : 1) + 0;

it.each([
  [1.005, 101],
  [-1.005, -101],
  [2.675, 268],
  [1.00499, 100],
  [-0.004, 0],
])('rounds %d half away from zero', (major, minor) => expect(toMoney(major, 2)).toBe(minor));

it('refuses an amount too large to hold exactly', () => expect(() => toMoney(1e13, 2)).toThrow(/too large/));

it('takes shares and grosses up as whole-number arithmetic does', () => {
  fc.assert(
    fc.property(fc.oneof(amount, fc.nat(500)), fc.nat(900), (minor, perMille) => {
      expect(shareOf(minor, perMille / 1000)).toBe(halfAway(BigInt(minor) * BigInt(perMille), 1000n));
      expect(grossUp(minor, perMille / 1000)).toBe(halfAway(BigInt(minor) * 1000n, BigInt(1000 - perMille)));
    }),
    { numRuns: 3000 },
  );
});

it('shares out a total exactly, and a refund as the mirror of its charge', () => {
  expect(allocate(100, [1, 1, 1, 0])).toEqual([34, 33, 33, 0]);
  fc.assert(
    fc.property(amount, fc.array(fc.integer({ min: 1, max: 1e6 }), { minLength: 1 }), (total, weights) => {
      const parts = allocate(total, weights);
      expect(parts.reduce((sum, part) => sum + part)).toBe(total);
      expect(allocate(-total, weights)).toEqual(parts.map((part) => 0 - part));
    }),
  );
});
