import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadBook } from '../../../src/index.js';
import { publicationErrors } from '../../../src/pricing/examples.js';
import { itemsOf, number, premiumOf, tariffBook, text } from '../../support/tariffs.js';
import { line, quoteOn, year } from '../books.js';

const manual = (name) => loadBook(`rating-tables/manuals/${name}`);

describe("Werner and Modlin's manuals", () => {
  it.each([
    ['workers-comp', 5782],
    ['nurses', 6 * 282],
    ['homeowners', 501],
  ])('%s gives its published premium, with no adequacy or loss ratio', async (name, quoted) => {
    const book = await manual(name);
    const { premium, referrals, warnings, breakdown } = quoteOn(book, book.book.examples[0].risk);
    expect(premium).toMatchObject({
      tariff: quoted,
      quoted,
      payable: quoted,
      adequacy: null,
      lossRatio: null,
    });
    expect([
      ...referrals,
      ...warnings.filter((warning) => !warning.includes('is blank')),
      ...publicationErrors(book),
    ]).toEqual([]);
    expect(breakdown.map(({ amount }) => amount)).toEqual([quoted]);
  });

  it('give the same for an item of several units as for that many items', async () => {
    const book = await manual('nurses');
    const [{ factors }] = book.book.examples[0].risk.items;
    fc.assert(
      fc.property(
        fc.array(
          fc.record({ exposure: fc.integer({ min: 0, max: 9 }), Hours: fc.integer({ min: 1, max: 40 }) }),
          { maxLength: 4 },
        ),
        (groups) => {
          const items = [
            { factors },
            ...groups.map(({ exposure, Hours }) => ({ exposure, factors: { ...factors, Hours } })),
          ];
          const singly = items.flatMap(({ exposure = 1, factors }) => Array(exposure).fill({ factors }));
          expect(quoteOn(book, { items }).premium.quoted).toBe(
            quoteOn(book, { items: singly.reverse() }).premium.quoted,
          );
        },
      ),
      { numRuns: 30 },
    );
  });

  it.each([
    [
      { factors: { Premises: -0.15 } },
      'factors.Premises: Premises is -0.15. Give a number from -0.1 to 0.1.',
    ],
    [itemsOf({ Class: 8810 }), 'items[0].factors.Payroll: Payroll is missing'],
    [
      itemsOf({ Class: 8810, Payroll: 1, Medical: 0.05 }, { Class: 8824, Payroll: 1 }),
      /items\[1\]\.factors\.Medical: .* one value for the policy/,
    ],
    [{ excess: 500 }, 'excess: The tariff does not price the excess'],
    [{ retention: { perClaim: 500 } }, 'retention: The tariff does not price'],
    [{ riskAdjustments: [{ change: -0.1, reason: 'Survey' }] }, 'Give a commercial adjustment instead'],
  ])('refuse %j', async (risk, message) => {
    const book = await manual('workers-comp');
    expect(() => quoteOn(book, { ...itemsOf({ Class: 8810, Payroll: 1e6 }), ...risk })).toThrow(message);
  });
});

describe('past claims and periods', () => {
  const modification = (expected) =>
    tariffBook({
      factors: { Payroll: number(), Class: text() },
      tables: {
        lossRate: {
          keys: ['Class'],
          rows: [
            ['A', 3.52],
            ['B', 7.04],
          ],
        },
      },
      steps: [
        { id: 'primary', per: 'claim', value: 'claimIncurred', max: 5000 },
        { id: 'excess', per: 'claim', value: 'claimIncurred - primary' },
        { id: 'yearly', per: 'period', value: expected, round: 0 },
        { id: 'E', value: 'sum(yearly)' },
        {
          id: 'modification',
          value: '(sum(primary) + 0.25 * sum(excess) + 0.75 * 0.76 * E + 30000) / (E + 30000)',
          round: 3,
        },
        ...premiumOf('1000 * modification'),
      ],
    });
  const claims = [
    [15, 100, 25],
    [45, 50, 10],
    [20, 55],
  ].flatMap((sizes, at) =>
    sizes.map((size) => ({ date: `${2023 + at}-06-01`, paid: 400 * size, outstanding: 600 * size })),
  );
  const payrolls = [1_956_000, 2_128_000, 2_317_000];
  const experience = (period) => ({
    asAt: '2026-06-30',
    claims,
    periods: payrolls.map((payroll, at) => year(2023 + at, period(payroll))),
  });

  it.each([
    ['3.52 * periodExposure / 100', (exposure) => ({ exposure })],
    [
      'sum(lossRate(Class) * Payroll / 100)',
      (payroll) => itemsOf({ Class: 'A', Payroll: payroll - 200_000 }, { Class: 'B', Payroll: 100_000 }),
    ],
  ])('give the published NCCI modification of 1.051, expecting %s', async (expected, period) => {
    const quote = quoteOn(await modification(expected), { experience: experience(period) });
    expect([line(quote, 'step_E'), quote.premium.quoted, quote.referrals]).toEqual([225_315, 1051, []]);
  });

  it('are never taken to be clean for want of a list', async () => {
    const book = await modification('periodExposure');
    expect(quoteOn(book).referrals[0].reason).toMatch(/none are given/);
    const totals = {
      ...experience((exposure) => ({ exposure, claimCount: 3, paid: 9000 })),
      claims: undefined,
    };
    expect(() => quoteOn(book, { experience: totals })).toThrow(
      'experience.claims: The tariff rates each past claim',
    );
  });

  it('are counted from the latest, by their totals or their claims', async () => {
    const book = await tariffBook({
      steps: premiumOf('sum(if(periodNumber <= 2, periodIncurred + periodClaims, 0))', {
        when: 'count(periods) > 0',
        otherwise: 7,
      }),
    });
    const listed = experience((exposure) => ({ exposure }));
    const periods = [
      year(2025, { units: 1, claimCount: 2, paid: 75_000 }),
      year(2024, { units: 1, byPeril: { a: { claimCount: 3, outstanding: 105_000 } } }),
    ];
    for (const given of [listed, { asAt: '2026-06-30', periods }])
      expect(quoteOn(book, { experience: given }).premium.quoted).toBe(180_005);
    expect(quoteOn(book)).toMatchObject({ premium: { quoted: 7 }, referrals: [] });
  });
});

it('settles the published retrospective plan at 501,245, within its minimum and maximum', async () => {
  const book = await tariffBook({
    factors: { Standard: number({ per: 'policy' }), Losses: number({ per: 'policy' }) },
    steps: premiumOf('(318346 + 1.1 * Losses) * 1.03', {
      min: '0.6 * Standard',
      max: '1.4 * Standard',
      round: 0,
    }),
  });
  const settled = (Losses) => quoteOn(book, { factors: { Standard: 769_231, Losses } }).premium.quoted;
  expect([153_000, 0, 1e6].map(settled)).toEqual([501_245, 461_539, 1_076_923]);
});

describe('groups of items', () => {
  const sites = () =>
    tariffBook({
      factors: { Site: text(), Block: text(), Value: number(), Alarm: text({ per: 'Site' }) },
      steps: [
        { id: 'building', per: 'item', value: 'Value / 1000' },
        { id: 'block', per: ['Site', 'Block'], value: 'sum(building)', min: 50 },
        {
          id: 'site',
          label: 'Fire',
          per: 'Site',
          value: 'sum(block) * if(Alarm, 0.9, 1) + count(items)',
          charge: 'premium',
        },
        { id: 'part', per: 'item', value: 'building / sum(building)' },
        {
          id: 'interruption',
          label: 'Interruption',
          value: '0.5 * max(site) + 100 * distinct(Site) + sum(part)',
          charge: 'premium',
        },
      ],
    });
  const items = [
    ['North', 1, 30_000, 'yes'],
    ['South', 1, 200_000, 'no'],
    ['north', 1, 40_000, 'yes'],
    ['North', 2, 10_000, 'yes'],
  ].map(([Site, Block, Value, Alarm]) => ({ Site, Block, Value, Alarm }));

  it('have their own sums and minimums, and one cover can be a share of another', async () => {
    const { breakdown, worksheet } = quoteOn(await sites(), itemsOf(...items));
    // North is (70 + 50) × 0.9 + 3 = 111, and South 201.
    expect(breakdown.map(({ label, amount }) => [label, amount])).toEqual([
      ['Fire', 312],
      ['Interruption', 100.5 + 200 + 1],
    ]);
    expect(worksheet.find(({ label }) => label === 'block: Site North, Block 2').note).toContain(
      'Raised to the minimum, from 10',
    );
  });

  it('must agree on a factor that belongs to the group', async () => {
    const book = await sites();
    expect(() => quoteOn(book, itemsOf(...items, { ...items[1], Alarm: 'yes' }))).toThrow(
      /items\[4\]\.factors\.Alarm: .*one value for each Site/,
    );
  });
});

describe('a term that is not a year', () => {
  const fifth = { expiry: '2027-03-14' };

  it('is pro rata, with a warning', async () => {
    const { premium, warnings } = quoteOn(await tariffBook({ steps: premiumOf(1000.03) }), fifth);
    expect([premium.quoted, warnings]).toEqual([200.01, [expect.stringContaining('pro rata')]]);
  });

  it('is left to a tariff that has its own rule', async () => {
    const { premium, warnings } = quoteOn(
      await tariffBook({ steps: premiumOf('1002.5 * term + 50', { round: 0 }) }),
      fifth,
    );
    expect([premium.quoted, warnings]).toEqual([251, []]);
  });
});

it('refers no premium, refuses a negative one, and lets a rule read a step', async () => {
  const book = await tariffBook({
    factors: { Sum: number({ per: 'policy' }) },
    steps: premiumOf('Sum'),
    referrals: [{ when: 'total > 100 and tariff > 100', reason: 'Large' }],
  });
  const reasons = (Sum) => quoteOn(book, { factors: { Sum } }).referrals.map(({ reason }) => reason);
  expect([0, 100, 101].map(reasons)).toEqual([['The tariff gives no premium for this risk.'], [], ['Large']]);
  expect(() => reasons(-1)).toThrow('a premium of -1');
});

describe('beside a cost model', () => {
  // The technical premium of a unit is 400 ÷ 0.8 ÷ 0.8 = 625.
  const both = () =>
    tariffBook({
      perils: {
        all: { purePremium: { base: 400 }, curve: { empirical: [{ amount: 1000, cumulative: 1 }] } },
      },
      pricing: { expenses: 0.2, commission: 0.2, tax: 0.1 },
      steps: premiumOf(500, { per: 'item' }),
    });

  it('is quoted with the commission inside it, and its adequacy is tariff over technical', async () => {
    const { premium, breakdown } = quoteOn(await both(), { items: [{ exposure: 2 }] });
    expect(premium).toMatchObject({
      technical: 1250,
      tariff: 1000,
      quoted: 1000,
      commissionDue: 200,
      adequacy: 0.8,
      lossRatio: 0.8,
      payable: 1100,
    });
    expect(breakdown.find(({ step }) => step === 'tariff').amount).toBe(-250);
  });

  it('takes a commercial adjustment, and refers cover that only the cost model prices', async () => {
    const { premium, referrals } = quoteOn(await both(), {
      excess: 100,
      commercialAdjustments: [{ change: -0.1, reason: 'Match' }],
    });
    expect([premium.tariff, premium.quoted, referrals[0].reason]).toEqual([
      500,
      450,
      expect.stringContaining('does not allow for the excess'),
    ]);
  });
});

it('names each example that fails, and how', async () => {
  const risk = { inception: '2027-01-01', items: [{}, {}] };
  const examples = [
    { name: 'Right', risk, expect: { quoted: 200, total: [100, 100] }, refers: false },
    { name: 'Wrong', risk, expect: { quoted: 200.01, totl: 1 }, refers: true },
    { name: 'Undated', risk: { items: [{}] }, expect: { quoted: 100 } },
  ];
  const faults = publicationErrors(await tariffBook({ steps: premiumOf(100, { per: 'item' }), examples }));
  expect(faults.map(({ path }) => path)).toEqual([
    'examples[1].expect.quoted',
    'examples[1].expect.totl',
    'examples[1].refers',
    'examples[2].risk.inception',
  ]);
  expect(faults[0].message).toBe('The example "Wrong" fails. quoted is 200, and should be 200.01.');
});
