import { expect, it } from 'vitest';
import { localFolder, quoteRisk } from '../../src/index.js';
import { bookOf } from '../pricing/books.js';
import { scratchFolder } from '../support/scratch.js';

/** On a book that charges 2 per mille of the factor. */
async function quoteSchedule(factor, csv, settings) {
  const book = await bookOf({
    factors: { [factor]: { kind: 'number' } },
    perils: { all: { exposure: { factor, per: 1000 }, purePremium: { base: 2, tables: [] } } },
  });
  const risk = { inception: '2027-01-01', schedule: { file: 'in.csv', ...settings } };
  return quoteRisk(book, risk, localFolder(scratchFolder({ 'in.csv': csv })));
}

it('does not also count a factor called Exposure as the units on cover', async () => {
  const csv = 'Exposure,Sites\n50000,3\n';
  expect((await quoteSchedule('Exposure', csv)).premium.net).toBe(100);
  expect((await quoteSchedule('Exposure', csv, { exposure: 'Sites' })).premium.net).toBe(300);
});

it('lists as unread only the columns that it did not read, however they are spelt', async () => {
  const { premium, warnings } = await quoteSchedule('WageRoll', 'Wage roll,Sites\n50000,3\n');
  expect(premium.net).toBe(100);
  expect(warnings).toEqual(['in.csv: these columns are not read: Sites. Each row counts as one unit.']);
});
