import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { doubleLift, rankingOf } from '../../../../src/modelling/backtest/scoring/ranking.js';

describe('ranking', () => {
  it('orders by rate and weighs by exposure', () => {
    // Rates 30, 10, 20. The curve passes through (0.5, 0.1) and (0.75, 0.4).
    const { gini, lorenz } = rankingOf({
      exposure: [1, 2, 1],
      predicted: [30, 20, 20],
      actual: [60, 10, 30],
    });
    expect(lorenz.map(({ exposure }) => exposure)).toEqual([0, 0.5, 0.75, 1]);
    expect(gini).toBeCloseTo(1 - (0.5 * 0.1 + 0.25 * (0.1 + 0.4) + 0.25 * (0.4 + 1)), 12);
  });

  it('gives a flat rate no Gini and one lift group, whatever rounding does to it', () => {
    const exposure = [0.1, 0.3, 0.7, 1.1];
    const flat = rankingOf({
      exposure,
      predicted: exposure.map((units) => (units * 100) / 3),
      actual: [0, 0, 5, 90],
    });
    expect(flat.gini).toBeCloseTo(0, 12);
    expect(flat.lift).toHaveLength(1);
  });

  it('has no Gini without claims', () => {
    expect(rankingOf({ exposure: [1, 1], predicted: [1, 2], actual: [0, 0] }).gini).toBeNull();
  });

  it('groups a double lift by the ratio of the two predictions', () => {
    const outcomes = { exposure: [1, 1, 1, 1], predicted: [10, 40, 30, 20], actual: [1, 2, 4, 8] };
    expect(doubleLift(outcomes, [5, 80, 10, 25], 2)).toEqual([
      { exposure: 2, actual: 2 + 8, predicted: 40 + 20, rival: 80 + 25 },
      { exposure: 2, actual: 1 + 4, predicted: 10 + 30, rival: 5 + 10 },
    ]);
  });

  it('loses nothing in the lift groups, and ranks no better than hindsight', () => {
    const risk = fc.record({
      exposure: fc.integer({ min: 1, max: 50 }),
      predicted: fc.nat(1000),
      actual: fc.integer({ min: 1, max: 1000 }),
    });
    fc.assert(
      fc.property(fc.array(risk, { minLength: 1, maxLength: 40 }), (risks) => {
        const [exposure, predicted, actual] = ['exposure', 'predicted', 'actual'].map((key) =>
          risks.map((each) => each[key]),
        );
        const { gini, lift } = rankingOf({ exposure, predicted, actual });
        expect(lift.reduce((sum, group) => sum + group.actual, 0)).toBe(
          actual.reduce((sum, cost) => sum + cost),
        );
        expect(gini).toBeLessThan(rankingOf({ exposure, predicted: actual, actual }).gini + 1e-9);
      }),
    );
  });
});
