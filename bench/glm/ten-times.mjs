// The `fit` command on ten copies of the motor data, beside itself on one.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { checkAgreement, inScratchFolder, showMemory, showRatio, showTarget, showTime } from '../measure.mjs';
import { claimFile, policyFile, timeFit } from './motor.mjs';

const COPIES = 10;
/** Above every policy number, so that each copy has its own. */
const NUMBER_STEP = 10_000_000;

/** The policy number is the first column of both files. */
function writeCopies(file, bytes, copies) {
  const [heading, ...lines] = bytes.toString().trimEnd().split('\n');
  writeFileSync(file, `${heading}\n`);
  for (let copy = 0; copy < copies; copy++) {
    const renumbered = lines.map((line) => line.replace(/^[^,]+/, (id) => Number(id) + copy * NUMBER_STEP));
    appendFileSync(file, `${renumbered.join('\n')}\n`);
  }
  return file;
}

const fitCopies = (copies) =>
  inScratchFolder((folder) => {
    const policies = writeCopies(join(folder, 'policies.csv'), gunzipSync(readFileSync(policyFile)), copies);
    const claims = writeCopies(join(folder, 'claims.csv'), readFileSync(claimFile), copies);
    return timeFit(folder, policies, claims, 3);
  });

const relativities = ({ peril }) =>
  [peril.frequency, peril.severity].flatMap(({ terms }) =>
    terms.flatMap(({ rows }) => rows.map((row) => row.fitted)),
  );

export default async function tenTimes() {
  const [once, many] = [await fitCopies(1), await fitCopies(COPIES)];
  checkAgreement('The relativities', relativities(many), relativities(once), 1e-8);
  checkAgreement(
    'The deviance',
    [many.peril.frequency.deviance / once.peril.frequency.deviance],
    [COPIES],
    1e-8,
  );
  const ratio = many.seconds / once.seconds;
  return [
    {
      work: '`fit` on ten times the motor data (6.8 million rows)',
      ours: `${showTime(many.seconds)}, ${showMemory(many.peakBytes)}`,
      peer: `ourselves on one copy, ${showTime(once.seconds)}`,
      ratio: `${showRatio(ratio)} the time`,
      target: `${showTarget('at most 12×', ratio <= 12)}; ${showTarget('under 1.5 GB', many.peakBytes < 1.5e9)}`,
      note: 'The copies add rows and no distinct cells, so the solver itself has no more to do.',
    },
  ];
}
