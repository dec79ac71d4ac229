import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bookFromFiles } from '../../../src/book/files/read.js';
import { bookToFiles } from '../../../src/book/files/write.js';
import { labelKey, tidyLabel } from '../../../src/core/label.js';
import { checkBook, loadBook, readBook, sealBook, writeBook } from '../../../src/index.js';
import { evenPeril, quoteOn } from '../../pricing/books.js';
import { scratchFolder } from '../../support/scratch.js';
import { handWritten } from '../hand-written.js';

const edited = (file, from, to) =>
  scratchFolder({ ...handWritten, [file]: handWritten[file].replace(from, to) });
const throughFiles = (book) => {
  const files = bookToFiles(book);
  return bookFromFiles(async (name) => Buffer.from(files.get(name)));
};

describe('a book written by hand', () => {
  it('takes its levels and bands from its tables', async () => {
    const book = await loadBook(scratchFolder(handWritten));
    expect(quoteOn(book, { factors: { Area: 'City', Age: 22 } }).premium.net).toBe(320);
  });

  it.each([
    ['age.csv', '21 to', '22 to', /age\.csv, line 3, column Age: There is a gap.*21 to under 22/],
    ['age.csv', '26+', '25+', /age\.csv, line 4, column Age: .*overlaps/],
    ['age.csv', '<21,3\n', '', /age\.csv, line 2.*gap.*under 21/],
    ['age.csv', '26+', '26 to under 99', /age\.csv, line 4.*gap after/],
    ['age.csv', '21 to under 26', '21-25', /age\.csv, line 3.*"21-25" is not a band/],
    ['area.csv', 'City', 'town', /area\.csv, line 3: .*duplicate/],
    ['area.csv', '1.5', '0', /area\.csv, line 3: The relativity of "City" is 0/],
    ['area.csv', '1.5', 'high', /area\.csv, line 3.*"high"/],
    [
      'manifest.yaml',
      'categorical',
      'categorical, levels: [Town, City, Rural]',
      /area\.csv: There is no row for "Rural"/,
    ],
    ['manifest.yaml', '[Area]', '[Aera]', /manifest\.yaml, line 12.*Did you mean "Area"/],
    ['manifest.yaml', 'area.csv', '../area.csv', /manifest\.yaml, line 12/],
    ['manifest.yaml', 'area.csv', 'zone.csv', /zone\.csv: There is no such file/],
    [
      'manifest.yaml',
      'perPolicy: 20',
      'expenses: 0.6, profit: 0.4',
      /manifest\.yaml, line 15, pricing: .*nothing for claims/,
    ],
    ['manifest.yaml', 'perPolicy', 'perPolcy', /line 15.*"perPolicy"/],
    ['manifest.yaml', '    severity: { base: 1000 }\n', '', /perils\.all: Give either/],
    ['manifest.yaml', 'formatVersion: 1', 'formatVersion: 2', /later release/],
    ['manifest.yaml', 'perPolicy: 20', 'latent: [{ by: Area, rates: { Town: 1 } }]', /Area City has no rate/],
    [
      'manifest.yaml',
      'pricing:',
      'credibility: { method: square-root }\npricing:',
      /needs `fullCredibility`/,
    ],
  ])('is refused when %s has %j as %j', async (file, from, to, message) => {
    await expect(readBook(edited(file, from, to))).rejects.toThrow(message);
  });
});

describe('a version', () => {
  const versionWith = async (...edit) => (await readBook(edited(...edit))).version;

  it('changes with whatever affects a price, and with nothing else', async () => {
    const version = await versionWith('area.csv', '', '');
    expect(await versionWith('area.csv', '1.5', '1.5001')).not.toBe(version);
    expect(await versionWith('manifest.yaml', 'perPolicy: 20', 'perPolicy: 21')).not.toBe(version);
    expect(await versionWith('area.csv', '1.5', '1.50')).toBe(version);
    expect(await versionWith('age.csv', /(<21,3\n)(.*\n)/, '$2$1')).toBe(version);
    expect(await versionWith('manifest.yaml', 'name: vans', 'description: Vans\nname: other')).toBe(version);
  });

  it('is worked out afresh when a book is edited, and remembers the old one', async () => {
    const book = await readBook(scratchFolder(handWritten));
    const changed = checkBook({ ...book, pricing: { perPolicy: 30 } });
    expect(changed.version).not.toBe(book.version);
    expect(changed.provenance).toEqual({ editedFrom: book.version });
    expect(checkBook(JSON.parse(JSON.stringify(book)))).toEqual(book);
  });
});

describe('writing a book', () => {
  it('and reading it gives the same book, whatever its levels are called', async () => {
    const odd = fc.constantFrom(
      '=1+1',
      '-',
      '007',
      'NA',
      'Total',
      '1-2',
      'a;b',
      '"q"',
      'Zürich',
      '__proto__',
      '1,5',
    );
    const word = fc.oneof(odd, fc.string({ minLength: 1 }).map(tidyLabel).filter(Boolean));
    const levels = fc.uniqueArray(word, { minLength: 1, selector: labelKey });
    await fc.assert(
      fc.asyncProperty(levels, fc.double({ min: 1e-9, max: 1e6, noNaN: true }), async (names, value) => {
        const rows = names.flatMap((name) =>
          ['under -1.5', '-1.5 and over'].map((band) => ({ levels: [name, band], value, exposure: 12.5 })),
        );
        const frequency = { base: value, tables: [{ factors: ['Kind of use', 'Level'], rows }] };
        const book = sealBook({
          name: 'odd',
          currency: 'EUR',
          factors: {
            'Kind of use': { kind: 'categorical', levels: names },
            Level: { kind: 'banded', bands: [-1.5] },
          },
          perils: { 'fire/theft': { ...evenPeril, frequency }, 'fire theft': { ...evenPeril, frequency } },
        });
        expect(await throughFiles(book)).toEqual(book);
      }),
    );
  });

  it("replaces the old book's tables and keeps the owner's other files", async () => {
    const folder = scratchFolder({ ...handWritten, 'notes/why.txt': 'Kept' });
    const book = await readBook(folder);
    await writeBook(book, folder, { 'report.html': '<p>' });
    expect(readdirSync(folder).sort()).toEqual([
      'frequency-age.csv',
      'frequency-area.csv',
      'manifest.yaml',
      'notes',
      'report.html',
    ]);
    expect(readFileSync(join(folder, 'notes/why.txt'), 'utf8')).toBe('Kept');
    expect(await readBook(folder)).toEqual(book);
  });

  it('leaves alone a folder that holds something else', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'policies.csv'), 'x');
    await expect(writeBook(await readBook(scratchFolder(handWritten)), folder)).rejects.toThrow(
      /no rate book/,
    );
    expect(existsSync(join(folder, 'manifest.yaml'))).toBe(false);
  });
});
