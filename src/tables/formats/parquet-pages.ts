// Decodes a column's pages with hyparquet, but leaves repeated values as the codes of their dictionary.
// Its `parquetRead` would make a value for each row, which took most of the time.
import { crc32 } from 'node:zlib';
import type { ColumnMetaData, Compressors, DecodedArray, SchemaTree } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage, readDataPage, readDataPageV2 } from 'hyparquet/src/datapage.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import type { CodedValues, TypedCell } from './typed-rows.js';

interface ChunkOptions {
  /** The root of the schema, and the column, which is not nested. */
  schemaPath: SchemaTree[];
  isText: boolean;
  cellOf: (value: unknown) => TypedCell;
  compressors?: Compressors;
  rowCount: number;
}

const readerOf = ({ buffer, byteOffset, byteLength }: Uint8Array) => ({
  view: new DataView(buffer, byteOffset, byteLength),
  offset: 0,
});

/** One column of one row group. Throws if its pages are damaged. */
export function decodeChunk(
  file: Uint8Array,
  chunk: ColumnMetaData,
  { schemaPath, isText, cellOf, compressors, rowCount }: ChunkOptions,
): CodedValues {
  const { type, codec, path_in_schema: pathInSchema } = chunk;
  const { element } = schemaPath[1];
  const decoder = {
    pathInSchema,
    type,
    element,
    schemaPath,
    codec,
    compressors,
    parsers: DEFAULT_PARSERS,
    utf8: isText,
  };
  if (Number(chunk.num_values) !== rowCount)
    throw new Error(`a column has ${chunk.num_values} values for ${rowCount} rows`);
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = file.subarray(start, start + Number(chunk.total_compressed_size));
  const reader = readerOf(bytes);
  const values: TypedCell[] = [undefined];
  const codes = new Int32Array(rowCount);
  let dictionary = { first: 0, size: 0 };

  function append(stored: DecodedArray) {
    const converted = convert(stored, decoder);
    const first = values.length;
    values.length += converted.length;
    for (let at = 0; at < converted.length; at++) values[first + at] = cellOf(converted[at]);
    return { first, size: converted.length };
  }

  for (let row = 0; row < rowCount;) {
    if (reader.offset >= bytes.length) throw new Error(`a column ends after ${row} of ${rowCount} rows`);
    const header = parquetHeader(reader);
    const packed = bytes.subarray(reader.offset, (reader.offset += header.compressed_page_size));
    if (packed.length !== header.compressed_page_size) throw new Error('a page is incomplete');
    if (header.crc !== undefined && crc32(packed) !== header.crc >>> 0)
      throw new Error('a page fails its checksum');
    const size = header.uncompressed_page_size;
    // The dictionary of a column of nulls is empty, which the LZ4 decoder takes for damage.
    const unpacked = () => (size === 0 ? new Uint8Array() : decompressPage(packed, size, codec, compressors));
    if (header.type === 'DICTIONARY_PAGE' && header.dictionary_page_header) {
      const count = header.dictionary_page_header.num_values;
      dictionary = append(readPlain(readerOf(unpacked()), type, count, element.type_length));
      continue;
    }
    const { data_page_header: version1, data_page_header_v2: version2 } = header;
    const page = version1 ?? version2;
    if (!page) throw new Error(`unsupported page type: ${header.type}`);
    if (!(page.num_values >= 0 && row + page.num_values <= rowCount))
      throw new Error('a page has more rows than its row group');
    const { dataPage, definitionLevels } = version1
      ? readVersion1(unpacked(), version1, decoder)
      : readDataPageV2(packed, header, decoder);
    const isCoded = page.encoding.endsWith('_DICTIONARY');
    const source = isCoded ? dictionary : append(dataPage);
    const target = codes.subarray(row, (row += page.num_values));
    fillCodes(target, source, isCoded ? (dataPage as number[]) : undefined, definitionLevels);
  }
  return { values, codes };
}

/**
 * Most writers mark every column as optional. A page with no nulls then starts with one run of 1s for its
 * definition levels, and what follows is the page of a required column, which is quicker to read.
 */
const readVersion1: typeof readDataPage = (page, header, decoder) => {
  const [root, column] = decoder.schemaPath;
  if (
    column.element.repetition_type === 'OPTIONAL' &&
    header.definition_level_encoding === 'RLE' &&
    header.num_values > 0
  ) {
    const reader = { ...readerOf(page), offset: 4 };
    if (readVarInt(reader) === 2 * header.num_values && page[reader.offset] === 1) {
      const required = { ...column, element: { ...column.element, repetition_type: 'REQUIRED' as const } };
      const rest = page.subarray(4 + reader.view.getUint32(0, true));
      return readDataPage(rest, header, { ...decoder, schemaPath: [root, required] });
    }
  }
  return readDataPage(page, header, decoder);
};

/** A page holds nothing for a null, which is a row whose definition level is 0. */
function fillCodes(
  codes: Int32Array,
  { first, size }: { first: number; size: number },
  indexes: number[] | undefined,
  levels: number[] | undefined,
): void {
  const hasLevels = levels !== undefined && levels.length > 0;
  for (let row = 0, next = 0; row < codes.length; row++) {
    if (hasLevels && levels[row] === 0) continue;
    const index = indexes ? indexes[next++] : next++;
    if (!(index >= 0 && index < size)) throw new Error('a page refers to a value that is not there');
    codes[row] = first + index;
  }
}
