import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadBook, price } from '../../../src/index.js';
import { withOption } from '../../../src/pricing/cover/options.js';
import { itemsOf, number, tariffBook, text } from '../../support/tariffs.js';
import { vans } from '../../support/vans.js';
import { bookOf, evenPeril, flatPeril, quoteOn } from '../books.js';

const partsOf = ({ items }) => items.map(({ quoted }) => quoted);
const pence = (amount) => Math.round(amount * 100);

describe('the premium of each item', () => {
  it('follows its cost, its number and its days on cover', async () => {
    const items = [
      { id: 'A', factors: { Area: 'A' } },
      { id: 'B', exposure: 2, factors: { Area: 'B' } },
      { id: 'Late', factors: { Area: 'A' }, from: '2027-10-20' },
      { id: 'Gone', factors: { Area: 'A' }, to: '2026-12-31' },
    ];
    // Claims of 400, 1,200 and 400 × 73/365 = 80. The premium is (1,680 + 40) ÷ 0.64 = 2,687.50.
    expect(quoteOn(await bookOf(vans()), { items }).items).toEqual([
      { id: 'A', quoted: 639.88 },
      { id: 'B', quoted: 1919.64 },
      { id: 'Late', quoted: 127.98 },
      { id: 'Gone', quoted: 0 },
    ]);
  });

  it('allows for its own excess', async () => {
    // Half a claim of 500; and above 400, half a claim of 500 − 320.
    const quote = quoteOn(await bookOf({ perils: { all: evenPeril } }), { items: [{}, { excess: 400 }] });
    expect(partsOf(quote)).toEqual([250, 90]);
  });

  it('bears the profit of its class', async () => {
    const factors = { Trade: { kind: 'categorical', levels: ['Shop', 'Mill'] } };
    const pricing = { profit: 0.1, profitByClass: { by: 'Trade', shares: { Mill: 0.3 } } };
    // 252 ÷ 0.9 and 252 ÷ 0.7.
    expect(
      partsOf(quoteOn(await bookOf({ factors, pricing }), itemsOf({ Trade: 'Shop' }, { Trade: 'Mill' }))),
    ).toEqual([280, 360]);
  });

  it.each([
    // 100 and 300, less 10%, plus 40: 400 in the same proportion.
    [
      'steps for items',
      [
        { id: 'own', per: 'item', value: 'Value / 100' },
        { id: 'all', value: 'sum(own) * 0.9' },
        { id: 'total', plus: 40, charge: 'premium' },
      ],
      [100, 300],
    ],
    ['a sum in one step', [{ id: 'total', value: 'sum(Value / 100)', charge: 'premium' }], [100, 300]],
    [
      'a minimum for each site',
      [
        { id: 'own', per: 'item', value: 'Value / 100' },
        { id: 'site', per: 'Site', value: 'sum(own)', min: 250 },
        { id: 'total', value: 'sum(site)', charge: 'premium' },
      ],
      [250, 300],
    ],
    [
      'a measure that is read beside the premium',
      [
        { id: 'size', per: 'item', value: 'Value' },
        { id: 'own', per: 'item', value: 'Site == "North" ? 300 : 100' },
        { id: 'total', value: 'sum(own) * (sum(size) > 1000 ? 0.5 : 1)', charge: 'premium' },
      ],
      [150, 50],
    ],
    ['a flat premium', [{ id: 'total', value: 'count(items) * 70', charge: 'premium' }], [70, 70]],
  ])('is traced through a tariff with %s', async (_, steps, expected) => {
    const book = await tariffBook({ factors: { Value: number(), Site: text() }, steps });
    const risk = itemsOf({ Value: 10_000, Site: 'North' }, { Value: 30_000, Site: 'South' });
    expect(partsOf(price(book, { inception: '2027-01-01', ...risk }))).toEqual(expected);
  });

  it('adds up to the quoted premium, to the penny, under any terms', async () => {
    const book = await loadBook('rating-tables/property');
    const maybe = (value) => fc.option(value, { nil: undefined });
    const item = fc.record({
      exposure: fc.constantFrom(0, 1, 1, 2.5),
      from: maybe(fc.constantFrom('2027-03-17', '2028-06-01')),
      excess: maybe(fc.constantFrom(5000, { flood: 50_000 })),
      factors: fc.record({
        Occupancy: fc.constantFrom('Office', 'Factory'),
        SumInsured: fc.integer({ min: 200_000, max: 9_000_000 }),
      }),
    });
    const risks = fc.record({
      items: fc.array(item, { minLength: 1, maxLength: 8 }),
      share: maybe(fc.constantFrom(0.333, 0.6)),
      commercialAdjustments: maybe(
        fc.integer({ min: 600, max: 90_000 }).map((target) => [{ target, reason: 'Market' }]),
      ),
    });
    const factors = { Construction: 'Steel', Protection: 'None', FloodZone: 'Low', GrossProfit: 400_000 };
    fc.assert(
      fc.property(risks, (risk) => {
        const quote = price(book, JSON.parse(JSON.stringify({ inception: '2027-01-01', factors, ...risk })));
        expect(partsOf(quote).reduce((sum, part) => sum + pence(part), 0)).toBe(pence(quote.premium.quoted));
        expect(Math.min(...partsOf(quote))).toBeGreaterThanOrEqual(0);
      }),
      { numRuns: 40 },
    );
  });
});

it('an option carries the adequacy of a target, and keeps it when it is taken', async () => {
  const book = await bookOf({ perils: { all: evenPeril } });
  const risk = {
    inception: '2027-01-01',
    items: [{ exposure: 100 }],
    commercialAdjustments: [
      { change: 0.5, reason: 'Overridden' },
      { target: 20_000, reason: 'Market' },
    ],
    options: [{ name: 'Excess', excess: 400 }],
  };
  // 25,000 is quoted at 80%, and so is the option's 9,000.
  expect(quoteOn(book, risk).options[0].premium).toMatchObject({ technical: 9000, quoted: 7200 });
  expect(price(book, withOption(book, risk, risk.options[0])).premium.quoted).toBe(7200);
});

describe("the market's experience form", () => {
  const perils = { own: flatPeril, damage: flatPeril, injury: flatPeril };
  const credibility = { frequency: { k: 5 }, severity: { k: 10 } };
  const rated = async (periods, keys) =>
    quoteOn(await bookOf({ perils, credibility }), {
      items: [{ exposure: 10 }],
      experience: {
        asAt: '2026-12-31',
        periods: periods.map((period, at) => ({
          start: `${2026 - at}-01-01`,
          end: `${2026 - at}-12-31`,
          exposure: 10,
          ...period,
        })),
        ...keys,
      },
    });

  it('blends the perils under one heading together, and the others apart', async () => {
    const byPeril = {
      own: { claimCount: 5, paid: 2520 },
      'damage + injury': { claimCount: 20, paid: 10_080 },
    };
    const { experience } = await rated([{ byPeril }]);
    // The book expects 5 and 10 claims of 504. Twenty earn a weight of 10 ÷ 15 on twice the frequency.
    expect(experience.map(({ peril }) => peril)).toEqual(['own', 'damage + injury']);
    expect(experience[0].blend).toBeCloseTo(2520, 6);
    expect(experience[1].blend).toBeCloseTo(5040 * (1 + 10 / 15), 6);
  });

  it('blends all together where only the amounts are split', async () => {
    const split = await rated([
      {
        claimCount: 9,
        byPeril: { own: { paid: 1000 }, 'damage + injury': { paid: 2000, outstanding: 500 } },
      },
    ]);
    expect(split.experience).toMatchObject([{ peril: null, years: [{ claimCount: 9, incurred: 3500 }] }]);
  });

  it('refuses a peril that is under two headings', async () => {
    const figures = { claimCount: 1, paid: 1 };
    await expect(
      rated([{ byPeril: { 'own + damage': figures, 'damage + injury': figures } }]),
    ).rejects.toThrow('damage is given twice');
  });

  it("takes a year's own case adequacy before the general one", async () => {
    const year = { claimCount: 9, paid: 1000, outstanding: 2000 };
    const { experience } = await rated([{ ...year, caseAdequacy: 1.5 }, year], { caseAdequacy: 1.1 });
    expect(experience[0].years.map(({ incurred }) => incurred)).toEqual([3200, 4000]);
  });

  it('warns of a blend far below every year, and not of one that a good year supports', async () => {
    // Two claims a year give the risk's own claim size a weight of 4 ÷ 14.
    const [bad, good] = [
      { claimCount: 2, paid: 60_000 },
      { claimCount: 2, paid: 500 },
    ];
    expect((await rated([bad, bad])).warnings.join()).toContain(
      'below the burning cost of the best year, 60,000',
    );
    expect((await rated([bad, good])).warnings.join()).not.toContain('best year');
  });
});
