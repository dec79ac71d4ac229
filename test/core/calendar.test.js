import { expect, it } from 'vitest';
import { dayNumber, termInYears } from '../../src/core/calendar.js';

it.each([
  ['2027-01-01', '2027-12-31', 1],
  ['2028-01-01', '2028-12-31', 1],
  ['2028-02-29', '2029-02-28', 1],
  ['2027-01-01', '2027-01-01', 1 / 365],
  ['2027-01-01', '2028-06-30', 1 + 182 / 366],
])('%s to %s is %d years', (start, end, years) => {
  expect(termInYears(dayNumber(start), dayNumber(end))).toBe(years);
});
