import { describe, expect, it } from 'vitest';
import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import {
  buhlmannStraubK,
  fullCredibilityStandard,
  textbookBlend,
} from '../../../src/modelling/tuning/textbook.js';
import { insurerFolder, MODEL, simulateInsurer, upTo } from '../backtest/insurer.js';

const insurer = simulateInsurer({ accounts: 150 });
const fit = (changes, data = insurer) => fitModel('model.json', insurerFolder(data, changes));
const withPerils = { claims: { ...MODEL.claims, peril: 'Cause' } };
const noAccounts = { policies: { ...MODEL.policies, account: undefined } };

// The simulated frequencies are gamma with shape 1 ÷ 0.6², which is the Bayes k.
const expectNearBayes = ({ frequency }) =>
  expect(Math.abs(Math.log(frequency.k * 0.6 ** 2))).toBeLessThan(1.1);

describe('credibility in a fit', () => {
  it('is chosen by back-test, and shown beside the textbook estimates', async () => {
    const { book, exhibits } = await fit();
    expectNearBayes(book.credibility);
    const { rows, notes } = exhibits.find(({ title }) => title === 'Credibility');
    expect(rows.map(([label]) => label)).toEqual([
      'Chosen',
      'Lowest deviance tried',
      'Textbook estimates',
      'Book alone',
    ]);
    expect(rows[0].at(-1)).toBeLessThan(rows[3].at(-1));
    expect(notes[0]).toContain('450 renewals');
    expect((await fit()).book.version).toBe(book.version);
  });

  it('gives no weight where accounts are all alike, back-tested or not', async () => {
    const alike = simulateInsurer({ accounts: 150, spread: 0 });
    for (const data of [alike, upTo(alike, 2021)]) {
      const { book, warnings } = await fit({}, data);
      expect(book.credibility).toEqual({});
      expect(warnings.join()).toContain('experience gets no weight');
    }
  });

  it('stands as given', async () => {
    const credibility = { frequency: { k: 8 }, floor: 0.1 };
    expect((await fit({ credibility })).book.credibility).toEqual(credibility);
    expect((await fit({ credibility: 'none' })).book.credibility).toEqual({});
  });

  it('is chosen around a given decay and floor', async () => {
    const { credibility } = (await fit({ credibility: { decay: 0.95, floor: 0.1 } })).book;
    expect(credibility).toMatchObject({ decay: 0.95, floor: 0.1 });
    expectNearBayes(credibility);
  });

  it('is chosen for the perils together, and for each that states none', async () => {
    const { book } = await fit({ ...withPerils, perils: { damage: {}, injury: { credibility: 'none' } } });
    expectNearBayes(book.credibility);
    expectNearBayes(book.perils.damage.credibility);
    expect(book.perils.injury.credibility).toEqual({});
  });

  it('takes four times the textbook k with one period, and warns', async () => {
    const { book, warnings } = await fit({}, upTo(insurer, 2021));
    expectNearBayes({ frequency: { k: book.credibility.frequency.k / 4 } });
    expect(book.credibility.severity).toBeUndefined();
    expect(warnings.join()).toContain('cannot be back-tested');
  });

  it('takes rows as accounts only on request', async () => {
    expect((await fit(noAccounts)).book.credibility).toBeUndefined();
    const { book, warnings } = await fit({ ...noAccounts, credibility: { method: 'frequency-severity' } });
    expectNearBayes({ frequency: { k: book.credibility.frequency.k / 4 } });
    expect(warnings.join()).toContain('each row was taken as an account');
  });

  it("estimates the other methods' constants", async () => {
    const constantsOf = async (method) => (await fit({ credibility: { method } })).book.credibility;
    const costs = insurer.claims.map(({ Cost }) => Math.min(Cost, 5000));
    const moment = (order) => costs.reduce((sum, cost) => sum + cost ** order, 0) / costs.length;
    const spread = moment(2) / moment(1) ** 2;
    expect((await constantsOf('square-root')).fullCredibility / (1082 * spread)).toBeCloseTo(1, 1);
    expect((await constantsOf('buhlmann-straub')).k / (spread / 0.6 ** 2)).toBeCloseTo(1, 0);
  });
});

describe('textbook estimates', () => {
  const counted = (counts, expected) =>
    counts.map((claimCount, at) => ({ periods: [{ claimCount, expectedCount: expected[at] }], claims: [] }));

  it("match R's maximum of dnbinom for frequency", () => {
    expect(textbookBlend(counted([0, 0, 1, 9, 2, 0, 14, 3], [1, 2, 1.5, 3, 4, 2.5, 6, 5]))).toEqual({
      frequency: { k: 0.929 },
    });
  });

  it('give no weight where counts vary less than chance', () => {
    expect(textbookBlend(counted([4, 5, 6, 5], [5, 5, 5, 5]))).toEqual({});
  });

  it('put the Bühlmann-Straub k in expected claims', () => {
    // Within: 2 × (0.5² + 0.5²) = 1. Between: (4 × 1² + 4 × 1² − 1) ÷ 4 = 1.75.
    const account = (...ratios) => ({
      periods: ratios.map((ratio) => ({ expectedCount: 2, expectedCost: 100, cappedCost: 100 * ratio })),
    });
    expect(buhlmannStraubK([account(0.5, 1.5), account(2.5, 3.5)])).toBeCloseTo(1 / 1.75, 3);
  });

  it('need 1,082 claims for full credibility where all are of one size', () => {
    expect(fullCredibilityStandard([{ claims: Array(3).fill({ ratio: 2, weight: 1 }) }])).toBe(1082);
  });
});
