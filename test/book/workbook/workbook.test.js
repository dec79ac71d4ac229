import { read, write } from '@e965/xlsx';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bookToWorkbook, importWorkbook } from '../../../src/book/workbook/load.js';
import { settingName, settingPath } from '../../../src/book/workbook/settings.js';
import { diffBooks } from '../../../src/modelling/comparison/book-differences.js';
import { refusal } from '../../tables/reading.js';
import { STYLE } from '../../tables/workbooks.js';
import { book, edited } from './sample.js';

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

  it.each(['xls', 'xlsb', 'ods'])(
    'gives back the same book, with its edits, when saved as %s',
    async (bookType) => {
      const sheets = read(await bookToWorkbook(book));
      // Without a table of shared strings, this writer cuts the text of an xls cell at 255 characters.
      const saved = () => write(sheets, { type: 'buffer', bookType, bookSST: true });
      expect(await importWorkbook(saved(), 'f')).toEqual({ book, exported: book, warnings: [] });
      const { Settings: settings } = sheets.Sheets;
      const cell = Object.keys(settings).find((name) => settings[name].v === 'pricing.expenses');
      settings[cell.replace('A', 'B')].v = 0.15;
      expect((await importWorkbook(saved(), 'f')).book.pricing.expenses).toBe(0.15);
    },
  );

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
