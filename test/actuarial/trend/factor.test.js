import fc from 'fast-check';
import { expect, test } from 'vitest';
import { trendFactor } from '../../../src/actuarial/trend/factor.js';
import { dayNumber } from '../../../src/core/calendar.js';

const index = [
  { date: '2023-01-01', index: 110 },
  { date: '2021-01-01', index: 100 },
  { date: '2022-01-01', index: 100 },
];
const factor = (trend, from, to) => trendFactor(trend, dayNumber(from), dayNumber(to));

test('a rate compounds', () => {
  expect(factor(0.05, '2020-01-01', '2024-01-01')).toBeCloseTo(1.05 ** 4, 12);
});

test("an index is geometric between its dates, and keeps its last year's pace beyond", () => {
  expect(factor(index, '2021-06-01', '2022-03-15')).toBeCloseTo(1.1 ** (73 / 365), 12);
  expect(factor(index, '2019-01-01', '2024-01-01')).toBeCloseTo(1.21, 12);
});

test('going by way of a third date changes nothing', () => {
  const day = fc.integer({ min: 17_000, max: 21_000 });
  fc.assert(
    fc.property(fc.constantFrom(index, -0.03), day, day, day, (trend, from, via, to) => {
      expect(trendFactor(trend, from, via) * trendFactor(trend, via, to)).toBeCloseTo(
        trendFactor(trend, from, to),
        9,
      );
    }),
  );
});
