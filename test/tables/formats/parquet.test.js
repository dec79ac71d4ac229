import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, it } from 'vitest';
import { complaint, read } from '../reading.js';

const columnData = [
  { name: 'Policy', type: 'INT64', data: [7n, 9007199254740993n, 8n] },
  { name: 'Depot', type: 'STRING', data: ['Köln', null, 'KÖLN'] },
  { name: 'Years', type: 'FLOAT', data: [0.1, 1.234, null] },
  { name: 'Cost', type: 'DOUBLE', data: [0.1 + 0.2, NaN, -5] },
  {
    name: 'Start',
    type: 'TIMESTAMP',
    data: ['2024-01-31T23:30Z', '1969-12-31T12:00Z', '2024-02-29T00:00Z'].map((time) => new Date(time)),
  },
];
const parquet = (options) => Buffer.from(parquetWriteBuffer({ columnData, ...options }));

it.each([
  ['Snappy', {}],
  ['several row groups', { rowGroupSize: 2 }],
  ['gzip pages', { codec: 'GZIP', compressors: { GZIP: (page) => gzipSync(page) } }],
])('reads each type, with %s', async (_, options) => {
  const types = { Policy: 'label', Depot: 'label?', Years: 'number?', Cost: 'number?', Start: 'date' };
  expect(await read(parquet(options), types)).toEqual({
    Policy: ['7', '9007199254740993', '8'],
    Depot: ['Köln', null, 'Köln'],
    Years: [0.1, 1.234, null],
    Cost: [0.1 + 0.2, null, -5],
    Start: ['2024-01-31', '1969-12-31', '2024-02-29'],
    warnings: [],
  });
});

it('names the row and column of a fault, and a cut-off file', async () => {
  expect(await complaint(parquet({ rowGroupSize: 2 }), { Years: 'number' })).toContain(
    'f, row 3, column Years: The cell is blank',
  );
  expect(await complaint(parquet(), { Yeers: 'number' })).toContain('Did you mean "Years"?');
  expect(await complaint(parquet().subarray(0, 200), { Years: 'number' })).toContain('damaged or cut off');
});

it('warns that an instant with a time zone may fall on another day', async () => {
  const instant = { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MILLIS' };
  const bytes = parquet({
    columnData: [{ name: 'Start', data: [new Date('2024-01-01T00:00+01:00')] }],
    schema: [
      { name: 'root', num_children: 1 },
      {
        name: 'Start',
        type: 'INT64',
        repetition_type: 'REQUIRED',
        converted_type: 'TIMESTAMP_MILLIS',
        logical_type: instant,
      },
    ],
  });
  expect(await read(bytes, { Start: 'date' })).toEqual({
    Start: ['2023-12-31'],
    warnings: [expect.stringContaining('a day out')],
  });
});
