// Batch rating beside the ZEN rules engine.
import { join } from 'node:path';
import { compileBook, localFolder, ratePortfolio } from '../../dist/index.js';
import { checkAgreement, inScratchFolder, showRate, showRatio, showTarget, timeWork } from '../measure.mjs';
import { drawPolicies, tariffBook, writePolicies } from './tariff.mjs';
import { relativityRules, zenRater } from './zen.mjs';

const ROWS = 678_000;
const PEER_ROWS = 30_000;

async function besideZen(file, policies) {
  const book = await compileBook(tariffBook());
  const ours = await timeWork(async () => {
    const payable = new Float64Array(ROWS);
    for await (const batch of ratePortfolio(book, { file }, localFolder(), { inception: '2027-01-01' })) {
      for (const { firstRow, quote } of batch.policies) payable[firstRow] = quote.premium.payable;
    }
    return payable;
  });
  const rateWithZen = zenRater(relativityRules());
  const zen = await timeWork(() => rateWithZen(policies.slice(0, PEER_ROWS)), { runs: 3 });
  checkAgreement('The amounts payable', [...ours.result.subarray(0, PEER_ROWS)], zen.result, 1e-9);
  const [rate, peerRate] = [ROWS / ours.seconds, PEER_ROWS / zen.seconds];
  return {
    work: 'Batch rating of a nine-table tariff',
    ours: showRate(rate),
    peer: `ZEN, ${showRate(peerRate)}`,
    ratio: showRatio(rate / peerRate),
    target: showTarget('20×', rate / peerRate >= 20),
    note: 'Ours includes reading the CSV file. ZEN is given objects in memory, 256 at a time.',
  };
}

export default function batchRating() {
  return inScratchFolder(async (folder) => {
    const policies = drawPolicies(ROWS);
    return [await besideZen(writePolicies(join(folder, 'policies.csv'), policies), policies)];
  });
}
