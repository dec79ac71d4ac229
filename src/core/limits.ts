const MIB = 2 ** 20;

/** Past one of these a file is refused. Each is well above real use. */
export const LIMITS = {
  faults: 20,
  rows: 100_000_000,
  columns: 16_384,
  /** Distinct labels in a column, which may be one of policy numbers. */
  levels: 16_000_000,
  levelBytes: 512 * MIB,
  rowBytes: 4 * MIB,
  /** Of a text table, after unzipping. */
  textBytes: 16_384 * MIB,
  /** Of a workbook or Parquet file, and of any part of it after unzipping. */
  packedBytes: 512 * MIB,
  /** Of a sheet, which is held in memory. */
  sheetCells: 30_000_000,
  /** Of an xls, xlsb or ods workbook or a web page, which is converted whole. */
  convertedBytes: 64 * MIB,
  convertedCells: 3_000_000,
  excelRows: 1_048_576,
  yamlBytes: 16 * MIB,
  jsonBytes: 64 * MIB,
  nesting: 64,
  /** Values that a YAML file's aliases may expand to. */
  aliasedValues: 200_000,
  expressionLength: 2000,
  expressionOperators: 500,
  tariffSteps: 1000,
  /** Of one table of a tariff; and of its rows that differ only in ranges or patterns, which are tried in turn. */
  tariffRows: 500_000,
  tariffRanges: 10_000,
};

export const mebibytes = (bytes: number): string => `${(bytes / MIB).toLocaleString('en')} MiB`;
