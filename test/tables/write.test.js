import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatCell } from '../../src/core/format.js';
import { exhibitCsv } from '../../src/exhibits/csv.js';
import { exhibitText } from '../../src/exhibits/text.js';
import { sheetNames, toWorkbook } from '../../src/exhibits/workbook.js';
import { writeFileAtomically } from '../../src/tables/write-atomically.js';
import { toCsv } from '../../src/tables/write-csv.js';
import { scratchFolder } from '../support/scratch.js';
import { read } from './reading.js';
import { unzipped } from './workbooks.js';

const exhibit = (rows, more) => ({
  title: 'Costs',
  columns: [
    { label: 'Depot', format: 'text' },
    { label: 'Cost', format: 'money' },
  ],
  rows,
  ...more,
});

describe("users' text", () => {
  const labels = [
    '=1+1',
    '+44 20',
    '-fleet',
    '@risk',
    "'=quoted",
    "'plain",
    '-5',
    'a,b;"c"',
    '007',
    '<b>&amp;',
    '_x0041_',
    '="7"',
    'constructor',
    '__proto__',
  ];
  const costs = labels.map((_, at) => -at / 3 + 0);
  const table = exhibit(labels.map((label, at) => [label, costs[at]]));
  const expected = { Depot: labels, Cost: costs, warnings: [] };

  it('is guarded in CSV, and reads back the same', async () => {
    expect(toCsv([['=1+1', '@a', '-x', -5, null]])).toBe("'=1+1,'@a,'-x,-5,\n");
    expect(await read(exhibitCsv(table), { Depot: 'label', Cost: 'number' })).toEqual(expected);
  });

  it('is never a formula in a workbook, and reads back the same', async () => {
    const bytes = await toWorkbook([table]);
    expect(unzipped(bytes)['xl/worksheets/sheet1.xml']).not.toContain('<f>');
    expect(unzipped(bytes)['xl/sharedStrings.xml']).toContain('<t>constructor</t>');
    expect(await read(bytes, { Depot: 'label', Cost: 'number' })).toEqual(expected);
  });
});

it('gives sheets names that Excel allows', () => {
  const long = 'x'.repeat(40);
  expect(sheetNames(['a/b: c?', 'A B C', 'History', '', long, long])).toEqual([
    'a b c',
    'A B C (2)',
    'History (2)',
    'Sheet',
    'x'.repeat(31),
    `${'x'.repeat(27)} (2)`,
  ]);
});

it.each([
  [1234.5, 'money', '1,234.50'],
  [-0.001, 'money', '0.00'],
  [0.12345, 'percent', '12.35%'],
  [0.00012346, 'factor', '0.0001235'],
  [null, 'integer', '–'],
])('shows %d as %s', (value, format, text) => expect(formatCell(value, format)).toBe(text));

it('shows any figure as Intl.NumberFormat does', () => {
  const places = (least, most = least) => ({ minimumFractionDigits: least, maximumFractionDigits: most });
  const intl = (options) => new Intl.NumberFormat('en', { ...options, signDisplay: 'negative' });
  const styles = {
    integer: intl(places(0)),
    number: intl(places(0, 4)),
    money: intl(places(2)),
    percent: intl({ style: 'percent', ...places(2) }),
    factor: intl(places(4)),
  };
  const small = intl({ maximumSignificantDigits: 4 });
  const typed = fc.tuple(fc.integer({ min: -99_999, max: 99_999 }), fc.integer({ min: -9, max: 3 }));
  const figure = fc.oneof(
    fc.double({ noNaN: true }),
    typed.map(([digits, power]) => Number(`${digits}e${power}`)),
    fc.constantFrom(0, 1.005, 999.995, 0.001, 0.0099999, Infinity, -Infinity),
  );
  fc.assert(
    fc.property(figure, fc.constantFrom(...Object.keys(styles)), (value, format) => {
      const isSmall = ['number', 'factor'].includes(format) && value !== 0 && Math.abs(value) < 0.01;
      fc.pre(!isSmall || Math.abs(value) >= 1e-8);
      expect(formatCell(value, format)).toBe((isSmall ? small : styles[format]).format(value));
    }),
    { numRuns: 5000 },
  );
});

it('keeps the rule short under a last column of long notes', () => {
  const notes = { title: 'Notes', columns: [{ label: 'Note', format: 'text' }], rows: [['x'.repeat(900)]] };
  expect(exhibitText(notes).split('\n')[2]).toBe('-'.repeat(40));
});

it('lays out an exhibit for a terminal', () => {
  expect(
    exhibitText(exhibit([['Ulm', 5]], { total: ['Total', 1005], notes: ['In euros.'] })).split('\n'),
  ).toEqual([
    'Costs',
    'Depot      Cost',
    '-----  --------',
    'Ulm        5.00',
    '-----  --------',
    'Total  1,005.00',
    'In euros.',
  ]);
});

it('leaves a file as it was when writing it fails part way', async () => {
  const folder = scratchFolder({ 'out.csv': 'old' });
  async function* failing() {
    yield 'new';
    throw new Error('Stopped');
  }
  await expect(writeFileAtomically(join(folder, 'out.csv'), failing())).rejects.toThrow('Stopped');
  expect(readdirSync(folder)).toEqual(['out.csv']);
  expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toBe('old');
});
