import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bookWarnings } from '../../../src/book/check/warnings.js';
import { bookFromFiles } from '../../../src/book/files/read.js';
import { bookToFiles } from '../../../src/book/files/write.js';
import { bookToWorkbook, importWorkbook } from '../../../src/book/workbook/load.js';
import { labelKey } from '../../../src/core/label.js';
import { loadBook, sealBook } from '../../../src/index.js';
import { scratchFolder } from '../../support/scratch.js';
import { handWritten } from '../hand-written.js';

const AWKWARD = [
  ...'“ ” ‘ ’ „ " \' , : ; | # - + = @ < > [ ] { } & * ! ? % \\ . _ a A 0 1 é ß'.split(' '),
  ...[
    ' ',
    '  ',
    '\u00A0',
    '\t',
    '\n',
    '\r',
    '\0',
    '\u0085',
    '\u200B',
    '\u2028',
    '\uFEFF',
    'e\u0301',
    '\uD83D',
    '🚚',
  ],
  ...'#N/A #REF! Total null true << 1e3 5.0 007 sep= <table> _x0041_ __proto__ constructor fitted_value (exactly) sheet: 1,000'.split(
    ' ',
  ),
];
const text = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .array(fc.constantFrom(...AWKWARD), { minLength: 1, maxLength: 4 })
      .map((parts) => parts.join('')),
  },
  fc.string({ unit: 'binary', minLength: 1 }),
  fc
    .array(fc.constantFrom(...AWKWARD), { minLength: 40, maxLength: 90, size: 'max' })
    .map((parts) => parts.join('')),
);

// A book refuses a key that holds a line end.
const key = text.filter((name) => /^.+$/.test(name));

const books = fc
  .record({
    factor: key.filter((name) => name.trim() !== ''),
    peril: key,
    labels: fc.uniqueArray(text, { minLength: 3, maxLength: 5, selector: labelKey }),
    reasons: fc.array(text, { maxLength: 3 }),
    description: text,
  })
  .map(({ factor, peril, labels: [member, ...levels], reasons, description }) => {
    const rows = levels.map((level, at) => ({ levels: [level], value: at + 1, refer: reasons[at] }));
    return sealBook({
      name: 'labels',
      description,
      currency: 'GBP',
      factors: {
        [factor]: {
          kind: 'categorical',
          levels,
          base: levels[0],
          groups: /^.+$/.test(levels[1]) ? { [levels[1]]: [member] } : {},
        },
      },
      perils: { [peril]: { purePremium: { base: 100, tables: [{ factors: [factor], rows }] } } },
    });
  });

it("any label survives the book's files", async () => {
  await fc.assert(
    fc.asyncProperty(books, async (book) => {
      const files = bookToFiles(book);
      expect(await bookFromFiles(async (name) => Buffer.from(files.get(name)))).toEqual(book);
    }),
    { numRuns: Number(process.env.RUNS ?? 400) },
  );
}, 300_000);

it('any label survives its workbook', async () => {
  await fc.assert(
    fc.asyncProperty(books, async (book) => {
      expect((await importWorkbook(await bookToWorkbook(book), 'f')).book).toEqual(book);
    }),
    { numRuns: Math.ceil(Number(process.env.RUNS ?? 400) / 8) },
  );
}, 300_000);

it('warns of a relativity written as a load, and keeps its value', async () => {
  const compiled = await loadBook(
    scratchFolder({ ...handWritten, 'area.csv': 'Area,relativity\nTown,1\nCity,+10%\n' }),
  );
  expect(bookWarnings(compiled)).toEqual([
    expect.stringMatching(/Area "City".*"\+10%".*by 0\.1,.*write 1\.1\./),
  ]);
  expect(compiled.book.perils.all.frequency.tables[0].rows[1]).toEqual({
    levels: ['City'],
    value: 0.1,
    refer: '"+10%" is a load, not a multiplier. For +15%, write 1.15.',
  });
});
