import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bandLabels } from '../../../src/book/schema/bands.js';
import { seededRandom } from '../../../src/statistics/random.js';
import { bookOf, claimsOf, evenPeril, flatPeril, line, quoteOn, table } from '../books.js';

/** The claims of each of many simulated years of 20 units: ten on average, spread evenly up to 1,000. */
const YEARS = (() => {
  const random = seededRandom(16);
  return Array.from({ length: 200_000 }, () => {
    const claims = [];
    for (let time = -Math.log(random.uniform()); time < 10; time -= Math.log(random.uniform()))
      claims.push(1000 * random.uniform());
    return claims;
  });
})();

const sum = (values) => values.reduce((total, value) => total + value, 0);

function simulated({ excess = 0, retention = { perClaim: 0 }, aggregateLimit = Infinity }) {
  const { perClaim = Infinity, aggregate = Infinity } = retention;
  return YEARS.map((claims) => {
    const covered = claims.map((claim) => Math.max(0, claim - excess));
    return Math.min(
      aggregateLimit,
      sum(covered) - Math.min(aggregate, sum(covered.map((claim) => Math.min(claim, perClaim)))),
    );
  });
}

const even = (pricing) => bookOf({ perils: { all: evenPeril }, pricing });
const twenty = { items: [{ exposure: 20 }] };

describe('an aggregate limit', () => {
  it.each([
    { aggregateLimit: 5000 },
    { aggregateLimit: 2000, excess: 300 },
    { aggregateLimit: 1500, retention: { perClaim: 500 } },
    { aggregateLimit: 2000, retention: { aggregate: 4000 } },
    { aggregateLimit: 5000, retention: { perClaim: 600, aggregate: 3000 } },
  ])('costs what a simulation does, for %j', async (terms) => {
    const quote = quoteOn(await even(), { ...twenty, ...terms });
    expect(claimsOf(quote) / (sum(simulated(terms)) / YEARS.length)).toBeCloseTo(1, 2);
    expect(quote.referrals).toEqual([]);
  });

  it('refers, and errs high, where both kinds of retention leave it in doubt', async () => {
    const terms = { aggregateLimit: 1500, retention: { perClaim: 500, aggregate: 4500 } };
    const quote = quoteOn(await even(), { ...twenty, ...terms });
    expect(claimsOf(quote)).toBeGreaterThan(0.997 * (sum(simulated(terms)) / YEARS.length));
    expect(quote.referrals[0].reason).toMatch(/can only be estimated/);
  });

  it('never costs more than itself, nor less when it is raised', async () => {
    const book = await even();
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 20_000 }), fc.integer({ min: 50, max: 5000 }), (low, rise) => {
        const [lower, higher] = [low, low + rise].map((aggregateLimit) =>
          claimsOf(quoteOn(book, { ...twenty, aggregateLimit })),
        );
        expect(lower <= low + 1e-9 && lower <= higher + 0.01 && higher <= 5000 + 1e-9).toBe(true);
      }),
      { numRuns: 20 },
    );
  });

  it('cannot be under the limit on one claim', async () => {
    const book = await even();
    expect(() => quoteOn(book, { limit: 900, aggregateLimit: 800 })).toThrow(
      'aggregateLimit: 800 is under the limit of 900',
    );
  });
});

describe('the range of outcomes', () => {
  const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];

  it.each([{}, { retention: { perClaim: 500 }, aggregateLimit: 2500 }])(
    'is that of a simulation, for %j',
    async (terms) => {
      const { outcomes, premium } = quoteOn(
        await even({ claimsHandling: 0.1, perPolicy: 100, expenses: 0.1, profit: 0.1, commission: 0.2 }),
        { ...twenty, ...terms, outcomes: true },
      );
      const years = simulated(terms);
      const handledForInsured = terms.retention ? 0.1 * 3750 : 0;
      const losses = years.filter((claims) => 1.1 * claims + handledForInsured + 100 > 0.9 * premium.net);
      expect(outcomes.chanceOfLoss).toBeCloseTo(losses.length / years.length, 2);
      expect(outcomes.oneIn10 / percentile(years, 0.9)).toBeCloseTo(1, 2);
      expect(Math.abs(outcomes.oneIn200 / percentile(years, 0.995) - 1)).toBeLessThan(0.01);
      expect(outcomes.chanceOfClaim).toBeCloseTo(1 - Math.exp(terms.retention ? -5 : -10), 4);
    },
  );

  it('sets the profit, where the book wants a return on capital', async () => {
    const book = await even({ expenses: 0.2, capital: { return: 0.12, diversification: 0.5 } });
    const quote = quoteOn(book, twenty);
    const capital = 0.5 * (percentile(simulated({}), 0.995) - 5000);
    expect(Math.abs(line(quote, 'capital') / capital - 1)).toBeLessThan(0.02);
    expect(quote.premium.net).toBeCloseTo((5000 + 0.12 * line(quote, 'capital')) / 0.8, 1);
    expect(quote.premium.marginalFloor).toBe(5000);
    // Half a unit has one claim in 200 years above an excess of 980.
    expect(quoteOn(book, { items: [{ exposure: 0.4 }], excess: 980 }).referrals[0].reason).toMatch(/so rare/);
  });
});

it('charges each class its own profit, as if it were quoted alone', async () => {
  const book = await bookOf({
    factors: { Trade: { kind: 'categorical', levels: ['Shop', 'Roofer'] } },
    perils: { all: { purePremium: { base: 700, tables: [table('Trade', { Shop: 1, Roofer: 3 })] } } },
    pricing: { expenses: 0.2, profit: 0.1, profitByClass: { by: 'Trade', shares: { Roofer: 0.3 } } },
  });
  const netOf = (...trades) =>
    quoteOn(book, { items: trades.map((Trade) => ({ factors: { Trade } })) }).premium.net;
  expect([netOf('Shop'), netOf('Roofer'), netOf('Shop', 'Roofer')]).toEqual([1000, 4200, 5200]);
});

describe('claims-made cover', () => {
  const counts = [
    { months: 12, developed: 0.4 },
    { months: 24, developed: 0.7 },
    { months: 36, developed: 0.9 },
    { months: 48, developed: 1 },
  ];
  const slow = (keys, more) =>
    bookOf({ perils: { all: { ...flatPeril, development: { counts }, ...keys } }, ...more });
  const factorOn = (book, claimsMade) => claimsOf(quoteOn(book, { claimsMade })) / claimsOf(quoteOn(book));

  it('rises by the reporting pattern, year by year, and with an extended reporting period', async () => {
    const book = await slow();
    const factors = [
      ...[2027, 2026, 2025, 2000].map((year) => ({ retroactiveDate: `${year}-01-01` })),
      { retroactiveDate: '2027-01-01', extendedReportingMonths: 12 },
      { retroactiveDate: '2027-01-01', extendedReportingMonths: 600 },
      // The tail of a mature policy: 0.6 + 0.3 + 0.1 more.
      { extendedReportingMonths: 36 },
    ].map((terms) => factorOn(book, terms));
    expect(factors).toEqual([0.4, 0.7, 0.9, 1, 0.7, 1, 2].map((factor) => expect.closeTo(factor, 9)));
  });

  it('costs each accident in the money of its own year, and earns less interest', async () => {
    const book = await slow({ trend: { severity: 0.1 } }, { costDate: '2027-07-02' });
    expect(factorOn(book, {})).toBeCloseTo(0.4 + 0.3 / 1.1 + 0.2 / 1.21 + 0.1 / 1.331, 3);
    // Claims are reported a year after the term's on average, and under this cover within it.
    const discounted = await slow(
      {},
      { pricing: { discount: { investmentReturn: 0.05, payments: [0, 0, 1] } } },
    );
    expect(
      line(quoteOn(discounted, { claimsMade: {} }), 'discount') / line(quoteOn(discounted), 'discount'),
    ).toBeCloseTo(1.05, 9);
  });

  it('needs a pattern, and a retroactive date no later than inception', async () => {
    const [plain, book] = [await bookOf(), await slow()];
    expect(() => factorOn(plain, {})).toThrow('no claim reporting pattern');
    expect(() => factorOn(book, { retroactiveDate: '2027-01-02' })).toThrow(
      'claimsMade.retroactiveDate: 2027-01-02 is after',
    );
  });
});

describe('a share', () => {
  const pricing = {
    perPolicy: 40,
    expenses: 0.2,
    commission: 0.1,
    minimumPremium: 1000,
    tax: 0.12,
    charges: [{ id: 'fee', kind: 'fee', amount: 50 }],
  };

  it('is of every amount, after the risk is priced at 100%', async () => {
    const { premium, expected, perils } = quoteOn(await even(pricing), { ...twenty, share: 0.4 });
    expect(premium).toMatchObject({
      net: 2520,
      technical: 2800,
      quoted: 2800,
      commissionDue: 280,
      tax: 336,
      fees: 20,
      payable: 3156,
      adequacy: 1,
    });
    expect(premium.whole).toMatchObject({ share: 0.4, technical: 7000, quoted: 7000, payable: 7890 });
    expect([expected.attritional, perils.all.large, expected.claimCount]).toEqual(
      [1280, 720, 10].map((figure) => expect.closeTo(figure, 9)),
    );
  });

  it('and the rest make the whole, to the penny for each amount', async () => {
    const book = await even(pricing);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 9999 }), fc.integer({ min: 1, max: 50 }), (points, exposure) => {
        const risk = { items: [{ exposure }], commercialAdjustments: [{ change: -0.07, reason: 'Match' }] };
        const [ours, theirs] = [points, 10_000 - points].map(
          (part) => quoteOn(book, { ...risk, share: part / 10_000 }).premium,
        );
        expect(Math.abs(ours.quoted + theirs.quoted - ours.whole.quoted)).toBeLessThan(0.0101);
      }),
      { numRuns: 40 },
    );
  });

  it.each([0, 1.01, 40, -0.4])('of %d is refused', async (share) => {
    const book = await even();
    expect(() => quoteOn(book, { share })).toThrow(/^share: /);
  });
});

it('charges facultative cover at its premium less its expected claims, and never as a credit', async () => {
  const book = await even();
  const netOf = (facultative) => quoteOn(book, { ...twenty, facultative }).premium.net;
  // From 500 to 800, a claim costs 105 on average.
  expect(
    [{ premium: 1500, retention: 500, limit: 300 }, { premium: 1500, share: 0.2 }, { premium: 1500 }].map(
      netOf,
    ),
  ).toEqual([5450, 5500, 6500]);
  expect(quoteOn(book, { ...twenty, facultative: { premium: 100, share: 0.5 } })).toMatchObject({
    premium: { net: 5000 },
    referrals: [{ kind: 'cover' }],
  });
});

describe('an adjustable premium', () => {
  const wages = () =>
    bookOf({
      factors: { Wages: { kind: 'number' }, Age: { kind: 'number' } },
      perils: {
        liability: { exposure: { factor: 'Wages', per: 100 }, purePremium: { base: 0.8, tables: [] } },
        glass: { purePremium: { base: 200, tables: [] } },
      },
      pricing: { perPolicy: 40, commission: 0.2 },
    });
  const risk = { items: [{ factors: { Wages: 300_000 } }, { factors: { Wages: 200_000 } }] };

  it('has a rate that leaves out what the estimate does not move, and bears the discount', async () => {
    const { premium } = quoteOn(await wages(), {
      ...risk,
      adjustable: { on: 'Wages', minimum: 0.75 },
      commercialAdjustments: [{ change: -0.1, reason: 'Match' }],
    });
    expect(premium).toMatchObject({
      quoted: 4995,
      adjustable: { estimate: 500_000, rate: 0.009, minimum: 3746.25 },
    });
  });

  it.each([
    [920_000, 0.01],
    [980_000, 0.01],
    [1_000_000, 0.0085],
    [1_050_000, 0.0085],
  ])("has the rate of the estimate's own band, at %i", async (Wages, rate) => {
    const book = await bookOf({
      factors: { Wages: { kind: 'number' }, Size: { kind: 'banded', expression: 'Wages', bands: [1e6] } },
      perils: {
        all: {
          exposure: { factor: 'Wages', per: 1000 },
          purePremium: {
            base: 10,
            tables: [
              table('Size', Object.fromEntries(bandLabels([1e6]).map((band, at) => [band, [1, 0.85][at]]))),
            ],
          },
        },
      },
    });
    expect(
      quoteOn(book, { items: [{ factors: { Wages } }], adjustable: { on: 'Wages' } }).premium.adjustable.rate,
    ).toBe(rate);
  });

  it("has a rate that includes the reinsurer's premium", async () => {
    // 100 units cost 25,200. The reinsurer takes 30,000 and pays 90% of that.
    const risk = {
      items: [{ exposure: 100 }],
      facultative: { premium: 30_000, share: 0.9 },
      adjustable: { on: 'exposure' },
    };
    expect(quoteOn(await bookOf(), risk).premium.adjustable.rate).toBe(300 + 25.2);
  });

  it.each([
    ['Wage', 'Did you mean "Wages"'],
    ['Age', 'does not rise with Age'],
  ])('refuses to be on %s', async (on, message) => {
    const book = await wages();
    expect(() => quoteOn(book, { ...risk, adjustable: { on } })).toThrow(message);
  });
});

describe('terms together', () => {
  it('a treaty recovers nothing above an aggregate limit', async () => {
    const book = await even({ perRiskReinsurance: { retention: 600, loading: 0.4 } });
    const net = (terms) => quoteOn(book, terms).premium.net;
    expect(net({ aggregateLimit: 600 })).toBeCloseTo(net({ aggregateLimit: 600, limit: 600 }), 1);
  });

  it('classes with their own profit cost together what they cost apart, whatever their excesses', async () => {
    const book = await bookOf({
      factors: { Trade: { kind: 'categorical', levels: ['Clerk', 'Roofer'] } },
      perils: { all: evenPeril },
      pricing: { profit: 0.05, profitByClass: { by: 'Trade', shares: { Roofer: 0.3 } } },
    });
    const items = [{ factors: { Trade: 'Clerk' } }, { factors: { Trade: 'Roofer' }, excess: 800 }];
    // Half a claim of 500, and half a claim of 200² ÷ 2,000.
    expect(quoteOn(book, { items }).premium.net).toBeCloseTo(250 / 0.95 + 10 / 0.7, 1);
  });

  it('an item with dates refers under claims-made cover', async () => {
    const development = {
      counts: [
        { months: 12, developed: 0.5 },
        { months: 24, developed: 1 },
      ],
    };
    const book = await bookOf({ perils: { all: { ...flatPeril, development } } });
    expect(quoteOn(book, { items: [{ from: '2027-10-01' }], claimsMade: {} }).referrals).toHaveLength(1);
  });

  it("a lower excess refers where the maximum loss is little above the book's", async () => {
    const all = {
      purePremium: { base: 100, tables: [] },
      maximumLoss: 'EML',
      curve: { swissRe: 3 },
      cover: { excess: 10_000 },
    };
    const book = await bookOf({ factors: { EML: { kind: 'number' } }, perils: { all } });
    const reasons = (EML) =>
      quoteOn(book, { items: [{ factors: { EML } }], excess: 0 }).referrals.map(({ reason }) => reason);
    expect(reasons(10_025)).toEqual([expect.stringContaining('little above')]);
  });
});
