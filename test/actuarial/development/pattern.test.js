import fc from 'fast-check';
import { expect, test } from 'vitest';
import { developedAt, reportedShare } from '../../../src/actuarial/development/pattern.js';
import { dayNumber } from '../../../src/core/calendar.js';

const pattern = [
  { months: 12, developed: 0.6 },
  { months: 24, developed: 0.9 },
  { months: 36, developed: 1 },
];
const share = (...dates) => reportedShare(pattern, ...dates.map(dayNumber));

test('a pattern is interpolated to any age', () => {
  expect(developedAt(pattern, 18)).toBeCloseTo(0.75);
  expect(developedAt(pattern, 99)).toBe(1);
  // Half the year has run, and the odds of being reported are half of 0.6 to 0.4.
  expect(developedAt(pattern, 6)).toBeCloseTo((0.5 * 0.3) / 0.7);
});

test.each([
  ['a year, at its end', ['2024-04-01', '2025-03-31', '2025-03-31'], 0.6],
  ['a year, six months on', ['2024-01-01', '2024-12-31', '2025-06-30'], 0.75],
  ['a quarter whose accidents are 13½ months old', ['2024-01-01', '2024-03-31', '2025-03-31'], 0.7875],
  ['two years, as the mean of each', ['2023-01-01', '2024-12-31', '2024-12-31'], 0.75],
  ['the half of a year that has run', ['2025-01-01', '2025-12-31', '2025-06-30'], 3 / 7],
])('the share reported of %s', (_, dates, expected) => {
  expect(share(...dates)).toBeCloseTo(expected, 9);
});

test('once a period has ended, its share never falls with time', () => {
  fc.assert(
    fc.property(fc.nat(20_000), fc.nat(800), fc.nat(1200), fc.nat(60), (start, length, wait, more) => {
      const at = (days) => reportedShare(pattern, start, start + length, start + length + days);
      expect(at(wait)).toBeGreaterThan(0);
      expect(at(wait + more)).toBeGreaterThanOrEqual(at(wait) - 1e-12);
      expect(at(wait + more)).toBeLessThanOrEqual(1 + 1e-12);
    }),
  );
});
