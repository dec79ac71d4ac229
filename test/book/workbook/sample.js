import { sealBook } from '../../../src/book/seal.js';
import { bookToWorkbook } from '../../../src/book/workbook/load.js';
import { readWorkbookParts } from '../../../src/tables/formats/workbooks/xlsx-parts.js';
import { readSheet } from '../../../src/tables/formats/workbooks/xlsx-sheet.js';
import { workbook } from '../../tables/workbooks.js';

export const LEVELS = ['007', '=1+1', '1-2', 'Köln', 'Total'];
const rows = (levels, values) => levels.map((level, at) => ({ levels: [level], value: values[at] }));

export const book = sealBook({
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
export async function edited(edit) {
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
