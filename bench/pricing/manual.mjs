// The homeowners manual, with its rounding at every step, beside the same rules in the ZEN engine.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadBook, localFolder, ratePortfolio } from '../../dist/index.js';
import { checkAgreement, inScratchFolder, showRate, showRatio, showTarget, timeWork } from '../measure.mjs';
import { graphOf, zenRater } from './zen.mjs';

const ROWS = 300_000;
const PEER_ROWS = 15_000;

/** Each column steps through its values at its own pace, so that the rows differ. */
function policiesOf({ factors }) {
  return Array.from({ length: ROWS }, (_, row) => {
    const pick = (count, column) => (Math.imul(row + 1, 0x9e3779b1 + 0x632be5a6 * column) >>> 8) % count;
    const levels = Object.entries(factors).map(([name, { levels }], column) => [
      name,
      levels?.[pick(levels.length, column)],
    ]);
    return {
      ...Object.fromEntries(levels),
      Amount: 80_000 + 500 * pick(1100, 20),
      Protection: 1 + pick(10, 21),
    };
  });
}

function rulesOf({ tariff: { tables } }) {
  const exact = (name) => ({
    inputs: tables[name].keys,
    outputs: [name],
    rules: tables[name].rows.map(([key, value]) => [JSON.stringify(key), value]),
  });
  const points = tables.amount.rows;
  const amount = {
    inputs: ['Amount'],
    outputs: ['from', 'low', 'rise'],
    rules: points
      .map(([from, low], at) => [
        `>= ${from}`,
        from,
        low,
        ((points[at + 1]?.[1] ?? low + 0.03) - low).toFixed(2),
      ])
      .reverse(),
  };
  const protection = {
    inputs: ['Protection', 'Construction'],
    outputs: ['protection'],
    rules: tables.protection.rows.map(([grade, walls, value]) => [
      `<= ${grade.split(' ').at(-1)}`,
      JSON.stringify(walls),
      value,
    ]),
  };
  const factors = [
    'territory',
    'protection',
    'tier',
    'deductible',
    '(1 - (NewHome == "yes" ? 0.2 : 0) - (ClaimFree == "yes" ? 0.1 : 0))',
    '(MultiPolicy == "yes" ? 0.93 : 1)',
  ];
  const formulas = {
    step0: 'round(500 * low + 500 * rise * (Amount - from) / 15000, 2)',
    ...Object.fromEntries(
      factors.map((factor, at) => [`step${at + 1}`, `round($.step${at} * ${factor}, 2)`]),
    ),
    payable: `round($.step${factors.length} + jewelry + liability + 50)`,
  };
  return graphOf(
    [amount, protection, ...['territory', 'tier', 'deductible', 'jewelry', 'liability'].map(exact)],
    formulas,
  );
}

export default function manualRating() {
  return inScratchFolder(async (folder) => {
    const book = await loadBook(new URL('../../rating-tables/manuals/homeowners', import.meta.url).pathname);
    const [policies, file] = [policiesOf(book.book), join(folder, 'policies.csv')];
    writeFileSync(file, [Object.keys(policies[0]), ...policies.map(Object.values)].join('\n'));
    const ours = await timeWork(async () => {
      const payable = new Float64Array(ROWS);
      for await (const batch of ratePortfolio(book, { file }, localFolder(), { inception: '2027-01-01' })) {
        for (const { firstRow, quote } of batch.policies) payable[firstRow] = quote.premium.payable;
      }
      return payable;
    });
    const rateWithZen = zenRater(rulesOf(book.book));
    const zen = await timeWork(() => rateWithZen(policies.slice(0, PEER_ROWS)), { runs: 3 });
    checkAgreement('The premiums', [...ours.result.subarray(0, PEER_ROWS)], zen.result, 0);
    const [rate, peerRate] = [ROWS / ours.seconds, PEER_ROWS / zen.seconds];
    return [
      {
        work: 'Batch rating of the homeowners manual',
        ours: showRate(rate),
        peer: `ZEN, ${showRate(peerRate)}`,
        ratio: showRatio(rate / peerRate),
        target: showTarget('10×', rate / peerRate >= 10),
        note: 'Seven tables and ten steps, in exact arithmetic. Every premium is equal.',
      },
    ];
  });
}
