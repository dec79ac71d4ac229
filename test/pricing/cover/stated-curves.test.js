import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bookWarnings } from '../../../src/book/check/warnings.js';
import { bookToWorkbook, importWorkbook } from '../../../src/book/workbook/load.js';
import { bookOf, claimsOf, quoteOn, year } from '../books.js';

const factors = {
  Value: { kind: 'number' },
  Use: { kind: 'categorical', levels: ['Office', 'Mill'], blank: 'Office' },
};
const perMille = {
  exposure: { factor: 'Value', per: 1000 },
  purePremium: { base: 1, tables: [] },
  maximumLoss: 'Value',
};
const property = (peril, more) => bookOf({ factors, perils: { fire: { ...perMille, ...peril } }, ...more });
const site = (Value, terms, Use) => ({ factors: { Value, ...(Use && { Use }) }, ...terms });
const costOn = (book, items, terms) => claimsOf(quoteOn(book, { items, ...terms }));

/** Bernegger's (1997) exposure curve, as he writes it. */
function below(c, x) {
  const [b, g] = [Math.exp(3.1 - 0.15 * c * (1 + c)), Math.exp(c * (0.78 + 0.12 * c))];
  return Math.log(((g - 1) * b + (1 - g * b) * b ** Math.min(1, x)) / (1 - b)) / Math.log(g * b);
}

describe('a Swiss Re curve', () => {
  it('has 79.5% of the cost below 35.6% of the maximum loss, for c = 4', async () =>
    expect(
      costOn(await property({ curve: { swissRe: 4 } }), [site(1e6)], { limit: 356_000 }) / 1000,
    ).toBeCloseTo(0.795, 3));

  it('prices any layer by the closed form, with or without a cap, a trend or an excess in the book', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(0.5, 1.5, 3, 4.0734, 5, 8),
        fc.integer({ min: 0, max: 900 }),
        fc.integer({ min: 1, max: 1500 }),
        fc.boolean(),
        async (c, from, width, isFull) => {
          const keys = isFull ? { cover: { excess: 5000 }, trend: { severity: 0.1 } } : {};
          const book = await property({ curve: { swissRe: c }, ...keys }, { costDate: '2024-01-01' });
          const whole = costOn(book, [site(1e6)]);
          const share =
            (below(c, (from + width) / 1000) - below(c, from / 1000)) / (1 - below(c, isFull ? 0.005 : 0));
          expect(costOn(book, [site(1e6)], { excess: 1000 * from, limit: 1000 * width }) / whole).toBeCloseTo(
            share,
            7,
          );
          expect(whole / 1000).toBeCloseTo(isFull ? 1.1 ** 3.5 : 1, 3);
        },
      ),
      { numRuns: 40 },
    ));

  it('makes every loss total at c = 0, and gives the load above a cap', async () => {
    expect(costOn(await property({ curve: { swissRe: 0 } }), [site(1e6)], { excess: 250_000 })).toBeCloseTo(
      750,
      9,
    );
    const { expected } = quoteOn(await property({ curve: { swissRe: 3 }, cap: 100_000 }), {
      items: [site(1e6)],
    });
    expect(expected.attritional).toBeCloseTo(1000, 9);
    expect(expected.large).toBeCloseTo(1000 / below(3, 0.1) - 1000, 6);
  });

  it('is chosen by occupancy, and survives a workbook', async () => {
    const firstLoss = [
      { share: 0.1, cost: 0.5 },
      { share: 0.5, cost: 0.9 },
      { share: 1, cost: 1 },
    ];
    const book = await property({ curve: { swissRe: 2, by: 'Use', curves: { Mill: { firstLoss } } } });
    // The mill's first 30% is halfway from 0.5 to 0.9.
    expect(costOn(book, [site(1e6), site(1e6, {}, 'Mill')], { limit: 300_000 })).toBeCloseTo(
      1000 * below(2, 0.3) + 700,
      6,
    );
    expect((await importWorkbook(await bookToWorkbook(book.book), 'book.xlsx')).book).toEqual(book.book);
  });

  it('stops at an EML, while the rate and a percentage excess are on the sum insured', async () => {
    const book = await property(
      { curve: { swissRe: 3 }, maximumLoss: 'EML' },
      { factors: { ...factors, EML: { kind: 'number', expression: '0.4 * Value' } } },
    );
    expect(costOn(book, [site(1e6)], { limit: 400_000 })).toBeCloseTo(1000, 9);
    expect(costOn(book, [site(1e6)], { excessShare: 0.02 })).toBeCloseTo(1000 * (1 - below(3, 0.05)), 6);
  });
});

describe('terms for each location and peril', () => {
  const twoPerils = () =>
    bookOf({
      factors,
      perils: { fire: { ...perMille, curve: { swissRe: 4 } }, flood: { ...perMille, curve: { swissRe: 2 } } },
    });

  it("come before the policy's, and an amount is the minimum of a percentage excess", async () => {
    const items = [site(1e5), site(1e7, { excess: { fire: 50_000 }, limit: { flood: 1e6 } })];
    const { perils, worksheet } = quoteOn(await twoPerils(), {
      items,
      excess: 5000,
      excessShare: { flood: 0.02 },
    });
    expect(perils.fire.attritional).toBeCloseTo(
      100 * (1 - below(4, 0.05)) + 10_000 * (1 - below(4, 0.005)),
      6,
    );
    expect(perils.flood.attritional).toBeCloseTo(
      100 * (1 - below(2, 0.05)) + 10_000 * (below(2, 0.12) - below(2, 0.02)),
      6,
    );
    expect(worksheet.find(({ id }) => id === 'flood.covered.2').note).toBe(
      'It pays the part of a loss from 200,000 to 1,200,000.',
    );
  });

  it('cost the same as quoting each location alone on them', async () => {
    const book = await twoPerils();
    const terms = fc.record(
      {
        excess: fc.integer({ min: 0, max: 1e5 }),
        limit: fc.integer({ min: 1, max: 1e7 }),
        excessShare: fc.constantFrom(0, 0.01, 0.1),
      },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.integer({ min: 1e4, max: 1e8 }), terms), { minLength: 1, maxLength: 4 }),
        (sites) => {
          const alone = sites.reduce(
            (sum, [value, own]) => sum + costOn(book, [site(value)], { excess: 1000, ...own }),
            0,
          );
          expect(
            costOn(
              book,
              sites.map(([value, own]) => site(value, own)),
              { excess: 1000 },
            ),
          ).toBeCloseTo(alone, 5);
        },
      ),
      { numRuns: 40 },
    );
  });

  it.each(['frequency-severity', 'buhlmann-straub'])('do not reach the past, under %s', async (method) => {
    const peril = {
      ...perMille,
      purePremium: undefined,
      frequency: { base: 0.01, tables: [] },
      severity: { base: 100, tables: [] },
      curve: { swissRe: 4 },
    };
    const credibility =
      method === 'buhlmann-straub' ? { method, k: 1 } : { frequency: { k: 1 }, severity: { k: 1 } };
    const book = await bookOf({ factors, perils: { fire: peril }, credibility });
    const experience = {
      asAt: '2026-12-31',
      largeClaims: [],
      periods: [year(2026, { units: 1, claimCount: 10, paid: 1000 })],
    };
    const items = [site(1e6, { excess: 1e5, from: '2027-07-01' })];
    expect(costOn(book, items, { experience })).toBeCloseTo(costOn(book, items), 6);
  });

  it.each([
    [
      { limit: 1e5, items: [site(1e6, { limit: 2e5 })] },
      "items[0].limit: 200000 is above the policy's limit",
    ],
    [{ items: [site(1e6, { excess: { fier: 1 } })] }, 'Did you mean "fire"'],
    [{ items: [site(1e6, { waitingDays: 3 })] }, 'items[0].waitingDays: This is for business interruption'],
    [{ items: [site(1e6, { from: '2027-06-01', to: '2027-05-01' })] }, 'items[0].to: 2027-05-01 is before'],
  ])('refuse %j', async (risk, message) => {
    const book = await twoPerils();
    expect(() => quoteOn(book, risk)).toThrow(message);
  });

  it('refuse a share of the value where the book knows no value', async () => {
    const book = await bookOf();
    expect(() => quoteOn(book, { excessShare: 0.02 })).toThrow(
      'excessShare: The book cannot price an excess as a share',
    );
  });
});

it('charges an item for its days on cover', async () => {
  const items = [
    {},
    { from: '2027-10-20' },
    { from: '2026-01-01', to: '2027-03-14' },
    { id: 'Sold', to: '2026-12-01' },
  ];
  const quote = quoteOn(await bookOf(), { items });
  expect([claimsOf(quote), quote.warnings]).toEqual([
    expect.closeTo(1.4 * 252, 9),
    [expect.stringContaining('Sold is not on cover')],
  ]);
});

describe('business interruption', () => {
  // Outages last evenly up to two years, so E[min(D, d)] = d − d² ÷ 4, in years.
  const upTo = (years) => years - years ** 2 / 4;
  const interruption = (cover) => property({ curve: { outages: [{ days: 730, cumulative: 1 }] }, cover });

  it('pays from the end of the waiting time to the end of the indemnity period', async () => {
    const book = await interruption();
    expect(costOn(book, [site(1e6)])).toBeCloseTo(1000, 9);
    expect(costOn(book, [site(1e6)], { indemnityMonths: 24 })).toBeCloseTo(1000 / upTo(1), 6);
    expect(
      costOn(book, [site(1e6, { indemnityMonths: 6 })], { indemnityMonths: 24, waitingDays: 73 }),
    ).toBeCloseTo((1000 * (upTo(0.5) - upTo(0.2))) / upTo(1), 6);
  });

  it("is measured against the book's own terms", async () =>
    expect(
      costOn(await interruption({ indemnityMonths: 18, waitingDays: 73 }), [site(1e6)], {
        indemnityMonths: 12,
      }),
    ).toBeCloseTo((1000 * (upTo(1) - upTo(0.2))) / (upTo(1.5) - upTo(0.2)), 6));

  it('refers a period beyond the longest outage, and refuses a wait as long as the period', async () => {
    const book = await interruption();
    expect(quoteOn(book, { items: [site(1e6)], indemnityMonths: 36 }).referrals[0].reason).toMatch(
      /beyond 730 days/,
    );
    expect(() => costOn(book, [site(1e6)], { indemnityMonths: 1, waitingDays: 31 })).toThrow(
      'uses up the whole indemnity period',
    );
  });
});

describe('increased-limit factors', () => {
  const increasedLimits = [
    { limit: 1e6, factor: 1 },
    { limit: 2e6, factor: 1.3 },
    { limit: 5e6, factor: 1.6 },
  ];
  const liability = (keys) =>
    bookOf({
      costDate: '2024-01-01',
      perils: {
        all: {
          purePremium: { base: 1300, tables: [] },
          cover: { excess: 500, limit: 2e6 },
          curve: { increasedLimits },
          ...keys,
        },
      },
    });

  it.each([{}, { trend: { severity: 0.08 } }])('are charged as they are written, with %j', async (keys) => {
    const book = await liability(keys);
    const ratios = [{ limit: 1e6 }, { limit: 5e6 }, { limit: 3.5e6 }, { excess: 1_000_500, limit: 4e6 }].map(
      (terms) => (1.3 * costOn(book, [{}], terms)) / costOn(book, [{}]),
    );
    expect(ratios).toEqual([1, 1.6, 1.45, 0.6].map((factor) => expect.closeTo(factor, 9)));
  });

  it('refer cover beyond the table, and an excess inside its first row', async () => {
    const book = await liability();
    const reasons = (terms) =>
      quoteOn(book, terms)
        .referrals.map(({ reason }) => reason)
        .join();
    expect([{ limit: 5e6 }, { limit: 1e7 }, { excess: 25_000 }].map(reasons)).toEqual([
      '',
      expect.stringContaining('beyond 5,000,000'),
      expect.stringContaining('only a rough price'),
    ]);
  });

  it('draw a warning where a higher layer costs more than a lower', async () =>
    expect(
      bookWarnings(
        await liability({ curve: { increasedLimits: [...increasedLimits, { limit: 6e6, factor: 2 }] } }),
      ),
    ).toEqual([expect.stringContaining('from 5000000 to 6000000')]));
});

it.each([
  [{ curve: { swissRe: 4 }, maximumLoss: undefined }, "Name that factor as the peril's `maximumLoss`"],
  [{ curve: { swissRe: 4, lognormal: { mu: 1, sigma: 1 } } }, 'two kinds of curve'],
  [{ curve: { by: 'Use', curves: { Mill: { swissRe: 4 } } } }, '"Office" has no curve'],
  [{ curve: { firstLoss: [{ share: 0.5, cost: 0.9 }] } }, 'End the table at 1'],
  [
    {
      curve: {
        firstLoss: [
          { share: 0.5, cost: 1 },
          { share: 1, cost: 0.9 },
        ],
      },
    },
    'never fall',
  ],
  [{ curve: { increasedLimits: [{ limit: 1e6, factor: 1 }] } }, 'Give `cover.limit`'],
  [{ curve: { swissRe: 4 }, cover: { waitingDays: 2 } }, 'need `curve.outages`'],
])('refuses the peril %j', (peril, message) => expect(property(peril)).rejects.toThrow(message));
