import { CFB, utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { asXlsx } from '../../../../src/tables/formats/workbooks/as-xlsx.js';
import { complaint, read } from '../../reading.js';
import { unzipped, workbook, zipped } from '../../workbooks.js';

function saved(bookType, sheets, { date1904 = false, hidden = [] } = {}) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  book.Workbook = {
    WBProps: { date1904 },
    Sheets: book.SheetNames.map((name) => ({ name, Hidden: Number(hidden.includes(name)) })),
  };
  return write(book, { type: 'buffer', bookType });
}

const TYPES = { Id: 'label', Date: 'date', Paid: 'number' };
const HEADINGS = Object.keys(TYPES);
// 1 February 2024 is 45,323 days from 30 December 1899, and 1,462 fewer from 1 January 1904.
const day = (serial) => ({ t: 'n', v: serial, z: 'dd/mm/yyyy' });
const ROWS = [
  HEADINGS,
  ['007', day(45_323), 1.234],
  ['12345678901234567890', day(45_324), -5],
  ['Köln _x0041_', day(45_325), 0],
];
const EXPECTED = {
  Id: ['007', '12345678901234567890', 'Köln _x0041_'],
  Date: ['2024-02-01', '2024-02-02', '2024-02-03'],
  Paid: [1.234, -5, 0],
  warnings: [],
};

it.each(['xls', 'xlsb', 'ods'])('reads %s as it was saved', async (bookType) => {
  expect(await read(saved(bookType, { Notes: [['About']], Claims: ROWS }), TYPES)).toEqual(EXPECTED);
});

it.each(['xls', 'xlsb', 'ods', 'xlml'])(
  "reads %s with empty rows, and keeps the rows' numbers",
  async (bookType) => {
    const rows = [[], ['Loss run'], [], HEADINGS, ['a', day(45_323), 1], [], ['b', day(45_324), 'two']];
    const bytes = saved(bookType, { A: rows });
    expect((await read(bytes, { Id: 'label', Date: 'date' })).Id).toEqual(['a', 'b']);
    expect(await complaint(bytes, TYPES)).toContain('sheet A, row 7, column Paid');
  },
);

it.each(['xls', 'xlsb', 'ods'])(
  'finds the figures in %s among any gaps and empty sheets',
  async (bookType) => {
    const gap = fc.nat(3).map((length) => Array(length).fill(null));
    const entries = fc.array(fc.tuple(gap, fc.integer()), { minLength: 1, maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(gap, gap, entries, async (top, left, figures) => {
        const rows = [[top, 'N'], ...figures].flatMap(([above, cell], at) => [
          ...above.map(() => []),
          [...left, `K${at}`, cell],
        ]);
        const bytes = saved(bookType, { Sheet1: [], A: rows, Sheet3: [] });
        const { N } = await read(bytes, { N: 'number' }, { totalsRow: false });
        expect(N).toEqual(figures.map(([, figure]) => figure));
      }),
      { numRuns: 15 },
    );
  },
);

it('reads XML Spreadsheet 2003', async () => {
  const bytes = saved('xlml', { Claims: ROWS.slice(0, 3) });
  expect(await read(bytes, TYPES)).toMatchObject({ Date: ['2024-02-01', '2024-02-02'], Paid: [1.234, -5] });
  expect(await complaint(bytes.subarray(0, -200), TYPES)).toContain('cut off');
});

describe.each(['xls', 'xlsb'])('%s', (bookType) => {
  it('keeps dates that count from 1904', async () => {
    const bytes = saved(bookType, { A: [HEADINGS, ['a', day(45_323 - 1462), 1]] }, { date1904: true });
    expect((await read(bytes, TYPES)).Date).toEqual(['2024-02-01']);
  });

  it('passes over a hidden sheet, and keeps the formats of padded numbers and currencies', async () => {
    const row = [{ t: 'n', v: 7, z: '000' }, day(45_323), { t: 'n', v: 5, z: '[$€-407] #,##0.00' }];
    const bytes = saved(bookType, { Old: ROWS, New: [HEADINGS, row] }, { hidden: ['Old'] });
    expect(await read(bytes, TYPES)).toMatchObject({ Id: ['007'], Paid: [5] });
    expect(unzipped((await asXlsx(bytes)).xlsx)['xl/styles.xml']).toContain('[$€-407]');
  });

  it('names an error cell', async () => {
    const bytes = saved(bookType, { A: [HEADINGS, ['a', day(45_323), { t: 'e', v: 0x17 }]] });
    expect(await complaint(bytes, TYPES)).toContain('sheet A, row 2, column Paid: "#REF!"');
  });

  it('is never read in part', async () => {
    const rows = [['N'], ...Array.from({ length: 2000 }, (_, at) => [at + 0.5])];
    const bytes = saved(bookType, { A: rows });
    for (let share = 0.05; share < 0.95; share += 0.05) {
      expect(await complaint(bytes.subarray(0, share * bytes.length), { N: 'number' })).toContain('cut off');
    }
  });
});

it('refuses an xls file of too many cells before reading them', async () => {
  // Between the records that open and close a sheet, 3,001 MulRk records of 1,000 numbers each.
  const numbers = Buffer.concat([Buffer.from('bd007617', 'hex'), Buffer.alloc(6 + 6 * 1000)]);
  const [opening, closing] = ['0908040000061000', '0a000000'].map((hex) => Buffer.from(hex, 'hex'));
  const bytes = Buffer.concat([opening, ...Array(3001).fill(numbers), closing]);
  expect(await complaint(bytes, TYPES)).toContain('3000000 cells');
});

describe('an xls formula that nothing has worked out', () => {
  /** Turns the NUMBER record of 1.25 into a FORMULA record of =1+2, with the eight bytes `result`. */
  function withFormula(result) {
    const file = CFB.read(saved('xls', { A: [['N'], [1.25]] }), { type: 'buffer' });
    const stream = Buffer.from(CFB.find(file, 'Workbook').content);
    const at = stream.indexOf(Buffer.from(new Float64Array([1.25]).buffer)) - 10;
    const formula = Buffer.from(
      `06001d00${stream.toString('hex', at + 4, at + 10)}${result}00000000000007001e01001e020003`,
      'hex',
    );
    return Buffer.concat([stream.subarray(0, at), formula, stream.subarray(at + 18)]);
  }

  it('is refused if it holds nothing, and warned of if it holds 0', async () => {
    expect(await complaint(withFormula('030000000000ffff'), { N: 'number?' })).toContain('no stored value');
    expect((await read(withFormula('0'.repeat(16)), { N: 'number' })).warnings[0]).toContain(
      'Every formula holds 0',
    );
    expect(await read(withFormula('0000000000000840'), { N: 'number' })).toEqual({ N: [3], warnings: [] });
  });
});

describe('OpenDocument', () => {
  const ods = (rows) =>
    zipped({
      'content.xml': `<office:document-content><office:body><office:spreadsheet><table:table table:name="A">${rows}</table:table></office:spreadsheet></office:body></office:document-content>`,
    });
  const row = (cells, attributes = '') => `<table:table-row ${attributes}>${cells}</table:table-row>`;
  const text = (value, attributes = '') =>
    `<table:table-cell ${attributes}><text:p>${value}</text:p></table:table-cell>`;
  const five = '<table:table-cell office:value-type="float" office:value="5"/>';

  it('reads values with no text, repeats, hidden rows and padded numbers, and no comments', async () => {
    const note =
      '<table:table-cell><office:annotation><text:p>See</text:p></office:annotation><text:p>a<text:s/>b</text:p></table:table-cell>';
    const blank = '<table:table-cell table:number-columns-repeated="16384"/>';
    const bytes = ods(
      row(text('Id') + text('N')) +
        row(note + five, 'table:visibility="collapse"') +
        row(
          text('007', 'office:value-type="float" office:value="7"') + five,
          'table:number-rows-repeated="2"',
        ) +
        row(blank, 'table:number-rows-repeated="1048000"'),
    );
    expect(await read(bytes, { Id: 'label', N: 'number' })).toEqual({
      Id: ['a b', '007', '007'],
      N: [5, 5, 5],
      warnings: [expect.stringContaining('hidden'), expect.stringContaining('repeats')],
    });
  });

  it('finds a currency beside other words', async () => {
    const bytes = ods(row(text('N')) + row(text('€5k', 'office:value-type="float" office:value="5000"')));
    expect(await complaint(bytes, { N: 'number' }, {}, { currency: 'GBP' })).toContain('is in EUR');
  });

  it('tells a stored 0 from the result of its sum', async () => {
    const nil = (formula) => five.replace('"5"', `"0" table:formula="of:=${formula}"`);
    const sheet = (formula) => ods(row(text('A') + text('B') + text('N')) + row(five + five + nil(formula)));
    for (const formula of ['[.A2]+[.B2]', 'SUM([.A2:.B2])'])
      expect(await complaint(sheet(formula), { N: 'number' })).toContain('no stored value');
    expect(await read(sheet('[.A2]-[.B2]'), { N: 'number' })).toEqual({ N: [0], warnings: [] });
  });

  it('refuses too many sheets, and two of one name', async () => {
    const sheets = (attributes, count) => ods(`</table:table><table:table ${attributes}>`.repeat(count));
    expect(await complaint(sheets('', 1000), { N: 'number' })).toContain('1000 sheets');
    expect(await complaint(sheets('table:name="A"', 1), { N: 'number' })).toContain('damaged');
  });

  it.each([
    [row('<table:table-cell table:formula="of:=1+1"/>'), 'no stored value'],
    [row(text('#DIV/0!', 'table:formula="of:=1/0" office:value-type="float" office:value="0"')), '#DIV/0!'],
    [
      row(
        five.replace('/>', ' table:number-columns-repeated="9999"/>'),
        'table:number-rows-repeated="999999"',
      ),
      'over the limit',
    ],
  ])('refuses %s', async (rows, message) => {
    expect(await complaint(ods(row(text('N')) + rows), { N: 'number?' })).toContain(message);
  });
});

describe('a web page', () => {
  const table = (...rows) =>
    `<table>${rows.map((cells) => `<tr>${cells.map((cell) => `<td>${cell}`).join('')}`).join('')}</table>`;

  it('leaves its text to the rules for any table', async () => {
    const page = table(
      HEADINGS,
      ['007', '01/02/2024', '1.234'],
      ['12345678901234567890', '13/02/2024', '&#8722;2,5&nbsp;'],
    );
    expect(await read(`<html><body>${table(['Loss run'])}${page}`, TYPES)).toEqual({
      Id: ['007', '12345678901234567890'],
      Date: ['2024-02-01', '2024-02-13'],
      Paid: [1234, -2.5],
      warnings: [],
    });
    expect(await complaint(table(HEADINGS, ['a', '01/02/2024', '1']), TYPES)).toContain('dateOrder');
  });

  it('joins tables that go on over pages, also within a table for layout', async () => {
    const pages = table(['Id', 'N'], ['a', table(['&pound;', '1.50'])]) + table(['b', '<b>2</b>']);
    expect(await read(table([pages]), { Id: 'label', N: 'number' })).toMatchObject({
      Id: ['a', 'b'],
      N: [1.5, 2],
    });
  });

  it('keeps cells in their columns under a merged one, and takes the unrounded figure', async () => {
    const page = '<table><tr><th>Id<th>N<tr><td rowspan=2>a<td x:num="1234.56">1,235<tr><td>2</table>';
    expect(await read(page, { Id: 'label', N: 'number' })).toMatchObject({ Id: ['a', 'a'], N: [1234.56, 2] });
  });

  it('passes over an empty row and a comment', async () => {
    expect(
      (await read(table(['Id', 'N'], ['', ''], ['a', '<comment>9</comment>1']), { N: 'number' })).N,
    ).toEqual([1]);
  });

  it('keeps apart tables of one width that have other headings', async () => {
    const first = table(HEADINGS, ['a', '2024-02-01', '1']);
    const summary = table(['Year', 'Count', 'Paid'], ['2024', '2', '3']);
    const second = table(HEADINGS, ['b', '2024-02-02', '2']);
    expect((await read(first + summary + second, TYPES)).Paid).toEqual([1, 2]);
    const swapped = table(['Id', 'Paid', 'Date'], ['b', '2', '2024-02-02']);
    expect(await complaint(first + swapped, TYPES)).toContain('"Table 1", "Table 2"');
    expect((await read(first + swapped, TYPES, { sheet: ['Table 1', 'Table 2'] })).Paid).toEqual([1, 2]);
  });

  it('takes the order of a date from the serial beside it', async () => {
    const page =
      '<table><tr><th>Date<tr><td sdval="45323">02/01/2024<tr><td x:num="45324">02/02/2024</table>';
    expect((await read(page, { Date: 'date' })).Date).toEqual(['2024-02-01', '2024-02-02']);
  });

  it.each([
    ['<h1>Claims</h1><p>All amounts in <b>EUR</b></p><table>', '"All amounts in EUR" speaks of EUR'],
    ['<table><caption>Claims (US dollars)</caption>', '"Claims (US dollars)" speaks of USD'],
  ])('heeds the currency in %s', async (start, message) => {
    const page = `${start}<tr><td>Id<td>N<tr><td>a<td>1</table>`;
    expect(await read(page, { N: 'number' }, {}, { currency: 'GBP' })).toEqual({
      N: [1],
      warnings: [expect.stringContaining(message)],
    });
  });

  it('is read in the character set that it declares', async () => {
    const page = Buffer.from(`<meta charset="windows-1250">${table(['Id'], ['Plze\xf2'])}`, 'latin1');
    expect((await read(page, { Id: 'label' })).Id).toEqual(['Plzeň']);
    expect(
      (await read(Buffer.from(`\uFEFF${table(['Id'], ['Plzeň'])}`, 'utf16le'), { Id: 'label' })).Id,
    ).toEqual(['Plzeň']);
  });

  it('is refused if it is cut off, or has no table', async () => {
    expect(await complaint('<table><tr><td>N<tr><td>12', { N: 'number' })).toContain('cut off');
    expect(await complaint('<html><p>Sign in', { N: 'number' })).toContain('holds no table');
  });
});

describe('a zip archive', () => {
  const N = { N: 'number' };
  it('gives its one table, of any format', async () => {
    const litter = { 'data/': '', '__MACOSX/data/._a.csv': 'x', '.DS_Store': 'x' };
    expect(await read(zipped({ ...litter, 'data/a.csv': 'N\n1\n' }), N)).toEqual({ N: [1], warnings: [] });
    expect((await read(zipSync({ 'a.xlsx': workbook({ A: [['N'], [2]] }) }), N)).N).toEqual([2]);
    expect((await read(zipped({ 'a.csv': 'N\n1\n', README: 'x' }), N)).warnings[0]).toContain('not "readme"');
  });

  it('is refused with several tables, none, or another archive', async () => {
    expect(await complaint(zipped({ 'a.csv': 'N\n1', 'b.csv': 'N\n2' }), N)).toContain('"a.csv", "b.csv"');
    expect(await complaint(zipped({}), N)).toContain('no table');
    expect(await complaint(zipSync({ 'a.zip': zipped({ 'a.csv': 'N\n1' }) }), N)).toContain('within another');
  });
});
