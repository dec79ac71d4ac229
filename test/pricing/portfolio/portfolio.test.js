import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareBooks, loadBook, localFolder, price, ratePortfolio } from '../../../src/index.js';
import { toCsv } from '../../../src/tables/write-csv.js';
import { projectRoot } from '../../support/environment.js';
import { scratchFolder } from '../../support/scratch.js';
import { bookOf, claimsOf, evenPeril, table } from '../books.js';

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

describe("each row's own terms", () => {
  // A unit has half a claim, with E[min(X, x)] = x − x²/2000.
  const layout = { exposure: 'Units', account: 'Client', excess: 'Excess', limit: 'Limit' };
  const rows = [
    ['Client', 'Units', 'Excess', 'Limit'],
    ['A', 2, 200, 400],
    ['B', 2, '', ''],
    ['A', 2, 0, 100],
    ['C', 2, 0, 0],
  ];
  const bookWith = (keys) => bookOf({ perils: { all: evenPeril }, layout: keys });

  it("are priced, within one policy too, and a blank is the book's", async () => {
    const { policies, warnings } = await rated(await bookWith(layout), rows);
    expect(policies.slice(0, 2).map(({ quote }) => claimsOf(quote))).toEqual([
      expect.closeTo(420 - 180 + 95, 9),
      expect.closeTo(500, 9),
    ]);
    expect([policies[2].reason, warnings]).toEqual([expect.stringMatching(/line 5: The limit is 0/), []]);
  });

  it('bring a warning where the book does not read them', async () => {
    const { warnings } = await rated(await bookWith({ exposure: 'Units' }), rows);
    expect(warnings).toEqual([
      expect.stringMatching(/column Excess.*layout.excess/),
      expect.stringMatching(/column Limit.*layout.limit/),
    ]);
  });

  it('are used on both sides of a comparison, though one book alone names them', async () => {
    const [{ book: without }, { book: named }] = [
      await bookWith({ exposure: 'Units', account: 'Client' }),
      await bookWith(layout),
    ];
    const folder = localFolder(scratchFolder({ 'in.csv': toCsv(rows.slice(0, 4)) }));
    for (const books of [
      [without, named],
      [named, without],
    ]) {
      expect(await compareBooks(...books, { file: 'in.csv' }, folder, { inception })).toMatchObject({
        oldPremium: 835,
        newPremium: 835,
      });
    }
  });
});
