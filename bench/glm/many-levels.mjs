// The motor frequency fit with one more factor, of 2,000 simulated levels, beside glmnet.
import {
  checkAgreement,
  importSource,
  inScratchFolder,
  showRatio,
  showTarget,
  showTime,
} from '../measure.mjs';
import { motorColumns } from './motor.mjs';
import { ourFit, peerFit, writeColumns } from './poisson-fits.mjs';

const LEVELS = 2000;

export default async function manyLevels() {
  const { seededRandom } = await importSource('statistics/random.ts');
  const random = seededRandom(1997);
  const columns = await motorColumns();
  const codes = Int32Array.from(columns.response, () => random.index(LEVELS));
  columns.variables.push({ codes, levelCount: LEVELS, base: 0 });

  const ours = await ourFit(columns);
  const peer = await inScratchFolder((folder) => peerFit('glmnet', writeColumns(columns, folder), 3));
  // glmnet stops before its coefficients settle, so the deviances are compared. Ours must be the lower.
  checkAgreement('The deviance', [ours.deviance / peer.deviance], [1], 1e-4);
  if (ours.deviance > peer.deviance + 1e-4) throw new Error('glmnet found a better fit than ours.');
  const ratio = peer.seconds / ours.seconds;
  return [
    {
      work: `The same fit with a factor of 2,000 levels (${ours.cells.toLocaleString('en')} distinct cells)`,
      ours: showTime(ours.seconds),
      peer: `glmnet, ${showTime(peer.seconds)}`,
      ratio: showRatio(ratio),
      target: showTarget('no slower', ratio >= 1),
      note: `Our deviance is ${ours.deviance.toFixed(2)} and glmnet's ${peer.deviance.toFixed(2)}.`,
    },
  ];
}
