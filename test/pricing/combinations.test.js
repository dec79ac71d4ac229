// What must hold however the features of a book and a risk are combined.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withOption } from '../../src/pricing/cover/options.js';
import { priceWithoutWorksheet } from '../../src/pricing/price.js';
import { books, risks, terms } from './arbitrary.js';
import { bookOf, claimsOf, quoteOn } from './books.js';

const always = (...arbitraries) => fc.assert(fc.asyncProperty(books, risks, ...arbitraries), { numRuns: 60 });
const expectClose = (figure, other) =>
  expect(Math.abs(figure - other)).toBeLessThanOrEqual(1e-4 * Math.abs(other) + 0.02);

it('the worksheet adds up, no cost is negative, and an option is priced as it would be alone', () =>
  always(terms, async (book, risk, other) => {
    const compiled = await bookOf(book(1));
    const option = { name: 'Other', ...other(1) };
    const quote = quoteOn(compiled, { ...risk(1), options: [option] });
    expect(Math.min(...Object.values(quote.expected))).toBeGreaterThanOrEqual(0);
    expect(quote.options[0].premium).toEqual(
      priceWithoutWorksheet(compiled, withOption(compiled, risk(1), option)).premium,
    );
  }));

it('a premium in pence is a hundred times that in pounds', () =>
  always(async (book, risk) => {
    const netIn = async (money) =>
      priceWithoutWorksheet(await bookOf(book(money)), risk(money)).premium.net / money;
    expectClose(await netIn(100), await netIn(1));
  }));

// A retrospective plan is left out: its load is for a refund, which less cover makes more likely.
it.each([
  ['excess', [40_000, 9000, 2000, 500, 100]],
  ['limit', [500, 4000, 30_000, 1e5, 1e7]],
  ['retention', [{ perClaim: 20_000 }, { perClaim: 5000 }, { perClaim: 100 }, undefined]],
])('more cover by the %s never costs less', (key, widening) =>
  always(async (book, risk) => {
    const compiled = await bookOf(book(1));
    const nets = widening.map(
      (each) =>
        priceWithoutWorksheet(compiled, { ...risk(1), retrospective: undefined, [key]: each }).premium.net,
    );
    nets.slice(1).forEach((net, at) => expect(net * 1.0001).toBeGreaterThanOrEqual(nets[at]));
  }),
);

it('totals with their large claims give the same price as the listing that they came from', () =>
  always(async (book, risk) => {
    const compiled = await bookOf(book(1));
    const { claims, periods, asAt } = risk(1).experience;
    fc.pre(claims.every(({ paid }) => paid >= 0) && claims.length > 0);
    const totalOf = (start, peril) => {
      const own = claims.filter((claim) => claim.date.startsWith(start.slice(0, 4)) && claim.peril === peril);
      return { claimCount: own.length, paid: own.reduce((sum, { paid }) => sum + paid, 0) };
    };
    const totals = periods.map((period) => ({
      ...period,
      ...(claims[0].peril
        ? { byPeril: { fire: totalOf(period.start, 'fire'), theft: totalOf(period.start, 'theft') } }
        : totalOf(period.start)),
    }));
    const experience = {
      asAt,
      periods: totals.toReversed(),
      largeClaims: claims.filter(({ paid }) => paid > 0),
    };
    expectClose(
      claimsOf(priceWithoutWorksheet(compiled, { ...risk(1), experience })),
      claimsOf(priceWithoutWorksheet(compiled, risk(1))),
    );
  }));
