import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bookOf, claimsOf, evenPeril, flatPeril, line, quoteOn, table, year } from '../books.js';

const even = (changes = {}, content = {}) =>
  bookOf({ perils: { all: { ...evenPeril, ...changes } }, ...content });
const limitTable = [
  { expectedClaims: 1, low: 100, medium: 200, high: 300 },
  { expectedClaims: 11, low: 300, medium: 600, high: 900 },
];
const heavy = {
  frequency: { base: 0.3, tables: [] },
  severity: { base: 1200, tables: [] },
  cap: 10_000,
  curve: { lognormal: { mu: 6.3, sigma: 1.4 }, tail: { threshold: 10_000, shape: 0.5, scale: 8000 } },
};

describe('large claims', () => {
  it('load the attritional cost from the curve, and make the cost above the maximum catastrophe', async () => {
    // E[min(X, 800)] = 480, so of 500 a claim: 320, 160 and 20.
    const { expected } = quoteOn(await even({ large: { basis: 'curve', maximum: 800 } }), {
      items: [{ exposure: 2 }],
    });
    expect(
      [expected.attritional, expected.large, expected.catastrophe].map((amount) => +amount.toFixed(9)),
    ).toEqual([320, 160, 20]);
  });

  it('move with a limit that is interpolated by size and exposure potential', async () => {
    const book = await even({ large: { basis: 'curve', limitTable } });
    // 12 units expect 6 claims: half-way along the table. E[min(X, 200)] = 180.
    const quote = quoteOn(book, { items: [{ exposure: 12 }], exposurePotential: 'low' });
    expect(line(quote, 'all.limit')).toBe(200);
    expect(quote.expected.attritional).toBeCloseTo(6 * 180, 9);
    expect(quote.expected.large).toBeCloseTo(6 * 320, 9);
  });

  it('take a load from the table by run-away exposure', async () => {
    const loadTable = [
      { limit: 100, low: 1, medium: 2, high: 4 },
      { limit: 1600, low: 0, medium: 0.2, high: 1 },
    ];
    // 400 is half-way from 100 to 1,600 on a log scale.
    const quote = quoteOn(await even({ large: { basis: 'table', loadTable } }), { runAway: 'high' });
    expect(quote.expected.large).toBeCloseTo(160 * 2.5, 9);
    expect(quote.referrals).toEqual([]);
  });

  it('refer where the load table does not reach the attritional limit', async () => {
    const loadTable = [300, 1600].map((limit) => ({ limit, low: 1, medium: 1, high: 1 }));
    const book = await even({ large: { basis: 'table', loadTable, limitTable } });
    expect(quoteOn(book, { items: [{ exposure: 1 }] }).referrals).toEqual([
      { kind: 'range', reason: expect.stringMatching(/limit, 200, is outside/) },
    ]);
    expect(quoteOn(book, { items: [{ exposure: 22 }] }).referrals).toEqual([]);
  });

  it('give a total that does not depend on the attritional limit', async () => {
    const limits = fc.integer({ min: 200, max: 400_000 });
    await fc.assert(
      fc.asyncProperty(limits, fc.integer({ min: 0, max: 5000 }), async (limit, excess) => {
        const large = { basis: 'curve', maximum: 500_000 };
        const moved = {
          ...large,
          limitTable: [{ expectedClaims: 0, low: limit, medium: limit, high: limit }],
        };
        const totals = await Promise.all(
          [large, moved].map(async (each) =>
            claimsOf(quoteOn(await even({ ...heavy, large: each }), { excess })),
          ),
        );
        expect(totals[1]).toBeCloseTo(totals[0], 8);
      }),
      { numRuns: 40 },
    );
  });

  it('need a limit where the tail has no finite mean', async () => {
    const curve = { ...heavy.curve, tail: { threshold: 10_000, shape: 1.2, scale: 8000 } };
    await expect(even({ ...heavy, curve })).rejects.toThrow(/no finite mean.*cover\.limit/);
    expect(claimsOf(quoteOn(await even({ ...heavy, curve, cover: { limit: 1e6 } })))).toBeLessThan(1e4);
  });
});

describe('excess and limit', () => {
  it('are priced by limited expected values', async () => {
    // E[min(X, 700)] − E[min(X, 200)] = 455 − 180, of which 320 − 180 is under the cap.
    const { expected } = quoteOn(await even(), { items: [{ exposure: 2 }], excess: 200, limit: 500 });
    expect(expected.claimCount).toBeCloseTo(0.8, 12);
    expect(expected.attritional).toBeCloseTo(140, 9);
    expect(expected.large).toBeCloseTo(135, 9);
  });

  it('are relative to the cover in the fitted data, and refer below it', async () => {
    const book = await even({ cover: { excess: 100 } });
    expect(claimsOf(quoteOn(book, { excess: 100 }))).toBeCloseTo(250, 9);
    expect(claimsOf(quoteOn(book, { excess: 300 }))).toBeCloseTo(0.5 * (500 - 180), 9);
    const lower = quoteOn(book, { excess: 0 });
    expect(claimsOf(lower)).toBeCloseTo(0.5 * 600, 9);
    expect(lower.referrals).toMatchObject([{ kind: 'cover' }]);
  });

  it('are worth less as claims inflate', async () => {
    const index = [
      { date: '2020-01-01', index: 100 },
      { date: '2027-01-01', index: 200 },
      { date: '2029-01-01', index: 200 },
    ];
    const book = await even({ trend: { severity: index } }, { costDate: '2020-01-01' });
    expect(claimsOf(quoteOn(book, { excess: 400 }))).toBeCloseTo(0.5 * 2 * (500 - 180), 9);
  });

  it('refer where the curve has nothing to say', async () => {
    expect(quoteOn(await even(), { excess: 1000 }).referrals[0].reason).toMatch(/beyond the largest claim/);
  });

  it('are refused by a book with no curve', async () => {
    const book = await bookOf();
    expect(() => quoteOn(book, { excess: 250 })).toThrow(/excess: The book has no severity curve/);
    expect(() => quoteOn(book, { limit: 1e6 })).toThrow(/limit: The book has no severity curve/);
  });

  it('go to the factor, and not the curve too, where a factor prices them', async () => {
    const factors = { Excess: { kind: 'categorical', levels: ['100', '500'] } };
    const frequency = { base: 0.5, tables: [table('Excess', { 100: 1, 500: 0.8 })] };
    const book = await even({ frequency, cover: { excessFactor: 'Excess' } }, { factors });
    const quote = quoteOn(book, { factors: { Excess: 100 }, options: [{ name: 'Higher', excess: 500 }] });
    expect([quote.premium.net, quote.options[0].premium.net]).toEqual([250, 200]);
  });

  it('never cost more as the excess rises, nor less as the limit does, whatever the load', async () => {
    const books = await Promise.all(
      [{ basis: 'curve', maximum: 1e5 }, { load: 0.05 }, { load: 3 }].map((large) =>
        even({ ...heavy, large }),
      ),
    );
    const amount = fc.integer({ min: 1, max: 300_000 });
    fc.assert(
      fc.property(fc.constantFrom(...books), amount, amount, amount, (book, excess, limit, more) => {
        const cost = (terms) => claimsOf(quoteOn(book, { excess, limit, ...terms }));
        expect(cost({ excess: excess + more })).toBeLessThanOrEqual(cost() + 1e-9);
        expect(cost({ limit: limit + more })).toBeGreaterThanOrEqual(cost() - 1e-9);
      }),
    );
  });
});

describe('a retention', () => {
  const items = [{ exposure: 20 }];

  it('on each claim leaves the insurer the cost above it, and the handling of all', async () => {
    const book = await even({}, { pricing: { claimsHandling: 0.1 } });
    const retention = { perClaim: 200, margin: 0.05, creditRisk: 0.01 };
    const quote = quoteOn(book, { items, retention });
    // Ten claims: 1,800 kept and 3,200 insured.
    expect(claimsOf(quote)).toBeCloseTo(3200, 6);
    expect(quote.premium.net).toBe(3200 + 500 + 160 + 18);
    expect(quoteOn(book, { items, retention: { ...retention, handlesRetained: false } }).premium.net).toBe(
      3200 + 320 + 160 + 18,
    );
  });

  it('stops at the aggregate', async () => {
    // Every claim is 100 and two are expected. E[min(100·N, 250)] = 250 − e⁻²·(250 + 2·150 + 2·50).
    const curve = {
      empirical: [
        { amount: 100, cumulative: 0 },
        { amount: 100, cumulative: 1 },
      ],
    };
    const book = await bookOf({
      perils: { all: { ...flatPeril, severity: { base: 100, tables: [] }, curve } },
    });
    const quote = quoteOn(book, { items: [{ exposure: 4 }], retention: { aggregate: 250 } });
    expect(line(quote, 'retained')).toBeCloseTo(250 - 650 * Math.exp(-2), 1);
  });

  it('rises with its index', async () => {
    const retention = { perClaim: 200, indexation: { rate: 1, years: 1 } };
    expect(line(quoteOn(await even(), { items, retention }), 'retained')).toBeCloseTo(3200, 6);
  });

  it('and what is insured make the ground-up cost', async () => {
    const book = await bookOf({ perils: { small: evenPeril, heavy: { ...heavy, large: { load: 0.4 } } } });
    const amount = fc.integer({ min: 50, max: 200_000 });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 3000 }), amount, amount, (exposure, perClaim, aggregate) => {
        const risk = { items: [{ exposure }], excess: 50 };
        const quote = quoteOn(book, { ...risk, retention: { perClaim, aggregate } });
        expect((claimsOf(quote) + line(quote, 'retained')) / claimsOf(quoteOn(book, risk))).toBeCloseTo(1, 9);
        expect(line(quote, 'retained')).toBeLessThanOrEqual(aggregate * (1 + 1e-6));
        expect(Math.min(quote.expected.attritional, quote.expected.large)).toBeGreaterThanOrEqual(0);
      }),
      { numRuns: 25 },
    );
  });
});

describe('per-risk reinsurance', () => {
  it("costs the reinsurer's margin on recoveries", async () => {
    const book = await even({}, { pricing: { perRiskReinsurance: { retention: 800, loading: 0.5 } } });
    expect(quoteOn(book, { items: [{ exposure: 20 }] }).premium.net).toBe(5000 + 0.5 * 10 * 20);
  });

  it('is rated on the premium as if the insured kept nothing', async () => {
    const book = await even(
      {},
      { pricing: { perRiskReinsurance: { retention: 600, rate: 0.1 }, expenses: 0.2 } },
    );
    const quote = quoteOn(book, { items: [{ exposure: 20 }], retention: { perClaim: 200 } });
    expect(line(quote, 'reinsurance')).toBeCloseTo(0.1 * (5000 / 0.8) - 200, 6);
  });
});

describe('buying out retained losses', () => {
  it('costs the same whatever cover is quoted for the year ahead', async () => {
    const development = {
      amounts: [
        { months: 12, developed: 0.2 },
        { months: 24, developed: 1 },
      ],
    };
    const book = await bookOf({ perils: { quick: evenPeril, slow: { ...evenPeril, development } } });
    const buyOut = { asAt: '2026-12-31', periods: [year(2026, { paid: 100, outstanding: 500 })] };
    // The two perils are alike in cost, so (1 + 0.2) ÷ 2 is reported: 600 ÷ 0.6 − 100.
    for (const excess of [0, { quick: 900 }])
      expect(line(quoteOn(book, { buyOut, excess }), 'buyOut')).toBeCloseTo(900, 9);
    const slowOnly = quoteOn(book, { buyOut, perils: ['slow'] });
    expect(slowOnly.warnings).toEqual([expect.stringMatching(/Under half of the losses/)]);
  });

  it('charges what is still to pay at ultimate, within the aggregate', async () => {
    const amounts = [
      { months: 12, developed: 0.5 },
      { months: 24, developed: 0.8 },
      { months: 36, developed: 1 },
    ];
    const periods = [
      year(2025, { paid: 500, outstanding: 300 }),
      year(2026, { paid: 200, outstanding: 400, aggregate: 900 }),
    ];
    const quote = quoteOn(await even({ development: { amounts } }), {
      buyOut: { asAt: '2026-12-31', periods, margin: 0.1 },
    });
    // 800/0.8 − 500, and min(600/0.5, 900) − 200.
    expect(quote.premium.net).toBe(250 + 1320);
  });
});

describe('a retrospective plan', () => {
  // Every claim is 100 and one is expected, so the fixed price is 100 ÷ 0.5 = 200.
  const curve = {
    empirical: [
      { amount: 100, cumulative: 0 },
      { amount: 100, cumulative: 1 },
    ],
  };
  const peril = { frequency: { base: 1, tables: [] }, severity: { base: 100, tables: [] }, curve };
  const planned = async (retrospective, pricing) =>
    quoteOn(await bookOf({ perils: { all: peril }, pricing: { expenses: 0.5, ...pricing } }), {
      retrospective,
    });
  const noClaims = Math.exp(-1);

  it('loads a rebate by the chance that it is earned', async () => {
    const quote = await planned({ plan: 'rebate', lossRatio: 0.2, rebate: 0.1 });
    expect(quote.premium.net).toBeCloseTo(200 / (1 - 0.1 * noClaims), 1);
  });

  it('keeps the fund for large claims out of a profit share', async () => {
    // With 50 of catastrophe the fixed price is 300, and only a clean year leaves a profit: P − ½·e⁻¹·(0.4·P − 50) = 300.
    const quote = await planned(
      { plan: 'profit-share', share: 0.5, allowance: 0.6 },
      { catastrophe: [{ perExposure: 50 }] },
    );
    expect(quote.premium.net).toBeCloseTo((300 - 25 * noClaims) / (1 - 0.2 * noClaims), 1);
  });

  it('sets the basic premium so that the final one averages the fixed price', async () => {
    // Final = b with no claim, and the maximum of 220 with any: b·e⁻¹ + 220·(1 − e⁻¹) = 200.
    const quote = await planned({ plan: 'minimum-maximum', minimum: 0.5, maximum: 1.1 });
    expect(quote.premium.net).toBe(200);
    expect(line(quote, 'planBasic')).toBeCloseTo(220 - 20 / noClaims, 1);
  });
});
