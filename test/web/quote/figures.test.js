import { expect, test } from 'vitest';
import { curvePoints } from '../../../src/web/books/relativity-points.js';
import { waterfallBars } from '../../../src/web/charts/waterfall-bars.js';
import { policyYears, withListing } from '../../../src/web/quote/experience/periods.js';
import { unitYearsName } from '../../../src/web/quote/risk/factors.js';
import { blankTerm } from '../../../src/web/quote/terms/blank-term.js';
import { withOverrides } from '../../../src/web/quotation/item-table.js';
import { termsInWords } from '../../../src/web/quotation/terms-in-words.js';

test('each bar of a waterfall starts where the last ended', () => {
  const steps = [100, -30, 0, 12, undefined].map((amount) => ({ label: 'Step', amount }));
  expect(waterfallBars(steps).map(({ from, to }) => [from, to])).toEqual([
    [0, 100],
    [100, 70],
    [70, 82],
    [0, 82],
  ]);
});

test('policy years run back from inception to the first claim, with no gap at a leap day', () => {
  expect(policyYears('2025-03-01', '2024-02-29')).toEqual([
    { start: '2023-03-01', end: '2024-02-29' },
    { start: '2024-03-01', end: '2025-02-28' },
  ]);
});

test('a listing of claims replaces totals, so that none counts twice, and keeps the exposure', () => {
  const experience = {
    asAt: 'a',
    periods: [{ units: '5', paid: '9', byPeril: { fire: { paid: '9' } } }],
    largeClaims: [{ paid: '8' }],
  };
  expect(withListing(experience, [{ paid: '9' }])).toEqual({
    asAt: 'a',
    periods: [{ units: '5' }],
    claims: [{ paid: '9' }],
  });
});

test('a log curve is a power of the value over its reference', () => {
  const book = { factors: { Value: { kind: 'curve', curve: 'log', reference: 100, range: [25, 400] } } };
  const points = curvePoints(book, { factors: ['Value'], rows: [{ levels: [], value: 0.5 }] });
  // √(25/100) and √(400/100).
  expect([points[0].relativity, points.at(-1).relativity]).toEqual([
    expect.closeTo(0.5, 12),
    expect.closeTo(2, 12),
  ]);
});

test("exposure is named in the book's unit", () => {
  const names = ['vehicles', 'properties', 'premises', 'vehicle-years', undefined].map((exposureUnit) =>
    unitYearsName({ exposureUnit }),
  );
  expect(names).toEqual(['Vehicle-years', 'Property-years', 'Premises-years', 'Vehicle-years', 'Unit-years']);
});

test('a quotation states the cover that was priced, not the one that an option replaced', () => {
  const given = {
    factors: { Cover: 'Third party', Use: 'Haulage' },
    items: [{ factors: { cover: 'Third party', Area: 'A' } }],
  };
  const { factors, items } = withOverrides({ ...given, overrides: { Cover: 'Comprehensive' } });
  expect([factors, items]).toEqual([
    { Cover: 'Comprehensive', Use: 'Haulage' },
    [{ factors: { Area: 'A' } }],
  ]);
});

test('a quotation states a nil excess, and an exact commission', () => {
  expect(termsInWords({ excess: 0, limit: { fire: 1e6 }, commission: 0.1125 }, 'GBP')).toEqual([
    ['Excess on each claim', '£0'],
    ['Limit on each claim', 'Fire £1,000,000'],
    ['Commission', '11.25%'],
  ]);
});

test('a blank in an option says "As quoted" only where the quote\'s term does carry over', () => {
  const book = { perils: { fire: { cover: { excess: 250 } }, theft: {} }, pricing: { commission: 0.15 } };
  const option = {
    retention: { perClaim: '5000' },
    excess: { theft: '900' },
    limit: { theft: '1m' },
    brokerFee: '400',
  };
  const draft = {
    retention: { aggregate: '9000' },
    excess: '500',
    limit: { fire: '2m' },
    options: [option, {}],
  };
  const paths = [['retention', 'aggregate'], ['excess', 'fire'], ['limit', 'fire'], ['commission']];
  const blanks = (base) => paths.map((path) => blankTerm(book, draft, base, path));
  expect(blanks(['options', 0])).toEqual(['None', '250', 'As quoted', 'None']);
  expect(blanks(['options', 1])).toEqual(Array(4).fill('As quoted'));
  expect(blanks([])).toEqual(['None', '250', 'None', '15%']);
});
