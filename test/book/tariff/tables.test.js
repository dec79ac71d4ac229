import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bookToWorkbook, importWorkbook } from '../../../src/book/workbook/load.js';
import { toWorkbook } from '../../../src/exhibits/workbook.js';
import { readBook, writeBook } from '../../../src/index.js';
import { line, quoteOn } from '../../pricing/books.js';
import { scratchFolder } from '../../support/scratch.js';
import { number, premiumOf, tariffBook, text } from '../../support/tariffs.js';

/** Looks up one or two keys in a table, and gives the value or the worksheet's note. */
async function tableOf(csv, keys = {}, count = 1) {
  const steps = [
    { id: 'found', per: 'item', value: `rate(${['A', 'B'].slice(0, count).join(', ')})` },
    ...premiumOf('1 + abs(sum(found))'),
  ];
  const book = await tariffBook(
    { factors: { A: text(), B: text() }, tables: { rate: { file: 'rate.csv', ...keys } }, steps },
    { 'rate.csv': typeof csv === 'string' ? csv.replaceAll('|', '\n') : csv },
  );
  const quote = (A, B = null) => quoteOn(book, { items: [{ factors: { A, B } }] });
  return Object.assign((A, B) => line(quote(A, B), 'step_found.1'), {
    book,
    note: (A, B) => quote(A, B).worksheet.find(({ id }) => id === 'step_found.1').note,
  });
}

describe('an exact key', () => {
  it('matches whatever the case or the way that a number is written, and takes any value', async () => {
    const rate = await tableOf('Key,Rate|Frame,0|"$1,000",-0.05|0042,5.4%|42,2');
    expect(['frame', 1000, '1000.0', '0042', 42].map((key) => rate(key))).toEqual([
      0, -0.05, -0.05, 0.054, 2,
    ]);
    expect(rate.note('frame')).toContain('rate: Key Frame → 0');
  });

  it('reads figures as accountants write them, and does not let a star take a code that lost its zero', async () => {
    const rate = await tableOf('Zip,Rate|02134,(0.05)|10001,−0.1|$ 500,"$ 1,250"|*,9');
    expect(['02134', 10_001, 500].map((key) => rate(key))).toEqual([-0.05, -0.1, 1250]);
    expect(() => rate(2134)).toThrow('It has a row for 02134');
  });

  it('takes true and Y for yes', async () => {
    const rate = await tableOf('Key,Rate|Yes,0.9|No,1');
    expect([true, 'Y', 'n'].map((key) => rate(key))).toEqual([0.9, 0.9, 1]);
  });

  it('names the table, the key and the item where nothing matches', async () => {
    const rate = await tableOf('Class,Rate|8810,1|8824,');
    expect(() => rate('8811')).toThrow(
      /items\[0\]: .* for item 1\. The table rate has no value for Class "8811"\. Its rows for Class are 8810, 8824/,
    );
    expect(() => rate('8824')).toThrow('The matching row is blank');
  });

  it('gives way to an earlier row that has a star', async () => {
    const rate = await tableOf('State,Class,Rate|NY,Office,1|*,Roofer,2|NY,*,3|*,*,4', {}, 2);
    expect([rate('NY', 'Office'), rate('NY', 'Roofer'), rate('NY', 'Shop'), rate('NJ', 'Office')]).toEqual([
      1, 2, 3, 4,
    ]);
  });
});

describe('a range', () => {
  it('has the ends that its words give it', async () => {
    const rate = await tableOf(
      'Key,Rate|under 0,1|0 to 5,2|"over 5 to under 1,000",3|"[1000, 2000)",4|2000,5|>2000,6',
      { match: { Key: 'range' } },
    );
    expect([-0.01, 0, 5, 5.01, 1000, 1999.99, 2000, 2000.01].map((key) => rate(key))).toEqual([
      1, 2, 2, 3, 4, 4, 5, 6,
    ]);
  });

  it('leaves a gap as an error', async () => {
    const rate = await tableOf('Key,Rate|1-4,1|5 or more,2', { match: { Key: 'range' } });
    expect(() => rate(4.5)).toThrow('has no value for Key "4.5"');
  });

  it('may be one of a list of upper ends, or of dates', async () => {
    const rate = await tableOf('Key,Rate|up to 10,1|20 or fewer,2|*,3', { match: { Key: 'range' } });
    expect([10, 11, 21].map((key) => rate(key))).toEqual([1, 2, 3]);
    const dated = await tableOf('Key,Rate|before 2027-01-01,1|2027-01-01 to 2027-06-30,2', {
      match: { Key: 'range' },
    });
    expect(['2026-12-31', '2027-06-30'].map((key) => dated(key))).toEqual([1, 2]);
  });
});

it('takes the longest prefix, in whatever order the rows stand', async () => {
  const rate = await tableOf('Key,Rate|*,9|1,1|100,3|10,2|021,4', { match: { Key: 'prefix' } });
  expect(['10001', '10101', '12000', '02134', '21000'].map((key) => rate(key))).toEqual([3, 2, 1, 4, 9]);
});

it("keeps a postcode out of another area's or district's row", async () => {
  const rate = await tableOf('Key,Rate|B,1|SW1,2|SW1A 1,3|E1,4|*,9', { match: { Key: 'postcode' } });
  expect(
    ['B15 2TT', 'BS1 4DJ', 'sw1p3bu', 'SW19 5AE', 'SW1A 1AA', 'E1 4NS', 'E14 5AB'].map((key) => rate(key)),
  ).toEqual([1, 9, 2, 9, 3, 4, 9]);
  expect(() => rate('London')).toThrow('is not a postcode');
});

it('takes the first pattern that fits', async () => {
  const rate = await tableOf('Key,Rate|88?0,1|8*,2|*5,3', { match: { Key: 'wildcard' } });
  expect(['8810', '8825', '7775'].map((key) => rate(key))).toEqual([1, 2, 3]);
});

describe('interpolation', () => {
  it('is straight between rows, within each of the other keys, and stops at the ends', async () => {
    const rate = await tableOf(
      'Form,Amount,Rate|A,100,1|A,400,1.6|B,400,2|B,100,3',
      { match: { Amount: 'interpolate' } },
      2,
    );
    expect([rate('A', 100), rate('A', 150), rate('B', 250), rate('B', 400)]).toEqual([1, 1.1, 2.5, 2]);
    expect(rate.note('A', 150)).toContain(
      'interpolated from Form A, Amount 100 → 1 and Form A, Amount 400 → 1.6',
    );
    expect(() => rate('A', 401)).toThrow('Its rows for Amount run from 100 to 400');
  });

  it('works in both directions of a grid', async () => {
    const rate = await tableOf(
      'Amount,0,1000|100,1,0.8|200,2,1.2',
      {
        keys: ['Amount', 'Deductible'],
        across: 'Deductible',
        match: { Amount: 'interpolate', Deductible: 'interpolate' },
      },
      2,
    );
    // 0.95 at 100 and 1.8 at 200.
    expect(rate(150, 250)).toBe(1.375);
  });
});

describe("the graduated discount of Werner and Modlin's chapter 11", () => {
  it.each([
    [
      'ranges',
      '"0 to 5,000",0|"over 5,000 to 100,000",5.4%|"over 100,000 to 500,000",10.9%|"over 500,000",16.3%',
    ],
    ['whole amounts', '0 - 5000,0|5001 - 100000,0.054|100001 - 500000,0.109|All over 500000,0.163'],
    ['first and next', '"First $5,000",0|"Next $95,000",0.054|"Next $400,000",0.109|"Over $500,000",0.163'],
  ])('earns 37,830 on 400,000, written as %s', async (_, rows) => {
    const discount = await tableOf(`Premium,Discount|${rows}`, { match: { Premium: 'tiers' } });
    // 5,130 + 43,600 + 16,300 on 600,000.
    expect([400_000, 5000, 0, 600_000].map((key) => discount(key))).toEqual([37_830, 0, 0, 65_030]);
  });
});

describe('a file', () => {
  it('may have decimal commas, titles and a column of notes', async () => {
    const rate = await tableOf('Tarif 2027;;|Summe;Faktor;Notiz|0 to 1.000;1,050;klein|over 1.000;2.500;', {
      keys: ['Summe'],
      value: 'Faktor',
      decimal: ',',
      match: { Summe: 'range' },
    });
    expect([rate(1000), rate(1001)]).toEqual([1.05, 2500]);
  });

  it('may be a sheet of a workbook', async () => {
    const sheet = (title, value) => ({
      title,
      columns: [
        { label: 'Zone', format: 'number' },
        { label: 'Rate', format: 'number' },
      ],
      rows: [
        [1, value],
        [2, 7],
      ],
    });
    const files = { 'rates.xlsx': await toWorkbook([sheet('Theft', 0.125), sheet('Fire', 1.125)]) };
    const book = await tariffBook(
      { tables: { fire: { file: 'rates.xlsx', sheet: 'Fire' } }, steps: premiumOf('1000 * fire(1)') },
      files,
    );
    expect(quoteOn(book).premium.quoted).toBe(1125);
  });

  it('is written so that no figure and no text is misread', async () => {
    const { book } = await tariffBook({
      tables: {
        rate: {
          keys: ['A;B'],
          rows: [
            ['x', 1.125],
            ['y', '1,5'],
          ],
        },
      },
      steps: premiumOf('rate("x")'),
    });
    const folder = scratchFolder();
    await writeBook(book, folder);
    expect(await readBook(folder)).toEqual(book);
  });

  it('comes back with the same version from its folder and from a workbook', async () => {
    const { book } = await tableOf(
      'Age,Frame,Masonry|-5 to 0,1.00,007|1+,,-0.050',
      { keys: ['Age', 'Wall'], across: 'Wall', match: { Age: 'range' } },
      2,
    );
    const folder = scratchFolder();
    await writeBook(book.book, folder);
    expect(await readBook(folder)).toEqual(book.book);
    expect((await importWorkbook(await bookToWorkbook(book.book), 'book.xlsx')).book).toEqual(book.book);
    expect(book.book.tariff.tables.rate.rows.map((row) => row[2])).toEqual([1, '007', null, -0.05]);
  });
});

it.each([
  ['Key,Rate|A,1|a,2', {}, /rate\.csv, line 3: The earlier row for A matches everything/],
  ['Key,Rate|*,1|A,2', {}, /line 3: .* can never match/],
  ['Key,Rate|A,1|,2', {}, /line 3: Key is blank/],
  [
    'Key,Rate|0 to 100,1|100 to 200,2',
    { match: { Key: 'range' } },
    /line 3: This row overlaps the one for 0 to 100/,
  ],
  ['Key,Rate|up to 20,1|up to 10,2', { match: { Key: 'range' } }, /line 3: .* can never match/],
  ['Key,Rate|5 to 3,1', { match: { Key: 'range' } }, /line 2: "5 to 3" is an empty range/],
  ['Key,Rate|01-Apr,1', { match: { Key: 'range' } }, /line 2: "01-Apr" is not a range/],
  ['Key,Rate|8*,1|88?0,2', { match: { Key: 'wildcard' } }, /line 3: .* can never match/],
  ['Key,Rate|1,1|1.0,2', { match: { Key: 'interpolate' } }, /line 3: An earlier row has the same keys/],
  ['Key,Rate|0 to 5000,1|6000 to 9000,2', { match: { Key: 'tiers' } }, /line 3: .* does not start at 5,000/],
  ['Key,Rate|A,1', { match: { Kee: 'range' } }, /manifest\.yaml, line \d+, .*Did you mean "Key"/],
  ['Key,Rate,Minimum|A,1,2', { keys: ['Key'] }, /could be under Rate, Minimum/],
  ['Key;Rate|A;1.000|B;1.250', {}, /"1.000" could be 1 or 1000/],
  ['Title;|Key;Rate|A;1,250', { keys: ['Key'] }, /could be 1250 or 1.25/],
  ['Key,Rate|A,#N/A', {}, /line 2, column Rate/],
  ['Key,Rate|A,1|B,2|* Refer all other classes to the company', {}, /line 4: .*If it is a note, remove it/],
  ['A,1.5|B,2', {}, /under a row of headings/],
  ['Key,Rate|A,1.5|B,"1,5"', {}, /decimal point and "1,5" a decimal comma/],
])('refuses %s %j', (csv, keys, message) => expect(tableOf(csv, keys)).rejects.toThrow(message));

it.each([
  [
    { kind: 'categorical', levels: ['Frame', 'Masonry'] },
    'Masonary',
    /line 2: This row can never match.* Did you mean "Masonry"/,
  ],
  [number(), '1 to 4', /line 2: This row can never match.*match: \{ Key: range \}/],
])('refuses a row that the factor %j cannot reach, whose risks a star would take', (Key, cell, message) =>
  expect(
    tariffBook(
      {
        factors: { Key },
        tables: { rate: { file: 'rate.csv' } },
        steps: premiumOf('rate(Key)', { per: 'item' }),
      },
      { 'rate.csv': `Key,Rate\n${cell},2\n*,1` },
    ),
  ).rejects.toThrow(message),
);

it('finds the row that reading down the table would', async () => {
  const row = fc.tuple(
    fc.constantFrom('a', 'b', 'c', '*'),
    fc.constantFrom('up to 1', 'up to 2', 'up to 3', '*'),
  );
  const takes = ([name, range], key, value) =>
    [key, '*'].includes(name) && (range === '*' || value <= Number(range.at(-1)));
  const everyKey = ['a', 'b', 'c', 'd'].flatMap((key) => [1, 2, 3, 4].map((value) => [key, value]));
  await fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 8 }), async (drawn) => {
      const all = [...drawn, ['*', '*']];
      const rows = all.filter((each) =>
        everyKey.some((keys) => all.find((other) => takes(other, ...keys)) === each),
      );
      const rate = await tableOf(
        ['A,B,Rate', ...rows.map((each, at) => [...each, at].join())].join('|'),
        { match: { B: 'range' } },
        2,
      );
      for (const keys of everyKey) expect(rate(...keys)).toBe(rows.findIndex((each) => takes(each, ...keys)));
    }),
    { numRuns: 25 },
  );
});

it('serves a derived factor too, with or without steps', async () => {
  const book = await tariffBook(
    {
      factors: { Postcode: text(), Area: { kind: 'categorical', expression: 'area(Postcode)' } },
      tables: {
        area: {
          keys: ['Postcode'],
          match: { Postcode: 'postcode' },
          rows: [
            ['E', 'Town'],
            ['*', 'Country'],
          ],
        },
      },
      perils: { all: { purePremium: { base: 100, tables: [{ factors: ['Area'], file: 'area.csv' }] } } },
    },
    { 'area.csv': 'Area,relativity\nTown,2\nCountry,1' },
  );
  expect(
    ['E1 4NS', 'EX1 1AA'].map((Postcode) => quoteOn(book, { factors: { Postcode } }).premium.quoted),
  ).toEqual([200, 100]);
});
