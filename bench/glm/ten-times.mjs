// The `fit` command on 6.8 million simulated policies, beside itself on a tenth of them.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import {
  checkAgreement,
  importSource,
  inScratchFolder,
  showMemory,
  showRatio,
  showTarget,
  showTime,
} from '../measure.mjs';
import { policyFile, timeFit } from './motor.mjs';

const { seededRandom } = await importSource('statistics/random.ts');

const FREQUENCY = 0.06;
/** The truth that the fit should find. No other factor has any effect. */
const DIESEL = 1.25;

/**
 * Each cell comes from a different real policy, so the factors keep their real spread, and more rows
 * bring more distinct cells of the model.
 */
function simulate(folder, parts) {
  const random = seededRandom(4);
  const [headings, ...real] = gunzipSync(readFileSync(policyFile))
    .toString()
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  const [exposure, fuel] = ['Exposure', 'VehGas'].map((name) => headings.indexOf(name));
  const [policies, claims] = [join(folder, 'policies.csv'), join(folder, 'claims.csv')];
  writeFileSync(policies, `${headings.join(',')}\n`);
  writeFileSync(claims, 'IDpol,ClaimAmount\n');
  for (let part = 0, id = 1; part < parts; part++) {
    let [policyLines, claimLines] = ['', ''];
    for (let row = 0; row < real.length; row++, id++) {
      const cells = headings.map((_, at) => (at === 0 ? id : real[random.index(real.length)][at]));
      policyLines += `${cells.join(',')}\n`;
      const mean = FREQUENCY * cells[exposure] * (cells[fuel] === 'Diesel' ? DIESEL : 1);
      for (let count = random.poisson(mean); count > 0; count--)
        claimLines += `${id},${random.lognormal(7, 1.3).toFixed(2)}\n`;
    }
    appendFileSync(policies, policyLines);
    appendFileSync(claims, claimLines);
  }
  return [policies, claims];
}

const fitParts = (parts) => inScratchFolder((folder) => timeFit(folder, ...simulate(folder, parts), 3));

function dieselRelativity({ peril }) {
  const rows = peril.frequency.terms.flatMap((term) => term.rows);
  const [diesel, regular] = ['Diesel', 'Regular'].map(
    (level) => rows.find(({ levels }) => levels[0] === level).fitted,
  );
  return diesel / regular;
}

export default async function tenTimes() {
  const [tenth, all] = [await fitParts(1), await fitParts(10)];
  // With 240,000 claims, the standard error is 0.005.
  checkAgreement('The relativity for diesel', [dieselRelativity(all)], [DIESEL], 0.02);
  const ratio = all.seconds / tenth.seconds;
  return [
    {
      work: '`fit` on 6.8 million distinct policies',
      ours: `${showTime(all.seconds)}, ${showMemory(all.peakBytes)}`,
      peer: `a tenth of them, ${showTime(tenth.seconds)}, ${showMemory(tenth.peakBytes)}`,
      ratio: `${showRatio(ratio)} the time`,
      target: `${showTarget('at most 12×', ratio <= 12)}; ${showTarget('under 1.5 GB', all.peakBytes < 1.5e9)}`,
    },
  ];
}
