// The `rate` command on one thread and on two, and on ten times the rows.
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import { writeBook } from '../../dist/index.js';
import {
  checkAgreement,
  inScratchFolder,
  runRatebook,
  showMemory,
  showRate,
  showRatio,
  showTarget,
  timeWork,
} from '../measure.mjs';
import { drawPolicies, tariffBook, writePolicies } from './tariff.mjs';

const ROWS = 678_000;

export default function rateCommand() {
  return inScratchFolder(async (folder) => {
    const [book, out] = [join(folder, 'book'), join(folder, 'out.csv')];
    await writeBook(tariffBook(), book);
    const small = writePolicies(join(folder, 'small.csv'), drawPolicies(ROWS));
    const large = writePolicies(join(folder, 'large.csv'), drawPolicies(ROWS), 9);

    async function rate(file, threads) {
      const flags = [
        '--book',
        book,
        '--out',
        out,
        '--inception',
        '2027-01-01',
        '--threads',
        threads,
        '--json',
      ];
      const { seconds, result } = await timeWork(() => runRatebook(['rate', file, ...flags]), {
        runs: 1,
        warmUps: 0,
      });
      return { seconds, ...result, output: hash('sha1', readFileSync(out)) };
    }
    const rounds = [];
    for (let round = 0; round < 3; round++)
      rounds.push([await rate(large, '1'), await rate(large, '2'), await rate(small, '2')]);
    const [one, two, tenth] = rounds[0].map((first, at) => ({
      ...first,
      seconds: median(rounds.map((round) => round[at].seconds)),
    }));
    if (one.output !== two.output || one.stdout !== two.stdout)
      throw new Error('Two threads gave another output than one.');
    const payable = ({ stdout }) => JSON.parse(stdout).premium.payable;
    checkAgreement('The total payable', [payable(two) / payable(tenth)], [10], 0.05);

    const show = ({ seconds, peakBytes }, count) => `${showRate(count / seconds)}, ${showMemory(peakBytes)}`;
    const [gain, growth] = [one.seconds / two.seconds, two.seconds / tenth.seconds];
    return [
      {
        work: '`rate` on 6.8 million rows, file to file, on two threads',
        ours: show(two, 10 * ROWS),
        peer: `one thread, ${show(one, 10 * ROWS)}`,
        ratio: showRatio(gain),
        target: showTarget('1.6×', gain >= 1.6),
      },
      {
        work: 'The same, beside a tenth of the rows',
        ours: show(two, 10 * ROWS),
        peer: show(tenth, ROWS),
        ratio: `${showRatio(growth)} the time`,
        target: `${showTarget('at most 12×', growth <= 12)}; ${showTarget('flat memory', two.peakBytes < 1.25 * tenth.peakBytes)}`,
        note: 'Every row is drawn afresh.',
      },
    ];
  });
}
