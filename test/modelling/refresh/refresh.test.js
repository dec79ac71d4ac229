import { beforeAll, describe, expect, it } from 'vitest';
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
    expect(passing.result.warnings.join()).toContain('may have been fitted on the hold-out');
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

  it('warns when there are no gates, and refuses a test risk that is missing before it fits', async () => {
    expect((await refresh()).result.warnings.join()).toContain('no `refresh.gates`');
    const progress = () => expect.unreachable();
    await expect(refresh({ quotes: [{ risk: 'gone.yaml', within: 0 }] }, {}, { progress })).rejects.toThrow(
      'gone.yaml',
    );
  });
});
