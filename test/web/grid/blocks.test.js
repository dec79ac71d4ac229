import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  cellsIn,
  endsInTotals,
  hasHeadings,
  parseClipboard,
  standardised,
  withCells,
} from '../../../src/web/grid/blocks.js';
import { completed, shownText } from '../../../src/web/grid/columns.js';
import { movedBy, tabbed } from '../../../src/web/grid/selection.js';

const columns = [
  { path: ['id'], label: 'Reference', kind: 'text' },
  { path: ['factors', 'Value'], label: 'Sum insured', kind: 'number' },
  { path: ['date'], label: 'Date', kind: 'date' },
];
const at = (top, left, bottom = top, right = left) => ({ top, left, bottom, right });

describe('pasting', () => {
  test("reads a spreadsheet's clipboard, with its quotes and blank cells", () => {
    expect(parseClipboard('a\t\t"two\nlines"\r\n"say ""x"""\t7.5" van\t\r\n')).toEqual([
      ['a', '', 'two lines'],
      ['say "x"', '7.5" van', ''],
    ]);
  });

  test('knows headings by a label, or by words above numbers', () => {
    const headed = (first) => hasHeadings([first, ['AB1', '9,000']], columns);
    expect(
      [
        ['reference', ''],
        ['Reg', 'Worth'],
        ['AB0', '8,000'],
        ['AB0', ''],
      ].map(headed),
    ).toEqual([true, true, false, false]);
  });

  test('knows a row of totals from an account with Total in its name', () => {
    const last = (row) => endsInTotals([['AB1', '9'], row]);
    expect(
      [
        ['Total', '9'],
        ['', 'TOTALS:'],
        ['Total Logistics', '9'],
      ].map(last),
    ).toEqual([true, true, false]);
  });

  test('settles dates and decimal commas from the whole block, and leaves text alone', () => {
    const cells = [
      ['1,5', '30.000', '01/04/2025'],
      ['b', '1.250,75', '31/03/2026'],
    ];
    expect(standardised(cells, columns, false)).toEqual([
      ['1,5', '30,000', '2025-04-01'],
      ['b', '1,250.75', '2026-03-31'],
    ]);
  });

  test('whatever is written can be read back, and no other row is touched', () => {
    const cell = fc.string({ minLength: 1 }).filter((text) => text.trim() !== '');
    const block = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(block, fc.nat(3), fc.nat(1), (cells, top, left) => {
        const rows = [{ id: 'a' }, { id: 'b' }, { id: 'c' }];
        const written = withCells(rows, columns, at(top, left), cells);
        const bottom = top + cells.length - 1;
        expect(cellsIn(written, columns, at(top, left, bottom, left + 1))).toEqual(cells);
        rows.forEach((row, index) => expect(written[index] === row).toBe(index < top || index > bottom));
      }),
    );
  });

  test('one cell fills a selection, but not the blank row under the last', () => {
    const filled = withCells([{ id: 'a' }, { id: 'b' }], columns, at(0, 1, 2, 1), [['5']]);
    expect(filled).toEqual([
      { id: 'a', factors: { Value: '5' } },
      { id: 'b', factors: { Value: '5' } },
    ]);
  });

  test('rows that are cleared at the end go', () => {
    expect(withCells([{ id: 'a' }, { id: 'b' }], columns, at(1, 0, 1, 2), [['']])).toEqual([{ id: 'a' }]);
  });
});

test('a level is completed only from a start that is its alone, and never a number', () => {
  const levels = ['Van', 'Car', 'Caravan', '250', '1000'];
  expect(['v', 'car', 'ca', '25', ''].map((text) => completed(text, levels))).toEqual([
    'Van',
    'Car',
    'ca',
    '25',
    '',
  ]);
});

test('a cell shows what was understood', () => {
  const shown = [
    ['30k', 'number'],
    ['2019', 'number'],
    ['1.1', 'percent'],
    ['31/1/27', 'date'],
    ['1,5', 'number'],
  ];
  expect(shown.map((cell) => shownText(...cell))).toEqual(['30,000', '2019', '1.1%', '31 Jan 2027', '1,5']);
});

test('the cursor stays in the grid, and Tab leaves at either end', () => {
  const [first, last] = [
    { row: 0, column: 0 },
    { row: 9, column: 2 },
  ];
  expect(movedBy('ArrowUp', false, first, last)).toEqual(first);
  expect(movedBy('ArrowDown', true, first, last)).toEqual({ row: 9, column: 0 });
  expect(tabbed({ row: 0, column: 2 }, false, last)).toEqual({ row: 1, column: 0 });
  expect([tabbed(first, true, last), tabbed(last, false, last)]).toEqual([undefined, undefined]);
});
