import { describe, expect, it } from 'vitest';
import { compileBook } from '../../../src/book/compile/book.js';
import { bookToWorkbook, importWorkbook } from '../../../src/book/workbook/load.js';
import { ratePortfolio } from '../../../src/intake/portfolio.js';
import { price } from '../../../src/pricing/price.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';
import { csv, fit, near, table } from '../fit/support.js';

const quote = async ({ book }, factors) =>
  price(await compileBook(book), { inception: '2027-01-01', items: [{ factors }] });

describe('`derive` and `where`', () => {
  const policies = csv('Status,Code,Days,Claims,Cost', [
    'Live,01A,365,1,100',
    'Live,01B,365,0,0',
    'Live,02A,730,3,300',
    'Void,02A,tbc,5,900',
    'Void,03A,365,1,100',
  ]);
  const keys = {
    policies: {
      where: 'Status != "Void"',
      derive: { Years: 'Days / 365', Area: 'left(Code, 2)', Unused: 'Status' },
    },
    factors: { Area: { base: '01' } },
    frequency: { terms: ['Area'] },
  };

  it('pick the rows, overlook the cells of the others, and account for them', async () => {
    const result = await fit(keys, policies);
    expect(table(result, 'Area')).toEqual(near({ '01': 1, '02': 3 }));
    expect(result.data).toMatchObject({
      ...{ rows: 3, exposure: 4, claimCount: 4, claimAmount: 400 },
      read: { rows: 5, exposure: 5, claimCount: 10, claimAmount: 1400 },
      leftOut: [
        { reason: 'rows that `where` excludes', rows: 2, exposure: 1, claimCount: 6, claimAmount: 1000 },
      ],
    });
  });

  it('leave a book that rates the same file, or one with the derived columns', async () => {
    const fitted = (await fit(keys, policies)).book;
    const { book } = await importWorkbook(await bookToWorkbook(fitted), 'book.xlsx');
    expect(book.version).toBe(fitted.version);
    expect(Object.keys(book.layout.derive)).toEqual(['Years', 'Area']);
    const rate = async (text) => {
      const folder = localFolder(scratchFolder({ 'new.csv': text }));
      const rated = [];
      for await (const batch of ratePortfolio(await compileBook(book), { file: 'new.csv' }, folder, {
        inception: '2027-01-01',
      }))
        rated.push(...batch.policies.map(({ quote, reason }) => quote?.premium.technical ?? reason));
      return rated;
    };
    expect(await rate(csv('Code,Days', '01C,365', '02C,73', '01C,'))).toEqual([
      50,
      30,
      expect.stringMatching(/blank/),
    ]);
    expect(await rate(csv('Area,Years', '02,2'))).toEqual([300]);
    await expect(rate(csv('Area,Months', '02,2'))).rejects.toThrow(/no column "Years", nor "Days"/);
  });

  it("read numbers and dates by the file's own conventions, and may replace a column", async () => {
    const { data } = await fit(
      { policies: { derive: { Years: 'Years / 1000' }, where: 'From >= "2024-02-01"' } },
      csv(
        'From;Years;Claims;Cost',
        '13.01.2024;1.000,5;1;10',
        '02.03.2024;2.000;1;10',
        '25.03.2024;500,0;0;0',
      ),
    );
    expect([data.rows, data.exposure]).toEqual([2, 2.5]);
  });

  it('join on the year of loss, for some perils only', async () => {
    const claims = {
      file: 'claims.csv',
      join: ['Id', 'Year'],
      amount: 'Paid',
      derive: { Year: 'left(Loss, 4)' },
      where: 'Cause == "Fire"',
    };
    const files = {
      'claims.csv': csv(
        'Id,Loss,Cause,Paid',
        'a,25/03/2023,Fire,100',
        'a,01/02/2024,Fire,200',
        'a,02/02/2024,Hail,400',
        'b,03/02/2024,Fire,800',
      ),
    };
    const rows = csv('Id,Year,Years', 'a,2023,1', 'a,2024,1', 'b,2024,1');
    const { data, warnings } = await fit({ claims, policies: { where: 'Id != "b"' } }, rows, { files });
    expect(data).toMatchObject({
      claimCount: 2,
      claimAmount: 300,
      unmatchedClaims: 0,
      read: { claimAmount: 1500 },
    });
    expect(data.leftOut.map(({ claimAmount }) => claimAmount)).toEqual([800, 400]);
    expect(warnings).toEqual([]);
  });

  it.each([
    [{ where: 'Status == "Gone"' }, /policies\.where.*No row/],
    [{ where: 'Days > 100' }, /line 5, column Days/],
    [{ where: 'Code' }, /line 2.*"01A" is neither true nor false/],
    [{ where: 'Stats == "Live"' }, /no column "Stats".*Status/],
    [{ derive: { Years: '1 / Claims' } }, /line 3, column Years.*1 \/ 0 has no finite value/],
    [{ derive: { Years: 'A', A: 'Years' } }, /derived from each other/],
    [{ derive: { Years: 'Days /' } }, /policies\.derive\.Years/],
  ])('refuse %j', async (own, message) => {
    await expect(fit({ policies: { derive: { Years: '1' }, ...own } }, policies)).rejects.toThrow(message);
  });

  it('warn of a text that no row has', async () => {
    const { warnings } = await fit(
      { policies: { derive: { Years: '1' }, where: 'Status != "Viod"' } },
      policies,
    );
    expect(warnings).toEqual([expect.stringContaining('looks for "Viod" in Status')]);
  });
});

describe('bad columns', () => {
  const factors = { Age: { bands: [30] }, Zone: {}, Value: { curve: 'log' } };
  const lines = Array.from(
    { length: 60 },
    (_, row) =>
      `${row < 50 ? 'young' : 40},${row === 55 ? '' : 'A'},${row === 58 ? '?' : 5},${row === 59 ? -1 : 1},1,${row}`,
  );

  it('are all named in one run, however many faults the first has', async () => {
    const keys = { factors, frequency: { terms: Object.keys(factors) } };
    const { faults } = await fit(keys, csv('Age,Zone,Value,Years,Claims,Cost', lines)).catch(
      (error) => error,
    );
    expect(new Set(faults.map(({ place }) => place.split('column ')[1]))).toEqual(
      new Set(['Age', 'Zone', 'Value', 'Years']),
    );
    expect(faults.length).toBeLessThan(25);
  });

  it('stop nothing where no term uses them', async () => {
    const { book, warnings } = await fit(
      { factors },
      csv('Age,Zone,Value,Years,Claims,Cost', lines.slice(0, 58)),
    );
    expect(Object.keys(book.factors)).toEqual(['Value']);
    expect(warnings.filter((warning) => warning.includes('left out of the book'))).toHaveLength(2);
  });
});

it.each([
  [[365, 365, 120, 30], /looks like days.*365 times too low/],
  [[12, 12, 6, 3], /looks like months/],
  [[1, 1, 0.5, 0.2], /^$/],
  [[12, 40, 3, 700], /^$/],
])('exposure of %j', async (exposure, message) => {
  const { warnings } = await fit(
    {},
    csv(
      'Years,Claims,Cost',
      exposure.map((units, at) => `${units},1,${at + 1}`),
    ),
  );
  expect(warnings.join()).toMatch(message);
});

it('warns of a factor that gives the claims away', async () => {
  const lines = Array.from({ length: 100 }, (_, row) => (row % 2 ? `${row},1,1,${row}` : '0,1,0,0'));
  const keys = { factors: { Paid: { bands: [50] } }, frequency: { terms: ['Paid'] } };
  expect((await fit(keys, csv('Paid,Years,Claims,Cost', lines))).warnings.join()).toMatch(
    /Paid reveals which rows had claims/,
  );
});

it('controls for a factor without rating it', async () => {
  // Claims double in 2024 and in zone B, and B has grown: by itself B would seem 2.8 times A.
  const rows = csv(
    'Year,Zone,Years,Claims,Cost',
    '2023,A,300,30,30',
    '2023,B,100,20,20',
    '2024,A,100,20,20',
    '2024,B,300,120,120',
  );
  const result = await fit(
    { factors: { Year: { control: true }, Zone: { base: 'A' } }, frequency: { terms: ['Year', 'Zone'] } },
    rows,
  );
  expect(result.book.perils.all.frequency.tables).toHaveLength(1);
  expect(table(result, 'Zone')).toEqual(near({ A: 1, B: 2 }));
  // 190 claims on 400 years of A and 400 of B.
  expect((await quote(result, { Zone: 'A', Year: 2027 })).expected.claimCount).toBeCloseTo(190 / 1200, 10);
  expect(result.perils.all.balance).toBeCloseTo(1, 10);
});

describe('a model of part of the cost', () => {
  const factors = { Zone: { base: 'A' } };
  const byZone = { terms: ['Zone'] };

  it('fits counts alone, from a column or a list, and refers every quote', async () => {
    const files = { 'claims.csv': csv('Zone,Ref', 'A,1', 'B,2', 'B,3', 'B,4') };
    for (const source of [
      { policies: { claimAmount: undefined } },
      { claims: { file: 'claims.csv', join: 'Zone' } },
    ]) {
      const result = await fit(
        { ...source, factors, frequency: byZone },
        csv('Zone,Years,Claims', 'A,10,1', 'B,10,3'),
        { files },
      );
      const { expected, referrals } = await quote(result, { Zone: 'B' });
      expect(expected.claimCount).toBeCloseTo(0.3, 10);
      expect(JSON.stringify(referrals)).toMatch(/claim counts alone/);
    }
  });

  it('fits sizes alone, from a row for each claim', async () => {
    const keys = { policies: { claimCount: undefined, exposure: undefined }, factors, severity: byZone };
    const result = await fit(keys, csv('Zone,Cost', 'A,100', 'A,300', 'B,500', 'B,700'));
    const { expected, referrals } = await quote(result, { Zone: 'B' });
    expect(expected.attritional).toBeCloseTo(600, 6);
    expect(JSON.stringify(referrals)).toMatch(/claim sizes alone/);
  });
});

it('names the level that two terms share, and a way out that works', async () => {
  const rows = csv(
    'Body,Fuel,Years,Claims,Cost',
    'Car,Petrol,9,2,2',
    'Car,Diesel,9,3,3',
    'Van,Petrol,9,4,4',
    'Van,Diesel,9,5,5',
    'Trailer,None,5,1,1',
  );
  const keys = (Fuel) => ({ factors: { Body: {}, Fuel }, frequency: { terms: ['Body', 'Fuel'] } });
  await expect(fit(keys({}), rows)).rejects.toThrow(
    /Body "Trailer" has the same rows as Fuel "None".*rate "None" as another level of Fuel/,
  );
  const grouped = await fit(keys({ groups: { Petrol: ['None'] } }), rows);
  expect((await quote(grouped, { Body: 'Trailer', Fuel: 'None' })).expected.claimCount).toBeCloseTo(0.2, 9);
});
