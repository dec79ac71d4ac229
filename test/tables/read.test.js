import { describe, expect, it } from 'vitest';
import { localFolder } from '../../src/tables/folder.js';
import { previewTable, readTable } from '../../src/tables/read.js';
import { lacksPublicData, publicData } from '../support/environment.js';
import { scratchFolder } from '../support/scratch.js';
import { columnOf, lines, read, refusal, requests, streamed, tableOf } from './reading.js';

const TYPES = { Depot: 'label', Cost: 'number' };

describe('faults', () => {
  it('lists the first twenty at once, in the order of the file', async () => {
    const { faults } = await refusal(
      read(`Depot,Cost\n${lines(50, (at) => (at % 2 ? ',1' : 'Köln,#REF!'))}`, TYPES),
    );
    expect(faults.map(({ place }) => place)).toEqual(
      Array.from({ length: 20 }, (_, at) => `line ${at + 2}, column ${at % 2 ? 'Depot' : 'Cost'}`),
    );
    expect(faults[0]).toMatchObject({ file: 'f', message: expect.stringContaining('#REF!') });
  });

  it.each([
    ['absent.csv', 'no such file'],
    ['.', 'This is a folder'],
  ])('names %s', async (file, cause) => {
    const { faults } = await refusal(readTable({ file }, [], localFolder(scratchFolder())));
    expect(faults).toEqual([{ file, message: expect.stringContaining(cause) }]);
  });
});

it('reads one column as a label and as a number', async () => {
  const columns = [
    { name: 'Year', type: 'label' },
    { name: 'Year', type: 'number' },
  ];
  const table = await readTable({ file: 'f' }, columns, localFolder(scratchFolder({ f: 'Year\n2024\n' })));
  expect(columns.map((column) => columnOf(table, column))).toEqual([['2024'], [2024]]);
});

it('warns of a table with no rows, which as a loss run would earn a discount', async () => {
  expect((await read('Depot,Cost\n', TYPES)).warnings).toEqual(['f: There are no rows under the headings.']);
});

it('places a row on its line, past titles and gaps', async () => {
  const table = await tableOf('Title\n\nDepot,Cost\nA,1\n\nB,2\n', TYPES);
  expect([0, 1].map(table.place)).toEqual(['line 4', 'line 6']);
});

describe('a stream', () => {
  it('gives what a whole read gives, in parts', async () => {
    const text = `Depot;Cost\n${lines(60_000, (at) => `Dépôt ${at % 977};${at % 5000},5`)}Dépôt 0;0,5\n`;
    const [whole, parts] = [await read(text, TYPES), await streamed(text, TYPES)];
    expect(parts.length).toBeGreaterThan(3);
    for (const request of requests(TYPES))
      expect(parts.flatMap((part) => columnOf(part, request))).toEqual(whole[request.name]);
    expect(parts.flatMap(({ warnings }) => warnings)).toEqual([
      'f: 1 row repeats an earlier one exactly. It was kept.',
    ]);
    expect(parts[1].place(0)).toBe(`line ${parts[0].rowCount + 2}`);
  });

  it('stops at a bad row, or keeps it with its faults', async () => {
    const text = 'Depot,Cost\nA,1\nB,x\nC\nD,4\n';
    expect((await refusal(streamed(text, TYPES))).faults).toHaveLength(2);
    const [table] = await streamed(text, TYPES, { keepBadRows: true });
    expect([...table.numbers('Cost')]).toEqual([1, NaN, NaN, 4]);
    expect([...table.badRows.keys()].sort()).toEqual([1, 2]);
    expect(table.badRows.get(1)).toMatchObject([{ file: 'f', place: 'line 3, column Cost' }]);
  });
});

it.each([
  [
    'Fleet 2026;;\n;;\nDepot;Years;Cost\nKöln;1,5;2,5\nBonn;3,5;\nUlm;1;1\n',
    ['Depot', 'Years', 'Cost'],
    [
      ['Köln', '1,5', '2,5'],
      ['Bonn', '3,5', ''],
    ],
  ],
  ['Loss\n1,5\n2,5\n', ['Loss'], [['1,5'], ['2,5']]],
  [
    'Vehicle,,Cover,\nMake,Model,Type,Excess\nFord,Transit,Comp,250\n',
    ['Make', 'Model', 'Type', 'Excess'],
    [['Ford', 'Transit', 'Comp', '250']],
  ],
])('previews %j without being told its columns', async (f, headers, rows) => {
  expect(await previewTable({ file: 'f' }, localFolder(scratchFolder({ f })), 2)).toEqual({
    sheets: [],
    headers,
    rows,
  });
});

describe.skipIf(lacksPublicData())('public data', () => {
  const open = (file, types) => readTable({ file: publicData(file) }, requests(types), localFolder());
  const sum = (values) => values.reduce((total, value) => total + value, 0);

  it("agrees with the ANU loss run's published totals", async () => {
    const table = await open('fleet_anu_loss_run/ANUMotorClaims2022.csv', {
      'Loss Date': 'date',
      'Motor Net Incurred': 'number',
    });
    expect(sum(table.numbers('Motor Net Incurred'))).toBeCloseTo(1_748_602.89, 2);
    expect(
      columnOf(table, { name: 'Loss Date', type: 'date' }).filter((date) => date === '2020-01-20'),
    ).toHaveLength(103);
    expect(table.warnings).toEqual([expect.stringContaining('6 rows repeat')]);
  });

  it('reads every French motor policy', async () => {
    const table = await open('freMTPL2/freMTPL2freq.csv.gz', { IDpol: 'label', Exposure: 'number' });
    expect(table.labels('IDpol').levelCount).toBe(678_013);
    // R: sum(read.csv(file)$Exposure)
    expect(sum(table.numbers('Exposure'))).toBeCloseTo(358_499.445463, 4);
  });
});
