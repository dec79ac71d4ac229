import { expect, test } from 'vitest';
import { sealBook } from '../../src/book/seal.js';
import { compareBooks } from '../../src/modelling/comparison/compare.js';
import { comparisonReport } from '../../src/reports/comparison-report.js';
import { localFolder } from '../../src/tables/folder.js';
import { toCsv } from '../../src/tables/write-csv.js';
import { scratchFolder } from '../support/scratch.js';
import { vans } from '../support/vans.js';
import {
  AWKWARD,
  expectSoundPage,
  figuresNamed,
  headlineFigures,
  rowsOf,
  sectionTitles,
  textOf,
} from './read-page.js';

/** A policy of one van in each of `areas`. A van adds 625 times its relativity to the fee of 62.50. */
async function reportOf(newAreas, areas = ['A', 'B', AWKWARD]) {
  const book = (relativities) => sealBook(vans({ areas: relativities, referrals: [] }));
  const file = toCsv([['Area', 'Note'], ...areas.map((area, at) => [area, at])]);
  const result = await compareBooks(
    book({ A: 1, B: 2, [AWKWARD]: 2 }),
    book(newAreas),
    { file: 'policies.csv' },
    localFolder(scratchFolder({ 'policies.csv': file })),
    { inception: '2027-01-01' },
  );
  const html = comparisonReport(result);
  expectSoundPage(html);
  return html;
}

test('says who pays more, and by how much', async () => {
  const html = await reportOf({ A: 1, B: 1.6, [AWKWARD]: 3.2 });
  // 687.50 + 1,312.50 + 1,312.50 becomes 687.50 + 1,062.50 + 2,062.50.
  expect(headlineFigures(html)).toMatchObject({
    'Overall change': '+15.09%',
    Policies: '3',
    'Policies paying more': '1',
    'Policies paying less': '1',
  });
  expect(rowsOf(figuresNamed(html, 'Policies and premium')[0])).toContainEqual(
    expect.objectContaining({ Area: AWKWARD, Difference: '750.00' }),
  );
});

test('the same book twice has no movers', async () => {
  const html = await reportOf({ A: 1, B: 2, [AWKWARD]: 2 });
  expect(textOf(html)).toContain('The books do not differ.');
  expect(sectionTitles(html)).not.toContain('Biggest movers');
});

test('a policy that a book cannot price is warned of first, and listed', async () => {
  const titles = sectionTitles(await reportOf({ A: 1, B: 2 }));
  expect(titles[0]).toMatch(/warning/);
  expect(titles).toContain('Not priced');
});
