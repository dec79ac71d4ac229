import { describe, expect, it } from 'vitest';
import { bookOf, evenPeril, flatPeril, quoteOn, table, year } from '../books.js';

const credibility = { frequency: { k: 5 } };
const riskWith = (periods, more = {}) => ({
  items: [{ exposure: 10 }],
  experience: { asAt: '2026-12-31', periods, ...more },
});
const clean = { exposure: 10, claimCount: 0 };
const claim = (date, paid, more) => ({ date, paid, ...more });

describe('faulty experience', () => {
  it.each([
    [
      'overlapping periods',
      [year(2025, clean), { ...clean, start: '2025-12-31', end: '2026-12-30' }],
      {},
      /periods\[1]\.start.*overlaps.*2025-12-30/,
    ],
    ['an as-at date before a start', [year(2027, clean)], {}, /as-at date of 2026-12-31 is before/],
    [
      'a period that runs backwards',
      [{ ...clean, start: '2026-06-01', end: '2026-01-01' }],
      {},
      /periods\[0]\.end/,
    ],
    [
      'a claim outside every period',
      [year(2026, { exposure: 10 })],
      { claims: [claim('2025-06-01', 5)] },
      /claims\[0]\.date.*outside every period/,
    ],
    [
      'a claim after the as-at date',
      [year(2026, { exposure: 10 })],
      { asAt: '2026-05-31', claims: [claim('2026-06-01', 5)] },
      /after the as-at date/,
    ],
    ['no exposure', [year(2026, { claimCount: 0 })], {}, /one of `exposure`/],
    [
      'claims on no exposure',
      [year(2026, { exposure: 0, claimCount: 1, paid: 5 })],
      {},
      /claims and no exposure/,
    ],
    ['no claim count', [year(2026, { exposure: 10, paid: 5 })], {}, /number of claims is missing/],
    ['claims with no amount', [year(2026, { exposure: 10, claimCount: 2 })], {}, /no amount/],
    [
      'large claims beyond their totals',
      [year(2026, { exposure: 10, claimCount: 2, paid: 500 })],
      { largeClaims: [claim('2026-06-01', 900)] },
      /include its large claims/,
    ],
    [
      'totals that the list contradicts',
      [year(2026, { exposure: 10, claimCount: 2 })],
      { claims: [claim('2026-06-01', 9)] },
      /listed claims add up to 1/,
    ],
  ])('%s is refused', async (_, periods, more, message) => {
    const book = await bookOf({ credibility });
    expect(() => quoteOn(book, riskWith(periods, more))).toThrow(message);
  });

  it('in another unit, or with a gap, refers', async () => {
    const quote = quoteOn(
      await bookOf({ credibility }),
      riskWith([year(2024, clean), year(2026, { ...clean, exposure: 3650 })]),
    );
    expect(quote.referrals[1].reason).toMatch(/same unit/);
    expect(quote.referrals[0].reason).toMatch(/gap between 2024-12-31 and 2026-01-01/);
  });
});

it('experience that starts on cover warns', async () => {
  const risk = { ...riskWith([year(2026, clean)]), inception: '2026-01-01' };
  expect(quoteOn(await bookOf({ credibility }), risk).warnings.join()).toMatch(
    /not before the inception of 2026-01-01/,
  );
});

describe('a spell with no claims', () => {
  // Six units make three claims a year: one clean year has a chance of 5%, and two together 0.25%.
  const quoteWith = async (dates, stated = {}) =>
    quoteOn(await bookOf({ credibility }), {
      ...riskWith(
        [2024, 2025, 2026].map((number) => year(number, { exposure: 6, ...stated[number] })),
        { claims: dates.map((date) => claim(date, 500)) },
      ),
    });

  it('refers where a listing seems to lack some years, or all', async () => {
    expect((await quoteWith(['2026-03-01'])).referrals).toEqual([
      {
        kind: 'experience',
        reason: expect.stringMatching(/from 2024-01-01 to 2025-12-31.*expects 6 claims/),
      },
    ]);
    expect((await quoteWith([])).referrals[0].reason).toMatch(
      /from 2024-01-01 to 2026-12-31.*expects 9 claims/,
    );
  });

  it('passes where chance explains it', async () => {
    const quote = await quoteWith(['2025-03-01']);
    expect([...quote.referrals, ...quote.warnings.filter((warning) => /no claims/.test(warning))]).toEqual(
      [],
    );
  });

  it('only warns once its count confirms it', async () => {
    const quote = await quoteWith(['2026-03-01'], { 2024: { claimCount: 0 }, 2025: { claimCount: 0 } });
    expect(quote.referrals).toEqual([]);
    expect(quote.warnings.join()).toMatch(/no claims from 2024-01-01 to 2025-12-31/);
  });
});

describe('claims that are left out', () => {
  const largeClaims = [
    claim('2026-07-09', 700),
    claim('2026-08-01', 600, { exclude: 'That depot has closed' }),
  ];
  const risk = riskWith([year(2026, { exposure: 10, claimCount: 7, paid: 2900 })], {
    largeClaims,
    catastropheDates: ['2026-07-09'],
  });

  it('leave the counts and the cost, with their reasons shown', async () => {
    const quote = quoteOn(
      await bookOf({
        perils: { all: evenPeril },
        credibility,
        pricing: { catastrophe: [{ perExposure: 1 }] },
      }),
      risk,
    );
    expect(quote.experience[0].years[0]).toMatchObject({ claimCount: 5, incurred: 1600 });
    expect(quote.warnings.join()).toMatch(/That depot has closed.*Catastrophe claims are left out/);
    expect(quote.referrals).toEqual([]);
  });

  it('refer where nothing replaces a catastrophe', async () => {
    expect(
      quoteOn(await bookOf({ perils: { all: evenPeril }, credibility }), risk).referrals[0].reason,
    ).toMatch(/no catastrophe rate/);
  });
});

describe('many claims on one day', () => {
  const others = ['2026-02-03', '2026-04-09', '2026-11-20'].map((date) => claim(date, 1000));
  const hail = (count, paid, more, date = '2026-07-09') => Array(count).fill(claim(date, paid, more));
  const notesOn = async (claims, more, pricing = { catastrophe: [{ perExposure: 1 }] }) => {
    const risk = riskWith([year(2026, { exposure: 10 })], { claims: [...others, ...claims], ...more });
    const { referrals, warnings } = quoteOn(await bookOf({ credibility, pricing }), risk);
    return [referrals.map(({ reason }) => reason), warnings].map((notes) =>
      notes.filter((note) => /share the date/.test(note)),
    );
  };
  const finding = expect.stringMatching(/^5 claims, for 2000, share the date 2026-07-09/);

  it('refer where the book would charge the event twice, and otherwise warn', async () => {
    expect(await notesOn(hail(5, 400))).toEqual([[finding], []]);
    expect(await notesOn(hail(5, 400), {}, {})).toEqual([[], [finding]]);
  });

  it.each([
    ['few', hail(4, 400)],
    ['cheap', hail(5, 30)],
    ['said to be no catastrophe', hail(5, 400, { catastrophe: false })],
    ['left out', hail(5, 400), { catastropheDates: ['2026-07-09'] }],
    ['dated by policy year', hail(5, 400, {}, '2026-01-01')],
  ])('pass where they are %s', async (_, claims, more) => {
    expect(await notesOn(claims, more)).toEqual([[], []]);
  });
});

describe('perils', () => {
  const twoPerils = () =>
    bookOf({
      perils: { fire: flatPeril, theft: { ...flatPeril, credibility: { frequency: { k: 15 } } } },
      credibility,
    });
  const counts = ({ perils }) => Object.values(perils).map(({ claimCount }) => +claimCount.toFixed(9));
  const byPeril = { fire: { claimCount: 0 }, theft: { claimCount: 9, paid: 900 } };

  it('are blended apart, each on its own constants, where the figures are', async () => {
    // 5 × (5 + 0)/(5 + 5), and 5 × (15 + 9)/(15 + 5).
    const book = await twoPerils();
    expect(counts(quoteOn(book, riskWith([year(2026, { exposure: 10, byPeril })])))).toEqual([2.5, 6]);
    const claims = Array.from({ length: 9 }, () => claim('2026-05-05', 100, { peril: 'Theft' }));
    expect(counts(quoteOn(book, riskWith([year(2026, { exposure: 10 })], { claims })))).toEqual([2.5, 6]);
  });

  it('are pooled where only totals are known', async () => {
    const quote = quoteOn(
      await twoPerils(),
      riskWith([year(2026, { exposure: 10, claimCount: 4, paid: 900 })]),
    );
    expect(counts(quote)).toEqual([3, 3]); // 5 × (5 + 4)/(5 + 10)
    expect(quote.experience[0].peril).toBeNull();
  });

  it('refer where a listing seems to lack one of them', async () => {
    const claims = [claim('2026-05-05', 100, { peril: 'theft' })];
    const quote = quoteOn(await twoPerils(), riskWith([year(2026, { exposure: 10 })], { claims }));
    expect(quote.referrals).toEqual([
      { kind: 'experience', reason: expect.stringMatching(/no claims.*fire/) },
    ]);
  });

  it('refer where only some are quoted, and past claims may be of the others', async () => {
    const book = await twoPerils();
    const reasons = (figures, more) =>
      quoteOn(book, {
        ...riskWith([year(2026, { exposure: 10, ...figures })], more),
        perils: ['theft'],
      }).referrals.map(({ reason }) => reason);
    expect(reasons({ claimCount: 9, paid: 900 })).toEqual([expect.stringMatching(/may be fire.*byPeril/)]);
    expect(reasons({}, { claims: [claim('2026-05-05', 100)] })).toEqual([
      expect.stringMatching(/may be fire.*`peril`/),
    ]);
    expect(reasons({ byPeril })).toEqual([]);
    expect(reasons({ claimCount: 0 })).toEqual([]);
  });

  it('are never taken as claim-free for being left out', async () => {
    const book = await twoPerils();
    const theftOnly = year(2026, { exposure: 10, byPeril: { theft: byPeril.theft } });
    expect(counts(quoteOn(book, riskWith([theftOnly])))).toEqual([5, 6]);
    expect(() => quoteOn(book, riskWith([year(2025, { exposure: 10, byPeril }), theftOnly]))).toThrow(
      /fire is missing/,
    );
  });
});

it("a period's own items or overrides set what the book expects of it", async () => {
  const factors = { Area: { kind: 'categorical', levels: ['A', 'B'] } };
  const frequency = { base: 0.5, tables: [table('Area', { A: 1, B: 3 })] };
  const book = await bookOf({ factors, perils: { all: { ...flatPeril, frequency } }, credibility });
  const past = year(2026, { items: [{ exposure: 10, factors: { Area: 'B' } }], claimCount: 5, paid: 100 });
  expect(quoteOn(book, { ...riskWith([past]), factors: { Area: 'A' } }).expected.claimCount).toBeCloseTo(
    (5 * 10) / 20,
    12,
  );
  const moved = riskWith([year(2026, { exposure: 10, overrides: { Area: 'B' }, claimCount: 5, paid: 100 })]);
  expect(quoteOn(book, { ...moved, factors: { Area: 'A' } }).expected.claimCount).toBeCloseTo(
    (5 * 10) / 20,
    12,
  );
  const mixed = riskWith([year(2026, { exposure: 10, claimCount: 5, paid: 100 })], { items: past.items });
  expect(quoteOn(book, { ...mixed, factors: { Area: 'A' } }).expected.claimCount).toBeCloseTo(
    (5 * 10) / 20,
    12,
  );
});

it("a past wage roll is taken to be today's, with a warning, unless it is given", async () => {
  const perils = { all: { ...flatPeril, exposure: { factor: 'Wages', per: 1000 } } };
  const book = await bookOf({ factors: { Wages: { kind: 'number' } }, perils, credibility });
  const quoteWith = (overrides) =>
    quoteOn(book, {
      ...riskWith([year(2026, { exposure: 10, overrides, claimCount: 5, paid: 100 })]),
      factors: { Wages: 2000 },
    });
  // Today's wage roll makes 10 claims a year, and half of it 5.
  expect(quoteWith().expected.claimCount).toBeCloseTo((10 * (5 + 5)) / (5 + 10), 12);
  expect(quoteWith().warnings.join()).toMatch(/today's Wages/);
  expect(quoteWith({ Wages: 1000 }).expected.claimCount).toBeCloseTo(10, 12);
  expect(quoteWith({ Wages: 1000 }).warnings.join()).not.toMatch(/Wages/);
});
