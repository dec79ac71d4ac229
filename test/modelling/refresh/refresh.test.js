import { beforeAll, describe, expect, it } from 'vitest';
import { sealBook } from '../../../src/book/seal.js';
import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { refreshBook } from '../../../src/modelling/refresh/refresh.js';
import { insurerFolder, MODEL, simulateInsurer, upTo } from '../backtest/insurer.js';

const insurer = simulateInsurer();
const bookOf = async (data, changes) => (await fitModel('model.json', insurerFolder(data, changes))).book;
const risk = { items: [{ exposure: 10, factors: { Region: 'North', Type: 'Van' } }] };

let lastYears;
beforeAll(async () => (lastYears = await bookOf(upTo(insurer, 2023))));

const refresh = (gates, changes, { inForce = lastYears, data = insurer, progress } = {}) =>
  refreshBook(
    'model.json',
    insurerFolder(data, { refresh: { gates }, ...changes }, { 'risk.json': risk }),
    inForce,
    {
      inception: '2025-01-01',
      progress,
    },
  );
const without = (column) => ({
  ...insurer,
  policies: insurer.policies.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([name]) => name !== column)),
  ),
});
const outcomes = ({ result }) => result.gates.map(({ passed }) => passed);

describe('a refresh', () => {
  it('drafts the book that a fit would, and compares on the latest period', async () => {
    const steps = [];
    const { fit, result } = await refresh(
      { holdout: { lossDeviance: 0, countDeviance: 0 } },
      {},
      { progress: (_, done) => steps.push(done) },
    );
    expect(fit.book.version).toBe((await bookOf(insurer)).version);
    expect(result).toMatchObject({
      passed: true,
      comparison: { policies: 80 },
      backtest: { holdouts: ['2024'] },
    });
    // The same model on the same years is the book in force.
    expect(result.backtest.methods.inForce.lossDeviance).toBeCloseTo(
      result.backtest.methods.blend.lossDeviance,
      9,
    );
    expect(result.warnings.join()).not.toContain('hold-out');
    expect(steps).toEqual(steps.toSorted((a, b) => a - b));
  });

  it('fails a model that is worse on the hold-out, though it has dropped the factors that show it', async () => {
    const crude = { factors: {}, frequency: {}, severity: { cap: 5000 }, credibility: 'none' };
    const { fit, result } = await refresh({ holdout: { lossDeviance: 0.05 } }, crude);
    expect(result).toMatchObject({
      passed: false,
      gates: [{ gate: 'Hold-out loss deviance', passed: false }],
    });
    expect(fit.book.factors).toEqual({});
  });

  it('holds the overall change, dislocation and pinned quotes to their bounds', async () => {
    // On the same data, 20% commission puts every premium up by a quarter.
    const inForce = await bookOf(insurer);
    const gatesAt = (bound) => ({
      change: { max: bound },
      dislocation: [{ beyond: bound, share: 0.1 }],
      quotes: [{ risk: 'risk.json', within: bound }],
    });
    const refreshAt = (bound) => refresh(gatesAt(bound), { pricing: { commission: 0.2 } }, { inForce });
    expect(outcomes(await refreshAt(0.249))).toEqual([false, false, false]);
    const passing = await refreshAt(0.251);
    expect(outcomes(passing)).toEqual([true, true, true]);
  });

  it('fails a fall below the least change, and a quote away from its stated pin', async () => {
    const gates = { change: { min: 0.5 }, quotes: [{ risk: 'risk.json', technical: 50, within: 0.5 }] };
    expect(outcomes(await refresh(gates))).toEqual([false, false]);
  });

  it('fails a pinned quote that the draft cannot price', async () => {
    const policies = insurer.policies.map((row) => ({
      ...row,
      Region: row.Client === 'C1' ? 'East' : 'South',
    }));
    const { result } = await refresh(
      { quotes: [{ risk: 'risk.json', within: 1 }] },
      {},
      { data: { ...insurer, policies } },
    );
    expect(result.gates).toMatchObject([{ passed: false, finding: expect.stringContaining('North') }]);
  });

  it('fails a hold-out gate that cannot be measured', async () => {
    const { result } = await refresh(
      { holdout: { lossDeviance: 1 } },
      { claims: { ...MODEL.claims, peril: 'Cause' } },
    );
    expect(result.passed).toBe(false);
    expect(result.warnings.join()).toContain("its perils are all, and the model's are damage, injury");
  });

  it("scores a book in force with another cap at the model's cap", async () => {
    const same = { credibility: 'none', large: { k: 'none' }, severity: { cap: 5000 } };
    const inForce = await bookOf(upTo(insurer, 2023), { ...same, severity: { cap: 1000 } });
    const { methods } = (await refresh({}, same, { inForce })).result.backtest;
    expect(methods.inForce.lossDeviance).toBeCloseTo(methods.book.lossDeviance, 5);
  });

  it('scores a book in force without the target change that it was scaled to', async () => {
    const folder = insurerFolder(upTo(insurer, 2023), { lastBook: { change: -0.3 } });
    const { book: inForce } = await fitModel('model.json', folder, { previous: lastYears });
    const { methods } = (await refresh({}, {}, { inForce })).result.backtest;
    expect(methods.inForce.lossDeviance).toBeCloseTo(methods.blend.lossDeviance, 7);
  });

  it('warns when there are no gates, and refuses a test risk that is missing before it fits', async () => {
    expect((await refresh()).result.warnings.join()).toContain('no `refresh.gates`');
    const progress = () => expect.unreachable();
    await expect(refresh({ quotes: [{ risk: 'gone.yaml', within: 0 }] }, {}, { progress })).rejects.toThrow(
      'gone.yaml',
    );
  });
});

describe('a book in force that was fitted on the hold-out', () => {
  const strict = { holdout: { lossDeviance: 0, countDeviance: 0 } };
  const scoreOf = ({ result }) => result.backtest.methods.inForce.lossDeviance;

  it('has its model refitted, so that an unchanged model passes the tightest gate', async () => {
    const { result } = await refresh(strict, {}, { inForce: await bookOf(insurer) });
    expect(result.passed).toBe(true);
    expect(result.backtest.methods.inForce).toEqual(result.backtest.methods.blend);
    expect(result.warnings.join()).toContain('refitted without the hold-out');
  });

  it('scores as the same model would have a year before, whatever the new one makes of its columns', async () => {
    const old = {
      factors: { Region: {}, Type: {}, Value: { bands: { count: 3 } } },
      frequency: { terms: ['Region', 'Type', 'Value'] },
    };
    const now = {
      factors: { Type: { expression: '"Any"' }, Value: {} },
      frequency: {},
      severity: { cap: 5000 },
    };
    const [seen, blind] = [await bookOf(insurer, old), await bookOf(upTo(insurer, 2023), old)];
    const expected = (await refresh(strict, old, { inForce: blind })).result.backtest.methods.blend
      .lossDeviance;
    for (const inForce of [seen, blind])
      expect(scoreOf(await refresh(strict, now, { inForce }))).toBeCloseTo(expected, 9);
  });

  it("is refitted on the date of today's claims, not that of its own", async () => {
    const valued = (asAt) => ({
      development: {
        asAt,
        amounts: [
          { months: 12, developed: 0.6 },
          { months: 36, developed: 1 },
        ],
      },
    });
    const inForce = await bookOf(insurer, valued('2024-12-31'));
    const { methods } = (await refresh(strict, valued('2025-12-31'), { inForce })).result.backtest;
    expect(methods.inForce).toEqual(methods.blend);
  });

  it('is refitted in each fold where there are no periods', async () => {
    const undated = { policies: { ...MODEL.policies, period: undefined } };
    expect((await refresh(strict, undated, { inForce: await bookOf(insurer, undated) })).result.passed).toBe(
      true,
    );
  });

  it('stands, with a warning, if it records no model', async () => {
    const inForce = sealBook({ ...(await bookOf(insurer)), provenance: undefined });
    const refreshed = await refresh(strict, {}, { inForce });
    expect(scoreOf(refreshed)).not.toBeCloseTo(refreshed.result.backtest.methods.blend.lossDeviance);
    expect(refreshed.result.warnings.join()).toContain(
      'makes its scores too favourable. It records no model',
    );
  });
});

describe('a factor that the model has dropped', () => {
  const dropped = { factors: { Type: {} }, frequency: { terms: ['Type'] } };
  const gates = { holdout: { lossDeviance: 1 }, change: { max: 1 }, dislocation: [{ beyond: 1, share: 1 }] };

  it('needs no column if the book in force did not rate on it', async () => {
    const inForce = await bookOf(insurer, { ...dropped, factors: MODEL.factors });
    const refreshed = await refresh(gates, dropped, { inForce, data: without('Region') });
    expect(outcomes(refreshed)).toEqual([true, true, true]);
    expect(refreshed.result.warnings.join()).toContain('refitted without the hold-out');
  });

  it('gives a draft without its column, and fails the gates that cannot then be measured', async () => {
    const refreshed = await refresh(gates, dropped, { data: without('Region') });
    expect(refreshed.fit.book.version).toBe((await bookOf(insurer, dropped)).version);
    expect(outcomes(refreshed)).toEqual([false, false, false]);
    expect(refreshed.result.comparison).toMatchObject({ policies: 0, change: null });
    expect(refreshed.result.warnings.join()).toMatch(
      /rates on Region, which policies.csv lacks.*refresh.portfolio/,
    );
  });

  it('leaves out the policies on which it is blank, and says so in the gate', async () => {
    const policies = insurer.policies.map((row) => ({
      ...row,
      Region: row.Client === 'C1' ? '' : row.Region,
    }));
    const { result } = await refresh(gates, dropped, { data: { ...insurer, policies } });
    expect([result.backtest.accounts, result.comparison.policies]).toEqual([79, 79]);
    expect(result.gates[1].finding).toContain('leaves out 1 policy');
  });

  it("is still in the last book's premiums for a target change, in a fit as in a refresh", async () => {
    const pricing = { perPolicy: { newBusiness: 900, renewal: 300 } };
    const factors = { ...MODEL.factors, Region: { blank: 'North' } };
    const inForce = await bookOf(upTo(insurer, 2023), { factors, pricing });
    const keys = { ...dropped, pricing, lastBook: { change: 0.04 } };
    const { fit, result } = await refresh({}, keys, { inForce });
    expect(result.comparison.change).toBeCloseTo(0.04, 5);
    const fitTo = (data) => fitModel('model.json', insurerFolder(data, keys), { previous: inForce });
    expect((await fitTo(insurer)).book.version).toBe(fit.book.version);
    await expect(fitTo(without('Region'))).rejects.toThrow(
      /lastBook.change.*rates on Region, which policies.csv lacks/s,
    );
  });
});
