// An insurer whose ground-up losses are lognormal, so that the true cost of every layer is a closed form.
import jStat from 'jstat';
import { seededRandom } from '../../../src/statistics/random.js';
import { insurerFolder } from '../backtest/insurer.js';

export const [SIGMA, CAP, LIMIT] = [1.2, 10_000, 200_000];
export const TRADES = { Office: 7.2, Builder: 8.4 };

const normal = (z) => jStat.normal.cdf(z, 0, 1);

/** The mean of one loss between two amounts. */
export function trueCost(mu, low, high) {
  const limited = (x) =>
    x === 0
      ? 0
      : Math.exp(mu + SIGMA ** 2 / 2) * normal((Math.log(x) - mu) / SIGMA - SIGMA) +
        x * normal((mu - Math.log(x)) / SIGMA);
  return limited(high) - limited(low);
}

/** Each row expects `losses` ground-up losses. `muOf` and `lossesOf` change that, and the trade's own size. */
export function simulate(options = {}) {
  const {
    seed = 5,
    accounts = 120,
    losses = 20,
    years = [2023, 2024],
    excesses = [0],
    inflation = 0,
  } = options;
  const { muOf = ({ Trade }) => TRADES[Trade], lossesOf = () => losses } = options;
  const random = seededRandom(seed);
  const [policies, claims] = [[], []];
  for (let account = 0; account < accounts; account++) {
    const Trade = Object.keys(TRADES)[account % 2];
    const Excess = excesses[(account >> 1) % excesses.length];
    for (const Year of years) {
      const Charged = Math.round(2 * losses * trueCost(TRADES[Trade], Excess, Excess + LIMIT));
      const [Row, Client, Value] = [policies.length, `C${account}`, 1000 * (1 + account)];
      const policy = { Row, Client, Year, Trade, Excess, Value, Units: 1, Charged };
      policies.push(policy);
      for (let count = random.poisson(lossesOf(policy)); count > 0; count--) {
        const loss = random.lognormal(muOf(policy), SIGMA) * (1 + inflation) ** (Year - years.at(-1));
        if (loss > Excess) claims.push({ Row, Year, Cost: Math.min(loss - Excess, LIMIT) });
      }
    }
  }
  return { policies, claims };
}

export const POLICIES = { file: 'policies.csv', exposure: 'Units', period: 'Year' };

export const folderOf = (insurer, changes) =>
  insurerFolder(insurer, {
    policies: POLICIES,
    factors: { Trade: {} },
    frequency: { terms: ['Trade'] },
    severity: { terms: ['Trade'], cap: CAP },
    cover: { limit: LIMIT },
    ...changes,
  });
