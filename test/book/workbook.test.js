import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readBook, writeBook } from '../../src/book/directory.js';
import { sealBook } from '../../src/book/seal.js';
import { settingName, settingPath } from '../../src/book/workbook-settings.js';
import { bookToWorkbook, importWorkbook } from '../../src/book/workbook.js';
import { diffBooks } from '../../src/modelling/comparison/book-differences.js';
import { readWorkbookParts } from '../../src/tables/formats/xlsx-parts.js';
import { readSheet } from '../../src/tables/formats/xlsx-sheet.js';
import { ratebook } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { refusal } from '../tables/reading.js';
import { STYLE, workbook } from '../tables/workbooks.js';

const LEVELS = ['007', '=1+1', '1-2', 'Köln', 'Total'];
const rows = (levels, values) => levels.map((level, at) => ({ levels: [level], value: values[at] }));

const book = sealBook({
  name: '2027',
  description: ' Vans,\nand "cars" _x000D_',
  currency: 'EUR',
  costDate: '2027-01-01',
  layout: {},
  factors: {
    Depot: { kind: 'categorical', levels: LEVELS, base: '007' },
    'Age of the youngest driver': { kind: 'banded', bands: [21, 26] },
    'Sum.insured': { kind: 'curve', curve: 'log', reference: 1e5 / 3 },
  },
  perils: {
    damage: {
      frequency: {
        base: 0.1,
        tables: [
          {
            factors: ['Depot'],
            rows: rows(LEVELS, [1, 1 / 3, 1.234, 2, 5]).map((row, at) => ({
              ...row,
              exposure: 10.5,
              ...(at === 3 && { refer: 'Flood' }),
            })),
          },
          {
            factors: ['Age of the youngest driver'],
            rows: rows(['under 21', '21 to under 26', '26 and over'], [2, 1.5, 1]),
          },
        ],
      },
      severity: {
        base: 2000,
        tables: [{ factors: ['Sum.insured'], rows: [{ levels: [], value: -1e-7 / 3 }] }],
      },
      curve: {
        empirical: [
          { amount: 1000, cumulative: 1 / 3 },
          { amount: 9000, cumulative: 1 },
        ],
      },
      trend: {
        severity: [
          { date: '2025-01-01', index: 100 },
          { date: '2026-01-01', index: 104 },
        ],
      },
    },
  },
  credibility: { method: 'limited-fluctuation', change: 0.1, probability: 2 / 30, recursive: true },
  pricing: {
    expenses: 0.12,
    tax: [
      { from: '2020-01-01', rate: 0.1 },
      { from: '2027-06-01', rate: 0.12 },
    ],
  },
  provenance: { model: 'vans.yaml', notes: [] },
});

/** The workbook as a spreadsheet would save it, to 15 digits, after `edit` has changed its cells. */
async function edited(edit) {
  const parts = await readWorkbookParts(Buffer.from(await bookToWorkbook(book)));
  const sheets = {};
  for (const { name, content } of parts.sheets) {
    const saved = (cell = null) =>
      typeof cell === 'number' ? Number(cell.toPrecision(15)) : (cell?.replaceAll('_x', '_x005F_x') ?? null);
    sheets[name] = (await readSheet(content, parts)).rows.map((row) => Array.from(row, saved));
  }
  edit(sheets, (name) => sheets.Settings.find(([setting]) => setting === name));
  return workbook(sheets);
}

const imported = async (edit) => importWorkbook(await edited(edit), 'vans.xlsx');
const changes = async (edit) =>
  diffBooks(book, (await imported(edit)).book).map(({ item, old, new: now }) => [item, old, now]);

describe('an unedited workbook', () => {
  it('gives back the very same book, also after a spreadsheet has saved it', async () => {
    expect(await importWorkbook(await bookToWorkbook(book), 'f')).toEqual({
      book,
      exported: book,
      warnings: [],
    });
    expect((await imported(() => {})).book).toEqual(book);
  });

  it('names any setting so that it can be found again', () => {
    fc.assert(
      fc.property(
        fc.array(fc.oneof(fc.nat(999), fc.string({ unit: 'binary' }), fc.string()), { minLength: 1 }),
        (path) => {
          expect(settingPath(settingName(path))).toEqual(path);
        },
      ),
      { numRuns: 500 },
    );
  });
});

describe('an edit', () => {
  it('to a relativity, by formula, is the only difference, and the book records its parent', async () => {
    const edit = (sheets) => (sheets['frequency-depot'][4][1] = { f: '2*1.1', v: 2.2 });
    expect(await changes(edit)).toEqual([['Köln', 2, 2.2]]);
    expect((await imported(edit)).book.provenance).toEqual({ ...book.provenance, editedFrom: book.version });
  });

  it('can change, add and remove settings', async () => {
    const found = await changes((sheets, setting) => {
      setting('pricing.expenses')[1] = 0.15;
      setting('costDate')[1] = { s: STYLE.date, v: 45292 };
      setting('credibility.recursive')[1] = { t: 'b', v: 0 };
      sheets.Settings.push([], ['pricing.profit', 0.05, 'agreed in March']);
      sheets.Settings = sheets.Settings.filter(([name]) => !name?.startsWith('pricing.tax[0]'));
    });
    expect(found).toEqual(
      expect.arrayContaining([
        ['expenses', 0.12, 0.15],
        ['costDate', '2027-01-01', '2024-01-01'],
        ['recursive', 'true', 'false'],
        ['profit', null, 0.05],
        ['tax[0].rate', 0.1, 0.12],
      ]),
    );
  });

  it('can add a level, beside workings', async () => {
    const found = await changes((sheets) =>
      sheets['frequency-depot'].push(['Ulm', 0.9, null, null, null, 'a guess']),
    );
    expect(found).toContainEqual(['Ulm', null, 0.9]);
  });

  it.each([
    [
      (sheets) => sheets['frequency-depot'].splice(2, 1, [], ['=1+1', -1]),
      'vans.xlsx, sheet frequency-depot, row 4: ',
    ],
    [
      (sheets) => (sheets['frequency-depot'][1][1] = { t: 'e', v: '#REF!' }),
      'sheet frequency-depot, row 2, column relativity: "#REF!"',
    ],
    [(sheets) => (sheets['frequency-depot'][1][1] = null), 'row 2, column relativity: The cell is blank'],
    [(sheets) => sheets['frequency-depot'].push([], ['Ulm']), 'row 8, column relativity: The cell is blank'],
    [(sheets) => delete sheets['frequency-depot'], 'There is no sheet "frequency-depot"'],
    [
      (sheets) => sheets.Settings.splice(1, 0, ['pricing.proffit', 0.1]),
      'sheet Settings, row 2, pricing.proffit: Unknown key "proffit". Did you mean "profit"?',
    ],
    [
      (sheets) => sheets.Settings.splice(1, 0, ['pricing.expenses', 0.1]),
      'clashes with the setting at sheet Settings, row 2',
    ],
    [
      (sheets) =>
        sheets.Settings.splice(1, 0, ['referrals[0].when', 'exposur > 5'], ['referrals[0].reason', 'Big']),
      'sheet Settings, row 2, referrals[0].when: "exposur" is unknown',
    ],
    [(sheets) => sheets.Settings.push(['__proto__.name', 'x']), 'Unknown key "__proto__"'],
    [(_, setting) => (setting('pricing.expenses')[1] = 12), 'write 0.12 for 12%'],
    [(_, setting) => (setting('pricing.expenses')[1] = null), 'pricing.expenses has no value'],
    [(_, setting) => (setting('workbookFormat')[1] = 2), 'Upgrade Ratebook'],
    [(sheets) => delete sheets.Settings, 'Start from a workbook that `ratebook export` wrote'],
  ])('that breaks the book is placed (case %#)', async (edit, cause) => {
    expect((await refusal(imported(edit))).message).toContain(cause);
  });

  it('is warned of where a percentage is typed as a relativity', async () => {
    const { warnings } = await imported((sheets) => (sheets['frequency-depot'][1][1] = 115));
    expect(warnings).toEqual([expect.stringContaining('Depot 007 multiplies the frequency by 115')]);
  });

  it('is warned of where a sheet goes unread, or the exported copy is gone', async () => {
    const { exported, warnings } = await imported((sheets) => {
      sheets['New rates'] = [['x']];
      delete sheets['As exported'];
    });
    expect(exported).toBeUndefined();
    expect(warnings).toEqual([
      expect.stringContaining('not read: New rates'),
      expect.stringContaining('missing or changed'),
    ]);
  });
});

describe('the commands', () => {
  it('export, show the differences, and never overwrite newer work unasked', async () => {
    const cwd = scratchFolder();
    const run = (...args) => ratebook(args, { cwd });
    await writeBook(book, join(cwd, 'book'), { 'report.html': 'kept' });
    expect(run('export', 'book', '--out', 'vans.xlsx').status).toBe(0);
    expect(run('import', 'vans.xlsx', '--out', 'book').stdout).toContain(
      `version ${book.version}, unchanged`,
    );
    expect(readFileSync(join(cwd, 'book/report.html'), 'utf8')).toBe('kept');

    writeFileSync(
      join(cwd, 'new.xlsx'),
      await edited((_, setting) => (setting('perils.damage.severity.base')[1] = 2100)),
    );
    const { json } = run('import', 'new.xlsx', '--out', 'book', '--json');
    expect(json.differences).toMatchObject([{ item: 'base', old: 2000, new: 2100 }]);
    expect((await readBook(join(cwd, 'book'))).version).toBe(json.book.version);

    expect(run('import', 'vans.xlsx', '--out', 'book')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(run('import', 'vans.xlsx', '--against', 'book').stdout).toMatch(/base +2100 +2000/);
    expect(run('import', 'book/manifest.yaml', '--out', 'other').status).toBe(2);
    expect(existsSync(join(cwd, 'other'))).toBe(false);

    writeFileSync(join(cwd, 'book/frequency-depot.csv'), 'half edited');
    const [, copy] = /A copy of it is in (.*)\.$/m.exec(run('import', 'new.xlsx', '--out', 'book').stderr);
    expect(readFileSync(join(copy, 'frequency-depot.csv'), 'utf8')).toBe('half edited');
    expect(run('check', 'book').status).toBe(0);
  });
});
