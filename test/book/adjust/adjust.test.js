import { expect, test } from 'vitest';
import { adjustBook, adjustmentsOf } from '../../../src/book/adjust/apply.js';
import { figuresOf } from '../../../src/book/adjust/figures.js';
import { bookFromFiles } from '../../../src/book/files/read.js';
import { bookToFiles } from '../../../src/book/files/write.js';
import { sealBook } from '../../../src/book/seal.js';
import { shops } from '../../support/shops.js';
import { vans } from '../../support/vans.js';

const figure = (book, label) =>
  figuresOf(book)
    .flatMap(({ figures }) => figures)
    .find((each) => each.label === label);

const adjusted = (book, values, record) =>
  adjustBook(
    book,
    Object.entries(values).map(([label, value]) => ({ figure: figure(book, label).id, value })),
    record,
  );

const record = { by: 'actuary', on: '2026-12-15', reason: 'Thefts: "up" in #B' };

test('gives the version that the same figures would have had if they were written by hand', () => {
  const changes = { B: 1.8, Severity: 4400, Profit: 0.1, 'Claims handling': 0.05 };
  const byHand = vans({
    areas: { A: 1, B: 1.8, C: 2 },
    severity: 4400,
    pricing: { profit: 0.1, claimsHandling: 0.05 },
  });
  expect(adjusted(sealBook(vans()), changes).book.version).toBe(sealBook(byHand).version);
});

test("sets a tariff's rows, the figures in its steps, its charges and what its examples expect", () => {
  const { book } = adjusted(sealBook(shops()), {
    Bakery: 3,
    'Premium, amount added': 80,
    'Charges, levy, rate': 0.12,
    'A bakery: quoted': 1580,
  });
  expect(book.tariff.tables.rate.rows).toEqual([
    ['Bakery', 3],
    ['Florist', 1.15],
  ]);
  expect([book.tariff.steps[2].plus, book.pricing.charges[0].rate, book.examples[0].expect]).toEqual([
    80,
    0.12,
    { quoted: 1580 },
  ]);
});

test('the reason, the changes and the fitted values stay with the book through its files', async () => {
  const fitted = sealBook(vans({ provenance: { model: 'name: vans' } }));
  const first = adjusted(fitted, { B: 1.8, C: 2 }, record).book;
  const files = bookToFiles(adjusted(first, { B: 1.7, C: 2.2 }, record).book);
  const book = await bookFromFiles(async (name) => Buffer.from(files.get(name)));
  expect(adjustmentsOf(book)).toMatchObject([
    {
      ...record,
      from: fitted.version,
      changes: [{ part: 'Frequency: Area', item: 'B', old: 1.5, new: 1.8 }],
    },
    {
      from: first.version,
      changes: [
        { old: 1.8, new: 1.7 },
        { old: 2, new: 2.2 },
      ],
    },
  ]);
  expect([figure(book, 'B'), figure(book, 'C')]).toMatchObject([
    { value: 1.7, fitted: 1.5 },
    { value: 2.2, fitted: 2 },
  ]);
});

test('a value that was typed in or edited elsewhere is not called the fitted one', () => {
  for (const provenance of [undefined, { model: 'name: vans', editedFrom: 'abc' }])
    expect(figure(sealBook(vans({ provenance })), 'B').fitted).toBeUndefined();
});

test('a share is told from an amount', () => {
  const pricing = {
    claimsHandling: { perClaim: 50 },
    profitByClass: { by: 'Area', shares: { B: 0.1 } },
    catastrophe: [{ name: 'Hail', by: 'Area', perExposure: 2, rates: { C: 4 } }],
    tax: [{ from: '2020-01-01', rate: 0.1 }],
  };
  const { figures } = figuresOf(sealBook(vans({ pricing }))).find(({ kind }) => kind === 'loading');
  const labels = (wanted) =>
    figures
      .filter(({ format }) => format === wanted)
      .map(({ label }) => label)
      .sort();
  expect(labels('percent')).toEqual([
    'Commission',
    'Expenses',
    'Profit',
    'Profit by class, shares, B',
    'Tax, from 2020-01-01, rate',
  ]);
  expect(labels('number')).toEqual([
    'Catastrophe, Hail, per exposure',
    'Catastrophe, Hail, rates, C',
    'Claims handling, per claim',
    'Minimum premium',
    'Movements, cancellation',
    'Movements, endorsement',
    'Per policy',
  ]);
});

test('a peril may have any name', () => {
  const named = (areas) => sealBook(vans({ perils: { 'fire/theft~1': vans({ areas }).perils.all } }));
  expect(adjusted(named(), { B: 1.8 }).book.version).toBe(named({ A: 1, B: 1.8, C: 2 }).version);
});

test.each([
  [{ B: 0 }, 'Frequency: Area, B is 0. Give a number above 0.'],
  [{ B: '1.8' }, 'Frequency: Area, B needs a number.'],
  [{ Commission: 1.5 }, 'Loadings, Commission cannot be 150.00%'],
  [{ Expenses: 0.95 }, 'leave nothing for claims'],
])('refuses %j', (values, message) => {
  expect(() => adjusted(sealBook(vans()), values)).toThrow(message);
});

test('changes nothing but the figures that it lists', () => {
  const book = sealBook(vans());
  for (const id of ['/currency', '/__proto__/x', '/perils/all/frequency/tables/0/rows/3/value'])
    expect(() => adjustBook(book, [{ figure: id, value: 1 }])).toThrow('is not a figure');
  expect(() => adjustBook(book, Array(2).fill({ figure: '/pricing/profit', value: 0.1 }))).toThrow(
    'given twice',
  );
});

test('warns of a figure that more than doubles or halves', () => {
  expect(adjusted(sealBook(vans()), { B: 15, C: 4, Commission: 0.002 }).warnings).toEqual([
    expect.stringContaining('B more than doubles'),
    expect.stringContaining('Commission falls by more than half'),
  ]);
});
