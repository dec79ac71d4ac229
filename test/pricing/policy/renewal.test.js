import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renewalDraft, splitRenewal } from '../../../src/pricing/policy/renewal.js';
import { discount, fleet, vans } from '../../support/vans.js';
import { pricedTerms } from '../priced-terms.js';

const next = (count, rest) => fleet(count, { inception: '2028-01-01', business: 'renewal', ...rest });
const amounts = ({ steps }) => Object.fromEntries(steps.map(({ cause, amount }) => [cause, amount]));
const NONE = { exposure: 0, cover: 0, experience: 0, book: 0, rate: 0 };

test('each cause takes its own part, at the expiring adequacy, and the rest is rate', async () => {
  const riskAdjustments = [{ change: 0.25, reason: 'Survey' }];
  const split = splitRenewal(
    await pricedTerms(fleet(10, discount(0.2))),
    await pricedTerms(
      next(12, { commission: 0, riskAdjustments, ...discount(0.1) }),
      vans({ severity: 4400 }),
    ),
  );
  // Technical: 6,312.50; with 12 vans 7,562.50; without commission 6,050; claims up a quarter 7,550;
  // on the new book 8,300. The expiring policy paid 80% of technical, and the renewal pays 90%.
  expect(amounts(split)).toEqual({ exposure: 1000, cover: -1210, experience: 1200, book: 600, rate: 830 });
  expect(split).toMatchObject({ expiring: 5050, renewal: 7470, rateChange: 0.125, notes: [] });
});

test('new claims are experience', async () => {
  const period = { start: '2027-01-01', end: '2027-12-31', exposure: 20, claimCount: 7, paid: 28_000 };
  const renewal = await pricedTerms(next(10, { experience: { asAt: '2027-12-31', periods: [period] } }));
  // Two claims were expected, so frequency is (8 + 7) ÷ (8 + 2) = 1.5 times the book's.
  expect(amounts(splitRenewal(await pricedTerms(fleet(10)), renewal))).toEqual({ ...NONE, experience: 3125 });
});

test('a shorter term is exposure, and a policy at the minimum that grows shows no cut in rate', async () => {
  const half = await pricedTerms(next(10, { expiry: '2028-07-01' }));
  expect(splitRenewal(await pricedTerms(fleet(10)), half).rateChange).toBe(0);
  expect(amounts(splitRenewal(await pricedTerms(fleet(0.1)), await pricedTerms(next(0.2))))).toEqual(NONE);
});

test('a level that only the new book has is priced on it, after the book step', async () => {
  const book = vans({ severity: 4400, areas: { A: 1, C: 2, D: 3 } });
  const renewal = await pricedTerms(next(10, { items: [{ exposure: 10, factors: { Area: 'D' } }] }), book);
  const split = splitRenewal(await pricedTerms(fleet(10)), renewal);
  expect(amounts(split)).toEqual({ ...NONE, book: 625, exposure: 2 * 6875 });
  expect(split.notes).toEqual([expect.stringContaining('book step comes first')]);
});

test('a draft keeps a discount as a share, and drops the options', async () => {
  const risk = fleet(10, {
    commercialAdjustments: [{ target: 5050, reason: 'Match' }],
    options: [{ name: 'Net', commission: 0 }],
  });
  const draft = renewalDraft(await pricedTerms(risk), '2027-12-31');
  expect(draft).toEqual(
    next(10, { commercialAdjustments: [{ change: expect.closeTo(-0.2, 12), reason: 'Match' }] }),
  );
});

test('the steps sum exactly to the change in premium', async () => {
  const terms = fc.record({
    count: fc.double({ min: 0, max: 300, noNaN: true }),
    off: fc.double({ min: -0.5, max: 0.5, noNaN: true }),
    commission: fc.constantFrom(0, 0.075, 0.2),
    severity: fc.integer({ min: 1000, max: 9000 }),
  });
  const priced = (make, { count, off, commission, severity }) =>
    pricedTerms(make(count, { commission, ...discount(off) }), vans({ severity }));
  const pennies = (amount) => Math.round(amount * 100);
  await fc.assert(
    fc.asyncProperty(terms, terms, async (old, now) => {
      const { expiring, renewal, steps } = splitRenewal(await priced(fleet, old), await priced(next, now));
      expect(steps.reduce((sum, { amount }) => sum + pennies(amount), pennies(expiring))).toBe(
        pennies(renewal),
      );
    }),
  );
});
