import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compileBook } from '../../../src/book/compile/book.js';
import { readBook, writeBook } from '../../../src/book/files/directory.js';
import { bookToWorkbook, importWorkbook } from '../../../src/book/workbook/load.js';
import { ratePortfolio } from '../../../src/intake/portfolio.js';
import { backtestModel } from '../../../src/modelling/backtest/backtest.js';
import { adequacyBySegment, bothPremiums } from '../../../src/modelling/comparison/adequacy.js';
import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { refreshBook } from '../../../src/modelling/refresh/refresh.js';
import { missingExamples, publicationErrors } from '../../../src/pricing/examples.js';
import { price } from '../../../src/pricing/price.js';
import { confinedFolder } from '../../../src/server/files/confined-folder.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';
import { csv, fit, modelOf } from './support.js';

const inception = '2027-01-01';

const MANUAL = {
  formatVersion: 1,
  name: 'shops',
  currency: 'GBP',
  factors: {
    Trade: { kind: 'categorical', levels: ['Bakery', 'Florist', 'Garage'] },
    Value: { kind: 'number', min: 1000 },
    Postcode: { kind: 'text' },
    Zone: { kind: 'text', expression: 'zone(Postcode)' },
    Unread: { kind: 'text' },
  },
  tariff: {
    tables: {
      rate: {
        keys: ['Trade'],
        rows: [
          ['Bakery', 3],
          ['Florist', 1],
          ['Garage', 5],
        ],
      },
      zone: {
        keys: ['Postcode'],
        match: { Postcode: 'prefix' },
        rows: [
          ['N', 'North'],
          ['S', 'South'],
        ],
      },
    },
    steps: [
      { id: 'shop', per: 'item', value: 'rate(Trade) * Value / 1000 + if(Zone == "South", 10, 0)' },
      { id: 'manual', value: 'sum(shop)', charge: 'premium' },
    ],
  },
  pricing: { commission: 0.2, tax: 0.1, charges: [{ id: 'fee', kind: 'fee', amount: 25 }] },
  referrals: [{ when: 'manual > 5000', reason: 'A large premium' }],
  examples: [
    {
      name: 'A garage',
      risk: { inception, items: [{ factors: { Trade: 'Garage', Value: 20000, Postcode: 'S1' } }] },
      expect: { quoted: 110, payable: 146 },
      refers: false,
    },
  ],
};

// A bakery costs 0.2 × 1,000 a year and a florist 0.1 × 1,000, twice that with no alarm.
const POLICIES = csv(
  'Policy,Year,Trade,Value,Postcode,Alarm,Years,Claims,Cost',
  [2024, 2025].flatMap((year) => [
    `A,${year},Bakery,100000,N1,yes,20,4,4000`,
    `B,${year},Bakery,100000,S1,no,10,4,4000`,
    `C,${year},Florist,50000,S2,yes,20,2,2000`,
    `D,${year},Florist,50000,N2,no,10,2,2000`,
  ]),
);
const KEYS = {
  policies: { account: 'Policy', period: 'Year' },
  factors: { Trade: {}, Alarm: {} },
  frequency: { terms: ['Trade', 'Alarm'] },
  credibility: 'none',
  tariff: { book: 'manual' },
};
const BAKERY = { Trade: 'Bakery', Value: 100000, Postcode: 'S1', Alarm: 'no' };

const filesOf = (keys = {}, manual = {}, policies = POLICIES) => ({
  'model.json': modelOf({ ...KEYS, ...keys, factors: { ...KEYS.factors, ...keys.factors } }),
  'policies.csv': policies,
  'manual/manifest.yaml': { ...MANUAL, ...manual, factors: { ...MANUAL.factors, ...manual.factors } },
});
const folderOf = (...changes) => localFolder(scratchFolder(filesOf(...changes)));
const fitted = (...changes) => fitModel('model.json', folderOf(...changes));
const quote = async ({ book }, ...items) =>
  price(await compileBook(book), { inception, items: items.map((factors) => ({ factors })) });

describe("a model that takes another book's tariff", () => {
  it('quotes the tariff, with its tax, fees and rules, beside the technical premium', async () => {
    const result = await fitted();
    // 3 × 100 + 10, against 400 / (1 − 20%). The tax is 31.
    const { premium, referrals } = await quote(result, BAKERY);
    expect(premium).toMatchObject({ quoted: 310, technical: 500, adequacy: 0.62, payable: 366 });
    expect(referrals).toEqual([]);
    expect((await quote(result, { ...BAKERY, Value: 2e6 })).referrals[0].reason).toMatch(/large premium/);
    await expect(quote(result, { ...BAKERY, Value: 500 })).rejects.toThrow(/1000 or more/);
    expect(Object.keys(result.book.factors)).toEqual(['Trade', 'Alarm', 'Value', 'Postcode', 'Zone']);
    expect(result.warnings).toEqual([]);
  });

  it('can be published, though its examples knew nothing of the alarm, and survives a workbook', async () => {
    const { book } = await fitted();
    const compiled = await compileBook(book);
    expect([publicationErrors(compiled), missingExamples(compiled)]).toEqual([[], undefined]);
    const again = await importWorkbook(await bookToWorkbook(book), 'book.xlsx');
    expect((again.book ?? again).version).toBe(book.version);
  });

  it('gives the tariff a level that the data lack, and refers it', async () => {
    const { premium, referrals } = await quote(await fitted(), { ...BAKERY, Trade: 'Garage' });
    expect(premium.quoted).toBe(5 * 100 + 10);
    expect(referrals[0].reason).toMatch(/Garage/);
  });

  it('gives the tariff values before they are grouped or banded, and can rate on its tables', async () => {
    const factors = {
      Trade: { groups: { Shop: ['Bakery', 'Florist'] } },
      Value: { bands: [75000] },
      Postcode: { kind: 'text' },
      Zone: { expression: 'zone(Postcode)' },
    };
    const result = await fitted({ factors, frequency: { terms: ['Value', 'Alarm', 'Zone'] } });
    const { premium } = await quote(result, { ...BAKERY, Trade: 'Florist', Value: 123000 });
    expect(premium).toMatchObject({ quoted: 123 + 10, technical: 500 });
  });

  it("lets the model's own tax and charges stand in place of the tariff's", async () => {
    const pricing = { charges: [{ id: 'fee', kind: 'fee', amount: 40 }] };
    await expect(fitted({ pricing })).rejects.toThrow(/"A garage" fails. payable is 161, and should be 146/);
    const result = await fitted({ pricing: { ...pricing, tax: 0 } }, { examples: undefined });
    expect((await quote(result, BAKERY)).premium.payable).toBe(310 + 40);
  });

  it("derives the tariff's columns as the model says", async () => {
    const policies = { ...KEYS.policies, derive: { Value: 'Thousands * 1000' } };
    const folder = folderOf({ policies }, {}, POLICIES.replace('Value', 'Thousands').replace(/0000,/g, '0,'));
    const compiled = await compileBook((await fitModel('model.json', folder)).book);
    const [first] = await rated(compiled, folder);
    expect(first.quote.premium.quoted).toBe(20 * 300);
  });

  it.each([
    [{ factors: { Value: {} } }, {}, /factors.Value.*reads this as a number/],
    [{ factors: { Postcode: { bands: [1] } } }, {}, /reads this as a label/],
    [{ factors: { Zone: {} } }, {}, /derives this as zone\(Postcode\)/],
    [{ factors: { Value: { kind: 'number', expression: '1000' } } }, {}, /the model derives it/],
    [{ factors: { Value: { kind: 'number', min: 0 } } }, {}, /Value.min.*has 1000 here/],
    [{ factors: { value: { kind: 'number' } } }, {}, /calls this "Value"/],
    [{ factors: { inception: {} } }, {}, /name inception for something else/],
    [{ factors: { Trade: { blank: 'Other' } } }, {}, /has no level "Other"/],
    [
      { factors: { Value: { curve: 'log', ownLevel: ['blank'] } } },
      { factors: { Value: { kind: 'number', blank: 5000 } } },
      /treats a blank as a value of its own/,
    ],
    [{}, { currency: 'EUR' }, /tariff is in EUR/],
  ])('refuses %j', (keys, manual, message) => expect(fitted(keys, manual)).rejects.toThrow(message));

  it('reads the tariff from an upload, and from nowhere else', async () => {
    const upload = (keys) => {
      const files = filesOf(keys);
      return fitModel(
        'model.json',
        confinedFolder({ root: scratchFolder(files), names: Object.keys(files) }),
      );
    };
    expect((await quote(await upload(), BAKERY)).premium.quoted).toBe(310);
    await expect(upload({ tariff: { book: '../manual' } })).rejects.toThrow(/not among the uploaded files/);
  });

  it('shows its adequacy by segment', async () => {
    const folder = folderOf();
    const compiled = await compileBook((await fitModel('model.json', folder)).book);
    const portfolio = { source: { file: 'policies.csv' }, folder, inception };
    const { segments } = await adequacyBySegment(
      compiled,
      portfolio,
      bothPremiums(await rated(compiled, folder)),
      [],
    );
    const [bakery, florist] = segments.find(({ factor }) => factor === 'Trade').levels;
    expect(bakery.adequacy).toBeCloseTo((20 * 300 + 10 * 310) / (8000 / 0.8), 9);
    expect(florist.adequacy).toBeCloseTo((20 * 60 + 10 * 50) / (4000 / 0.8), 9);
  });

  it('is back-tested on its cost model, even where past policies break the bounds of the tariff', async () => {
    const referrals = [{ when: 'manual > 9000', reason: 'Very large' }];
    const keys = { referrals, factors: { Value: { kind: 'number', min: 60000 } } };
    const manual = { factors: { Value: { kind: 'number' } }, examples: undefined };
    const { accounts, methods } = await backtestModel('model.json', folderOf(keys, manual));
    expect(accounts).toBe(4);
    expect(methods.book.actualOverExpected.capped).toBeCloseTo(1, 8);
  });

  it('is refreshed against the manual alone, and against its own last fit', async () => {
    const dearer = { pricing: undefined, examples: undefined, tariff: structuredClone(MANUAL.tariff) };
    dearer.tariff.steps[1].value = '1.1 * sum(shop)';
    const manual = await readBook(folderOf().path('manual'));
    const inForce = [{ ...manual, layout: { exposure: 'Years' } }, (await fitted()).book];
    for (const book of inForce) {
      const { result } = await refreshBook('model.json', folderOf({}, dearer), book, { inception });
      expect(result.comparison).toMatchObject({
        premium: 'tariff',
        policies: 4,
        change: expect.closeTo(0.1, 9),
      });
    }
  });

  it("is rebalanced in its technical premium, without the tariff's columns", async () => {
    const policies = POLICIES.replace('Postcode', 'Other');
    const folder = folderOf({ lastBook: { book: 'last', change: 0.04 } }, {}, policies);
    await writeBook((await fitted()).book, join(folder.path('.'), 'last'));
    const { premium } = await quote(await fitModel('model.json', folder), BAKERY);
    expect(premium).toMatchObject({ quoted: 310, technical: 520 });
  });
});

async function rated(compiled, folder) {
  const all = [];
  for await (const { policies } of ratePortfolio(compiled, { file: 'policies.csv' }, folder, { inception }))
    all.push(...policies);
  return all;
}

it('takes bounds, judgements and charges from a model with no tariff', async () => {
  const factors = {
    ...KEYS.factors,
    Postcode: { per: 'policy' },
    Value: { bands: 'auto', max: 200000, blank: 0, judgement: true },
  };
  const charges = [{ id: 'levy', kind: 'tax', when: 'startsWith(Postcode, "S")', rate: 0.05 }];
  const result = await fit({ ...KEYS, tariff: undefined, factors, pricing: { charges } }, POLICIES);
  expect((await quote(result, BAKERY)).premium).toMatchObject({ quoted: 400, payable: 420 });
  expect(result.book.factors.Value).toMatchObject({ max: 200000, judgement: true });
  await expect(quote(result, BAKERY, { ...BAKERY, Postcode: 'N1' })).rejects.toThrow(/Postcode/);
  expect(result.warnings.join()).not.toContain('Postcode');
});
