// Small books whose answers can be worked out by hand.
import { expect } from 'vitest';
import { compileBook } from '../../src/book/compile/book.js';
import { sealBook } from '../../src/book/seal.js';
import { price } from '../../src/index.js';
import { pricePremium } from '../../src/pricing/price.js';
import { checkWorksheet } from './recompute.js';

export const table = (factor, relativities) => ({
  factors: [factor],
  rows: Object.entries(relativities).map(([level, value]) => ({ levels: [level], value })),
});

/** Half a claim a unit, of 504: 252 a year. */
export const flatPeril = { frequency: { base: 0.5, tables: [] }, severity: { base: 504, tables: [] } };

/** Claims spread evenly from 0 to 1,000, so that E[min(X, x)] = x − x²/2000: 320 at the cap, 500 in all. */
export const evenPeril = {
  frequency: { base: 0.5, tables: [] },
  severity: { base: 320, tables: [] },
  cap: 400,
  curve: { empirical: [{ amount: 1000, cumulative: 1 }] },
  large: { basis: 'curve' },
};

export const bookOf = async (content = {}) =>
  compileBook(
    sealBook({ name: 'test', currency: 'GBP', factors: {}, perils: { all: flatPeril }, ...content }),
  );

/** Prices a risk of one unit unless told otherwise, and checks that its worksheet adds up. */
export function quoteOn(book, risk = {}) {
  const whole = { inception: '2027-01-01', items: [{}], ...risk };
  const quote = price(book, whole);
  checkWorksheet(quote);
  // Every quote in the tests also checks that the quick way to the premium agrees.
  const figures = ({ name, premium, referrals, warnings, options }) => ({
    name,
    premium,
    referrals,
    warnings,
    options: options?.map(figures),
  });
  expect(figures(pricePremium(book, whole))).toEqual(figures(quote));
  return quote;
}

export const line = ({ worksheet }, id) => worksheet.find((each) => each.id === id).value;

export const claimsOf = ({ expected }) =>
  expected.attritional + expected.large + expected.catastrophe + expected.latent;

export const year = (number, figures) => ({ start: `${number}-01-01`, end: `${number}-12-31`, ...figures });
