import { describe, expect, it } from 'vitest';
import { blendDeviance } from '../../../src/actuarial/credibility/renewals.js';
import { searchConstants } from '../../../src/actuarial/credibility/search.js';
import { seededRandom } from '../../../src/statistics/random.js';

/** Accounts that expect four claims of 1,000 a year. `natures` gives the true multipliers of their four years. */
function renewals(natures) {
  const random = seededRandom(7);
  return Array.from({ length: 1500 }, (_, account) => {
    const years = natures(random).map((nature, year) => {
      const claimCount = random.poisson(4 * nature);
      const cappedCost = claimCount > 0 ? random.gamma(2 * claimCount, 500) : 0;
      return { yearsOld: 2 - year, claimCount, cappedCost, expectedCount: 4, expectedCost: 4000 };
    });
    return { account, history: years.slice(0, 3), expectedCost: 4000, cappedCost: years[3].cappedCost };
  });
}

const lasting = renewals((random) => Array(4).fill(random.gamma(4, 1 / 4)));

describe('the search for constants', () => {
  it('nears the Bayes constant, which is the shape of the gamma spread', () => {
    const { chosen } = searchConstants(lasting);
    expect(chosen.frequency.k).toBeGreaterThan(2);
    expect(chosen.frequency.k).toBeLessThan(8);
    expect(blendDeviance(lasting, chosen) / blendDeviance(lasting, { frequency: { k: 4 } })).toBeCloseTo(
      1,
      1.7,
    );
  });

  it('gives next to no weight where the past says nothing of the future', () => {
    const { chosen } = searchConstants(renewals((random) => [0, 1, 2, 3].map(() => random.gamma(4, 1 / 4))));
    expect(chosen.frequency?.k ?? Infinity).toBeGreaterThan(100);
  });

  it('is seldom fooled by rare claims that fall at random', () => {
    const random = seededRandom(3);
    const year = (yearsOld) => {
      const claimCount = random.poisson(0.03);
      const cappedCost = claimCount * random.lognormal(-0.5, 1);
      return { yearsOld, claimCount, cappedCost, expectedCount: 0.03, expectedCost: 0.03 };
    };
    const portfolio = () =>
      Array.from({ length: 1000 }, (_, account) => ({ ...year(), account, history: [year(0)] }));
    const searches = Array.from({ length: 30 }, () => searchConstants(portfolio()));
    const weighing = (key) =>
      searches.filter((search) => search[key].frequency ?? search[key].severity).length;
    expect(weighing('lowest')).toBeGreaterThan(10);
    expect(weighing('chosen')).toBeLessThan(3);
  });

  it('decays old years where accounts have changed since', () => {
    const changed = renewals((random) => {
      const [before, since] = [random.gamma(2, 1 / 2), random.gamma(2, 1 / 2)];
      return [before, before, since, since];
    });
    expect(searchConstants(changed).chosen.decay).toBeLessThan(0.5);
    expect(searchConstants(lasting).chosen.decay ?? 1).toBeGreaterThan(0.75);
  });

  it('leaves alone what is given', () => {
    expect(searchConstants(lasting, { decay: 0.9, elasticity: 0 }).chosen).toMatchObject({
      decay: 0.9,
      elasticity: 0,
    });
  });
});
