import { seededRandom } from '../../../src/statistics/random.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';

export const csv = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(',')).join('\n');

/** Simulated fleets of a van row and a lorry row each. `spread` is how much their true frequencies differ. */
export function simulateInsurer({ accounts = 80, years = [2021, 2022, 2023, 2024], spread = 0.6 } = {}) {
  const random = seededRandom(11);
  const [policies, claims] = [[], []];
  for (let account = 1; account <= accounts; account++) {
    const nature = spread > 0 ? random.gamma(1 / spread ** 2, spread ** 2) : 1;
    const [Region, size] = [['North', 'South'][account % 2], 2 + random.index(20)];
    for (const Year of years) {
      for (const [Type, Units, frequency] of [
        ['Van', size, 0.2],
        ['Lorry', 1 + random.index(8), 0.4],
      ]) {
        const Row = policies.length;
        const Value = 10_000 + 1000 * random.index(40);
        policies.push({ Row, Client: `C${account}`, Year, Region, Type, Value, Units, Charged: 600 * Units });
        for (let count = random.poisson(Units * frequency * nature); count > 0; count--) {
          const Cause = random.uniform() < 0.7 ? 'damage' : 'injury';
          claims.push({
            Row,
            Year,
            Cause,
            Cost: Math.round(random.lognormal(Cause === 'damage' ? 6.5 : 7.5, 1)),
          });
        }
      }
    }
  }
  return { policies, claims };
}

export const MODEL = {
  name: 'fleet',
  currency: 'GBP',
  policies: {
    file: 'policies.csv',
    exposure: 'Units',
    account: 'Client',
    period: 'Year',
    premium: 'Charged',
  },
  claims: { file: 'claims.csv', join: 'Row', amount: 'Cost' },
  factors: { Region: {}, Type: {} },
  frequency: { terms: ['Region', 'Type'] },
  severity: { terms: ['Type'], cap: 5000 },
};

export const insurerFiles = ({ policies, claims }, changes = {}) => ({
  'policies.csv': csv(policies),
  'claims.csv': csv(claims),
  'model.json': { ...MODEL, ...changes },
});

/** A folder with the data and `model.json`. */
export const insurerFolder = (insurer, changes, more = {}) =>
  localFolder(scratchFolder({ ...insurerFiles(insurer, changes), ...more }));

export const upTo = ({ policies, claims }, last) => ({
  policies: policies.filter(({ Year }) => Year <= last),
  claims: claims.filter(({ Year }) => Year <= last),
});
