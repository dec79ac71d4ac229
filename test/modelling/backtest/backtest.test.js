import { describe, expect, it } from 'vitest';
import { backtestModel } from '../../../src/modelling/backtest/backtest.js';
import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { insurerFolder, MODEL, simulateInsurer } from './insurer.js';

const run = (insurer, changes, options) =>
  backtestModel('model.json', insurerFolder(insurer, changes), options);
const insurer = simulateInsurer();

// In 2023 forty units had 8 claims for 8,000 under the cap of 2,000: a rate of 0.2 and 200 a unit.
const small = {
  policies: [
    { Row: 1, Client: 'A', Year: 2023, Units: 10, Charged: 5000 },
    { Row: 2, Client: 'B', Year: 2023, Units: 30, Charged: 11_000 },
    { Row: 3, Client: 'A', Year: 2024, Units: 15, Charged: 6000 },
    { Row: 4, Client: 'A', Year: 2024, Units: 5, Charged: 4000 },
    { Row: 5, Client: 'New', Year: 2024, Units: 5, Charged: 1800 },
  ],
  claims: [
    ...[1000, 1000, 1000, 1000, 1000, 6000].map((Cost) => ({ Row: 1, Cost })),
    ...[400, 600].map((Cost) => ({ Row: 2, Cost })),
    ...[900, 9000].map((Cost) => ({ Row: 4, Cost })),
  ],
};
const flatModel = {
  factors: {},
  frequency: {},
  severity: { cap: 2000 },
  large: { k: 'none' },
  credibility: { frequency: { k: 8 }, severity: { k: 6 } },
};
const accountIn = ({ mispriced }, name) =>
  [...mispriced.under, ...mispriced.over].find(({ account }) => account === name);
const near = (figures) =>
  Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, expect.closeTo(value, 5)]));

describe('a back-test, worked by hand', () => {
  it('prices each account by every method', async () => {
    const result = await run(small, flatModel);
    expect(result).toMatchObject({ design: 'holdout', holdouts: ['2024'], accounts: 2, exposure: 25 });
    expect(result.actual).toEqual({ claimCount: 2, capped: 2900, large: 7000, gross: 9900 });
    // A had N = 6 against E = 2, and R = 7,000 ÷ 6,000. The premiums ran at a capped loss ratio of a half.
    const blend = 4000 * ((8 + 6) / (8 + 2)) * ((6 + 7) / (6 + 6));
    expect(accountIn(result, 'A').predicted).toEqual(
      near({ flat: 4000, book: 4000, experience: 14_000, blend, charged: 5000 }),
    );
    expect(accountIn(result, 'New').predicted).toEqual(
      near({ flat: 1000, book: 1000, experience: 1000, blend: 1000, charged: 900 }),
    );
    expect(result.methods.book.actualOverExpected).toEqual(
      near({ count: 2 / 5, capped: 2900 / 5000, large: 7000 / 2500, gross: 9900 / 7500 }),
    );
    expect(result.methods.experience.actualOverExpected.count).toBeCloseTo(2 / (12 + 1), 6);
    expect(result.methods.blend.volatility).toBeCloseTo(blend / 4000 - 1, 6);
  });

  it('expects only the part of an immature hold-out that should have been reported', async () => {
    const amounts = [
      { months: 12, developed: 0.5 },
      { months: 24, developed: 1 },
    ];
    const result = await run(small, { ...flatModel, development: { asAt: '2024-12-31', amounts } });
    expect(accountIn(result, 'New').predicted).toEqual(
      near({ flat: 500, book: 500, experience: 500, blend: 500, charged: 450 }),
    );
    expect(result.methods.book.actualOverExpected.count).toBeCloseTo(2 / 5, 6);
  });

  it('does not develop claims that are already at ultimate', async () => {
    const development = { asAt: 'ultimate', counts: [{ months: 12, developed: 0.5 }] };
    expect((await run(small, { ...flatModel, development })).methods).toEqual(
      (await run(small, flatModel)).methods,
    );
  });

  it('trends both the price and the cap to the hold-out', async () => {
    const result = await run(small, { ...flatModel, costDate: '2023-07-02', trend: { severity: 0.1 } });
    expect(accountIn(result, 'New').predicted.book / 1100).toBeCloseTo(1, 3);
    expect(result.actual.capped / (900 + 2200)).toBeCloseTo(1, 3);
  });

  it('takes claims from the columns of the policy file', async () => {
    const policies = small.policies.map((policy) => {
      const costs = small.claims.filter(({ Row }) => Row === policy.Row).map(({ Cost }) => Cost);
      return { ...policy, Count: costs.length, Cost: costs.reduce((sum, cost) => sum + cost, 0) };
    });
    const columns = { ...MODEL.policies, claimCount: 'Count', claimAmount: 'Cost' };
    const result = await run(
      { ...small, policies },
      { ...flatModel, severity: {}, large: undefined, policies: columns, claims: undefined },
    );
    // Uncapped, the book's claim is 1,500 and A's were 11,000 in all.
    expect(accountIn(result, 'A').predicted.blend).toBeCloseTo(6000 * 1.4 * ((6 + 11_000 / 1500) / 12), 4);
  });
});

describe('the hold-out', () => {
  const everythingLearned = {
    claims: { ...MODEL.claims, peril: 'Cause' },
    factors: { Region: {}, Type: {}, Value: { bands: { count: 3 } } },
    frequency: { terms: ['Region', 'Type', 'Value'], shape: { Value: { shrink: 'auto' } } },
    costDate: '2024-07-01',
    trend: { frequency: 'fit', severity: 'fit' },
    curve: 'fit',
    large: { basis: 'curve', maximum: 1e6, limitTable: 'derive' },
  };
  const predictions = ({ methods, doubleLifts, actual }) => ({
    lifts: Object.values(methods).map(({ lift }) => lift.map(({ predicted }) => predicted)),
    doubleLifts: doubleLifts.map(({ groups }) => groups.map(({ predicted, rival }) => [predicted, rival])),
    totals: Object.values(methods).map(({ actualOverExpected: { count, gross }, volatility }) => [
      count && (actual.claimCount / count).toPrecision(12),
      (actual.gross / gross).toPrecision(12),
      volatility,
    ]),
  });
  const withWorse = (year) => ({
    ...insurer,
    claims: insurer.claims.flatMap((claim) =>
      claim.Year === year && claim.Row % 3 === 0 ? [claim, { ...claim, Cost: 9 * claim.Cost }] : claim,
    ),
  });
  const holdingOut2023 = (data) => run(data, everythingLearned, { holdout: '2023' });

  it('changes no prediction when its claims change, though an earlier year does', async () => {
    const [before, after] = [await holdingOut2023(insurer), await holdingOut2023(withWorse(2023))];
    expect(after.actual.gross).toBeGreaterThan(2 * before.actual.gross);
    expect(predictions(after)).toEqual(predictions(before));
    expect(predictions(await holdingOut2023(withWorse(2022)))).not.toEqual(predictions(before));
  });

  it('is scored the same whatever happens after it', async () => {
    const policies = insurer.policies.map((row) =>
      row.Year === 2024 ? { ...row, Value: 9 * row.Value, Charged: 1 } : row,
    );
    expect((await holdingOut2023({ ...withWorse(2024), policies })).methods).toEqual(
      (await holdingOut2023(insurer)).methods,
    );
  });

  it('is kept from a last book that has seen it', async () => {
    const { book } = await fitModel('model.json', insurerFolder(withWorse(2024)));
    const result = await run(insurer, { lastBook: { maxMove: 0.001 } }, { previous: book });
    expect(result.warnings.join()).toContain('The last book may have seen the hold-out');
    expect(result.methods).toEqual((await run(insurer)).methods);
  });

  it('is scored even where a quote would refer, as for a level that is new', async () => {
    const isMoved = ({ Client, Year }) => Client === 'C1' && Year === 2024;
    const policies = insurer.policies.map((row) => (isMoved(row) ? { ...row, Region: 'East' } : row));
    const result = await run({ ...insurer, policies });
    expect(result).toMatchObject({ accounts: 80, referred: 1 });
    expect(result.byFactor[0].levels.map(({ label, accounts }) => [label, accounts])).toEqual([
      ['East', 1],
      ['North', 40],
      ['South', 39],
    ]);
  });
});

describe('designs', () => {
  it('rolls over the periods, each scored as if it were held out alone', async () => {
    const rolling = await run(insurer, {}, { rolling: true });
    expect(rolling).toMatchObject({ design: 'rolling', holdouts: ['2022', '2023', '2024'], accounts: 240 });
    const alone = await run(insurer, {}, { holdout: '2023' });
    expect(rolling.byHoldout[1]).toEqual(alone.byHoldout[0]);
    expect(rolling.verdict[0]).toContain('The blend beats the book on capped cost');
  });

  it('passes over an early period with too little before it, and says so', async () => {
    const result = await run(
      insurer,
      { costDate: '2024-07-01', trend: { severity: 'fit' } },
      { rolling: true },
    );
    expect(result.holdouts).not.toContain('2022');
    expect(result.warnings.join()).toMatch(/With 2022 held out: .* That period is not scored/);
  });

  it('says plainly when blending does not beat the book', async () => {
    const credibility = { frequency: { k: 0.5 }, severity: { k: 0.5 } };
    const { verdict } = await run(simulateInsurer({ spread: 0 }), { credibility }, { rolling: true });
    expect(verdict[0]).toContain('The blend is worse than the book on capped cost');
  });

  it('cross-validates by account where there are no periods', async () => {
    const noPeriods = { ...flatModel, policies: { ...MODEL.policies, period: undefined } };
    const byClient = await run(small, noPeriods, { folds: 3 });
    expect(byClient).toMatchObject({ design: 'cross-validation', holdouts: [], accounts: 3 });
    expect(Object.keys(byClient.methods)).toEqual(['flat', 'book', 'charged']);
    // A's thirty units are priced on B's and New's alone: 1,000 on 35.
    expect(accountIn(byClient, 'A').predicted.book).toBeCloseTo((30 * 1000) / 35, 5);
  });

  it('orders periods by date, not by name', async () => {
    const quarters = { 2021: 'Q3 2023', 2022: 'Q4 2023', 2023: 'Q1 2024', 2024: 'Q2 2024' };
    const policies = insurer.policies.map((row) => ({ ...row, Year: quarters[row.Year] }));
    const result = await run({ ...insurer, policies });
    expect(result.holdouts).toEqual(['Q2 2024']);
    expect(result.methods.book.lossDeviance).toBeCloseTo((await run(insurer)).methods.book.lossDeviance, 8);
  });

  it('scores a Tweedie model on cost alone', async () => {
    const { methods } = await run(small, {
      ...flatModel,
      frequency: undefined,
      severity: undefined,
      purePremium: { cap: 2000 },
    });
    expect(methods.book.countDeviance).toBeNull();
    expect(methods.book.actualOverExpected.capped).toBeCloseTo(2900 / 5000, 6);
  });

  it.each([
    [{ holdout: '2030' }, {}, 'There is no period "2030". The periods are 2023, 2024.'],
    [{ holdout: '2023' }, {}, 'nothing before it to fit on. Hold out one of 2024.'],
    [{ folds: 3 }, {}, 'Folds are for data with no periods'],
    [{ holdout: '2024' }, { policies: { ...MODEL.policies, period: undefined } }, 'policies.period'],
    [{ folds: 9 }, { policies: { ...MODEL.policies, period: undefined } }, 'Ask for 2 to 3.'],
  ])('refuses %o', async (options, changes, message) => {
    await expect(run(small, { ...flatModel, ...changes }, options)).rejects.toThrow(message);
  });
});
