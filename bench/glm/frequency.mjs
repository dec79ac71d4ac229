// The motor frequency fit, from columns in memory, beside R's glm, glmnet and scikit-learn.
import { checkAgreement, inScratchFolder, showRatio, showTarget, showTime } from '../measure.mjs';
import { motorColumns } from './motor.mjs';
import { ourFit, peerFit, writeColumns } from './poisson-fits.mjs';

// At its default threshold glmnet stops well short of the maximum.
const PEERS = [
  { name: 'glmnet', runs: 5, tolerance: 0.05 },
  { name: 'scikit-learn', runs: 5, tolerance: 1e-6 },
  { name: 'glm', runs: 3, tolerance: 1e-6 },
];

export default async function frequencyFit() {
  const columns = await motorColumns();
  const ours = await ourFit(columns);
  return inScratchFolder((folder) => {
    const file = writeColumns(columns, folder);
    return PEERS.map(({ name, runs, tolerance }) => {
      const peer = peerFit(name, file, runs);
      const gap = checkAgreement(`${name}'s coefficients`, ours.coefficients, peer.coefficients, tolerance);
      const ratio = peer.seconds / ours.seconds;
      return {
        work: `Motor frequency fit (${columns.response.length.toLocaleString('en')} rows, ${ours.coefficients.length} coefficients)`,
        ours: showTime(ours.seconds),
        peer: `${name}, ${showTime(peer.seconds)}`,
        ratio: showRatio(ratio),
        target: `${showTarget('5×', ratio >= 5)}; ${showTarget('aim of 10×', ratio >= 10)}`,
        note: `Coefficients agree with ${name} to ${gap.toExponential(0)}. Our first fit in a process took ${showTime(ours.firstSeconds)}.`,
      };
    });
  });
}
