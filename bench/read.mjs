// Reading the French motor policies: CSV beside data.table's fread on one thread, and Parquet beside CSV.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { publicData } from '../test/support/environment.js';
import {
  checkAgreement,
  importSource,
  inScratchFolder,
  runProgram,
  showRate,
  showRatio,
  showTarget,
  showTime,
  timeWork,
} from './measure.mjs';

const COLUMNS = [
  ...['IDpol', 'Area', 'VehPower', 'VehBrand', 'VehGas', 'Region'].map((name) => ({ name, type: 'label' })),
  ...['Exposure', 'VehAge', 'DrivAge', 'BonusMalus'].map((name) => ({ name, type: 'number' })),
];

const FREAD = `
  library(data.table); setDTthreads(1)
  read <- function() fread(commandArgs(TRUE), drop = c("ClaimNb", "Density"), stringsAsFactors = TRUE)
  exposure <- sum(read()$Exposure)
  cat(median(replicate(5, system.time(read())[["elapsed"]])), sprintf("%.6f", exposure))`;

/** Snappy, with dictionaries, optional columns and 64-bit whole numbers, as pandas and DuckDB write it. */
function asParquet(csv) {
  const [headings, ...rows] = csv
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  const columnData = headings.map((name, at) => {
    const texts = rows.map((row) => row[at]);
    const numbers = texts.map(Number);
    if (numbers.some(Number.isNaN)) return { name, type: 'STRING', data: texts };
    return numbers.every(Number.isInteger)
      ? { name, type: 'INT64', data: numbers.map(BigInt) }
      : { name, type: 'DOUBLE', data: numbers };
  });
  return Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: 122_880 }));
}

const totalExposure = ({ result }) => result.numbers('Exposure').reduce((sum, each) => sum + each);

export default async function readBenchmark() {
  const { readTable, streamTable, localFolder } = await importSource('tables/read.ts', 'tables/folder.ts');
  const packed = publicData('freMTPL2/freMTPL2freq.csv.gz');
  return inScratchFolder(async (folder) => {
    const file = join(folder, 'policies.csv');
    writeFileSync(file, gunzipSync(readFileSync(packed)));
    const whole = await timeWork(() => readTable({ file }, COLUMNS, localFolder()));
    const [peerSeconds, exposure] = runProgram('Rscript', ['-e', FREAD, file]).stdout.split(' ').map(Number);
    checkAgreement('Exposure', [totalExposure(whole)], [exposure], 1e-4);
    const parquetFile = join(folder, 'policies.parquet');
    writeFileSync(parquetFile, asParquet(readFileSync(file, 'utf8')));
    const parquet = await timeWork(() => readTable({ file: parquetFile }, COLUMNS, localFolder()));
    checkAgreement('Exposure', [totalExposure(parquet)], [exposure], 1e-4);
    const stream = await timeWork(async () => {
      let rows = 0;
      for await (const table of streamTable({ file: packed }, COLUMNS, localFolder())) rows += table.rowCount;
      return rows;
    });
    const rate = stream.result / stream.seconds;
    return [
      {
        work: 'Read 10 columns of 678,013 policies from CSV',
        ours: showTime(whole.seconds),
        peer: `R data.table: ${showTime(peerSeconds)}`,
        ratio: showRatio(peerSeconds / whole.seconds),
        target: showTarget('under 1 s', whole.seconds < 1),
      },
      {
        work: 'Read the same columns from Parquet',
        ours: showTime(parquet.seconds),
        peer: `ourselves on CSV, ${showTime(whole.seconds)}`,
        ratio: `${showRatio(parquet.seconds / whole.seconds)} the time`,
        target: showTarget('within 2×', parquet.seconds <= 2 * whole.seconds),
      },
      {
        work: 'Stream the same rows from gzip',
        ours: showRate(rate),
        peer: '',
        ratio: '',
        target: showTarget('400,000 a second', rate >= 4e5),
      },
    ];
  });
}
