// Reading the French motor policies, against data.table's fread on one thread.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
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

export default async function readBenchmark() {
  const { readTable, streamTable, localFolder } = await importSource('tables/read.ts', 'tables/folder.ts');
  const packed = publicData('freMTPL2/freMTPL2freq.csv.gz');
  return inScratchFolder(async (folder) => {
    const file = join(folder, 'policies.csv');
    writeFileSync(file, gunzipSync(readFileSync(packed)));
    const whole = await timeWork(() => readTable({ file }, COLUMNS, localFolder()));
    const [peerSeconds, exposure] = runProgram('Rscript', ['-e', FREAD, file]).stdout.split(' ').map(Number);
    checkAgreement(
      'Exposure',
      [whole.result.numbers('Exposure').reduce((sum, each) => sum + each)],
      [exposure],
      1e-4,
    );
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
        work: 'Stream the same rows from gzip',
        ours: showRate(rate),
        peer: '',
        ratio: '',
        target: showTarget('400,000 a second', rate >= 4e5),
      },
    ];
  });
}
