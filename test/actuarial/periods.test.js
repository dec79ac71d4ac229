import { expect, test } from 'vitest';
import { periodSpans } from '../../src/actuarial/periods.js';
import { isoDate } from '../../src/core/calendar.js';

test.each([
  [['2024'], '2024-01-01', '2024-12-31'],
  [['FY 2024'], '2024-01-01', '2024-12-31'],
  [['2024/25'], '2024-07-01', '2025-06-30'],
  [['Q4 2024'], '2024-10-01', '2024-12-31'],
  [['2024-02'], '2024-02-01', '2024-02-29'],
  [['2011-12', '2012-01'], '2011-12-01', '2011-12-31'],
  [['2011-12', '2012-13'], '2011-07-01', '2012-06-30'],
  [['2025-04-01', '2024-04-01'], '2025-04-01', '2026-03-31'],
])('the first of %j runs from %s to %s', (labels, start, end) => {
  const [span] = periodSpans(labels);
  expect([isoDate(span.start), isoDate(span.end)]).toEqual([start, end]);
});

test('labels that are not all of one kind have no dates', () => {
  expect(periodSpans(['2024', '2025Q1'])).toBeUndefined();
  expect(periodSpans(['1', '2'])).toBeUndefined();
});
