import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadBook, localFolder, price, ratePortfolio } from '../../../src/index.js';
import { toCsv } from '../../../src/tables/write-csv.js';
import { projectRoot } from '../../support/environment.js';
import { scratchFolder } from '../../support/scratch.js';
import { bookOf, table } from '../books.js';

const inception = '2027-01-01';

async function rated(book, rows) {
  const folder = localFolder(scratchFolder({ 'in.csv': toCsv(rows) }));
  const [policies, warnings] = [[], []];
  for await (const batch of ratePortfolio(book, { file: 'in.csv' }, folder, { inception })) {
    policies.push(...batch.policies);
    warnings.push(...batch.warnings);
  }
  return { policies, warnings };
}

function valuesOf({ kind, levels, bands, unknown }) {
  if (kind === 'categorical') return fc.constantFrom(...levels, ...(unknown === 'refer' ? ['Other'] : []));
  return fc.oneof(fc.integer({ min: 1, max: 3e6 }), fc.constantFrom(1, ...(bands ?? [])));
}

it.each(['fleet', 'package', 'liability'])('gives every policy its quote, on the %s book', async (name) => {
  const compiled = await loadBook(join(projectRoot, 'rating-tables', name));
  const book = { ...compiled, book: { ...compiled.book, layout: { exposure: 'Units', account: 'Client' } } };
  const given = Object.entries(book.book.factors).filter(([, { expression }]) => !expression);
  const item = fc.record({
    exposure: fc.constantFrom(0.25, 1, 12, 1500),
    factors: fc.record(Object.fromEntries(given.map(([factor, spec]) => [factor, valuesOf(spec)]))),
  });
  const accounts = fc.sample(fc.array(item, { minLength: 1, maxLength: 4 }), 200);
  const { policies } = await rated(book, [
    ['Client', 'Units', ...given.map(([factor]) => factor)],
    ...accounts.flatMap((items, at) =>
      items.map(({ exposure, factors }) => [`C${at}`, exposure, ...given.map(([factor]) => factors[factor])]),
    ),
  ]);
  const quotes = accounts.map((items) => {
    const { expected, premium, referrals } = price(book, { inception, items });
    return { expected, premium, referrals };
  });
  expect(policies.map(({ quote }) => quote)).toEqual(quotes);
});

it('does not also count a factor called Exposure as the units on cover', async () => {
  const book = await bookOf({
    factors: { Exposure: { kind: 'number' } },
    perils: { all: { exposure: { factor: 'Exposure', per: 1000 }, purePremium: { base: 2, tables: [] } } },
  });
  const { policies } = await rated(book, [['Exposure'], [50_000]]);
  expect(policies[0].quote.premium.net).toBe((2 * 50_000) / 1000);
});

it("never lets policies' warnings crowd out those about the file", async () => {
  const book = await bookOf({
    layout: {},
    factors: { Area: { kind: 'categorical', levels: ['Town'], unknown: { fallback: 'Town' } } },
    perils: { all: { purePremium: { base: 2, tables: [table('Area', { Town: 1 })] } } },
  });
  const areas = Array.from({ length: 60 }, (_, at) => [`Area ${at}`]);
  const { warnings } = await rated(book, [['Area'], ...areas, ['Area 0']]);
  expect(warnings.slice(50)).toEqual([
    expect.stringContaining('more than can be listed'),
    expect.stringContaining('1 row repeats'),
  ]);
});
