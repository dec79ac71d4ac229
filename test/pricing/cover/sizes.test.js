import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bookOf, claimsOf, line, quoteOn, table, year } from '../books.js';

// Every loss passes 1,000. Above that an office's is Pareto with shape 2, and a mill's with shape 1.
const shapes = {
  factors: ['Use', 'Ground-up loss'],
  rows: [{ levels: ['Mill', '1000 and over'], value: 0.5 }],
};
const sizes = {
  bands: [
    { from: 0, shape: 1e-9 },
    { from: 1000, shape: 2 },
  ],
  tables: [shapes],
};
// Up to the cap of 10,000 they cost 1,900 and 1,000 × (1 + ln 10).
const MILL = 1000 * (1 + Math.log(10));
const peril = {
  frequency: { base: 1, tables: [] },
  severity: { base: 1900, tables: [table('Use', { Office: 1, Mill: MILL / 1900 })] },
  cap: 10_000,
  maximumLoss: 'Value',
  sizes,
};
const factors = { Use: { kind: 'categorical', levels: ['Office', 'Mill'] }, Value: { kind: 'number' } };
const sizedBook = (keys = {}, rest = {}) =>
  bookOf({ factors, perils: { all: { ...peril, ...keys } }, ...rest });
const item = (Use, Value, exposure = 1) => ({ exposure, factors: { Use, Value } });
const near = (value) => expect.closeTo(value, 1);
const partsOf = ({ worksheet }, id) =>
  worksheet.find((each) => each.id === id).parts.map(({ value }) => value);

describe('items with their own sizes', () => {
  const items = [item('Office', 100_000), item('Mill', 1e6)];

  it('each have their own load, up to their maximum loss', async () => {
    const quote = quoteOn(await sizedBook(), { items });
    // 10⁶ × (1/10⁴ − 1/10⁵), and 1,000 × ln 100.
    expect(quote.expected).toMatchObject({ attritional: near(1900 + MILL), large: near(90 + 4605.17) });
    expect(partsOf(quote, 'all.large.1')).toEqual([near(1900), expect.closeTo(90 / 1900, 5)]);
  });

  it('each have their own cover factor', async () => {
    const quote = quoteOn(await sizedBook(), { items, excess: 20_000, limit: 180_000 });
    // 10⁶ × (1/20,000 − 1/100,000), and 1,000 × ln 10.
    expect(claimsOf(quote)).toEqual(near(40 + 2302.59));
    expect(quote.expected.claimCount).toBeCloseTo(1 / 400 + 1 / 20, 6);
    expect(partsOf(quote, 'all.covered.1')).toEqual([near(1990), expect.closeTo(40 / 1990, 5)]);
  });

  it('trend from the ground up, under terms and a maximum that do not move', async () => {
    const trend = {
      severity: [
        { date: '2026-01-01', index: 1 },
        { date: '2027-01-01', index: 2 },
        { date: '2028-01-01', index: 2 },
      ],
    };
    const book = await sizedBook({ trend }, { costDate: '2026-01-01' });
    // Every loss now passes 2,000: 2,000 × ln(10⁶ / 20,000).
    expect(claimsOf(quoteOn(book, { items: [items[1]], excess: 20_000 }))).toEqual(near(2000 * Math.log(50)));
  });

  it('cost nothing above their maximum loss, with a warning', async () => {
    const quote = quoteOn(await sizedBook(), { items: [items[0]], excess: 100_000 });
    expect([claimsOf(quote), quote.expected.claimCount, quote.referrals]).toEqual([0, 0, []]);
    expect(quote.warnings[0]).toMatch(/not under an item's Value of 100,000/);
  });

  it('refer cover that lies mostly above the largest claim seen', async () => {
    const book = await sizedBook({ sizes: { ...sizes, largestClaim: 200_000 } });
    // Above 100,000, ln 5 of the mill's ln 10 is beyond it.
    expect(quoteOn(book, { items, excess: 100_000 }).referrals[0].reason).toMatch(
      /largest claim in the book's data/,
    );
    expect(quoteOn(book, { items }).referrals).toEqual([]);
  });

  it("give the treaty each item's recoveries", async () => {
    const book = await sizedBook(
      {},
      { pricing: { perRiskReinsurance: { retention: 100_000, loading: 0.5 } } },
    );
    expect(line(quoteOn(book, { items }), 'recoveries')).toEqual(near(2302.59));
  });

  it('restate experience on the sizes of the items that had it', async () => {
    const book = await sizedBook({ large: { k: 100 } }, { credibility: { frequency: { k: 10 } } });
    const periods = [
      year(2026, { items: [item('Mill', 1e6, 100)], excess: 5000, claimCount: 20, paid: 200_000 }),
    ];
    const largeClaims = Array.from({ length: 10 }, (_, at) => ({ date: `2026-05-1${at}`, paid: 15_000 }));
    const quote = quoteOn(book, {
      items: [items[0]],
      experience: { asAt: '2026-12-31', periods, largeClaims },
    });
    // A fifth of the mills' losses pass 5,000, at 1,000 × ln 2 up to the cap, and a tenth pass the cap. That is
    // just what they had, so the office keeps the book's frequency and its own load.
    expect(line(quote, 'all.year1.expectedClaims')).toBeCloseTo(20, 3);
    expect(line(quote, 'all.year1.expectedCost')).toEqual(expect.closeTo(100_000 * Math.LN2, 0));
    expect(line(quote, 'all.omega')).toBeCloseTo(0.5, 5);
    expect(quote.expected).toMatchObject({ attritional: near(1900), large: near(90) });
  });
});

describe('whatever the book and the items', () => {
  const oneOf = fc.constantFrom;
  const scaled = {
    ...sizes,
    scale: { factor: 'Value', reference: 1e5, power: 0.5, range: [100, 1e8] },
    tail: { above: 10_000, factor: 0.8 },
  };
  const books = fc
    .record({
      kind: oneOf(
        { sizes },
        { sizes: { ...scaled, groundUpFrequency: true, implied: { base: 1500, tables: [] } } },
        { sizes: undefined, curve: { lognormal: { mu: 7, sigma: 1.4 } }, large: { basis: 'curve' } },
      ),
      balance: oneOf(1, 3),
      cover: oneOf(undefined, { excess: 250 }),
      trend: oneOf(undefined, { severity: 0.1 }),
    })
    .map(({ kind, ...keys }) =>
      sizedBook(
        { ...keys, ...kind, large: { ...kind.large, k: 5 } },
        { costDate: '2025-01-01', credibility: { frequency: { k: 2 }, severity: { k: 2 } } },
      ),
    );
  const items = fc.array(
    fc
      .tuple(oneOf('Office', 'Mill'), oneOf(400, 3000, 10_000, 7e4, 5e6), oneOf(0.5, 4))
      .map((each) => item(...each)),
    { minLength: 1, maxLength: 12 },
  );
  const experience = oneOf(undefined, {
    asAt: '2026-12-31',
    periods: [year(2026, { items: [item('Office', 1e6, 3)], claimCount: 4, paid: 90_000 })],
    largeClaims: [{ date: '2026-03-01', paid: 60_000 }],
  });
  const amounts = fc.integer({ min: 250, max: 200_000 });
  const always = (check) =>
    fc.assert(
      fc.asyncProperty(books, items, experience, amounts, amounts, async (book, own, record, a, b) => {
        const compiled = await book;
        const quote = (terms) =>
          quoteOn(compiled, JSON.parse(JSON.stringify({ items: own, experience: record, ...terms })));
        check({ quote, cost: (terms) => claimsOf(quote(terms)), items: own, a, b });
      }),
      { numRuns: 60 },
    );
  const expectSame = (figure, other) => expect(Math.abs(figure - other)).toBeLessThan(1e-7 * (1 + other));

  it("no item's mean claim passes its maximum loss", () =>
    always(({ quote, items: [first], a }) => {
      for (const excess of [undefined, a]) {
        const priced = quote({ items: [first], excess });
        expect(claimsOf(priced)).toBeLessThanOrEqual(
          priced.expected.claimCount * first.factors.Value * (1 + 1e-9),
        );
      }
    }));

  it('a limit at or above that maximum changes nothing', () =>
    always(({ cost, items: own, a }) => {
      const largest = Math.max(...own.map(({ factors: { Value } }) => Value));
      for (const limit of [largest, largest + a]) expectSame(cost({ limit }), cost({}));
    }));

  it('adjoining layers add up to the whole', () =>
    always(({ cost, a, b }) =>
      expectSame(cost({ excess: a, limit: b }) + cost({ excess: a + b }), cost({ excess: a })),
    ));

  it('a higher excess never costs more', () =>
    always(({ cost, a, b }) => {
      for (const limit of [undefined, 5000])
        expect(cost({ excess: a + b, limit })).toBeLessThanOrEqual(cost({ excess: a, limit }) * (1 + 1e-9));
    }));

  it('splitting an item changes nothing', () =>
    always(({ cost, items: [first, ...rest], a }) => {
      const halves = [0.3, 0.7].map((share) => ({ ...first, exposure: share * first.exposure }));
      expectSame(cost({ items: [halves[0], ...rest, halves[1]], excess: a }), cost({ excess: a }));
    }));

  it('keeping each claim up to an amount is worth as much as an excess that much higher', () =>
    always(({ cost, a, b }) =>
      expectSame(cost({ excess: a, retention: { perClaim: b } }), cost({ excess: a + b })),
    ));
});

describe('a book with one curve', () => {
  const oneCurve = () =>
    bookOf({
      factors,
      perils: {
        all: {
          ...peril,
          sizes: undefined,
          maximumLoss: undefined,
          curve: { tail: { threshold: 1000, shape: 0.5, scale: 500 } },
          large: { basis: 'curve' },
        },
      },
    });
  const warningsOf = async (Use, terms) =>
    quoteOn(await oneCurve(), { items: [item(Use, 1)], ...terms }).warnings;

  it("warns where that curve does not suit an item on other terms than the book's", async () => {
    // The curve is the office's.
    expect(await warningsOf('Mill', { excess: 5000 })).toEqual([
      expect.stringMatching(/much larger claims.*Refit the book/),
    ]);
    expect([await warningsOf('Mill', {}), await warningsOf('Office', { excess: 5000 })]).toEqual([[], []]);
  });
});

it.each([
  [{ sizes: { ...sizes, bands: sizes.bands.toReversed() } }, /Start the first band from 0/],
  [{ curve: { lognormal: { mu: 7, sigma: 1 } } }, /and a single `curve`. Remove one of them/],
  [{ large: { load: 0.2 } }, /large.load: The loads come from/],
  [{ maximumLoss: undefined }, /no upper limit on the size of a loss/],
  [{ maximumLoss: 'Use' }, /"Use" is a categorical factor/],
  [{ sizes: undefined }, /A maximum loss can be priced only from a distribution/],
  [
    { sizes: { ...sizes, tables: [{ ...shapes, rows: [{ levels: ['Mill', '500 and over'], value: 1 }] }] } },
    /"500 and over" is not one of the peril's bands/,
  ],
])('a book is refused for %j', async (keys, message) => {
  await expect(sizedBook(keys)).rejects.toThrow(message);
});
