// The whole `fit` command on the motor data, beside an R script that fits only its frequency model.
import {
  checkAgreement,
  inScratchFolder,
  runProgram,
  showMemory,
  showRatio,
  showTarget,
  showTime,
  timeWork,
} from '../measure.mjs';
import { claimFile, policyFile, timeFit } from './motor.mjs';
import { peerScript } from './poisson-fits.mjs';

const RUNS = 5;

export default async function fitCommand() {
  const ours = await inScratchFolder((folder) => timeFit(folder, policyFile, claimFile, RUNS));
  const script = [peerScript('fit-motor.R'), policyFile, claimFile];
  const peer = await timeWork(() => runProgram('Rscript', script), { runs: RUNS });
  checkAgreement('The deviance', [ours.peril.frequency.deviance / Number(peer.result.stdout)], [1], 1e-5);
  const ratio = peer.seconds / ours.seconds;
  return [
    {
      work: 'The whole `fit` command on the motor data',
      ours: showTime(ours.seconds),
      peer: `R (fread, join, sparse matrix, glmnet), ${showTime(peer.seconds)}`,
      ratio: showRatio(ratio),
      target: showTarget('2×', ratio >= 2),
      note: `Ours also fits severity and writes the book and its report, in ${showMemory(ours.peakBytes)}.`,
    },
  ];
}
