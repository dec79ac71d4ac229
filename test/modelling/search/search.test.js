import { beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { compileBook } from '../../../src/book/compile/book.js';
import { bookToWorkbook, importWorkbook } from '../../../src/book/workbook/load.js';
import { sumOf } from '../../../src/core/sum-of.js';
import { pinnedModelText } from '../../../src/modelling/search/model-file.js';
import { price } from '../../../src/pricing/price.js';
import { fitReport } from '../../../src/reports/fit-report.js';
import { seededRandom } from '../../../src/statistics/random.js';
import { expectSoundPage, figuresNamed, rowsOf } from '../../reports/read-page.js';
import { csv, fit, table } from '../fit/support.js';
import { asCsv, drivers, panel, postcodes } from './portfolios.js';

const AUTO = { bands: 'auto' };
const tablesOf = ({ book }, kind = 'frequency', peril = 'all') =>
  book.perils[peril][kind].tables.map(({ factors }) => factors.join(':'));
const quote = async ({ book }, factors) =>
  price(await compileBook(book), { inception: '2027-01-01', items: [{ factors }] });

/** The root mean square of the log of fitted over true frequency. */
function errorOf({ details }, rows) {
  const { rates } = details.get('all').frequency;
  return Math.sqrt(sumOf([...rows.keys()], (at) => Math.log(rates[at] / rows[at].Truth) ** 2) / rows.length);
}

describe('automatic terms, where the truth has one interaction and three factors are noise', () => {
  const rows = drivers(30_000);
  const policies = asCsv(rows);
  const factors = { Age: AUTO, Use: {}, Zone: {}, Colour: {}, Doors: {}, Noise: AUTO };
  const keys = { factors, frequency: { terms: 'auto' }, severity: { terms: 'auto' } };
  let result;
  beforeAll(async () => void (result = await fit(keys, policies)));

  it('finds the one, and drops the three', () => {
    expect(tablesOf(result)).toEqual(['Age', 'Use', 'Zone', 'Age group:Use']);
    expect(tablesOf(result, 'severity')).toEqual(['Use']);
    expect(result.warnings.filter((warning) => !warning.includes('repeat'))).toEqual([]);
  });

  it('comes near the truth, in few bands', async () => {
    expect(errorOf(result, rows)).toBeLessThan(0.08);
    expect(result.book.factors.Age.bands.length).toBeLessThan(25);
    const count = async (Age, Use) => (await quote(result, { Age, Use, Zone: 'A' })).expected.claimCount;
    // A van has 2.2 times a car's claims under 30, and 1.1 times after.
    expect((await count(23, 'Van')) / (await count(23, 'Car'))).toBeGreaterThan(1.75);
    expect((await count(55, 'Van')) / (await count(55, 'Car'))).toBeLessThan(1.3);
  });

  it('takes any value of a factor that was dropped, and ignores it', async () => {
    const risk = { Age: 40, Use: 'Car', Zone: 'B' };
    expect((await quote(result, { ...risk, Colour: 'Mauve', Noise: 1e9 })).premium).toEqual(
      (await quote(result, risk)).premium,
    );
  });

  it('writes a model with nothing left open, which gives the same book', async () => {
    const text = pinnedModelText(result, (file) => file);
    expect(text).not.toMatch(/auto/);
    expect((await fit(parse(text), policies)).book.version).toBe(result.book.version);
  });

  it('reports what each table gained, and draws the pair', () => {
    const html = fitReport(result);
    expectSoundPage(html);
    const tried = rowsOf(figuresNamed(html, 'Tables tried')[0]);
    const outcomes = Object.fromEntries(tried.map(({ Table, Outcome }) => [Table, Outcome]));
    expect(outcomes).toMatchObject({
      'Age:Use': 'kept',
      Colour: 'rejected',
      Doors: 'rejected',
      Noise: 'rejected',
    });
    const [map] = figuresNamed(html, 'Relativities, on top of the one-way tables');
    expect(map.match(/<title>[^<]* × /g)).toHaveLength(30);
  });

  it('keeps a stated order and a fixed relativity in every price', async () => {
    const shape = { Age: { monotone: 'decreasing' }, Colour: { fixed: { Red: 1.5 } } };
    const shaped = await fit(
      { factors: { ...factors, Colour: { base: 'Blue' } }, frequency: { terms: 'auto', shape } },
      policies,
    );
    const byAge = Object.values(table(shaped, 'Age'));
    expect(byAge).toEqual(byAge.toSorted((a, b) => b - a));
    expect(byAge[0] / byAge.at(-1)).toBeGreaterThan(2);
    expect(table(shaped, 'Colour').Red).toBe(1.5);
    expect(tablesOf(shaped).filter((term) => term.includes(':'))).toEqual([]);
  });

  it("keeps the last book's bands and tables, where moves are capped", async () => {
    const flat = drivers(4000, 2).map((row, at) => ({
      ...row,
      Claims: Number(at % 5 === 0),
      Cost: at % 5 ? 0 : 900 + at,
    }));
    const next = await fit({ ...keys, lastBook: { maxMove: 0.1 } }, asCsv(flat), { previous: result.book });
    expect(tablesOf(next)).toEqual(tablesOf(result));
    expect(next.book.factors.Age.bands).toEqual(result.book.factors.Age.bands);
    expect(table(next, 'Use').Taxi / table(result, 'Use').Taxi).toBeGreaterThan(0.9 - 1e-9);
  });

  it('bands a stated term and its interaction, and drops nothing that is stated', async () => {
    const stated = await fit(
      { factors, frequency: { terms: ['Age', 'Use', 'Colour', 'Age:Use'] } },
      policies,
    );
    expect(tablesOf(stated)).toEqual(['Age', 'Use', 'Colour', 'Age group:Use']);
  });

  it('searches a pure premium, whatever the size of its currency', async () => {
    const pure = { factors, purePremium: { terms: 'auto' } };
    const some = rows.slice(0, 12_000);
    const [pounds, pence] = await Promise.all(
      [1, 100].map((scale) => fit(pure, asCsv(some.map((row) => ({ ...row, Cost: row.Cost * scale }))))),
    );
    expect(tablesOf(pounds, 'purePremium').slice(0, 3)).toEqual(['Age', 'Use', 'Zone']);
    const [one, other] = [pounds, pence].map((each) => table(each, 'Zone', { kind: 'purePremium' }).E);
    expect(one).toBeCloseTo(other, 3);
  });
});

it('searches each peril on its own rows', async () => {
  const rows = drivers(12_000).map((row, at) => ({ ...row, Section: at % 2 ? 'Own' : 'Third' }));
  const perils = {
    own: { appliesTo: { Section: ['Own'] } },
    third: { appliesTo: { Section: ['Third'] }, frequency: { terms: ['Zone'] } },
  };
  const factors = { Age: AUTO, Zone: {}, Colour: {}, Section: {} };
  const result = await fit({ factors, perils, frequency: { terms: 'auto' } }, asCsv(rows));
  expect(tablesOf(result, 'frequency', 'own')).toEqual(['Age', 'Zone']);
  expect(tablesOf(result, 'frequency', 'third')).toEqual(['Zone']);
});

it('gives a flat rate where nothing matters, or nothing varies', async () => {
  const rows = Array.from({ length: 60 }, (_, at) => `${at},${'AB'[at % 2]},7,1,1,100`);
  const keys = {
    factors: { Age: AUTO, Zone: {}, Seven: AUTO },
    frequency: { terms: 'auto' },
    severity: { terms: 'auto' },
  };
  const { book } = await fit(keys, csv('Age,Zone,Seven,Years,Claims,Cost', rows));
  expect(book.perils.all).toMatchObject({
    frequency: { base: 1, tables: [] },
    severity: { base: 100, tables: [] },
  });
});

describe('a long panel', () => {
  const rows = panel(400, 12);
  const factors = { Size: AUTO, Trade: {}, Broker: {}, Score: AUTO };
  const keys = { factors, frequency: { terms: 'auto' }, credibility: 'none' };
  const policies = { account: 'Account', period: 'Year' };

  it("does not take accounts' own levels for factors", async () => {
    expect(tablesOf(await fit({ ...keys, policies }, asCsv(rows)))).toEqual(['Size', 'Trade']);
    // Without the accounts, the same rows seem to show far more.
    expect(tablesOf(await fit(keys, asCsv(rows)))).toContain('Broker');
  });

  it("does not take large accounts' own levels for a two-way table", async () => {
    const result = await fit({ ...keys, policies }, asCsv(panel(300, 12, 2, 4)));
    expect(tablesOf(result)).toEqual(['Size', 'Trade']);
  });

  it('warns only where a few accounts have a large share of the claims', async () => {
    const lopsided = rows.map((row) => (row.Account === 'A0' ? { ...row, Claims: 900, Cost: 9e5 } : row));
    const [usual, warned] = await Promise.all(
      [rows, lopsided].map((each) => fit({ ...keys, policies }, asCsv(each))),
    );
    expect(usual.warnings).toEqual([]);
    expect(warned.warnings.join()).toMatch(/The largest 1% of accounts.*Account: { control: true }/);
  });

  it('can control for the accounts, and rates none of them', async () => {
    const result = await fit(
      { ...keys, policies, factors: { ...factors, Account: { control: true } } },
      asCsv(rows),
    );
    expect(tablesOf(result)).toEqual(['Size', 'Trade']);
  });
});

describe('postcodes', () => {
  const rows = postcodes(30_000, 600);
  const coordinates = { latitude: 'Lat', longitude: 'Long' };
  const model = (Postcode, shape) => ({
    factors: { Age: { bands: [20, 22, 25, 30, 40] }, Use: {}, Postcode },
    frequency: { terms: ['Age', 'Use', 'Postcode'], shape },
  });

  it('come nearer the truth for borrowing from their neighbours, and are drawn on a map', async () => {
    const smoothed = await fit(model({ coordinates }), asCsv(rows));
    const shrunk = await fit(model({}, { Postcode: { shrink: 'auto' } }), asCsv(rows));
    expect(errorOf(smoothed, rows)).toBeLessThan(0.8 * errorOf(shrunk, rows));
    const html = fitReport(smoothed);
    expectSoundPage(html);
    expect(
      figuresNamed(html, 'Relativities by place, against the average')[0].match(/<circle/g),
    ).toHaveLength(600);
  });

  it('with no policies take the level of their neighbours, from a list of places', async () => {
    const random = seededRandom(3);
    const places = Array.from({ length: 41 }, (_, at) => `P${at},51,${at / 10}`);
    const lines = places.flatMap((_, at) => {
      const claims = random.poisson(at < 20 ? 100 : 300);
      return at === 5 || at === 35 ? [] : `P${at},1000,${claims},${claims}`;
    });
    const result = await fit(
      {
        factors: { Postcode: { coordinates: { ...coordinates, file: 'places.csv' } } },
        frequency: { terms: ['Postcode'] },
      },
      csv('Postcode,Years,Claims,Cost', lines, 'Far,1000,200,200'),
      { files: { 'places.csv': csv('Postcode,Lat,Long', places) } },
    );
    const [west, east] = await Promise.all(['P5', 'P35'].map((Postcode) => quote(result, { Postcode })));
    expect(west.expected.claimCount).toBeCloseTo(0.1, 1);
    expect(east.expected.claimCount).toBeCloseTo(0.3, 1);
    expect(east.referrals).toEqual([]);
    expect(result.warnings).toEqual([expect.stringMatching(/no coordinates.*"Far"/)]);
  });
});

describe('a level for blanks or zeros', () => {
  // Claims go with the square root of Value, where it is given. Zeros have 0.5 a year, and blanks 0.8.
  const policies = csv(
    'Value,Years,Claims,Cost',
    '100,100,10,10',
    '400,100,20,20',
    '1600,100,40,40',
    '0,100,50,50',
    ',100,80,80',
  );
  const keys = (Value) => ({
    factors: { Value: { ...Value, ownLevel: [0, 'blank'] } },
    frequency: { terms: ['Value'] },
  });

  it('stands beside a curve, and survives a workbook', async () => {
    const fitted = await fit(keys({ curve: 'log' }), policies);
    const result = await importWorkbook(await bookToWorkbook(fitted.book), 'book.xlsx');
    expect(result.book.version).toBe(fitted.book.version);
    for (const [Value, count] of [
      [900, 0.3],
      [0, 0.5],
      [null, 0.8],
    ]) {
      const { expected, referrals, warnings } = await quote(result, { Value });
      expect(expected.claimCount).toBeCloseTo(count, 9);
      expect(referrals).toEqual([]);
      expect(warnings.join()).toMatch(Value === null ? /Value is blank/ : /^$/);
    }
    expect((await quote(result, { Value: 50 })).referrals).toHaveLength(1);
    await expect(quote(result, { Value: -1 })).rejects.toThrow(/logarithm/);
  });

  it('stands beside bands', async () => {
    const result = await fit(keys({ bands: [200, 1000] }), policies);
    for (const [Value, count] of [
      [150, 0.1],
      [500, 0.2],
      [0, 0.5],
      [null, 0.8],
    ])
      expect((await quote(result, { Value })).expected.claimCount).toBeCloseTo(count, 9);
  });
});
