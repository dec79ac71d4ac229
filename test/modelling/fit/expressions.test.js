import { describe, expect, it } from 'vitest';
import { compileBook } from '../../../src/book/compile/book.js';
import { sealBook } from '../../../src/book/seal.js';
import { compareBooks } from '../../../src/modelling/comparison/compare.js';
import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { refreshBook } from '../../../src/modelling/refresh/refresh.js';
import { price } from '../../../src/pricing/price.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';
import { CELLS, csv, fit, modelOf } from './support.js';

const inception = '2027-01-01';

it.each([
  [{ policies: { derive: { Odd: 'Age + 10%3' } } }, 'policies.derive.Odd'],
  [{ policies: { where: 'Age > 10%3' } }, 'policies.where'],
  [{ factors: { Odd: { expression: '10%3' } } }, 'factors.Odd.expression'],
  [{ referrals: [{ when: 'items > 10%3', reason: 'Many' }] }, 'referrals[0].when'],
])('refuses a form that publication would: %j', async (keys, path) => {
  const error = await fit(keys, CELLS).catch((thrown) => thrown);
  expect(error.faults).toMatchObject([{ path, message: expect.stringContaining('% means per cent') }]);
});

describe('dates', () => {
  const policies = csv('From,To,Claims,Cost', '01/01/2023,31/12/2023,1,900', '20/10/2023,31/12/2023,2,300');
  const withYears = (Years) => fit({ policies: { derive: { Years }, dateOrder: 'dmy' } }, policies);

  it('give exposure', async () => {
    const { book } = await withYears('(daysBetween(From, To) + 1) / 365');
    expect(book.perils.all.frequency.base).toBeCloseTo(3 / ((365 + 73) / 365), 10);
  });

  it("are refused in a spreadsheet's order", () =>
    expect(withYears('daysBetween(To, From) / 365')).rejects.toThrow(/Exposure cannot be -/));

  it('are read from text by a derived factor and by a step', async () => {
    const book = sealBook({
      name: 'dated',
      currency: 'GBP',
      perils: {},
      factors: { Built: { kind: 'text' }, Year: { kind: 'number', expression: 'year(Built)' } },
      tariff: {
        steps: [
          { id: 'all', per: 'item', value: 'Year + daysBetween(Built, inception) + days', charge: 'premium' },
        ],
      },
    });
    const { premium } = price(await compileBook(book), {
      inception,
      items: [{ factors: { Built: '2026-12-01' } }],
    });
    expect(premium.quoted).toBe(2026 + 31 + 365);
  });
});

describe('two books on one file', () => {
  const folder = localFolder(
    scratchFolder({ 'rows.csv': csv('Ref,Days,Deductible', '007-1,365,0', '007-2,730,0', '7-1,365,0') }),
  );
  const book = (layout, perPolicy, factors = {}) =>
    sealBook({
      name: 'flat',
      currency: 'GBP',
      layout,
      factors,
      perils: { all: { purePremium: { base: 100, tables: [] } } },
      pricing: { perPolicy },
    });
  const compare = (one, other) => compareBooks(one, other, { file: 'rows.csv' }, folder, { inception });
  const years = { exposure: 'Years', derive: { Years: 'Days / 365' } };
  const byClient = (account) => ({
    exposure: 'Years',
    account,
    derive: { ...years.derive, [account]: 'left(Ref, 3)' },
    types: { Ref: 'text' },
  });
  // Two policies, of three years and one.
  const expected = { policies: 2, oldPremium: 400 + 2 * 10, newPremium: 400 + 2 * 30 };

  it('share the derived columns that only the new one has', async () => {
    for (const layout of [undefined, years])
      expect(await compare(book(layout, 10), book(byClient('Client'), 30))).toMatchObject(expected);
  });

  it('keep their own meanings of a name', async () => {
    const old = book(years, 10, { Ref: { kind: 'text' } });
    old.referrals = [{ when: 'Ref == "007"', reason: 'Never' }];
    expect(await compare(old, book(byClient('Ref'), 30))).toMatchObject(expected);
  });

  it('are refused where a column that both need has two meanings', async () => {
    const old = book({ exposure: 'Days', derive: { Days: 'Days / 365' } }, 10);
    const layout = { ...years, account: 'Length', derive: { ...years.derive, Length: 'Days > 400' } };
    await expect(compare(old, book(layout, 30))).rejects.toThrow(/read the column "Days" in different ways/);
  });
});

it('measures a refresh on the rows that the model picks', async () => {
  const policies = csv(
    'Year,Status,Use,Years,Claims,Cost',
    [2024, 2025].flatMap((year) => [
      `${year},Void,Van,500,0,0`,
      `${year},Live,Car,10,1,1000`,
      `${year},Live,Van,10,3,3000`,
    ]),
  );
  const folderOf = (pricing) => {
    const keys = { factors: { Use: {} }, frequency: { terms: ['Use'] }, pricing };
    const model = modelOf({ ...keys, policies: { period: 'Year', where: 'Status != "Void"' } });
    return localFolder(scratchFolder({ 'model.json': model, 'policies.csv': policies }));
  };
  const { book } = await fitModel('model.json', folderOf());
  const { comparison } = (await refreshBook('model.json', folderOf({ perPolicy: 100 }), book, { inception }))
    .result;
  expect(comparison).toMatchObject({ policies: 2, oldPremium: 4000, newPremium: 4200 });
  expect(comparison.segments[0].levels).toMatchObject([
    { label: 'Car', oldPremium: 1000 },
    { label: 'Van', oldPremium: 3000 },
  ]);
});
