import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { priceWithoutWorksheet } from '../../../src/pricing/price.js';
import { bookOf, flatPeril, quoteOn, table } from '../books.js';

const factors = {
  Area: { kind: 'categorical', levels: ['A', 'B', '007'], base: 'A', groups: { B: ['Bristol'] } },
  Age: { kind: 'banded', bands: [21, 26] },
  Value: { kind: 'curve', curve: 'log', reference: 10_000, range: [1000, 90_000] },
};
const frequency = {
  base: 0.1,
  tables: [
    table('Area', { A: 1, B: 2, '007': 3 }),
    table('Age', { 'under 21': 3, '21 to under 26': 1.5, '26 and over': 1 }),
  ],
};
const severity = { base: 1000, tables: [{ factors: ['Value'], rows: [{ levels: [], value: 0.5 }] }] };
const motor = (content = {}, area = {}) =>
  bookOf({
    perils: { all: { frequency, severity, balance: 1.1 } },
    ...content,
    factors: { ...factors, Area: { ...factors.Area, ...area }, ...content.factors },
  });
const plain = { Area: 'A', Age: 40, Value: 10_000 };
const one = (values) => ({ items: [{ factors: { ...plain, ...values } }] });

describe('book rates', () => {
  it('multiply the base by each relativity and the balance', async () => {
    const { expected } = quoteOn(await motor(), {
      factors: { Area: 'B', Value: 40_000 },
      items: [{ exposure: 3, factors: { Age: 21 } }],
    });
    expect(expected.claimCount).toBeCloseTo(3 * 0.1 * 2 * 1.5, 12);
    expect(expected.attritional).toBeCloseTo(0.9 * 1000 * Math.sqrt(4) * 1.1, 9);
  });

  it.each([
    [{ Age: 20.99 }, 0.3],
    [{ Age: '26' }, 0.1],
    [{ Area: ' b ' }, 0.2],
    [{ Area: 'Bristol' }, 0.2],
    [{ Area: '007' }, 0.3],
  ])('read %o', async (values, claimCount) => {
    expect(quoteOn(await motor(), one(values)).expected.claimCount).toBeCloseTo(claimCount, 12);
  });

  it.each([
    [{ Area: 'Bristle' }, /items\[0]\.factors\.Area: Area has no level "Bristle"/],
    [{ Area: 7 }, /no level "7"/],
    [{ Area: null }, /Area is missing/],
    [{ Age: '21-25' }, /Age is "21-25"/],
    [{ Age: true }, /plain number/],
    [{ Value: 0 }, /above 0/],
    [{ Vlaue: 5 }, /no factor "Vlaue"\. Did you mean "Value"/],
    [{ constructor: 5 }, /no factor "constructor"/],
  ])('refuse %o', async (values, message) => {
    const book = await motor();
    expect(() => quoteOn(book, one(values))).toThrow(message);
  });

  it('name a wrong shared value once, where it was given', async () => {
    const book = await motor();
    expect(() => quoteOn(book, { factors: { ...plain, Area: 'Z' }, items: [{}, {}] })).toThrow(
      /^factors\.Area: [^\n]*$/,
    );
  });

  it('refer an unknown level, or fall back, only where the book says so', async () => {
    const referred = quoteOn(await motor({}, { unknown: 'refer' }), one({ Area: 'Z' }));
    expect(referred.referrals).toEqual([
      { kind: 'level', reason: 'Area "Z" is not in the book, and is priced as A.' },
    ]);
    const fallen = quoteOn(await motor({}, { unknown: { fallback: 'B' } }), one({ Area: 'Z' }));
    expect(fallen).toMatchObject({
      referrals: [],
      warnings: [expect.stringMatching(/priced as B/)],
      premium: { net: 220 },
    });
  });

  it('say when a blank stands for a level', async () => {
    const quote = quoteOn(await motor({}, { blank: 'B' }), one({ Area: '' }));
    expect(quote).toMatchObject({ warnings: ['Area is blank, and is priced as B.'], premium: { net: 220 } });
  });

  it("refer a value outside a curve's range, and a row that the fit pooled", async () => {
    expect(quoteOn(await motor(), one({ Value: 90_001 })).referrals).toMatchObject([{ kind: 'range' }]);
    const rows = ['A', 'B', '007'].map((level) => ({
      levels: [level],
      value: 1,
      ...(level === 'B' && { refer: 'No claims.' }),
    }));
    const book = await motor({
      perils: { all: { ...flatPeril, frequency: { base: 1, tables: [{ factors: ['Area'], rows }] } } },
    });
    expect(quoteOn(book, one({ Area: 'B' })).referrals).toEqual([
      { kind: 'level', reason: 'Area B: No claims.' },
    ]);
    expect(quoteOn(book, one()).referrals).toEqual([]);
  });

  it('derive factors from others, in whatever order they are declared', async () => {
    const derived = {
      Age: { ...factors.Age, expression: 'Years + 17' },
      Years: { kind: 'number', expression: '2027 - Licensed' },
      Licensed: { kind: 'number' },
    };
    const book = await motor({ factors: derived });
    const risk = (values) => ({ items: [{ factors: { Area: 'A', Value: 10_000, ...values } }] });
    expect(quoteOn(book, risk({ Licensed: 2022 })).expected.claimCount).toBeCloseTo(0.15, 12);
    expect(() => quoteOn(book, risk({}))).toThrow(/Licensed is missing/);
    expect(() => quoteOn(book, risk({ Licensed: 2022, Age: 40 }))).toThrow(/Age is derived/);
    await expect(
      motor({ factors: { ...derived, Licensed: { kind: 'number', expression: 'Age' } } }),
    ).rejects.toThrow(/from each other/);
  });

  it('trend from the cost date to the mean accident date', async () => {
    const book = await bookOf({
      costDate: '2023-07-02',
      perils: { all: { ...flatPeril, trend: { frequency: -0.1, severity: 0.2 } } },
    });
    // 2 July 2023 to noon on 2 July 2027 is 1,461.5 days.
    const years = 1461.5 / 365.25;
    expect(quoteOn(book).expected.attritional).toBeCloseTo(252 * (0.9 * 1.2) ** years, 9);
  });
});

describe('several perils', () => {
  const content = {
    factors: { Cover: { kind: 'categorical', levels: ['Full', 'Basic'] }, Wages: { kind: 'number' } },
    perils: {
      damage: { ...flatPeril, appliesTo: { Cover: ['Full'] } },
      'staff injury': { purePremium: { base: 3, tables: [] }, exposure: { factor: 'Wages', per: 1000 } },
    },
    pricing: { catastrophe: [{ peril: 'damage', by: 'Cover', rates: { Full: 7 }, perExposure: 1 }] },
  };
  const items = [
    { factors: { Cover: 'Full', Wages: 10_000 } },
    { exposure: 2, factors: { Cover: 'Basic', Wages: 5000 } },
  ];

  it('each have their own exposure and their own items', async () => {
    const { perils, expected } = quoteOn(await bookOf(content), { items });
    expect([perils.damage.attritional, perils['staff injury'].attritional, expected.catastrophe]).toEqual([
      252, 60, 7,
    ]);
  });

  it('need no value that only an uncovered peril uses', async () => {
    const book = await bookOf(content);
    expect(quoteOn(book, { perils: ['damage'], items: [{ factors: { Cover: 'Full' } }] }).premium.net).toBe(
      259,
    );
    expect(quoteOn(book, { perils: ['damage'], items }).referrals[0].reason).toMatch(
      /none of the quoted perils/,
    );
    expect(() => quoteOn(book, { perils: ['damge'], items })).toThrow(/Did you mean "damage"/);
    expect(() => quoteOn(book, { items: [{ factors: { Cover: 'Full', Wages: -1 } }] })).toThrow(
      /Wages is -1/,
    );
  });
});

describe('referral rules', () => {
  const reasons = async (when, risk) =>
    quoteOn(await motor({ referrals: [{ when, reason: 'Met' }] }), risk).referrals.map(
      ({ reason }) => reason,
    );
  const items = [{ factors: plain }, { factors: { ...plain, Age: 19 } }];

  it.each([
    ['Age < 21', ['Met']],
    ['Age < 18', []],
    ['technical > 400', ['Met']],
    ['Age < 21 and technical > 500', []],
    ['Age < 21 and exposure == 2', ['Met']],
    ['1 / (Age - 19) > 5', [expect.stringMatching(/could not be checked/)]],
  ])('%s', async (when, expected) => {
    expect(await reasons(when, { items })).toEqual(expected);
  });

  it('are checked when the book is compiled', async () => {
    await expect(reasons('tecnical > 1', { items })).rejects.toThrow(/referrals\[0]\.when.*"technical"/);
  });
});

describe('any schedule', () => {
  const item = fc.record({
    exposure: fc.integer({ min: 1, max: 400 }).map((quarters) => quarters / 4),
    factors: fc.record({
      Area: fc.constantFrom('A', 'B'),
      Age: fc.integer({ min: 17, max: 80 }),
      Value: fc.integer({ min: 1000, max: 90_000 }),
    }),
  });

  it('costs the same with an item split in two, and with no worksheet', async () => {
    const book = await motor({ pricing: { perPolicy: 25, expenses: 0.1 } });
    fc.assert(
      fc.property(fc.array(item, { minLength: 1 }), ([first, ...rest]) => {
        const whole = quoteOn(book, { items: [first, ...rest] });
        const half = { ...first, exposure: first.exposure / 2 };
        expect(quoteOn(book, { items: [half, ...rest, half] }).expected.attritional).toBeCloseTo(
          whole.expected.attritional,
          6,
        );
        expect(
          priceWithoutWorksheet(book, { inception: '2027-01-01', items: [first, ...rest] }).premium,
        ).toEqual(whole.premium);
      }),
    );
  });

  it('keeps its worksheet short by grouping like items, and whole when too many differ', async () => {
    const book = await motor();
    const alike = quoteOn(book, { factors: plain, items: Array.from({ length: 4000 }, () => ({})) });
    expect(alike.worksheet[0].label).toBe('Item 1 and 3999 like it: claims a year');
    const varied = quoteOn(book, {
      factors: plain,
      items: Array.from({ length: 4000 }, (_, at) => ({ factors: { Value: 1000 + at } })),
    });
    expect(varied.worksheet.filter(({ label }) => label.startsWith('1000 more items'))).toHaveLength(2);
  });

  it('is refused when empty or negative', async () => {
    const book = await bookOf();
    expect(() => quoteOn(book, { items: [] })).toThrow(/nothing to price/);
    expect(() => quoteOn(book, { items: [{ exposure: -1 }] })).toThrow(/items\[0]\.exposure/);
  });
});
