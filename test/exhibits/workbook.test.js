import { expect, test } from 'vitest';
import { withinRowLimit } from '../../src/exhibits/workbook.js';

const exhibit = (count, more) => ({
  title: 'Items',
  columns: [{ label: 'N', format: 'number' }],
  rows: Array.from({ length: count }, (_, at) => [at]),
  ...more,
});

test('a table that fills a sheet with its headings stays whole, and a row more splits it', () => {
  expect(withinRowLimit(exhibit(2 ** 20 - 1))).toHaveLength(1);
  expect(withinRowLimit(exhibit(2 ** 20))).toHaveLength(2);
});

test('every row is kept, and the total and notes come once, at the end', () => {
  const whole = exhibit(13, { total: [78], notes: ['A note'] });
  const parts = withinRowLimit(whole, 10);
  // Ten rows less the headings, the total, a gap and the note.
  expect(parts.map(({ rows }) => rows.length)).toEqual([6, 6, 1]);
  expect(parts.flatMap(({ rows }) => rows)).toEqual(whole.rows);
  expect(parts.map(({ total }) => total)).toEqual([undefined, undefined, [78]]);
  expect(parts[0].notes).toEqual(['The table goes on in the next sheet.']);
});
