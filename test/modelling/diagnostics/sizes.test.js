import jStat from 'jstat';
import { sum } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { compileBook } from '../../../src/book/compile/book.js';
import { claimsCutOff, claimsPassing } from '../../../src/modelling/diagnostics/claims-passing.js';
import { chanceRange, deviationOf } from '../../../src/modelling/diagnostics/sizes/chance.js';
import { fitExhibits } from '../../../src/modelling/fit/exhibits.js';
import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { price } from '../../../src/pricing/price.js';
import { fitReport } from '../../../src/reports/fit-report.js';
import { CAP, folderOf, LIMIT, POLICIES, SIGMA, simulate, TRADES, trueCost } from './sized-insurer.js';

const fit = (insurer, changes) => fitModel('model.json', folderOf(insurer, changes));
const ONE_LOAD = { large: { basis: 'empirical' } };
const misfits = ({ warnings }) => warnings.filter((warning) => /not fit every/.test(warning));
const insurer = simulate();
const [sized, oneLoad] = [await fit(insurer), await fit(insurer, ONE_LOAD)];

describe('the range for chance', () => {
  test.each([1, 5, 100])('is that of a gamma of shape %d and mean 1', (weight) => {
    const [low, high] = [0.025, 0.975].map((share) => jStat.gamma.inv(share, weight, 1 / weight));
    expect(chanceRange(weight)).toEqual([expect.closeTo(low, 1), expect.closeTo(high, 1)]);
  });

  test('takes no one claim, or the lack of one, as evidence', () => {
    expect([deviationOf(2, 1), deviationOf(0, 1), deviationOf(50, 0.1)]).toEqual([
      expect.closeTo(1 / 3),
      0,
      0,
    ]);
  });

  test("has the variance of a Poisson total: the sum of the claims' squares", () => {
    const above = insurer.claims.map(({ Cost }) => Math.max(0, Cost - CAP));
    const weight = sum(above) ** 2 / sum(above.map((cost) => cost ** 2));
    const [low, high] = oneLoad.claimSizes.all.aboveCap.chance;
    expect((high - low) / ((2 * 1.96) / Math.sqrt(weight))).toBeCloseTo(1, 1);
  });
});

describe('actual ÷ expected', () => {
  test.each([
    ['sizes for each item', sized],
    ['one curve', oneLoad],
  ])('adds up the claims layer by layer, with %s', (_, { claimSizes }) => {
    const { layers } = claimSizes.all;
    expect(layers.map(({ to }) => to)).toEqual([200, 1000, 4000, CAP, 20_000, 50_000, null]);
    for (const { from, to, actual, claimCount, actualOverExpected, chance } of layers) {
      const costs = insurer.claims.map(({ Cost }) => Math.max(0, Math.min(Cost, to ?? Cost) - (from ?? 0)));
      expect(actual).toBeCloseTo(sum(costs), 2);
      expect(claimCount).toBe(costs.filter(Boolean).length);
      expect(actualOverExpected).toBeGreaterThan(chance[0]);
      expect(actualOverExpected).toBeLessThan(chance[1]);
    }
  });

  test('shows what one load does to each trade, and says what to change', () => {
    const loadOf = (mus) =>
      sum(mus.map((mu) => trueCost(mu, CAP, LIMIT))) / sum(mus.map((mu) => trueCost(mu, 0, CAP)));
    for (const { label, actualOverExpected } of oneLoad.claimSizes.all.byFactor[0].groups) {
      const truth = loadOf([TRADES[label]]) / loadOf(Object.values(TRADES));
      expect(Math.abs(actualOverExpected - truth)).toBeLessThan(0.1);
    }
    expect(misfits(oneLoad)).toEqual([
      expect.stringMatching(
        /^One large-claim load does not fit every Trade: .*"Office".*Remove `large.basis`/,
      ),
    ]);
    expect(misfits(sized)).toEqual([]);
  });

  test.each([1, 2, 3])('does not warn of one load where sizes are alike (seed %d)', async (seed) => {
    expect(misfits(await fit(simulate({ seed, muOf: () => 8 }), ONE_LOAD))).toEqual([]);
  });

  test('does not blame the load for a frequency that the model misses', async () => {
    const uneven = simulate({ muOf: () => 8, lossesOf: ({ Trade }) => (Trade === 'Office' ? 10 : 40) });
    expect(misfits(await fit(uneven, { ...ONE_LOAD, frequency: { terms: [] } }))).toEqual([]);
  });

  test('cuts a curve into groups of about equal claims', async () => {
    const growing = simulate({ muOf: ({ Value }) => 7.2 + Value / 100_000 });
    const keys = {
      factors: { Value: { curve: 'linear' } },
      frequency: { terms: [] },
      severity: { terms: ['Value'], cap: CAP },
    };
    const result = await fit(growing, { ...keys, ...ONE_LOAD });
    const shares = result.claimSizes.all.byFactor[0].groups.map(
      (each) => each.allClaims / growing.claims.length,
    );
    expect(shares).toEqual(Array(4).fill(expect.closeTo(0.25, 1)));
    expect(misfits(result)).toEqual([expect.stringContaining('every Value')]);
  });

  test('warns where risks that take a high excess have larger losses than their sizes say', async () => {
    const selected = simulate({ losses: 60, excesses: [0, 2000], muOf: ({ Excess }) => (Excess ? 9 : 7.5) });
    const result = await fit(selected, { policies: { ...POLICIES, excess: 'Excess' } });
    expect(misfits(result)).toContainEqual(expect.stringMatching(/^The claim sizes do not fit every excess/));
  });

  test('asks for a frequency term where a high excess hides what sets the count', async () => {
    // Both trades have as many losses. About 5% of an office's pass the excess, and 25% of a builder's.
    const hidden = simulate({ losses: 150, excesses: [10_000, 15_000] });
    const keys = { policies: { ...POLICIES, excess: 'Excess' } };
    expect(misfits(await fit(hidden, { ...keys, frequency: { terms: [] } }))).toEqual([
      expect.stringMatching(/^The cost does not fit every Trade: .*Add Trade to `frequency.terms`/),
    ]);
    expect(misfits(await fit(hidden, keys))).toEqual([]);
  });

  test('has only layers where there is no cap', async () => {
    const { claimSizes } = await fit(insurer, { severity: { terms: ['Trade'] } });
    expect(claimSizes.all).toMatchObject({ aboveCap: null, byFactor: [] });
    // An office's mean claim is about 2,750, and limits start at the first round amount above twice that.
    expect(claimSizes.all.cover.limits[0]).toBe(10_000);
    expect(sum(claimSizes.all.layers.map(({ actual }) => actual))).toBeCloseTo(
      sum(insurer.claims.map(({ Cost }) => Cost)),
      2,
    );
  });
});

describe('limits and excesses by class', () => {
  test('are near the truth', () => {
    const { limits, excesses, classes } = sized.claimSizes.all.cover;
    expect(limits).toEqual([CAP, 20_000, 50_000, 100_000, LIMIT]);
    expect(classes.map(({ level }) => level).sort()).toEqual(['Builder', 'Office']);
    for (const { level, largeLoad, limitFactors, excessCredits } of classes) {
      const cost = (low, high) => trueCost(TRADES[level], low, high);
      expect((1 + largeLoad) / (cost(0, LIMIT) / cost(0, CAP))).toBeCloseTo(1, 1);
      limits.forEach((limit, at) =>
        expect(limitFactors[at] / (cost(0, limit) / cost(0, CAP))).toBeCloseTo(1, 1),
      );
      excesses.forEach((excess, at) =>
        expect(excessCredits[at]).toBeCloseTo(1 - cost(excess, excess + LIMIT) / cost(0, LIMIT), 1),
      );
    }
  });

  test.each([
    ['sizes for each item', sized],
    ['one curve', oneLoad],
  ])('are what a quote charges, with %s', async (_, { book, claimSizes }) => {
    const compiled = await compileBook(book);
    const { limits, excesses, classes } = claimSizes.all.cover;
    const { factor, level, limitFactors, excessCredits } = classes.at(-1);
    const items = [{ factors: { Trade: factor ? level : 'Office' } }];
    const costOn = (terms) => {
      const { attritional, large } = price(compiled, { inception: '2025-01-01', items, ...terms }).perils.all;
      return attritional + large;
    };
    expect(limitFactors[2]).toBeCloseTo(costOn({ limit: limits[2] }) / costOn({ limit: limits[0] }), 4);
    expect(excessCredits[2]).toBeCloseTo(1 - costOn({ excess: excesses[2] }) / costOn({}), 4);
  });

  test('name the item and the day that they are for, so that a quote can repeat them', async () => {
    const result = await fit(simulate({ excesses: [250, 2000] }), {
      policies: { ...POLICIES, excess: 'Excess' },
      costDate: '2025-07-02',
      trend: { severity: 0.1 },
    });
    const { notes, columns } = fitExhibits(result).find(({ title }) => title === 'Excess credits');
    expect(notes).toContainEqual(expect.stringContaining('at the prices of 2025-07-02'));
    expect(columns.slice(2).map(({ label }) => label)).toEqual(['500', '1,000', '2,500', '5,000', '10,000']);
    expect(fitReport(result)).toContain('Claims above an amount, within their cover');

    const growing = await fit(simulate({ muOf: ({ Trade, Value }) => TRADES[Trade] + Value / 100_000 }), {
      factors: { Trade: { base: 'Office' }, Value: { curve: 'linear', reference: 50_000 } },
      severity: { terms: ['Trade', 'Value'], cap: CAP },
    });
    const limits = fitExhibits(growing).find(({ title }) => title === 'Increased-limit factors');
    expect(limits.notes).toContain(
      'Each class is one item, with the other factors at their base (Trade: Office; Value: 50,000).',
    );
    const compiled = await compileBook(growing.book);
    const items = [{ factors: { Trade: 'Builder', Value: 50_000 } }];
    const { attritional, large } = price(compiled, { inception: '2025-01-01', items }).perils.all;
    expect(limits.rows.find(([, level]) => level === 'Builder')[2]).toBeCloseTo(large / attritional, 4);
  });
});

test('claims on mixed terms are counted only where their own terms cover them', async () => {
  const mixed = simulate({ losses: 40, excesses: [0, 5000], muOf: () => 9 });
  const result = await fit(mixed, { policies: { ...POLICIES, excess: 'Excess' } });
  const detail = result.details.get('all');
  const excessOf = ({ Row }) => mixed.policies[Row].Excess;
  for (const { amount, actual, expected } of claimsPassing(detail, 1000, 20_000)) {
    const passing = mixed.claims.filter(
      (claim) => excessOf(claim) <= amount && excessOf(claim) + claim.Cost > amount,
    );
    expect(actual).toBeCloseTo(passing.length, 0);
    const rows = mixed.policies.filter(({ Excess }) => Excess <= amount).length;
    expect(expected / (40 * rows * jStat.normal.cdf((9 - Math.log(amount)) / SIGMA, 0, 1))).toBeCloseTo(1, 1);
  }
  expect(claimsCutOff('all', result.book.perils.all, detail)).toEqual({
    truncated: mixed.claims.filter(excessOf).length,
    censored: mixed.claims.filter(({ Cost }) => Cost === LIMIT).length,
  });
  expect(misfits(result)).toEqual([]);
});

test.each([sized, oneLoad])('the summary and the report show every table', (result) => {
  const titles = [
    'Cost by layer',
    'Cost above the cap by Trade',
    'Increased-limit factors',
    'Excess credits',
  ];
  expect(fitExhibits(result).map(({ title }) => title)).toEqual(expect.arrayContaining(titles));
  const html = fitReport(result);
  for (const title of titles) expect(html).toContain(title);
  expect(html).not.toMatch(/NaN|undefined/);
});
