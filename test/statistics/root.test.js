import { expect, it } from 'vitest';
import { findRoot } from '../../src/statistics/root.js';

it('finds a root to the last digit, or to a tolerance from above', () => {
  expect(findRoot((x) => x * x < 2, 0, 2)).toBeCloseTo(Math.SQRT2, 15);
  expect(findRoot((x) => x < 0.3, 0, 1, 0.2)).toBe(0.375);
});

it('gives the end of the range that is nearest a root outside it', () => {
  expect(findRoot(() => true, 0, 1)).toBe(1);
  expect(findRoot(() => false, 0, 1)).toBeCloseTo(0, 30);
});
