import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bookOf, claimsOf, evenPeril, flatPeril, line, quoteOn, year } from '../books.js';

const constants = { frequency: { k: 8 }, severity: { k: 20 } };
const blended = (peril = flatPeril, credibility = constants) =>
  bookOf({ perils: { all: peril }, credibility });
const riskWith = (periods, more = {}, exposure = 10) => ({
  items: [{ exposure }],
  experience: { asAt: '2026-12-31', periods, ...more },
});
const threeYears = [
  year(2024, { exposure: 10, claimCount: 8, paid: 3000, outstanding: 0 }),
  year(2025, { exposure: 10, claimCount: 9, paid: 3100, outstanding: 500 }),
  year(2026, { exposure: 10, claimCount: 7, paid: 1000, outstanding: 2000 }),
];
const pattern = [
  { months: 12, developed: 0.5 },
  { months: 24, developed: 1 },
];

describe('the frequency and severity blend', () => {
  it('says in words what a severity balance does', async () => {
    // 15 expected claims earn a weight of 15/20, and so three quarters of the 20%.
    const book = await blended(flatPeril, { frequency: { k: 5 }, severityBalance: 1.2 });
    expect(quoteOn(book, riskWith(threeYears)).experience[0].explanation).toContain('taken at 115%');
  });

  it('weighs each apart', async () => {
    // N = 24 against E = 15, and R = 9,600 / (24 × 504).
    const quote = quoteOn(await blended(), riskWith(threeYears));
    expect(quote.expected.claimCount).toBeCloseTo((5 * 32) / 23, 12);
    expect(quote.expected.attritional).toBeCloseTo(2520 * (32 / 23) * ((20 + 9600 / 504) / 44), 9);
    expect(quote.experience).toMatchObject([{ book: 2520, weight: 15 / 23, severityWeight: 24 / 44 }]);
    expect(quote.experience[0].experience).toBeCloseTo(3200, 9);
    expect(quote.experience[0].volatility).toBeCloseTo(Math.sqrt(120_000) / 3200, 9);
  });

  it('decays old years, and allows for weak case estimates', async () => {
    const quote = quoteOn(
      await blended(flatPeril, { ...constants, decay: 0.5 }),
      riskWith(threeYears, { caseAdequacy: 1.5 }),
    );
    const [claims, cost] = [8 / 4 + 9 / 2 + 7, 3000 / 4 + 3850 / 2 + 4000];
    expect(quote.expected.attritional).toBeCloseTo(
      2520 * ((8 + claims) / (8 + 8.75)) * ((20 + cost / 504) / (20 + claims)),
      9,
    );
  });

  it('counts only the part of a period that has run', async () => {
    const periods = [year(2026, { units: 10, claimCount: 1, paid: 504 })];
    const quote = quoteOn(await blended(), riskWith(periods, { asAt: '2026-03-14' }));
    expect(line(quote, 'all.expectedClaims')).toBeCloseTo(1, 12); // 5 × 73/365
    expect(quote.premium.net).toBe(2520);
  });

  it('compares a period on its own excess', async () => {
    // Above 200, 80% of claims are seen, and 140 of each 320 under the cap.
    const periods = [year(2026, { exposure: 10, excess: 200, claimCount: 4, paid: 700 })];
    const quote = quoteOn(await blended(evenPeril), riskWith(periods, { largeClaims: [] }));
    expect(quote.expected.attritional).toBeCloseTo(1600, 9);
    expect(quote.experience[0].years[0].restated).toBeCloseTo(1600, 9);
  });

  it('leaves the book rate standing under the floor, and refers where the book has no constants', async () => {
    expect(
      quoteOn(await blended(flatPeril, { ...constants, floor: 0.7 }), riskWith(threeYears)).premium.net,
    ).toBe(2520);
    expect(quoteOn(await bookOf(), riskWith(threeYears))).toMatchObject({
      premium: { net: 2520 },
      referrals: [{ kind: 'experience' }],
    });
  });

  it('warns of what it had to take as given', async () => {
    const { warnings } = quoteOn(await blended(evenPeril), riskWith(threeYears));
    expect(warnings).toEqual([
      expect.stringMatching(/no list of large claims/),
      expect.stringMatching(/no development pattern/),
    ]);
  });
});

describe('the burning cost', () => {
  it('shows each step of a year', async () => {
    const index = [
      { date: '2026-01-01', index: 100 },
      { date: '2026-12-31', index: 100 },
      { date: '2027-01-01', index: 125 },
      { date: '2029-01-01', index: 125 },
    ];
    const peril = {
      ...evenPeril,
      development: { counts: pattern, amounts: pattern },
      trend: { severity: index },
    };
    const book = await bookOf({ costDate: '2026-06-01', perils: { all: peril }, credibility: constants });
    const largeClaims = [{ date: '2026-05-01', paid: 900 }];
    const risk = {
      ...riskWith([year(2026, { exposure: 5, claimCount: 3, paid: 1460 })], { largeClaims }),
      excess: 250,
    };
    const [shown] = quoteOn(book, risk).experience[0].years;
    // 500 is above the cap of 400. An excess of 250 is 200 in that year's money, and leaves 140/320 of the other 960.
    const expected = {
      ultimateCount: 6,
      developed: 2920,
      restated: 1840,
      trended: 2300,
      topSliced: 1250,
      capped: 1050,
      scaled: 2100,
      perUnit: 210,
    };
    for (const [step, value] of Object.entries(expected)) expect(shown[step], step).toBeCloseTo(value, 8);
  });
});

describe('one weight on the burning cost', () => {
  it.each([
    [{ method: 'buhlmann-straub', k: 5 }, 15 / 20],
    [{ method: 'buhlmann-straub' }, 0],
    [{ method: 'square-root', fullCredibility: 60 }, 0.5],
    [{ method: 'square-root', fullCredibility: 10 }, 1],
  ])('%o', async (credibility, z) => {
    const { expected } = quoteOn(await blended(flatPeril, credibility), riskWith(threeYears));
    expect(expected.attritional).toBeCloseTo(z * 3200 + (1 - z) * 2520, 9);
    expect(expected.claimCount).toBeCloseTo(z * 8 + (1 - z) * 5, 9);
  });

  it('earns nothing from a period whose excess was above the attritional limit', async () => {
    const periods = [year(2025, { exposure: 100, excess: 500, claimCount: 25, paid: 6000 }), threeYears[2]];
    const quote = quoteOn(await blended(evenPeril, { method: 'buhlmann-straub', k: 5 }), riskWith(periods));
    expect(quote.experience[0].weight).toBe(5 / (5 + 5));
  });

  // The 1997 paper's 5.2.2: 40 claims a year, lognormal 6.3 and 1.4, 10% in half the years.
  const fleet = { ...flatPeril, curve: { lognormal: { mu: 6.3, sigma: 1.4 } } };
  const steady = { method: 'limited-fluctuation', change: 0.1, probability: 0.5 };
  const years = [2022, 2023, 2024, 2025, 2026].map((number) =>
    year(number, { exposure: 80, claimCount: 40, paid: number < 2024 ? 9e5 : 30_000 }),
  );

  it("gives the paper's fleet its 0.59, on the last three years", async () => {
    const [rating] = quoteOn(await blended(fleet, steady), riskWith(years, {}, 80)).experience;
    expect(rating.weight).toBeCloseTo(0.59, 2);
    expect(rating.experience).toBeCloseTo(30_000, 6);
  });

  it("can blend each year with the last one's result", async () => {
    const book = await blended(fleet, { ...steady, recursive: true });
    const z = quoteOn(book, riskWith(years.slice(4), {}, 80)).experience[0].weight;
    const expected = [9e5, 30_000, 30_000, 30_000].reduce(
      (premium, cost) => z * cost + (1 - z) * premium,
      20_160,
    );
    expect(z).toBeCloseTo(0.59, 2);
    expect(quoteOn(book, riskWith(years.slice(1), {}, 80)).expected.attritional).toBeCloseTo(expected, 6);
  });
});

describe("a risk's own large claims", () => {
  const withOmega = (large = {}) =>
    blended({ ...evenPeril, large: { basis: 'curve', k: 30, ...large } }, { frequency: { k: 5 } });
  const periods = [year(2026, { exposure: 10, claimCount: 10, paid: 4000 })];
  const largeClaims = [
    { date: '2026-02-01', paid: 950 },
    { date: '2026-03-01', paid: 500 },
    { date: '2026-04-01', paid: 100 },
  ];
  // The frequency multiplier is 15/10, so the blended attritional cost is 2,400. Ω = 10/40.

  it("count at the portfolio's mean excess, over the blended attritional cost", async () => {
    const { expected } = quoteOn(await withOmega(), riskWith(periods, { largeClaims }));
    expect(expected.large).toBeCloseTo(0.25 * 2 * 300 + 0.75 * 2400 * (180 / 320), 8);
  });

  it('can count at their own amounts', async () => {
    const { expected } = quoteOn(await withOmega({ ownCost: 'amounts' }), riskWith(periods, { largeClaims }));
    expect(expected.large).toBeCloseTo(0.25 * 650 + 0.75 * 1350, 8);
  });

  it('get no weight with no list, or one that starts above the limit', async () => {
    const book = await withOmega();
    expect(quoteOn(book, riskWith(periods)).expected.large).toBeCloseTo(1350, 8);
    expect(
      quoteOn(book, riskWith(periods, { largeClaims: [], largeClaimThreshold: 800 })).expected.large,
    ).toBeCloseTo(1350, 8);
  });
});

describe('whatever the risk', () => {
  const size = fc.integer({ min: 1, max: 3000 });

  it('one more claim of typical size never lowers the premium', async () => {
    const ks = fc.tuple(fc.integer({ min: 1, max: 100 }), fc.integer({ min: 0, max: 300 }));
    await fc.assert(
      fc.asyncProperty(ks, size, fc.nat(500), fc.nat(5000), async ([k, more], exposure, claimCount, mean) => {
        const book = await blended(evenPeril, { frequency: { k }, severity: { k: k + more } });
        const cost = (extra) =>
          claimsOf(
            quoteOn(
              book,
              riskWith(
                [
                  year(2026, {
                    exposure,
                    claimCount: claimCount + extra,
                    paid: claimCount * mean + 320 * extra,
                  }),
                ],
                {},
                exposure,
              ),
            ),
          );
        expect(cost(1)).toBeGreaterThanOrEqual(cost(0) * (1 - 1e-12));
      }),
    );
  });

  it('credibility never falls as it grows', async () => {
    const methods = [
      constants,
      { method: 'buhlmann-straub', k: 30 },
      { method: 'square-root', fullCredibility: 500 },
      { method: 'limited-fluctuation', change: 0.1, probability: 0.5 },
    ];
    const books = await Promise.all(methods.map((credibility) => blended(evenPeril, credibility)));
    fc.assert(
      fc.property(fc.constantFrom(...books), size, size, (book, small, more) => {
        const weight = (exposure) =>
          quoteOn(book, riskWith([year(2026, { exposure, claimCount: 0 })], {}, exposure)).experience[0]
            .weight;
        expect(weight((small + more) / 10)).toBeGreaterThanOrEqual(weight(small / 10));
      }),
    );
  });

  it('an immature year is not read as a good one', async () => {
    const book = await blended({
      ...flatPeril,
      development: {
        counts: pattern,
        amounts: pattern.map((point) => ({ ...point, developed: point.developed ** 2 })),
      },
    });
    fc.assert(
      fc.property(size, (exposure) => {
        // Just what the book expects at twelve months: half the claims, and a quarter of the cost.
        const periods = [year(2026, { exposure, claimCount: exposure / 4, paid: 63 * exposure })];
        expect(quoteOn(book, riskWith(periods, {}, exposure)).expected.attritional / exposure).toBeCloseTo(
          252,
          8,
        );
      }),
    );
  });

  it('the price runs from the book to the burning cost with no jump', async () => {
    const book = await blended({
      ...evenPeril,
      large: {
        basis: 'curve',
        limitTable: [
          { expectedClaims: 5, low: 1, medium: 300, high: 1 },
          { expectedClaims: 500, low: 1, medium: 900, high: 1 },
        ],
      },
    });
    const perUnit = (exposure) =>
      claimsOf(
        quoteOn(
          book,
          riskWith([year(2026, { exposure, claimCount: exposure, paid: 300 * exposure })], {}, exposure),
        ),
      ) / exposure;
    fc.assert(
      fc.property(size, (exposure) => Math.abs(perUnit(exposure * 1.001) / perUnit(exposure) - 1) < 0.001),
    );
    expect(perUnit(0.001)).toBeCloseTo(250, 0);
    // E[min(X, 900)] = 495, so the load is 500/495.
    expect(perUnit(1e6)).toBeCloseTo((300 * 500) / 495, 1);
  });
});
