import { describe, expect, it } from 'vitest';
import { bookToWorkbook, importWorkbook } from '../../../src/book/workbook/load.js';
import { compileBook, readBook, writeBook } from '../../../src/index.js';
import { claimsOf, quoteOn } from '../../pricing/books.js';
import { scratchFolder } from '../../support/scratch.js';
import { fitted } from '../assumptions/fit.js';
import { everyOf, insurer, lognormal, pareto, swissRe } from './insurer.js';

const MEDIANS = { Office: 1500, Builder: 12_000 };
const byTrade = (severity = {}, keys = {}) =>
  insurer({
    cells: everyOf({ Trade: Object.keys(MEDIANS) }),
    units: 4000,
    lossOf: ({ Trade }) => ({ survival: lognormal(MEDIANS[Trade], 1.7), limit: 1e6 }),
    model: {
      factors: { Trade: { base: 'Office' } },
      severity: { terms: ['Trade'], cap: 30_000, ...severity },
      cover: { limit: 1e6 },
      ...keys,
    },
  });

describe('trades whose claims differ in size', () => {
  it('each get their own load, excess credit and limit factor', async () => {
    const { expectTrue, warnings } = await byTrade();
    for (const Trade of Object.keys(MEDIANS)) {
      for (const terms of [{}, { excess: 10_000 }, { limit: 100_000 }]) expectTrue({ Trade }, terms, 0.04);
    }
    expect(warnings).toEqual([]);
  });

  it("keep the Gamma model's attritional cost, and the portfolio's own cost above the cap", async () => {
    const [own, oneLoad] = [await byTrade(), await byTrade({}, { large: { basis: 'empirical' } })];
    const expected = (fit, key) => Object.keys(MEDIANS).map((Trade) => fit.quote({ Trade }).expected[key]);
    expected(own, 'attritional').forEach((cost, at) =>
      expect(cost).toBeCloseTo(expected(oneLoad, 'attritional')[at], 5),
    );
    const [office, builder] = expected(own, 'large');
    expect((4000 * (office + builder)) / (own.summary.cost - own.summary.cappedCost)).toBeCloseTo(1, 8);
    expect(oneLoad.peril.sizes).toBeUndefined();
  });

  it('are priced on a severity that the actuary fixes', async () => {
    const { quote } = await byTrade({ shape: { Trade: { fixed: { Builder: 2 } } } });
    expect(
      quote({ Trade: 'Builder' }).expected.attritional / quote({ Trade: 'Office' }).expected.attritional,
    ).toBeCloseTo(2, 9);
  });

  it('cost the same above the cap too, once their severity is fixed alike', async () => {
    const { quote } = await byTrade({ shape: { Trade: { fixed: { Builder: 1 } } } });
    expect(claimsOf(quote({ Trade: 'Builder' })) / claimsOf(quote({ Trade: 'Office' }))).toBeCloseTo(1, 9);
  });

  it('refer an excess that only the heavier trade reaches', async () => {
    // 1 in 3,200 of an office's claims pass 500,000, or 2.5 of the book's 8,000; 1 in 71 of a builder's.
    const { quote } = await byTrade();
    expect(quote({ Trade: 'Office' }, { excess: 500_000, limit: 1e5 }).referrals[0].reason).toMatch(
      /too few to price/,
    );
    expect(quote({ Trade: 'Builder' }, { excess: 500_000, limit: 1e5 }).referrals).toEqual([]);
  });
});

it('warns where the cap bends the product of two factors, and an interaction puts the corners right', async () => {
  const SCALES = { Office: 2000, Builder: 12_000 };
  const fitOn = (terms) =>
    insurer({
      cells: everyOf({ Trade: Object.keys(SCALES), Turnover: [1e5, 3e6, 1e8] }),
      units: 3000,
      lossOf: ({ Trade, Turnover }) => ({
        survival: (size) => Math.exp(-((size / (SCALES[Trade] * (Turnover / 1e6) ** 0.25)) ** 0.45)),
      }),
      model: { factors: { Trade: {}, Turnover: { curve: 'log' } }, severity: { terms, cap: 50_000 } },
    });
  expect((await fitOn(['Trade', 'Turnover'])).warnings).toContainEqual(
    expect.stringMatching(/out by about 1\d%.*"Turnover:Trade"/),
  );
  const { expectTrue, warnings } = await fitOn(['Trade', 'Turnover', 'Turnover:Trade']);
  for (const factors of everyOf({ Trade: Object.keys(SCALES), Turnover: [1e5, 1e8] }))
    expectTrue(factors, {}, 0.04);
  expect(warnings).toEqual([]);
});

it('charges about the same for two trades that are fixed alike, whatever another factor does to sizes', async () => {
  const [TRADES, SIZES] = [
    { Office: 1, Shop: 1.5, Builder: 3 },
    { Small: 0.4, Large: 3 },
  ];
  const { quote } = await insurer({
    cells: everyOf({ Trade: Object.keys(TRADES), Size: Object.keys(SIZES) }),
    units: 1500,
    lossOf: ({ Trade, Size }) => ({
      survival: lognormal(4000 * TRADES[Trade] * SIZES[Size], 1.5),
      limit: 1e6,
    }),
    model: {
      factors: { Trade: { base: 'Office' }, Size: {} },
      severity: { terms: ['Trade', 'Size'], cap: 25_000, shape: { Trade: { fixed: { Builder: 1 } } } },
      cover: { limit: 1e6 },
    },
  });
  for (const Size of Object.keys(SIZES)) {
    const ratio = claimsOf(quote({ Trade: 'Builder', Size })) / claimsOf(quote({ Trade: 'Office', Size }));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
  }
});

it('keeps the tails apart where one trade has the smaller claims and the longer tail', async () => {
  const TAILS = { Roofer: [3000, 1.4], Baker: [20_000, 2.2] };
  const { expectTrue } = await insurer({
    cells: everyOf({ Trade: Object.keys(TAILS) }),
    units: 10_000,
    lossOf: ({ Trade }) => ({ survival: pareto(...TAILS[Trade]), limit: 2e6 }),
    model: { factors: { Trade: {} }, severity: { terms: ['Trade'], cap: 25_000 }, cover: { limit: 2e6 } },
  });
  for (const Trade of Object.keys(TAILS)) expectTrue({ Trade }, {}, 0.08);
});

it('gives one load to trades that do not differ, stops at the largest claim, and refers cover beyond it', async () => {
  const { quote, peril, summary } = await insurer({
    cells: everyOf({ Trade: ['A', 'B'] }),
    units: 500,
    lossOf: () => ({ survival: pareto(5000, 2) }),
    model: { factors: { Trade: {} }, severity: { terms: ['Trade'], cap: 20_000 } },
  });
  const { expected, referrals } = quote({ Trade: 'A' });
  expect(expected.large / expected.attritional).toBeCloseTo(summary.cost / summary.cappedCost - 1, 8);
  expect([peril.sizes.tables, referrals]).toEqual([undefined, []]);
  // The largest of 500 quantiles is 5,000 × (√1,000 − 1).
  expect(peril.sizes.stop).toBeCloseTo(153_114, -1);
  expect(quote({ Trade: 'A' }, { limit: 1e6 }).referrals[0].reason).toMatch(/runs beyond 153,114/);
});

describe('property, on exposure curves and each policy on its own excess', () => {
  const CURVES = { Mill: 2.5, Office: 4 };
  const property = (severity = {}) =>
    insurer({
      cells: everyOf({ Value: [5e4, 3e5, 2e6, 1e7], Excess: [500, 10_000], Use: Object.keys(CURVES) }),
      units: 1000,
      lossOf: ({ Value, Use, Excess = 500 }) => ({
        survival: swissRe(CURVES[Use], Value),
        maximum: Value,
        excess: Excess,
      }),
      model: {
        policies: { excess: 'Excess' },
        factors: { Value: { curve: 'log' }, Use: { base: 'Office' } },
        severity: { terms: ['Value', 'Use'], cap: 50_000, ...severity },
        maximumLoss: 'Value',
      },
    });

  it('costs what it truly does, at every size', async () => {
    const { expectTrue, quote } = await property();
    for (const factors of everyOf({ Value: [5e4, 1e6, 1e7], Use: Object.keys(CURVES) })) {
      for (const terms of [{}, { excess: factors.Value / 5 }, { limit: 20_000 }])
        expectTrue(factors, terms, 0.06);
    }
    expect(quote({ Value: 1e6, Use: 'Mill' }, { excess: 250 }).referrals[0].reason).toMatch(
      /under 500, the lowest/,
    );
  });

  it('moves with a selected relativity, and comes back whole from its files and its workbook', async () => {
    const [plain, shaped] = [await property(), await property({ shape: { Use: { fixed: { Mill: 1.5 } } } })];
    const ratioOn = ({ quote }) =>
      claimsOf(quote({ Value: 1e6, Use: 'Mill' })) / claimsOf(quote({ Value: 1e6, Use: 'Office' }));
    const cappedRatioOn = ({ quote }) =>
      quote({ Value: 1e6, Use: 'Mill' }).expected.attritional /
      quote({ Value: 1e6, Use: 'Office' }).expected.attritional;
    expect(cappedRatioOn(shaped)).toBeCloseTo(1.5, 1);
    expect(ratioOn(shaped)).toBeLessThan(ratioOn(plain) / 2);
    const folder = scratchFolder();
    await writeBook(plain.book, folder);
    expect(await readBook(folder)).toEqual(plain.book);
    expect((await importWorkbook(await bookToWorkbook(plain.book), 'book.xlsx')).book).toEqual(plain.book);
  });
});

it('prices a high layer from policies that mostly had lower limits', async () => {
  const { expectTrue } = await insurer({
    cells: everyOf({ Limit: [50_000, 50_001, 200_000, 2e6] }),
    units: 3000,
    lossOf: ({ Limit }) => ({ survival: pareto(10_000, 1.3), limit: Limit }),
    model: { policies: { limit: 'Limit' }, severity: { cap: 25_000 } },
  });
  expectTrue({}, { limit: 50_000 }, 0.02);
  expectTrue({}, { excess: 500_000, limit: 1.5e6 }, 0.15);
});

describe('inflation of 8% over an excess that stays put', () => {
  const inflating = (trend) =>
    insurer({
      cells: everyOf({ Year: [2021, 2022, 2023, 2024, 2025] }),
      units: 3000,
      lossOf: ({ Year }) => ({
        survival: lognormal(8000 * 1.08 ** (Year - 2026), 1.4),
        excess: 10_000,
        limit: 500_000,
      }),
      model: {
        policies: { period: 'Year' },
        costDate: '2026-07-01',
        severity: { cap: 50_000 },
        cover: { excess: 10_000, limit: 500_000 },
        trend,
      },
    });

  it('is applied to the ground-up loss, and the same excess does not refer', async () => {
    const { expectTrue, quote } = await inflating({ severity: 0.08 });
    expectTrue({}, {}, 0.02);
    expectTrue({}, { excess: 100_000 }, 0.05);
    expect(quote({}, { excess: 10_000 }).referrals).toEqual([]);
  });

  it('is found in the claims, and is not taken for a trend in frequency', async () => {
    const { trend } = (await inflating({ severity: 'fit', frequency: 'fit' })).peril;
    expect(trend).toEqual({ severity: expect.closeTo(0.08, 2), frequency: expect.closeTo(0, 2) });
  });
});

describe('large claims that are still open and half reserved', () => {
  const isOpen = (paid, Year) => Year === 2025 && paid > 10_000;
  // For a Pareto of scale 5,000 and shape 2.5, claims above 10,000 hold 20,000 × 3^−2.5 of a mean of 3,333.
  const developed = 1 - (0.5 * 20_000 * 3 ** -2.5) / (5000 / 1.5);
  const slow = (claims, keys = {}, development = {}) =>
    insurer({
      cells: everyOf({ Year: [2023, 2024, 2025] }),
      units: 3000,
      lossOf: () => ({ survival: pareto(5000, 2.5), limit: 300_000 }),
      report: (paid, { Year }) =>
        isOpen(paid, Year) ? { Amount: paid / 2, Status: 'Open' } : { Amount: paid, Status: 'Closed' },
      model: {
        policies: { period: 'Year' },
        claims,
        costDate: '2027-07-01',
        severity: { cap: 10_000 },
        cover: { limit: 300_000 },
        development: {
          asAt: '2025-12-31',
          amounts: [
            { months: 12, developed },
            { months: 24, developed: 1 },
          ],
          ...development,
        },
        trend: { severity: 'fit' },
        ...keys,
      },
    });

  it('take the development, and so do not look like inflation', async () => {
    const { peril, expectTrue, warnings } = await slow({ open: 'Status' });
    expect(peril.trend.severity).toBeCloseTo(0, 2);
    expectTrue({}, { excess: 20_000 }, 0.05);
    expect(warnings).toEqual([]);
  });

  // Halved, a claim from 10,000 to 20,000 falls short of the cap by half of what it is short of 20,000.
  const capped = (from, to) => (5000 / 1.5) * ((1 + from / 5000) ** -1.5 - (1 + to / 5000) ** -1.5);
  const reported = 1 - (5000 * 3 ** -2.5 - capped(10_000, 20_000) / 2) / capped(0, 10_000);
  const attritional = [
    { months: 12, developed: reported },
    { months: 24, developed: 1 },
  ];

  it.each([
    ['sizes for each item', {}, {}],
    ['one curve', { large: { basis: 'empirical' } }, {}],
    ['a stated pattern', {}, { asAt: 'ultimate', attritional }],
  ])(
    "leave the capped cost of a risk's own recent years as it is reported, with %s",
    async (_, keys, development) => {
      const { peril, book, warnings } = await slow({ open: 'Status' }, keys, development);
      expect(warnings.join()).not.toContain('development.attritional');
      expect(peril.development.attritional[0].developed).toBeCloseTo(reported, 2);
      const period = {
        start: '2025-01-01',
        end: '2025-12-31',
        exposure: 100,
        claimCount: 100,
        paid: 250_000,
      };
      const compiled = await compileBook({
        ...book,
        credibility: { frequency: { k: 10 }, severity: { k: 10 } },
      });
      const expectedAt = (asAt) =>
        quoteOn(compiled, { experience: { asAt, periods: [period] } }).worksheet.find(({ id }) =>
          id.endsWith('.expectedCost'),
        ).value;
      expect(expectedAt('2025-12-31') / expectedAt('2026-12-31')).toBeCloseTo(reported, 2);
    },
  );

  it.each([
    [
      'its attritional limit is far above the cap',
      { limitTable: [{ expectedClaims: 0, low: 1e5, medium: 1e5, high: 1e5 }] },
    ],
    ['its own large amounts count', { ownCost: 'amounts', k: 10 }],
  ])('leave a risk that is just as expected on the book rate, where %s', async (_, large) => {
    const { book } = await slow({ open: 'Status' }, { large, trend: undefined });
    const compiled = await compileBook({
      ...book,
      credibility: { frequency: { k: 10 }, severity: { k: 10 } },
    });
    const claims = Array.from({ length: 3000 }, (_, rank) => {
      const size = Math.min(300_000, 5000 * (((rank + 0.5) / 3000) ** -0.4 - 1));
      return { date: '2025-06-01', paid: size > 10_000 ? size / 2 : size, catastrophe: false };
    });
    const experience = {
      asAt: '2025-12-31',
      claims,
      periods: [{ start: '2025-01-01', end: '2025-12-31', exposure: 3000 }],
    };
    const costOf = (risk) =>
      claimsOf(quoteOn(compiled, { inception: '2026-01-01', items: [{ exposure: 3000 }], ...risk }));
    expect(Math.abs(costOf({ experience }) / costOf({}) - 1)).toBeLessThan(0.04);
  });

  it('bring a warning where a stated pattern of capped cost is behind that of the whole', async () => {
    const behind = [
      { months: 12, developed: 0.3 },
      { months: 24, developed: 1 },
    ];
    expect((await slow({ open: 'Status' }, {}, { attritional: behind })).warnings).toEqual([
      expect.stringContaining('At 12 months `development.attritional` is 0.3'),
    ]);
  });

  it('bring a warning where the fit cannot tell how capped cost develops', async () => {
    // 1 ÷ 0.8075 − 1.
    expect((await slow({}, {}, { asAt: 'ultimate' })).warnings).toContainEqual(
      expect.stringMatching(/grows by 23.83%.*`development.attritional`/),
    );
  });

  it('bring a warning where the model does not say which are open', async () => {
    expect((await slow({})).warnings).toContainEqual(expect.stringContaining('`claims.open`'));
  });
});

describe('mistakes', () => {
  const claims = Array.from({ length: 60 }, (_, at) => 100 + 50 * at);
  const policies = (row) => [
    { Exposure: 10, Excess: 100, Limit: 1e4, Value: 1e5, claims },
    { Exposure: 10, Excess: 100, Limit: 1e4, Value: 1e5, claims: [], ...row },
  ];
  const model = {
    policies: { excess: 'Excess', limit: 'Limit' },
    factors: { Value: { kind: 'number' } },
    maximumLoss: 'Value',
  };

  it.each([
    [{ Excess: -5 }, {}, /line 3.*excess cannot be -5/],
    [{ Limit: 0 }, {}, /line 3.*leave it blank/],
    [{ Value: 0 }, {}, /line 3.*maximum loss cannot be 0/],
    [{}, { maximumLoss: 'Valu' }, /maximumLoss.*Did you mean "Value"/],
    [{}, { curve: { lognormal: { mu: 7, sigma: 1 } } }, /curve: .*Remove this key/],
    [{}, { claims: { open: 'Amount' } }, /does not say whether the claim is open/],
  ])('%j %j is refused', async (row, keys, message) => {
    await expect(fitted(policies(row), { ...model, ...keys })).rejects.toThrow(message);
  });

  it('warns of a blank excess, which is taken as none', async () => {
    const { warnings } = await fitted(policies({ Excess: '' }), model);
    expect(warnings).toContainEqual(expect.stringMatching(/Excess is blank on 1 row.*line 3/));
  });

  it("warns of a claim above its row's limit", async () => {
    const { warnings } = await fitted(policies({ claims: [12_000] }), model);
    expect(warnings).toContainEqual(
      expect.stringMatching(/exceeded by 1 claim, first at line 3.*2,000.00 above it/),
    );
  });
});

it('takes no lesson on small claims from one odd policy with no excess', async () => {
  const claims = Array.from({ length: 80 }, (_, at) => 500 + 300 * at);
  const { book } = await fitted(
    [
      { Exposure: 1, Excess: 0, claims: [700] },
      { Exposure: 400, Excess: 25_000, claims },
    ],
    { policies: { excess: 'Excess' } },
  );
  const { referrals } = quoteOn(await compileBook(book), { excess: 0 });
  expect(referrals[0].reason).toMatch(/under 25,000, the lowest/);
});

it('balances on all the claims where most excesses are above the cap', async () => {
  const { expectTrue } = await insurer({
    cells: everyOf({ Excess: [1000, 20_000, 20_001, 20_002, 20_003] }),
    units: 2000,
    lossOf: ({ Excess }) => ({ survival: pareto(30_000, 2), excess: Excess, limit: 1e6 }),
    model: { policies: { excess: 'Excess' }, cover: { limit: 1e6 }, severity: { cap: 5000 } },
  });
  for (const excess of [1000, 20_000]) expectTrue({}, { excess }, 0.02);
});

it('leaves out nil claims under an excess, so that they change no price', async () => {
  const claims = Array.from({ length: 80 }, (_, at) => 500 + 300 * at);
  const fitWith = (nils) =>
    fitted(
      [
        { Exposure: 400, Excess: 500, claims },
        { Exposure: 400, Excess: 10_000, claims: [...claims.slice(0, 40), ...Array(nils).fill(0)] },
      ],
      { policies: { excess: 'Excess' } },
    );
  const [clean, noisy] = [await fitWith(0), await fitWith(40)];
  expect(noisy.peril).toEqual(clean.peril);
  expect(noisy.warnings).toContainEqual(expect.stringContaining('Left out 40 nil claims'));
});

it('warns of one claim that sets the rate where there is no cap', async () => {
  // 60 claims that come to 94,500, and one of three times that.
  const claims = [...Array.from({ length: 60 }, (_, at) => 100 + 50 * at), 283_500];
  const { warnings } = await fitted([{ Exposure: 100, claims }], {});
  expect(warnings).toContainEqual(expect.stringMatching(/One claim is 75.*% of the cost/));
});

it('warns that `maxMove` does not hold the move from one load to a load for each item', async () => {
  const policies = [1, 10].map((scale) => ({
    Trade: `T${scale}`,
    Exposure: 100,
    claims: Array.from({ length: 200 }, (_, at) => Math.round(100 * scale * 1.03 ** at)),
  }));
  const model = {
    factors: { Trade: {} },
    severity: { terms: ['Trade'], cap: 20_000 },
    lastBook: { maxMove: 0.1 },
  };
  const isWarnedAfter = async (keys) => {
    const { book: previous } = await fitted(policies, { ...model, ...keys });
    const { warnings } = await fitted(policies, model, {}, { previous });
    return warnings.some((warning) =>
      warning.includes('`maxMove` limits the relativities but not those loads'),
    );
  };
  expect([await isWarnedAfter({ large: { basis: 'empirical' } }), await isWarnedAfter({})]).toEqual([
    true,
    false,
  ]);
});
