import { expect, test } from 'vitest';
import { quickExp } from '../../src/statistics/exp.js';

test("agrees with the language's own exponential, within its table and beyond it", () => {
  for (let power = -40; power < 40; power += 0.00731)
    expect(Math.abs(quickExp(power) / Math.exp(power) - 1)).toBeLessThan(1e-15);
  expect([0, -Infinity, Infinity, NaN].map(quickExp)).toEqual([1, 0, Infinity, NaN]);
});
