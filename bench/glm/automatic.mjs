// The automatic fit of the motor data, beside gradient boosting. Both leave out every fifth policy number.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import {
  importSource,
  inScratchFolder,
  runProgram,
  runRatebook,
  showMemory,
  showRatio,
  showTarget,
  showTime,
  timeWork,
} from '../measure.mjs';
import { claimFile, policyFile } from './motor.mjs';
import { peerScript } from './poisson-fits.mjs';

const RUNS = Number(process.env.RUNS ?? 3);
/** The peer's usual rate, and one that takes longer to come closer. */
const LEARNING_RATES = [0.1, 0.05];
const [MOST_GAP, MOST_SECONDS, MOST_BYTES] = [0.0004, 30, 1e9];

const numbers = ['VehPower', 'VehAge', 'DrivAge', 'BonusMalus', 'Density'].map((name) => [
  name,
  { bands: 'auto' },
]);
const model = {
  name: 'motor',
  currency: 'EUR',
  policies: { file: policyFile, exposure: 'Exposure', where: 'IDpol mod 5 != 0' },
  claims: { file: claimFile, join: ['IDpol'], amount: 'ClaimAmount' },
  factors: { ...Object.fromEntries(numbers), Area: {}, VehBrand: {}, VehGas: {}, Region: {} },
  frequency: { terms: 'auto' },
  severity: { terms: 'auto', cap: 50000 },
};

/** The mean Poisson deviance of the policies left out, as the written book prices them. */
async function heldOutDeviance(book) {
  const { countDeviance, loadBook, ratePortfolio, readTable } = await importSource(
    'actuarial/deviance.ts',
    'book/files/load.ts',
    'intake/portfolio.ts',
    'tables/read.ts',
  );
  const folder = { path: (file) => file };
  const counts = new Map();
  for (const id of (
    await readTable({ file: claimFile }, [{ name: 'IDpol', type: 'number' }], folder)
  ).numbers('IDpol'))
    counts.set(id, (counts.get(id) ?? 0) + 1);
  let [sum, count] = [0, 0];
  const options = { inception: '2027-01-01', id: 'IDpol' };
  for await (const { policies } of ratePortfolio(
    await loadBook(book),
    { file: policyFile },
    folder,
    options,
  )) {
    for (const { id, quote } of policies.filter((policy) => Number(policy.id) % 5 === 0)) {
      sum += countDeviance(counts.get(Number(id)) ?? 0, quote.expected.claimCount);
      count++;
    }
  }
  return sum / count;
}

async function ourFit(folder) {
  const [file, book] = [join(folder, 'motor.json'), join(folder, 'book')];
  writeFileSync(file, JSON.stringify(model));
  const times = [];
  const fit = () => {
    const { stdout, peakBytes } = runRatebook(['fit', file, '--out', book, '--json']);
    const { searches, perils } = JSON.parse(stdout);
    times.push(searches.find(({ kind }) => kind === 'frequency').seconds + perils.all.frequency.seconds);
    return { peakBytes, terms: perils.all.frequency.terms };
  };
  const { seconds: whole, result } = await timeWork(fit, { runs: RUNS, warmUps: 0 });
  return { ...result, whole, seconds: median(times), deviance: await heldOutDeviance(book) };
}

/** Its threads spin while they wait, so on a busy machine it can take ten times as long. */
function boosting(rate) {
  const args = [peerScript('boosting.py'), policyFile, claimFile, String(rate)];
  const runs = Array.from({ length: RUNS }, () => JSON.parse(runProgram('/usr/bin/python3', args).stdout));
  return { ...runs[0], rate, seconds: median(runs.map(({ seconds }) => seconds)) };
}

export default async function automatic() {
  const ours = await inScratchFolder(ourFit);
  const cells = ours.terms.reduce((count, { rows }) => count + rows.length, 0);
  return [
    ...LEARNING_RATES.map(boosting).map((peer) => ({
      work: 'Automatic motor frequency: search and fit, and held-out deviance',
      ours: `${showTime(ours.seconds)}, ${ours.deviance.toFixed(5)}`,
      peer: `scikit-learn boosting (rate ${peer.rate}, ${peer.trees} trees), ${showTime(peer.seconds)}, ${peer.deviance.toFixed(5)}`,
      ratio: showRatio(peer.seconds / ours.seconds),
      target: `${showTarget(`within ${MOST_GAP}`, ours.deviance < peer.deviance + MOST_GAP)}; ${showTarget('faster', ours.seconds < peer.seconds)}`,
    })),
    {
      work: 'The whole automatic `fit` command on the motor data',
      ours: `${showTime(ours.whole)}, ${showMemory(ours.peakBytes)}`,
      peer: '',
      ratio: '',
      target: `${showTarget(`under ${MOST_SECONDS} s`, ours.whole < MOST_SECONDS)}; ${showTarget('under 1 GB', ours.peakBytes < MOST_BYTES)}`,
      note: `It also reads the files, searches severity, fits claim sizes and writes the report. Frequency has ${ours.terms.length} tables, of ${cells} rows in all. We use one core; the peer uses all, unless OMP_NUM_THREADS says otherwise.`,
    },
  ];
}
