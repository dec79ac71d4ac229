import { describe, expect, it } from 'vitest';
import { compileBook } from '../../src/book/compile/book.js';
import { localFolder, quoteRisk } from '../../src/index.js';
import { ratePortfolio } from '../../src/intake/portfolio.js';
import { currencyOfFormat } from '../../src/tables/columns/currency-marks.js';
import { bookOf } from '../pricing/books.js';
import { scratchFolder } from '../support/scratch.js';
import { STYLE, workbook } from '../tables/workbooks.js';
import { HEADINGS, lossRun, ONE_PERIL } from './loss-runs.js';

const rowsOf = (...amounts) => [HEADINGS, ...amounts.map((each, at) => `K${at},2024-03-0${at + 1},${each}`)];

describe('several columns', () => {
  const file = [
    'Date,Loss,Fees,Recovered,Reserve,Fee reserve',
    '2024-03-01,500,70,20,100,',
    '2024-04-01,,30,,,9',
  ];
  const keys = { paid: ['Loss', 'Fees'], outstanding: ['Reserve', 'Fee reserve'] };

  it('are added up, blanks as nothing', async () => {
    expect((await lossRun(file, keys)).claims).toMatchObject([
      { paid: 500 + 70, outstanding: 100 },
      { paid: 30, outstanding: 9 },
    ]);
  });

  it('may include one that is taken off', async () => {
    const net = { ...keys, paid: [...keys.paid, 'Recovered'], reverseSigns: ['Recovered'] };
    expect((await lossRun(file, net)).costs).toEqual([500 + 70 - 20 + 100, 30 + 9]);
  });

  it('may not repeat, and `reverseSigns` must be among them', async () => {
    await expect(lossRun(file, { paid: ['Loss', 'reserve'] })).rejects.toThrow(/count twice/);
    await expect(lossRun(file, { ...keys, reverseSigns: ['Los'] })).rejects.toThrow(/"Los".*Loss/);
  });
});

describe('negative amounts', () => {
  const ledger = rowsOf('-800,-50', '(300),0', '25,0');

  it('are refused as the rule, until their sign is settled', async () => {
    await expect(lossRun(ledger)).rejects.toThrow(
      /line 2.*negative on 2 rows and positive on 1.*reverseSigns/,
    );
    expect((await lossRun(ledger, { reverseSigns: true })).costs).toEqual([800 + 50, 300, -25]);
    expect((await lossRun(ledger, { reverseSigns: false })).costs).toEqual([-850, -300, 25]);
  });

  it('are found in one column though the sum is positive', async () => {
    await expect(lossRun(rowsOf('-10,900', '-20,700'))).rejects.toThrow(/column Paid.*negative/);
    expect((await lossRun(rowsOf('900,-10', '700,-20'))).warnings).toEqual([
      expect.stringMatching(/"Reserve" is mostly negative/),
    ]);
  });

  it('pass as the odd recovery, and are not made by reversing true costs', async () => {
    const recovery = rowsOf('800,0', '300,0', '-2000,0');
    expect(await lossRun(recovery)).toMatchObject({ costs: [800, 300, -2000], warnings: [] });
    await expect(lossRun(rowsOf('800,0'), { reverseSigns: true })).rejects.toThrow(/signs reversed/);
  });
});

describe('currencies', () => {
  const inBook = (currency) => ({ ...ONE_PERIL, currency });

  it.each([
    ['a code', rowsOf('EUR 800,0'), /line 2, column Paid.*in EUR, but the book is in GBP/],
    ['a sign', rowsOf('800,$5'), /in \$, but the book is in GBP/],
    [
      'a column',
      [`${HEADINGS},CCY`, 'K1,2024-03-01,8,0,GBP', 'K2,2024-03-01,8,0,usd'],
      /line 3, column CCY.*USD/,
    ],
  ])("are refused where %s shows another than the book's", async (_, file, message) => {
    await expect(lossRun(file)).rejects.toThrow(message);
    expect((await lossRun(file, { ignoreCurrency: true })).claims.length).toBeGreaterThan(0);
  });

  it('are read from a heading, which outranks a column of original currencies', async () => {
    const file = (code) => [`Date,Paid (${code}),Reserve,Currency`, '2024-03-01,8,1,CHF'];
    await expect(lossRun(file('EUR'), { paid: 'Paid (EUR)' })).rejects.toThrow(/"Paid \(EUR\)" is in EUR/);
    expect((await lossRun(file('GBP'), { paid: 'Paid (GBP)' })).costs).toEqual([8 + 1]);
  });

  it('are read from a column though every cell has a sign', async () => {
    const file = [`${HEADINGS},Currency`, 'K1,2024-03-01,$8,0,USD'];
    await expect(lossRun(file, {}, inBook('AUD'))).rejects.toThrow(/in USD, but the book is in AUD/);
  });

  it('get a warning from a title', async () => {
    const titled = async (title) => (await lossRun([title, ...rowsOf('8,0')])).warnings;
    expect(await titled('All amounts in euros')).toEqual([expect.stringMatching(/speaks of EUR/)]);
    expect(await titled('Claims in Europe (GBP)')).toEqual([]);
    expect(await titled('All amounts in US dollars')).toEqual([expect.stringMatching(/speaks of USD/)]);
    expect(await titled('Claims in pounds sterling')).toEqual([]);
  });

  it.each([
    ['Currency', 'US Dollar', 'USD'],
    ['Currency of claim', 'Swiss francs', 'CHF'],
    ['Transaction Ccy', 'cad', 'CAD'],
  ])('are read from a column %s that has %s', async (heading, cell, code) => {
    const file = (currency) => [`${HEADINGS},${heading}`, `K1,2024-03-01,8,0,${currency}`];
    await expect(lossRun(file(cell))).rejects.toThrow(`in ${code}, but the book is in GBP`);
    expect(await lossRun(file('Sterling'))).toMatchObject({ costs: [8], warnings: [] });
  });

  it.each([
    ['£8', 'GBP'],
    ['$8', 'AUD'],
    ['A$8', 'AUD'],
    ['8 kr', 'SEK'],
    ['¥8', 'JPY'],
    ['₴8', 'UAH'],
  ])('take %s as %s', async (text, code) =>
    expect((await lossRun(rowsOf(`${text},0`), {}, inBook(code))).costs).toEqual([8]),
  );

  it('must be one, across the columns, where there is no book', async () => {
    await expect(lossRun(rowsOf('£8,€3'), {}, null)).rejects.toThrow(/not in GBP, as "Paid" is/);
    await expect(lossRun(rowsOf('$1,0', 'USD 2,0', 'AUD 3,0'), {}, null)).rejects.toThrow(/line 4/);
  });

  it('are read from the formats of cells', async () => {
    const sheet = (style) =>
      workbook({
        S: [HEADINGS.split(','), ['K1', '2024-03-01', { v: 80, s: style }, { v: 0, s: STYLE.euros }]],
      });
    expect((await lossRun(sheet(STYLE.pounds))).costs).toEqual([80]);
    await expect(lossRun(sheet(STYLE.euros))).rejects.toThrow(/row 2, column Paid.*formatted with "€".*GBP/);
  });

  it.each([
    ['_-* #,##0.00\\ "€"_-;\\-* #,##0.00\\ "€"_-', '€'],
    ['_-* #,##0.00\\ _€_-', undefined],
    ['[$-809]#,##0', undefined],
    ['[$CHF-807]\\ #,##0', 'CHF'],
    ['[$$-409]#,##0', 'USD'],
    ['_("$"* #,##0_)', '$'],
    ['#,##0\\ \\E\\U\\R', 'EUR'],
    ['0.00E+00', undefined],
    ['0" km"', undefined],
  ])('finds in the format %s the mark %s', (format, mark) => expect(currencyOfFormat(format)).toBe(mark));

  const perMille = async (factor) => {
    const perils = { all: { exposure: { factor, per: 1000 }, purePremium: { base: 2, tables: [] } } };
    const { book } = await bookOf({ factors: { [factor]: { kind: 'number' } }, perils });
    return compileBook({ ...book, currency: 'GBP' });
  };

  it("hold for a schedule's values, unless the factor is in that currency", async () => {
    const folder = localFolder(scratchFolder({ s: 'Value\nUSD 50000\n' }));
    const quote = async (factor) =>
      quoteRisk(await perMille(factor), { schedule: { file: 's', columns: { [factor]: 'Value' } } }, folder);
    await expect(quote('SumInsured')).rejects.toThrow(/in USD, but the book is in GBP/);
    expect((await quote('TurnoverUSD')).premium.net).toBe((2 * 50000) / 1000);
  });

  it('are not seen in a factor that only sounds like one', async () => {
    const folder = localFolder(scratchFolder({ s: 'Euro class\n5000\n' }));
    const quote = await quoteRisk(await perMille('EuroClass'), { schedule: { file: 's' } }, folder);
    expect(quote.premium.net).toBe((2 * 5000) / 1000);
  });

  it('leave only that row of a portfolio unpriced', async () => {
    const folder = localFolder(scratchFolder({ p: 'Value\n£1000\n€1000\n' }));
    const options = { inception: '2027-01-01', business: 'new' };
    const policies = [];
    for await (const batch of ratePortfolio(await perMille('Value'), { file: 'p' }, folder, options))
      policies.push(...batch.policies);
    expect(policies.map((policy) => JSON.stringify(policy).includes('is in EUR'))).toEqual([false, true]);
  });
});
