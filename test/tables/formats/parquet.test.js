import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { parquetMetadata } from 'hyparquet';
import { ByteWriter, parquetWriteBuffer } from 'hyparquet-writer';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { expect, it } from 'vitest';
import { columnsToDecode } from '../../../src/tables/formats/parquet-choice.js';
import { complaint, read, tableOf } from '../reading.js';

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

const file = (...columns) =>
  Buffer.from(
    parquetWriteBuffer({
      statistics: false,
      columnData: columns.map(({ name, data, encoding }) => ({ name, data, encoding })),
      schema: [
        { name: 'root', num_children: columns.length },
        ...columns.map(({ name, type, type_length }) => ({
          name,
          type,
          type_length,
          repetition_type: 'OPTIONAL',
        })),
      ],
    }),
  );

/** The file with some of its metadata changed, for what the writer cannot write. */
function retyped(bytes, change) {
  const metadata = parquetMetadata(new Uint8Array(bytes).buffer);
  change(metadata.schema.at(-1), metadata.row_groups[0].columns.at(-1).meta_data, metadata);
  const footer = new ByteWriter();
  writeMetadata(footer, metadata);
  const body = bytes.subarray(0, -8 - metadata.metadata_length);
  return Buffer.concat([body, Buffer.from(footer.getBuffer()), Buffer.from('PAR1')]);
}

it('keeps every digit of a decimal id, and the scale of an amount', async () => {
  const decimal = (precision, scale) => (element) =>
    Object.assign(element, { converted_type: 'DECIMAL', precision, scale });
  const ids = retyped(
    file({ name: 'Id', type: 'INT64', data: [12345678901234567n, 12345678901234568n] }),
    decimal(18, 0),
  );
  expect((await read(ids, { Id: 'label' })).Id).toEqual(['12345678901234567', '12345678901234568']);
  // In two's complement 0x3039 is 12,345 and 0xff85 is −123.
  const data = [Uint8Array.of(0x30, 0x39), Uint8Array.of(0xff, 0x85)];
  const amounts = retyped(file({ name: 'N', type: 'BYTE_ARRAY', data }), decimal(9, 2));
  expect((await read(amounts, { N: 'number' })).N).toEqual([123.45, -1.23]);
});

it('reads unsigned 32-bit values that are stored as differences', async () => {
  const values = [4_000_000_000, 4_000_000_001, 7];
  const wide = file({ name: 'N', type: 'INT64', encoding: 'DELTA_BINARY_PACKED', data: values.map(BigInt) });
  const bytes = retyped(wide, (element, chunk) => {
    Object.assign(element, { type: 'INT32', converted_type: 'UINT_32' });
    chunk.type = 'INT32';
  });
  expect((await read(bytes, { N: 'number' })).N).toEqual(values);
});

it('warns of INT96 times too', async () => {
  // Nanoseconds into the day, then the Julian day: 2,440,588 is 1 January 1970.
  const time = Buffer.alloc(12);
  time.writeBigInt64LE(23n * 3600n * 10n ** 9n);
  time.writeInt32LE(2_440_588, 8);
  const raw = file({ name: 'Start', type: 'FIXED_LEN_BYTE_ARRAY', type_length: 12, data: [time] });
  const bytes = retyped(raw, (element, chunk) => (element.type = chunk.type = 'INT96'));
  expect(await read(bytes, { Start: 'date' })).toEqual({
    Start: ['1970-01-01'],
    warnings: [expect.stringContaining('a day out')],
  });
});

it('is not sunk by an unused column that cannot be read, and names one that is used', async () => {
  const raw = file(
    { name: 'N', type: 'DOUBLE', data: [1, 2] },
    { name: 'Term', type: 'BYTE_ARRAY', data: ['a', 'b'] },
  );
  const bytes = retyped(raw, (element) => (element.converted_type = 'INTERVAL'));
  expect(await read(bytes, { N: 'number' })).toEqual({ N: [1, 2], warnings: [] });
  expect(await complaint(bytes, { Term: 'label' })).toMatch(/column Term: .*cannot be read/);
});

it('counts repeats and blanks by whole rows, though it decodes few columns', async () => {
  const withIds = (data) =>
    file({ name: 'N', type: 'DOUBLE', data: [1, 1, null] }, { name: 'Id', type: 'INT32', data });
  expect(await read(withIds([1, 2, 9]), { N: 'number?' })).toEqual({ N: [1, 1, null], warnings: [] });
  expect((await read(withIds([1, 1, 9]), { N: 'number?' })).warnings[0]).toContain('1 row repeats');

  const decoded = [];
  const groupsOf = function* (column) {
    decoded.push(column);
    yield { values: ['a', 'b'], codes: Int32Array.of(0, 1) };
  };
  expect([...columnsToDecode([3], 50, 2, groupsOf), new Set(decoded)]).toEqual([3, 0, new Set([0])]);
});

it('decodes the columns that a check looks at, though the first tells the rows apart', async () => {
  const bytes = parquet({
    columnData: [
      { name: 'Row', type: 'INT32', data: [1, 2] },
      { name: 'Claim', type: 'STRING', data: ['C1', 'C1'] },
      { name: 'Currency', type: 'STRING', data: ['GBP', 'EUR'] },
      { name: 'Paid', type: 'DOUBLE', data: [5, 6] },
    ],
  });
  const types = { Paid: { type: 'number', isMoney: true } };
  expect(await complaint(bytes, types, {}, { currency: 'GBP' })).toContain('row 2, column Currency');
  const table = await tableOf(
    bytes,
    types,
    { ignoreCurrency: true },
    { glanceAt: (name) => name === 'Claim' },
  );
  expect(table.labels('Claim').levels).toEqual(['C1']);
});

// Written by DuckDB in version 1 pages, with every column optional. The test says what each row holds.
const FROM_DUCKDB = `
H4sIAAAAAAACA23TPW/TQBgH8LvzJbFNUpI0d7VTF0ybGCOhikqkalClJtAFESGLoRMC8koi2lRKSQemTkyIsXwAJNQRMXTgEzAgVLF26c
gYIYYMDPzPbkSoiPLL+c7x3fPccw6qj1YEEV+Z+M5uigCXcREn5AMtMEJIQCl+qTl6p6HlEAPcJwnQwQATLkESUjADlyENGcjCLORAgIQ5
sMCGPMyDAwtwBa6CC9dgEZagAEXw4Dr4aj4uHOHW0KiFb6sw79UHqtmq95HNNyrWVF48yuu5ryasnh7vnB6TDiU6q+YM2lkiryhCE2eaeD
O9DSPqqKTvUEkMyk82DJ2cpXTyA0bwC8bwO6VzUjHWCEOHQxx0MCEJM5CGDGRhFnIgQMIcWGBDHuZTesGpkPCzUEHwWSFrgqkcDVeV4OHu
4GUXUWJ8KjvDPS9aQETFwXZOqOK5VBWMuWpfeTrcXeyFjgIzfvHvNFoaTYWoKcNSsKhRx0Aw+3EJEbeGzRetxtO9Zre9UxfIhxWZxe63io
tEJHHJH/T6LZRMmOjEturbw/b5jeqgXccNGdiOXfOIgxkFsdWzgslA/mRyzDx93eKqyBan4bHxp3qZTHgSHJG0BbejlcJHj5g8pN5nzTvQ
HEvDKbA0nAiZl/xvDw97HxPiSTSDGS4dhRdO8ZrLT8w75OuWPqnB5OpkQ0r/P6MXw1H5hXM9k11vHPe+xB0rFlbtvJFEsn9HVFBvdRWUPD
Bl4OnyKEF8fxN7vHnX3W8P9nq7fXd/Zbm0vOr6jWFvu+XeWi03m+VOuVG6Ydec8BWKvuQ9NinAy/0HMc5MfOEDAAA=`;

it('reads version 1 pages with no nulls, scattered nulls, and nulls only at the end', async () => {
  const ids = Array.from({ length: 40 }, (_, at) => at + 1);
  const bytes = gunzipSync(Buffer.from(FROM_DUCKDB, 'base64'));
  expect(await read(bytes, { Id: 'label', Kind: 'label?', Value: 'number?', Area: 'label' })).toEqual({
    Id: ids.map(String),
    Kind: ids.map((id) => (id % 3 === 0 ? null : ['Van', 'Car'][id % 2])),
    Value: ids.map((id) => (id >= 30 ? null : id / 4)),
    Area: ids.map(() => 'North'),
    warnings: [],
  });
});

it('gives back whatever was written, however it is split into groups and pages', async () => {
  const rows = fc.array(
    fc.tuple(fc.option(fc.constantFrom('Van', 'Köln', '😀')), fc.option(fc.maxSafeInteger())),
    { minLength: 1, maxLength: 60, size: 'max' },
  );
  const size = fc.integer({ min: 1, max: 70 });
  await fc.assert(
    fc.asyncProperty(rows, size, size, async (written, rowGroupSize, pageSize) => {
      const [kinds, numbers] = [0, 1].map((at) => written.map((row) => row[at]));
      const columnData = [
        { name: 'Row', type: 'INT32', data: written.map((_, at) => at) },
        { name: 'Kind', type: 'STRING', data: kinds },
        { name: 'N', type: 'DOUBLE', data: numbers },
      ];
      const got = await read(parquet({ columnData, rowGroupSize, pageSize }), {
        Kind: 'label?',
        N: 'label?',
      });
      expect([got.Kind, got.N]).toEqual([kinds, numbers.map((value) => value?.toString() ?? null)]);
    }),
  );
});

it('refuses a column that has fewer values than its group has rows', async () => {
  const raw = file({ name: 'N', type: 'DOUBLE', data: [1, 2] });
  const bytes = retyped(raw, (_, chunk) => (chunk.total_compressed_size -= 1n));
  expect(await complaint(bytes, { N: 'number?' })).toMatch(/column N: .*damaged or cut off/);
});

it('refuses a file whose row groups do not add up to its rows', async () => {
  const bytes = retyped(
    parquet({ rowGroupSize: 2 }),
    (_element, _chunk, { row_groups: groups }) => (groups[0].num_rows = 0n),
  );
  expect(await complaint(bytes, { Policy: 'label' })).toContain('its row groups hold 1 of 3 rows');
});

// Written by pyarrow with page checksums. N is 1,234.5, uncompressed. Blank is a null, compressed with LZ4.
const FROM_PYARROW = `
UEFSMRUEFRAVEBXsvPrJBjwVAhUAEgAAAAAAAABKk0AVABUSFRIVsIK4lwccFQIVEBUGFQYcAAAAAgAAAAIBAQIAFQQVABUCFeXB6N8FPB
UAFQASAAAAFQAVDhUQFfyuzNYLHBUCFRAVBhUGHAAAAHACAAAAAgAAFQQZPDUAGAZzY2hlbWEVBAAVCiUCGAFOABUKJQIYBUJsYW5rABYC
GRwZLCYAHBUKGTUABhAZGAFOFQAWAhZ8FnwmQCYIKSwVBBUAFQIAFQAVEBUCADwpBhkmAAIAAAAmABwVChk1AAYQGRgFQmxhbmsVDhYCFm
gWbCauASaEASksFQQVABUCABUAFRAVAgA8KQYZJgIAAAAAFuQBFgImCBboAQAoIHBhcnF1ZXQtY3BwLWFycm93IHZlcnNpb24gMjUuMC4x
GSwcAAAcAAAAzwAAAFBBUjE=`;

it('reads a column of nulls under LZ4, and refuses a page that fails its checksum', async () => {
  const bytes = Buffer.from(FROM_PYARROW, 'base64');
  expect(await read(bytes, { N: 'number', Blank: 'number?' })).toEqual({
    N: [1234.5],
    Blank: [null],
    warnings: [],
  });
  bytes.writeDoubleLE(1, bytes.indexOf(new Uint8Array(Float64Array.of(1234.5).buffer)));
  expect(await complaint(bytes, { N: 'number' })).toContain('fails its checksum');
});
