import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lacksPublicData, publicData } from '../support/environment.js';
import { near, refusal, study } from './run.js';

const develop = (keys, files) => study({ method: 'development', ...keys }, files);
const selected = ({ factors }) => factors.map((factor) => factor.selected);

// The factors are (150 + 280) / (100 + 200) and 165 / 150.
const triangle = { 2021: [100, 150, 165], 2022: [200, 280], 2023: [120] };
const FACTORS = [43 / 30, 1.1];
const ULTIMATES = [165, 308, 189.2];

describe.skipIf(lacksPublicData())("Mack's published triangles", () => {
  const published = (name, keys) =>
    develop({
      file: publicData(`triangles_mack/${name}.csv`),
      age: 'dev',
      cumulative: 'cumulative',
      ...keys,
    });

  test.each([
    ['RAA', 52_135.23, 26_909.01],
    ['GenIns', 18_680_855.61, 2_447_094.86],
  ])('%s has the reserve %d and the standard error %d', async (name, reserve, standardError) => {
    const result = await published(name);
    expect([result.reserve, result.standardError]).toEqual(near([reserve, standardError], 1));
  });

  // R: prod(1 + exp(predict(lm(log(f - 1) ~ k), data.frame(k = 10:39)))), and the same on log(k).
  test.each([
    ['exponential', 1.00943575153],
    ['inverse-power', 1.08976420797],
  ])('an %s tail on RAA is as R fits it', async (tail, factor) => {
    const result = await published('RAA', { tail });
    expect(result.tail).toBeCloseTo(factor, 8);
    expect(result.pattern[9]).toEqual({ months: 120, developed: expect.closeTo(1 / factor, 8) });
    expect(result.pattern.at(-1).developed).toBe(1);
  });
});

describe('layouts', () => {
  const long = { origin: 'Year', age: 'Age' };
  test.each([
    ['in place', { triangle }],
    [
      'wide, with zeros for the future',
      { file: 't.csv' },
      'Accident year,1.0,2.0,3.0\n2021,100,150,165\n2022,200,280,0\n2023,120,0,0\n',
    ],
    [
      'movements, with zeros for the future',
      { incremental: true, triangle: { 2021: [100, 50, 15], 2022: [200, 80, 0], 2023: [120, 0, 0] } },
    ],
    [
      'wide',
      { file: 't.csv', origin: 'Year' },
      'Year,12,24,36\n2023,120,,\n2021,100,150,165\n2022,200,280,-\n',
    ],
    [
      'wide, by calendar year',
      { file: 't.csv', origin: 'Year' },
      'Year,2021,2022,2023\n2021,100,150,165\n2022,,200,280\n2023,,,120\n',
    ],
    ['wide, with a stray zero in the future', { triangle: { ...triangle, 2022: [200, 280, 0] } }],
    [
      'running totals that carry the last figure into the future',
      { triangle: { 2021: [100, 150, 165], 2022: [200, 280, 280], 2023: [120, 120, 120] } },
    ],
    [
      'wide, beside other columns with a number in their headings',
      { file: 't.csv' },
      'Year,Premium 000,Dev 1,Dev 2,Dev 3,Ultimate 2023\n2021,300,100,150,165,170\n2022,400,200,280,,310\n2023,250,120,,,190\n',
    ],
    [
      'wide, from a column of nothing at 0 months',
      { file: 't.csv' },
      'Year,0,12,24,36\n2021,0,100,150,165\n2022,0,200,280,\n2023,0,120,,\n',
    ],
    [
      'split years, by the year in which each ends',
      { file: 't.csv' },
      'Year,2022,2023,2024\n2021/22,100,150,165\n2022/23,,200,280\n2023/24,,,120\n',
    ],
    [
      'split years, by the year in which each starts',
      { file: 't.csv' },
      'Year,2021,2022,2023\n2021/22,100,150,165\n2022/23,,200,280\n2023/24,,,120\n',
    ],
    [
      'wide movements',
      { file: 't.csv', incremental: true },
      'origin,Dev 0,Dev 1,Dev 2\n2021,100,50,15\n2022,200,80,\n2023,120,,\n',
    ],
    [
      'long movements in parts',
      { file: 't.csv', ...long, incremental: 'Paid', sumRows: true },
      'Year,Age,Paid\n2021,1,60\n2021,1,40\n2021,2,50\n2021,3,15\n2022,1,200\n2022,2,80\n2023,1,120\n',
    ],
    [
      'long, filtered on a column that it also reads',
      { file: 't.csv', ...long, cumulative: 'Paid', where: { Year: { atLeast: 2021 }, Age: [1, 2, 3] } },
      'Year,Age,Paid\n2020,1,5\n2021,1,100\n2021,2,150\n2021,3,165\n2021,4,1\n2022,1,200\n2022,2,280\n2023,1,120\n',
    ],
  ])('%s', async (_, keys, text) => {
    const result = await develop(keys, { 't.csv': text ?? '' });
    expect(selected(result)).toEqual(near(FACTORS));
    expect(result.origins.map((origin) => origin.ultimate)).toEqual(near(ULTIMATES));
    expect(result.pattern.map((point) => point.months)).toEqual([12, 24, 36]);
    expect(result.pattern.map((point) => point.developed)).toEqual(near([120 / 189.2, 1 / 1.1, 1]));
  });

  test('a year with no movement is not a gap', async () => {
    const rows = [
      { origin: 2021, age: 1, paid: 100 },
      { origin: 2021, age: 3, paid: 30 },
      { origin: 2022, age: 1, paid: 100 },
      { origin: 2022, age: 2, paid: 50 },
      { origin: 2023, age: 1, paid: 10 },
    ];
    expect(selected(await develop({ rows, incremental: 'paid' }))).toEqual(near([250 / 200, 1.3]));
  });

  test('old origins with nothing left to pay still count in the later factors', async () => {
    const moves = { 2019: [100], 2020: [100, 50, 30], 2021: [100], 2022: [100], 2023: [100], 2024: [100] };
    const result = await develop({ triangle: moves, incremental: true, tail: 1 });
    expect(selected(result)).toEqual(near([550 / 500, 480 / 450]));
    expect(result.warnings).toEqual([]);
  });

  test('years that are seen each quarter are known by their outline', async () => {
    const seen = { 2024: [10, 30, 50, 80, 90, 100], 2025: [10, 30] };
    const { pattern, warnings } = await develop({ triangle: seen, tail: 1 });
    expect(pattern.map((point) => point.months)).toEqual([3, 6, 9, 12, 15, 18]);
    expect(warnings).toEqual([expect.stringContaining('taken as quarters')]);
  });

  test.each([
    [{ triangle: { 1: [50, 100], 2: [60] }, originUnit: 'quarters' }],
    [{ triangle: { '2025Q1': [50, 100], '2025Q2': [60] }, originUnit: 'quarters', ageUnit: 'quarters' }],
    [{ triangle: { '2025Q1': [50, 100], '2025Q2': [60] } }],
    [{ triangle: { 'Q1 2025': [60], 'Q4 2024': [50, 100] }, ages: [3, 6] }],
    [{ triangle: { '2025-01-01': [50, 100], '2025-04-01': [60] } }],
  ])('quarters give the pattern of a year that is made of four of them: %j', async (keys) => {
    const { pattern } = await develop(keys);
    expect(pattern.map((point) => point.months)).toEqual([3, 6, 9, 12, 15]);
    expect(pattern.map((point) => point.developed)).toEqual(near([0.5 / 4, 1.5 / 4, 2.5 / 4, 3.5 / 4, 1]));
  });
});

describe('warns of', () => {
  const rows = (...cells) =>
    cells.map(([Class, origin, age, paid]) => ({ Class, origin, age, paid, Premium: 500 }));
  const uneven = rows(['A', 2023, 1, 100], ['A', 2023, 2, 150], ['B', 2023, 1, 100], ['A', 2024, 1, 100]);
  test.each([
    [
      {
        incremental: true,
        triangle: { 2021: [null, null, 20, 10], 2022: [null, 50, 20], 2023: [100, 50], 2024: [100] },
      },
      /2021, 2022 began with nothing/,
    ],
    [{ rows: uneven, cumulative: 'paid', sumRows: true }, /Fewer rows.*later age of 2023/],
    [
      { rows: uneven, incremental: 'paid', sumRows: true, exposure: 'Premium' },
      /"Premium" is added up.*2023/,
    ],
    [{ rows: uneven, cumulative: 'paid', where: { Class: ['A', 'Bb'] } }, /no row has "Bb" as its "Class"/],
    [
      {
        rows: [...rows(['A', 2023, 1, 100], ['A', 2023, 2, 150]), { origin: 2024, age: 1, paid: 9 }],
        cumulative: 'paid',
        where: { Premium: { atLeast: 1 } },
      },
      /1 row with a blank "Premium"/,
    ],
  ])('%j', async (keys, warning) => {
    expect((await develop({ ...keys, tail: 1 })).warnings).toEqual([expect.stringMatching(warning)]);
  });
});

test.each([
  ['Year,30 June,30 September\n2021,100,150\n2022,,200\n', /"30 June" is a date/],
  ['Year,365,730\n2021,100,150\n2022,200,\n', /730 would be over 100 years/],
  ['Quarter,2021,2022\n2021Q3,100,150\n2021Q4,50,120\n', /shorter than a year/],
])('refuses the headings of %j', async (text, message) => {
  expect(await refusal(develop({ file: 't.csv' }, { 't.csv': text }))).toMatch(message);
});

test('an origin with no figure is not dropped unseen', async () => {
  const text = 'Year,Premium,12,24\n2023,300,100,150\n2024,310,120,\n2025,320,,\n';
  const { warnings } = await develop({ file: 't.csv', exposure: 'Premium', tail: 1 }, { 't.csv': text });
  expect(warnings).toEqual([expect.stringMatching(/no figure.*2025/)]);
});

describe('selection', () => {
  test.each([
    [{ average: 'simple' }, [(1.5 + 1.4) / 2, 1.1]],
    [{ latest: 1 }, [1.4, 1.1]],
    [{ exclude: [{ origin: 2022, age: 1 }] }, [1.5, 1.1]],
    [{ selected: { 2: 1.25 } }, [43 / 30, 1.25]],
  ])('%j', async (keys, factors) => {
    expect(selected(await develop({ triangle, ...keys }))).toEqual(near(factors));
  });

  test('a stated tail scales every ultimate, and ends the pattern', async () => {
    const result = await develop({ triangle, tail: 1.05, tailYears: 2 });
    expect(result.ultimate).toBeCloseTo(1.05 * (165 + 308 + 189.2));
    expect(result.pattern.at(-1)).toEqual({ months: 60, developed: 1 });
    expect(result.warnings).toEqual([]);
    expect((await develop({ triangle })).warnings).toEqual([expect.stringContaining('Give `tail`')]);
  });

  test('a zero is a value, and a fall is allowed', async () => {
    const result = await develop({ triangle: { 1: [0, 60, 54], 2: [100, 140], 3: [50] } });
    expect(selected(result)).toEqual(near([2, 0.9]));
  });

  test('Bornhuetter-Ferguson and Cape Cod', async () => {
    const keys = {
      triangle: { 2022: [50, 100], 2023: [30] },
      exposure: { 2022: 120, 2023: 160 },
      prior: 0.75,
    };
    const { origins, capeCodRate, reserve } = await develop({ ...keys, basis: 'bornhuetter-ferguson' });
    expect(reserve).toBeCloseTo(0.75 * 160 * 0.5);
    expect(capeCodRate).toBeCloseTo(130 / (120 + 80));
    expect(origins[1]).toMatchObject({
      chainLadder: 60,
      bornhuetterFerguson: 90,
      capeCod: expect.closeTo(30 + 0.65 * 80),
    });
  });
});

test.each([
  [{ triangle, selected: { 3: 1.1 } }, /selected.*No factor starts at age "3".*`tail`/],
  [{ triangle, exclude: [{ origin: 2019 }] }, /exclude\[0\].origin.*"2019".*2021, 2022, 2023/],
  [
    { triangle: { 2021: [100, 50, 15], 2022: [200, 80], 2023: [120] } },
    /`incremental: true` or `cumulative: true`/,
  ],
  [{ triangle: { ...triangle, Factor: [1.43, 1.1] } }, /triangle.Factor.*not a period/],
  [{ triangle, ages: [36, 24, 12] }, /ages.*do not rise/],
  [{ triangle, basis: 'cape-cod' }, /Give `exposure`/],
  [{ triangle, exposure: { 2021: 1 } }, /no figure for the origin "2022"/],
  [{ triangle: { 1: [10, 11, 20], 2: [10, 11], 3: [9] }, tail: 'exponential' }, /do not fall with age/],
  [
    { rows: [1, 2].map((paid) => ({ origin: 1, age: 1, paid })), cumulative: 'paid' },
    /rows\[1\].*second figure.*sumRows/,
  ],
])('refuses %j', async (keys, message) => {
  expect(await refusal(develop(keys))).toMatch(message);
});

test('any triangle, with its zeros and negatives, gives finite figures', async () => {
  const cell = fc.oneof(fc.constant(0), fc.integer({ min: -20, max: 100 }));
  await fc.assert(
    fc.asyncProperty(fc.array(cell, { minLength: 25, maxLength: 25 }), async (cells) => {
      const rows = [0, 1, 2, 3, 4].map((row) => [2020 + row, cells.slice(5 * row, 4 * row + 5)]);
      const exposure = Object.fromEntries(rows.map(([origin]) => [origin, 100]));
      const result = await develop({
        triangle: Object.fromEntries(rows),
        cumulative: true,
        exposure,
        prior: 0.5,
      });
      JSON.stringify(result, (_, value) => {
        if (typeof value === 'number') expect(Number.isFinite(value)).toBe(true);
        return value;
      });
      expect(result.latest + result.reserve).toBeCloseTo(result.ultimate);
    }),
  );
});
