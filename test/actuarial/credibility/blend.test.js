import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blendExperience } from '../../../src/actuarial/credibility/blend.js';

const period = (yearsOld, claimCount, cappedCost, expectedCount, expectedCost) => ({
  yearsOld,
  claimCount,
  cappedCost,
  expectedCount,
  expectedCost,
});
const history = [period(1, 10, 15_000, 5, 5000), period(0, 2, 3000, 3, 3000)];
const constants = { frequency: { k: 8 }, severity: { k: 20 } };

describe('the blend', () => {
  it('weighs frequency and severity apart', () => {
    // N = 12, E = 8, and claims average 1,500 against the book's 1,000.
    const blend = blendExperience(history, constants);
    expect(blend.frequencyMultiplier).toBeCloseTo((8 + 12) / (8 + 8), 12);
    expect(blend.severityMultiplier).toBeCloseTo((20 + 12 * 1.5) / (20 + 12), 12);
    expect([blend.frequencyWeight, blend.severityWeight]).toEqual([8 / 16, 12 / 32]);
  });

  it('decays the older year', () => {
    const blend = blendExperience(history, { ...constants, decay: 0.5 });
    expect(blend.frequencyMultiplier).toBeCloseTo((8 + 5 + 2) / (8 + 2.5 + 3), 12);
    expect(blend.severityMultiplier).toBeCloseTo((20 + 7 * 1.5) / (20 + 7), 12);
  });

  it('expects smaller claims of a more frequent claimant, under an elasticity', () => {
    const blend = blendExperience(history, { ...constants, elasticity: -0.5 });
    expect(blend.severityMultiplier).toBeCloseTo((20 / Math.sqrt(1.25) + 12 * 1.5) / 32, 12);
  });

  it("measures each year's claims against the book's severity at that age", () => {
    const immature = [period(1, 4, 4000, 4, 4000), period(0, 4, 2000, 2, 1000)];
    expect(blendExperience(immature, constants).severityRatio).toBe(1);
  });

  it('floors the cost at zero where recoveries exceed it', () => {
    expect(blendExperience([period(0, 5, -900, 5, 5000)], constants).severityMultiplier).toBe(20 / 25);
  });

  it.each([
    ['no constants', history, {}],
    ['no history', [], constants],
    ['a period in which nothing was expected', [period(0, 0, 0, 0, 0)], constants],
  ])('leaves the book alone with %s', (_, periods, given) => {
    expect(blendExperience(periods, given)).toMatchObject({ frequencyMultiplier: 1, severityMultiplier: 1 });
  });

  it('lies between the book and the experience, and rises with cost', () => {
    const positive = (max) => fc.double({ min: 0.01, max, noNaN: true });
    fc.assert(
      fc.property(fc.nat(200), positive(1e6), positive(200), positive(1000), (count, cost, expected, k) => {
        const blendAt = (cappedCost) =>
          blendExperience([period(0, count, cappedCost, expected, 1000 * expected)], {
            frequency: { k },
            severity: { k },
          });
        const { frequencyMultiplier, severityMultiplier } = blendAt(cost);
        expect((frequencyMultiplier - 1) * (frequencyMultiplier - count / expected)).toBeLessThan(1e-9);
        expect(blendAt(2 * cost).severityMultiplier).toBeGreaterThanOrEqual(severityMultiplier);
      }),
    );
  });
});

it("the severity balance counts as far as the risk's own frequency does", () => {
  const year = { yearsOld: 0, claimCount: 30, cappedCost: 3000, expectedCount: 30, expectedCost: 3000 };
  const blend = blendExperience([year], { frequency: { k: 10 }, severityBalance: 1.2 });
  expect(blend.severityMultiplier).toBeCloseTo(1 + (30 / 40) * 0.2, 12);
  expect(blendExperience([year], { severityBalance: 1.2 }).severityMultiplier).toBe(1);
});
