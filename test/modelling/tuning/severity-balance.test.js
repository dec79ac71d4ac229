import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blendExperience } from '../../../src/actuarial/credibility/blend.js';
import { severityBalanceOf } from '../../../src/actuarial/credibility/renewals.js';
import { compileBook } from '../../../src/book/compile/book.js';
import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { price } from '../../../src/pricing/price.js';
import { checkWorksheet } from '../../pricing/recompute.js';
import { insurerFolder, simulateInsurer } from '../backtest/insurer.js';

const renewal = (claimCount, cappedCost, expectedCost = 1000) => ({
  history: [{ yearsOld: 0, claimCount, cappedCost, expectedCount: 10, expectedCost }],
  expectedCost,
});

describe('the severity balance', () => {
  const constants = { frequency: { k: 10 }, severity: { k: 30 } };

  it('restores the mean claim that the severity multipliers moved', () => {
    // The frequency multipliers are 2 and 0.5, each at a weight of a half. The first account's claims are
    // 0.8 of the book's, at a weight of a half; the second has none. With c = 1 + (b − 1) ÷ 2,
    // 2 × (0.4 + 0.5c) + 0.5c = 2.5 gives c = 17 ÷ 15 and b = 19 ÷ 15.
    expect(severityBalanceOf([renewal(30, 2400), renewal(0, 0)], constants)).toBeCloseTo(19 / 15, 3);
  });

  it('restores it too where only frequency is blended, and the frequent claimant has the smaller claims', () => {
    // The count rises by (2 + 0.5) ÷ 2 = 1.25. (2 × 1,000 + 0.5 × 1,500) × c = 1.25 × 2,500 gives
    // c = 25 ÷ 22 and b = 14 ÷ 11.
    const renewals = [renewal(30, 3000), renewal(0, 0, 1500)];
    expect(severityBalanceOf(renewals, { frequency: { k: 10 } })).toBeCloseTo(14 / 11, 3);
  });

  it('is not needed where the blend leaves the mean claim alone', () => {
    expect(severityBalanceOf([renewal(30, 3000), renewal(0, 0)], constants)).toBeUndefined();
    expect(severityBalanceOf([renewal(30, 900), renewal(0, 0)], { frequency: { k: 10 } })).toBeUndefined();
  });

  it('never makes a clean record dearer than none', () => {
    const positive = fc.double({ min: 0.01, max: 500, noNaN: true });
    const elasticities = fc.double({ min: -1, max: 0, noNaN: true });
    fc.assert(
      fc.property(positive, positive, elasticities, (k, expectedCount, elasticity) => {
        const chosen = { frequency: { k }, severity: { k: 5 }, elasticity };
        const severityBalance = severityBalanceOf([renewal(300, 3000), renewal(0, 0)], chosen);
        const clean = { ...renewal(0, 0).history[0], expectedCount };
        const blend = blendExperience([clean], { ...chosen, severityBalance });
        expect(blend.frequencyMultiplier * blend.severityMultiplier).toBeLessThan(1.001);
      }),
    );
  });

  it('is chosen in a fit where frequent claims are small, and is on the worksheet', async () => {
    const insurer = simulateInsurer();
    const noisy = insurer.policies.filter(({ Client }) => ['C1', 'C2', 'C3'].includes(Client));
    const small = noisy.flatMap(({ Row, Year }) => Array(20).fill({ Row, Year, Cause: 'damage', Cost: 100 }));
    const fit = (credibility) =>
      fitModel(
        'model.json',
        insurerFolder({ ...insurer, claims: [...insurer.claims, ...small] }, { credibility }),
      );
    const offBalance = ({ exhibits }) => exhibits.find(({ title }) => title === 'Credibility').rows[0].at(-2);
    const [balanced, unbalanced] = [await fit(), await fit({ severityBalance: 1 })];
    expect(offBalance(unbalanced)).toBeLessThan(-0.03);
    expect(offBalance(balanced)).toBeGreaterThan(offBalance(unbalanced) + 0.03);

    const periods = [{ start: '2024-01-01', end: '2024-12-31', exposure: 20, claimCount: 4, paid: 4000 }];
    const quote = price(await compileBook(balanced.book), {
      inception: '2025-01-01',
      items: [{ exposure: 20, factors: { Region: 'North', Type: 'Van' } }],
      experience: { asAt: '2024-12-31', periods },
    });
    expect(JSON.stringify(quote.worksheet)).toContain(`(${balanced.book.credibility.severityBalance} - 1)`);
    checkWorksheet(quote);
  });
});
