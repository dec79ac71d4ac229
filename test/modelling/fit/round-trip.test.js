import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeBook } from '../../../src/book/files/directory.js';
import { loadBook } from '../../../src/book/files/load.js';
import { price } from '../../../src/pricing/price.js';
import { seededRandom } from '../../../src/statistics/random.js';
import { scratchFolder } from '../../support/scratch.js';
import { csv, fit } from './support.js';

const inception = '2027-01-01';

function simulate(seed, rate) {
  const random = seededRandom(seed);
  const risks = Array.from({ length: 600 }, (_, row) => ({
    exposure: 1 + random.index(8) / 4,
    factors: {
      Zone: row === 0 ? 'Rare' : ['A', 'B', 'C', 'D', null][random.index(5)],
      Use: ['Own goods', 'Haulage'][random.index(2)],
      Age: 18 + random.index(120) / 2,
      Value: 1000 * (1 + random.index(90)),
      Units: 1 + random.index(4),
    },
  }));
  const lines = risks.map(({ exposure, factors }, row) => {
    const claims = row === 0 ? 0 : random.poisson(exposure * rate * (factors.Age / 40) ** -seed);
    const cost = Math.round(claims * random.gamma(2, 500));
    return [`K${row % 50}`, 2020 + (row % 3), ...Object.values(factors), exposure, claims, cost].join();
  });
  return { risks, policies: csv('Client,Year,Zone,Use,Age,Value,Units,Years,Claims,Cost', lines) };
}

const factors = {
  Zone: { groups: { North: ['A', 'B'] }, blank: 'Unknown' },
  Use: {},
  Age: { bands: { count: 6 } },
  Value: { curve: 'linear' },
  Units: { kind: 'number' },
  Each: { expression: 'Value / Units', curve: 'log' },
};
const terms = ['Zone', 'Use', 'Age', 'Each', 'Value', 'Zone:Use', 'Each:Use'];
const shape = {
  Zone: { shrink: 'auto', fixed: { D: 1.2 } },
  Age: { smooth: 5, monotone: 'decreasing' },
  'Zone:Use': { shrink: 20 },
};
const severity = { terms: ['Use', 'Each'] };

async function exported({ book }) {
  const folder = join(scratchFolder(), 'book');
  await writeBook(book, folder);
  return loadBook(folder);
}

describe('the exported tables', () => {
  const { risks, policies } = simulate(1, 0.4);

  it.each([
    ['a plain model', { frequency: { terms }, severity }],
    ['a shaped one', { frequency: { terms, shape }, severity, lastBook: { maxMove: 0.05 } }],
    ['a Tweedie one', { frequency: { terms: ['Use'] }, purePremium: { terms, shape } }],
    [
      'one on an exposure base',
      { frequency: { terms }, perils: { all: { exposure: { factor: 'Units', per: 10 } } } },
    ],
  ])('price each row as %s predicts it', async (_, keys) => {
    const last = keys.lastBook && (await fit({ factors, ...keys }, simulate(2, 0.4).policies));
    const result = await fit({ factors, ...keys }, policies, { previous: last?.book });
    const compiled = await exported(result);
    const { frequency, expectedCost } = result.details.get('all');
    let total = 0;
    risks.forEach((item, row) => {
      const { expected } = price(compiled, { inception, items: [item] });
      expect(expected.claimCount / (frequency.predicted[row] * frequency.weights[row])).toBeCloseTo(1, 10);
      expect(expected.attritional / expectedCost[row]).toBeCloseTo(1, 10);
      total += expected.attritional;
    });
    expect(total / result.data.claimAmount).toBeCloseTo(1, 10);
  });

  it('refer a level that had no claims, and a value outside the fitted range', async () => {
    const compiled = await exported(await fit({ factors, frequency: { terms } }, policies));
    const referrals = (values) =>
      JSON.stringify(
        price(compiled, { inception, factors: risks[1].factors, items: [{ factors: values }] }).referrals,
      );
    expect(referrals({})).toBe('[]');
    expect(referrals({ Zone: 'Rare' })).toContain('no claims');
    expect(referrals({ Value: 1e6 })).toContain('Value');
  });
});

describe('rebalancing', () => {
  const pricing = {
    perPolicy: 300,
    expenses: 0.2,
    commission: 0.1,
    tax: [{ from: '2026-01-01', rate: 0.12 }],
  };
  const keys = {
    factors,
    policies: { account: 'Client', period: 'Year' },
    frequency: { terms: ['Use', 'Age'] },
    pricing,
  };
  const { risks, policies } = simulate(1, 0.6);
  const last = () => fit(keys, simulate(2, 0.4).policies);

  async function latestPremium(result) {
    const compiled = await exported(result);
    const accounts = Array.from({ length: 50 }, (_, account) =>
      risks.filter((_, row) => row % 3 === 2 && row % 50 === account),
    );
    return accounts.reduce((sum, items) => sum + price(compiled, { inception, items }).premium.technical, 0);
  }

  it("meets the target change in the latest period's technical premium", async () => {
    const before = await last();
    const after = await fit({ ...keys, lastBook: { change: 0.04 } }, policies, { previous: before.book });
    expect((await latestPremium(after)) / (await latestPremium(before))).toBeCloseTo(1.04, 5);
    expect(after.warnings).toContainEqual(
      expect.stringContaining('of the claims cost that the data indicate'),
    );
  });

  it('refuses a change that the fixed costs alone would pass', async () => {
    const { book: previous } = await last();
    await expect(fit({ ...keys, lastBook: { change: -0.99 } }, policies, { previous })).rejects.toThrow(
      /leaves nothing for claims/,
    );
  });
});

it('stops at a faulty referral rule', async () => {
  const referrals = [{ when: 'Vlaue > 5', reason: 'Large' }];
  await expect(fit({ factors, referrals }, simulate(1, 0.4).policies)).rejects.toThrow(/model\.json.*Vlaue/);
});
