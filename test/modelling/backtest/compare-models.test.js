import { describe, expect, it } from 'vitest';
import { compileBook } from '../../../src/book/compile/book.js';
import { backtestModel } from '../../../src/modelling/backtest/backtest.js';
import { compareModels } from '../../../src/modelling/backtest/compare-models.js';
import { price } from '../../../src/pricing/price.js';
import { modelComparisonReport } from '../../../src/reports/model-comparison-report.js';
import { seededRandom } from '../../../src/statistics/random.js';
import { localFolder } from '../../../src/tables/folder.js';
import { expectSoundPage } from '../../reports/read-page.js';
import { scratchFolder } from '../../support/scratch.js';
import { fit, modelOf, table } from '../fit/support.js';
import { asCsv, drivers, panel } from '../search/portfolios.js';

const folderOf = (rows, models) =>
  localFolder(
    scratchFolder({
      'policies.csv': asCsv(rows),
      ...Object.fromEntries(Object.entries(models).map(([name, keys]) => [`${name}.json`, modelOf(keys)])),
    }),
  );

describe('models compared in one back-test', () => {
  const factors = { Age: { bands: [22, 30] }, Use: {} };
  const rated = { factors, frequency: { terms: ['Age', 'Use'] } };
  const folder = folderOf(drivers(3000), {
    flat: {},
    rated,
    again: rated,
    capped: { ...rated, severity: { cap: 1500 } },
    young: { ...rated, policies: { where: 'Age < 50' } },
  });
  const compare = (names, options) =>
    compareModels(
      names.map((name) => `${name}.json`),
      folder,
      { folds: 2, ...options },
    );

  it('have the scores of their own back-tests, and an interval on each difference', async () => {
    const result = await compare(['rated', 'flat', 'again']);
    const { methods } = await backtestModel('rated.json', folder, { folds: 2 });
    const [first, flat, again] = result.models;
    expect([first.lossDeviance, flat.lossDeviance]).toEqual(
      [methods.book, methods.flat].map((each) => expect.closeTo(each.lossDeviance, 8)),
    );
    expect(flat.differences[1]).toMatchObject({
      score: 'countDeviance',
      difference: expect.closeTo(flat.countDeviance - first.countDeviance, 10),
    });
    expect(flat.differences[1].low).toBeGreaterThan(0);
    expect(again.differences[0]).toMatchObject({ low: 0, high: 0 });
    expect(result.verdict.join(' ')).toMatch(
      /flat.json is worse than rated.json.*chosen with the hold-out in view/,
    );
    expectSoundPage(modelComparisonReport(result));
  });

  it('are scored on the whole cost where their caps differ', async () => {
    const { cost, models } = await compare(['rated', 'capped']);
    expect(cost).toBe('gross');
    expect(models[1].actualOverExpected.capped).toBeCloseTo(1, 1);
  });

  it('must hold out the same accounts', async () => {
    await expect(compare(['rated', 'young'])).rejects.toThrow(/young.json.*holds out other accounts/);
  });

  it('can be the usual alternatives to one', async () => {
    const { models } = await compare(['rated'], { alternatives: true });
    expect(models.map(({ name }) => name)).toEqual([
      'rated.json',
      'Pure premium',
      'Automatic terms',
      'Pure premium, automatic terms',
    ]);
  });
});

it('gives a flat rate a Gini of 0, with an exposure base, and over folds or years', async () => {
  const rows = panel(60, 4);
  const keys = {
    factors: { Size: { kind: 'number' } },
    perils: { all: { exposure: { factor: 'Size', per: 1e5 } } },
  };
  const folder = folderOf(rows, { folds: keys, years: { ...keys, policies: { period: 'Year' } } });
  for (const { methods } of [
    await backtestModel('folds.json', folder),
    await backtestModel('years.json', folder, { rolling: true }),
  ])
    expect([methods.flat.gini, methods.book.gini]).toEqual([expect.closeTo(0, 10), expect.closeTo(0, 10)]);
});

it('back-tests a search, and a level for blanks, whose factors only the fit makes', async () => {
  const rows = drivers(6000).map((row, at) => ({
    ...row,
    Year: 2000 + (at % 2),
    ...(row.Use === 'Taxi' && { Noise: '' }),
  }));
  const factors = {
    Age: { bands: 'auto' },
    Noise: { curve: 'log', ownLevel: ['blank'] },
    Year: { control: true },
  };
  const keys = {
    policies: { period: 'Year' },
    factors,
    frequency: { terms: 'auto' },
    severity: { terms: ['Noise'], cap: 3000 },
  };
  const { methods, accounts, byFactor } = await backtestModel('model.json', folderOf(rows, { model: keys }));
  expect(accounts).toBe(3000);
  expect(methods.book.lossDeviance).toBeLessThan(methods.flat.lossDeviance);
  expect(byFactor[1].levels.at(-1).label).toBe('blank');
});

describe('credibility', () => {
  const policies = { account: 'Account', period: 'Year' };

  it('is earned by amounts with no counts', async () => {
    const keys = { policies: { ...policies, claimCount: undefined }, purePremium: {} };
    const rows = panel(150, 6);
    const { methods } = await backtestModel('model.json', folderOf(rows, { model: keys }));
    expect(methods.blend.lossDeviance).toBeLessThan(0.75 * methods.book.lossDeviance);
    expect(methods.blend.countDeviance).toBeNull();

    const { book } = await fit(keys, asCsv(rows));
    const { purePremium, balance, frequency } = book.perils.all;
    const [rate, weight] = [
      purePremium.base * balance,
      (10 * frequency.base) / (10 * frequency.base + book.credibility.k),
    ];
    const periods = [
      { start: '2026-01-01', end: '2026-12-31', exposure: 10, claimCount: 1, paid: 30 * rate },
    ];
    const risk = {
      inception: '2027-01-01',
      items: [{ exposure: 1 }],
      experience: { asAt: '2026-12-31', periods },
    };
    expect(price(await compileBook(book), risk).expected.attritional).toBeCloseTo(rate * (1 + 2 * weight), 6);
  });

  it('is never withheld without a word', async () => {
    const { warnings } = await fit({ policies, purePremium: {} }, asCsv(panel(20, 2)));
    expect(warnings.join()).toMatch(/experience gets no weight. Add `frequency`/);
  });

  it.each([
    ['counts alone', { claimAmount: undefined }, 0.03],
    ['counts and amounts', {}, 0.1],
  ])('finds a k under 0.5, on %s', async (_, own, tolerance) => {
    // Accounts' frequencies are gamma with shape 0.15, which is then the true k.
    const random = seededRandom(4);
    const rows = Array.from({ length: 1500 }, () => random.gamma(0.15, 0.5 / 0.15)).flatMap((rate, Account) =>
      [2001, 2002, 2003].map((Year) => {
        const Claims = random.poisson(rate);
        return { Account, Year, Years: 1, Claims, Cost: Claims && random.gamma(9 * Claims, 10).toFixed(2) };
      }),
    );
    const { book } = await fit({ policies: { ...policies, ...own } }, asCsv(rows));
    expect(Math.abs(book.credibility.frequency.k - 0.15)).toBeLessThan(tolerance);
  });
});

it('does not flatten a shrunk factor that is also the account', async () => {
  // With so many claims each, accounts should keep nearly all of their own levels.
  const keys = (shape) => ({
    policies: { account: 'Account', period: 'Year' },
    credibility: 'none',
    factors: { Account: {} },
    purePremium: { terms: ['Account'], shape },
  });
  const rows = panel(60, 8, 1, 4).map((row, at) => ({
    ...row,
    Claims: 1,
    Cost: row.Truth * row.Years * (900 + 50 * (at % 5)),
  }));
  const [plain, shrunk] = await Promise.all(
    [{}, { Account: { shrink: 'auto' } }].map((shape) => fit(keys(shape), asCsv(rows))),
  );
  const [own, kept] = [plain, shrunk].map((result) =>
    Object.values(table(result, 'Account', { kind: 'purePremium' })),
  );
  expect(Math.max(...own) / Math.min(...own)).toBeGreaterThan(5);
  kept.forEach((relativity, at) => expect(relativity / own[at]).toBeCloseTo(1, 1));
});
