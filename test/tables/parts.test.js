import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { localFolder } from '../../src/tables/folder.js';
import { previewTable, readTable, streamTable } from '../../src/tables/read.js';
import { lossRun } from '../intake/loss-runs.js';
import { scratchFolder } from '../support/scratch.js';
import { columnOf, requests } from './reading.js';
import { workbook } from './workbooks.js';

const Closed = [
  ['Claim', 'Date', 'Paid', 'Reserve'],
  ['K1', '2024-03-01', 700, 0],
];
const Open = [
  ['Date', 'Claim', 'Reserve', 'Paid so far'],
  ['2024-09-01', 'K2', 4000, 55],
];
const both = { sheet: ['Closed', 'Open'], headings: { 'Paid so far': 'Paid' } };

describe('a sheet that is not read', () => {
  it.each([
    ['one other heading', Open],
    ['two other headings', [['Claim', 'Date', 'Payments', 'O/S'], Closed[1]]],
    ['no headings', [Closed[1], Closed[1]]],
    ['the same headings, hidden', { rows: Closed, state: 'hidden' }],
  ])('is named if it has %s', async (_, sheet) => {
    for (const keys of [{}, { sheet: 'Closed' }]) {
      const { costs, warnings } = await lossRun(workbook({ Closed, Other: sheet }), keys);
      expect(costs).toEqual([700]);
      expect(warnings).toEqual([expect.stringMatching(/sheet "Other" was not read.*like "Closed"/)]);
    }
  });

  it('is passed over if it is a summary, notes, empty, or to be ignored', async () => {
    const Summary = [
      ['Year', 'Count', 'Paid', 'Reserve'],
      [2024, 1, 700, 0],
    ];
    const file = workbook({
      Closed,
      Summary,
      Notes: [['From the broker']],
      Blank: [],
      Form: [Open[0]],
      Open,
    });
    expect((await lossRun(file, { ignoreSheets: ['open'] })).warnings).toEqual([]);
  });
});

describe('several sheets', () => {
  const file = workbook({ Closed, Open });

  it('make one table, each with its own order of columns', async () => {
    const { costs, warnings, place } = await lossRun(file, both);
    expect([costs, warnings, place(1)]).toEqual([[700, 55 + 4000], [], 'sheet Open, row 2']);
  });

  it('must each have every column, and be listed once', async () => {
    await expect(lossRun(file, { sheet: both.sheet })).rejects.toThrow(/"Paid".*"Open".*`headings`/);
    await expect(lossRun(file, { sheet: ['Closed', 'closed'] })).rejects.toThrow(/twice/);
  });

  it('are previewed together', async () => {
    const folder = localFolder(scratchFolder({ file }));
    expect((await previewTable({ file: 'file', sheet: both.sheet }, folder)).otherHeaders).toEqual([
      'Paid so far',
    ]);
    expect((await previewTable({ file: 'file', ...both }, folder)).rows[1]).toEqual([
      'K2',
      '2024-09-01',
      '55',
      '4000',
    ]);
  });
});

describe('several files', () => {
  const first = ['Claim,Date,Paid,Reserve', 'K1,2024-03-01,700.5,0'];
  const withMore = (text, keys) => lossRun(first, { moreFiles: ['b'], ...keys }, null, { b: text });

  it('each have their own conventions, and are named in faults', async () => {
    const { costs, place } = await withMore('Claim;Date;Paid;Reserve\nK2;25.03.2024;1.200,50;0\n');
    expect([costs, place(1)]).toEqual([[700.5, 1200.5], 'line 2 of b']);
    await expect(withMore(`${first[0]}\nK2,2024-03-01,lots,0\n`)).rejects.toThrow(/^b, line 2, column Paid/);
    await expect(lossRun(first, { moreFiles: ['./run'] })).rejects.toThrow(/twice/);
  });

  it('are checked for rows and claims that are in both', async () => {
    expect((await withMore(first.join('\n'))).warnings.join()).toMatch(
      /repeats an earlier one.*"K1" is on line 2 of run and on line 2 of b/,
    );
    const { warnings } = await withMore(`${first[0]}\nK1,2024-03-01,900,0`, { claim: 'Claim' });
    expect(warnings).toEqual([expect.stringMatching(/earlier sheet or file/)]);
  });

  it('may not differ in an optional column', async () => {
    const folder = localFolder(scratchFolder({ a: 'Zone,Units\nA,3\n', b: 'Zone,Count\nB,4\n' }));
    const columns = requests({ Zone: 'label', Units: { type: 'number', optional: true } });
    await expect(readTable({ file: 'a', moreFiles: ['b'] }, columns, folder)).rejects.toThrow(
      /"Units" in a, but not in b/,
    );
  });

  it('give the rows of one file, wherever it is cut, whole or streamed', async () => {
    const row = fc.tuple(fc.constantFrom('North', 'South', 'East'), fc.nat(999));
    const columns = requests({ Zone: 'label', Units: 'number' });
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.array(row, { maxLength: 4 }), { minLength: 2, maxLength: 4 }),
        async (parts) => {
          const files = Object.fromEntries(
            parts.map((rows, at) => [`f${at}`, ['Zone,Units', ...rows].join('\n')]),
          );
          const [file, ...moreFiles] = Object.keys(files);
          const asked = [{ file, moreFiles }, columns, localFolder(scratchFolder(files))];
          const table = await readTable(...asked);
          const streamed = [];
          for await (const batch of streamTable(...asked)) streamed.push(...batch.numbers('Units'));
          const expected = [0, 1].map((at) => parts.flat().map((cells) => cells[at]));
          expect([...columns.map((column) => columnOf(table, column)), streamed]).toEqual([
            ...expected,
            expected[1],
          ]);
        },
      ),
      { numRuns: 30 },
    );
  });
});
