import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Exact } from '../../src/actuarial/exact.js';

const of = Exact.of;

it.each([
  [1.005, 2, 'nearest', 1.01],
  [-1.005, 2, 'nearest', -1.01],
  [2.5, 0, 'half-even', 2],
  [3.5, 0, 'half-even', 4],
  [1.001, 2, 'up', 1.01],
  [-1.009, 2, 'down', -1],
  [1250, -2, 'nearest', 1300],
  [1250, -2, 'half-even', 1200],
  [-0.001, 2, 'nearest', 0],
])('rounds %d to %d places, %s, as %d', (value, places, rounding, expected) =>
  expect(of(value).round(places, rounding).toNumber()).toBe(expected),
);

it('keeps a third exact, so that a third of 1.5 rounds as a half', () =>
  expect(of(1).over(of(3)).times(of(1.5)).round().toNumber()).toBe(1));

it('rounds a long product of rates as whole-number arithmetic does', () =>
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 30_000 }), { minLength: 1, maxLength: 14 }),
      fc.integer({ min: 0, max: 1e7 }),
      (rates, cents) => {
        const top = rates.reduce((product, rate) => product * BigInt(rate), BigInt(cents));
        const bottom = 10_000n ** BigInt(rates.length);
        const found = rates.reduce((product, rate) => product.times(of(rate / 10_000)), of(cents / 100));
        expect(found.round(2).toNumber()).toBe(Number((2n * top + bottom) / (2n * bottom)) / 100);
      },
    ),
  ));

it('undoes a sum and a product, however large the parts', () => {
  const value = fc
    .tuple(fc.integer({ min: -1e15 + 1, max: 1e15 - 1 }), fc.integer({ min: 1, max: 1e9 }))
    .map(([top, bottom]) => of(top).over(of(bottom)));
  fc.assert(
    fc.property(value, value, (a, b) => {
      expect(a.plus(b).minus(b).compare(a)).toBe(0);
      if (b.sign !== 0) expect(a.times(b).over(b).compare(a)).toBe(0);
    }),
  );
});

it('stays short under any chain of steps, and refuses what grows too large', () => {
  let value = of(1).over(of(7));
  for (let step = 0; step < 200; step++) value = value.times(value).plus(of(0.2));
  // The fixed point of x² + 0.2.
  expect(value.toNumber()).toBeCloseTo((1 - Math.sqrt(0.2)) / 2, 14);
  expect(() => of(10).power(1000)).toThrow('too large');
});
