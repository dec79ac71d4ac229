// Fits books to simulated insurers, and compares each quote's expected claims with the true cost.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import jStat from 'jstat';
import { mean, rootMeanSquare } from 'simple-statistics';
import { compileBook, fitModel, localFolder, price } from '../dist/index.js';
import { importSource, inScratchFolder } from './measure.mjs';

const { seededRandom } = await importSource('statistics/random.ts');

const SIMULATIONS = 30;
const FREQUENCY = 0.1;
const SIGMA = 1.8;
const TRADES = { Office: 2000, Retail: 5000, Construction: 12_000 };
const combinations = (name, values, rows = [{}]) =>
  rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value })));

/** Losses are lognormal, with the `median` of their row. */
const INSURERS = {
  Liability: {
    rows: combinations('Trade', Object.keys(TRADES)),
    lossOf: ({ Trade }) => ({ median: TRADES[Trade], limit: 2e6 }),
    model: {
      factors: { Trade: {} },
      severity: { terms: ['Trade'], cap: 50_000 },
      cover: { limit: 2e6 },
    },
    quotes: {
      'an office': [{ Trade: 'Office' }],
      'a builder': [{ Trade: 'Construction' }],
      'a builder, with an excess of 25,000': [{ Trade: 'Construction' }, { excess: 25_000 }],
    },
  },
  Property: {
    rows: combinations('SumInsured', [5e4, 2e5, 1e6, 5e6, 2e7]),
    lossOf: ({ SumInsured }) => ({ median: 4000 * (SumInsured / 1e6) ** 0.35, maximum: SumInsured }),
    model: {
      factors: { SumInsured: { curve: 'log' } },
      severity: { terms: ['SumInsured'], cap: 50_000 },
      maximumLoss: 'SumInsured',
    },
    quotes: {
      'a shop insured for 50,000': [{ SumInsured: 5e4 }],
      'the shop, with an excess of 5,000': [{ SumInsured: 5e4 }, { excess: 5000 }],
      'a factory insured for 20 million': [{ SumInsured: 2e7 }],
      'the factory, with an excess of 100,000': [{ SumInsured: 2e7 }, { excess: 100_000 }],
    },
  },
  'Mixed past terms': {
    rows: combinations('Limit', [250_000, 1e6, 5e6], combinations('Excess', [500, 2500, 10_000])),
    lossOf: ({ Excess, Limit }) => ({ median: 6000, excess: Excess, limit: Limit }),
    model: { policies: { excess: 'Excess', limit: 'Limit' }, severity: { cap: 50_000 } },
    quotes: {
      '5 million above 500': [{}, { excess: 500, limit: 5e6 }],
      '4 million above 1 million': [{}, { excess: 1e6, limit: 4e6 }],
    },
  },
};

const paid = (loss, { excess = 0, limit = Infinity, maximum = Infinity }) =>
  Math.min(Math.max(Math.min(loss, maximum) - excess, 0), limit);

/** By the lognormal's closed form for the mean of a loss that is limited to an amount. */
function trueCost({ median, excess = 0, limit = Infinity, maximum = Infinity }) {
  const below = (z) => jStat.normal.cdf(z, 0, 1);
  const limited = (amount) => {
    if (amount === 0) return 0;
    const z = Math.log(amount / median) / SIGMA;
    return median * Math.exp(SIGMA ** 2 / 2) * below(z - SIGMA) + amount * below(-z);
  };
  return FREQUENCY * (limited(Math.min(excess + limit, maximum)) - limited(Math.min(excess, maximum)));
}

function simulate(folder, { rows, lossOf }, losses, seed) {
  const random = seededRandom(seed);
  const POLICIES_A_ROW = 100;
  const years = losses / FREQUENCY / rows.length / POLICIES_A_ROW;
  const [policies, claims] = [[`Policy,Years,${Object.keys(rows[0])}`], ['Policy,Paid']];
  for (const row of rows.flatMap((each) => Array(POLICIES_A_ROW).fill(each))) {
    const [id, terms] = [policies.length, lossOf(row)];
    policies.push(`${id},${years},${Object.values(row)}`);
    for (let count = random.poisson(FREQUENCY * years); count > 0; count--) {
      const amount = paid(random.lognormal(Math.log(terms.median), SIGMA), terms);
      if (amount > 0) claims.push(`${id},${amount.toFixed(2)}`);
    }
  }
  writeFileSync(join(folder, 'policies.csv'), policies.join('\n'));
  writeFileSync(join(folder, 'claims.csv'), claims.join('\n'));
}

/** For each simulation, each quote's error as a share of its true cost. */
const errorsOf = (insurer, losses) =>
  inScratchFolder(async (folder) => {
    const { model, lossOf, quotes } = insurer;
    writeFileSync(
      join(folder, 'model.json'),
      JSON.stringify({
        name: 'truth',
        currency: 'GBP',
        ...model,
        policies: { file: 'policies.csv', exposure: 'Years', ...model.policies },
        claims: { file: 'claims.csv', join: ['Policy'], amount: 'Paid' },
        frequency: { terms: Object.keys(model.factors ?? {}) },
      }),
    );
    const errors = [];
    for (let seed = 1; seed <= SIMULATIONS; seed++) {
      simulate(folder, insurer, losses, seed);
      const { book } = await fitModel('model.json', localFolder(folder));
      const compiled = await compileBook(book);
      errors.push(
        Object.values(quotes).map(([factors, terms]) => {
          const { expected } = price(compiled, { inception: '2027-01-01', items: [{ factors }], ...terms });
          return (expected.attritional + expected.large) / trueCost({ ...lossOf(factors), ...terms }) - 1;
        }),
      );
    }
    return errors;
  });

const percent = (share) => `${(100 * share).toFixed(1)}%`;

export default async function knownTruth() {
  const rows = [];
  for (const [name, insurer] of Object.entries(INSURERS)) {
    for (const losses of [3000, 30_000]) {
      const errors = await errorsOf(insurer, losses);
      Object.keys(insurer.quotes).forEach((quote, at) => {
        const own = errors.map((each) => each[at]);
        rows.push({
          work: `${name}, ${losses.toLocaleString('en')} losses: ${quote}`,
          ours: `mean error ${percent(mean(own))}, root mean square ${percent(rootMeanSquare(own))}`,
          peer: 'the true cost',
        });
      });
    }
  }
  return rows;
}
