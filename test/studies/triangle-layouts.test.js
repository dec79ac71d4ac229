import { describe, expect, test } from 'vitest';
import { workbook } from '../tables/workbooks.js';
import { near, refusal, study } from './run.js';

const develop = (text, keys) =>
  study({ method: 'development', file: 't.csv', tail: 1, ...keys }, { 't.csv': text });
const monthsOf = ({ pattern }) => pattern.map(({ months }) => months);

// The factors are (150 + 280) / (100 + 200) and 165 / 150, so the reserve is 280 × 0.1 + 120 × (43/30 × 1.1 − 1).
const RESERVE = 28 + 69.2;
const wide = ([a, b, c], headings) =>
  `Origin,${headings.join(',')}\n${a},100,150,165\n${b},,200,280\n${c},,,120\n`;
const long = ([a, b, c], [x, y, z]) =>
  `origin,age,v\n${c},${z},120\n${a},${x},100\n${a},${y},150\n${a},${z},165\n${b},${y},200\n${b},${z},280\n`;
const YEARS = [2021, 2022, 2023];
const each = (form) => YEARS.map((year) => form.replace('YYYY', year).replace('YY', year - 2000));

describe.each([
  ['wide', wide, {}],
  ['long', long, { age: 'age', cumulative: 'v' }],
])('a %s triangle by valuation', (_, layout, keys) => {
  test.each([
    [each('FY YY'), each('FY YY'), 12],
    [['FY21', 'FY22', 'FY23'], ['FY21', 'FY22', 'FY23'], 12],
    [YEARS, each('YYYY-12-31'), 12],
    [YEARS, each('31/12/YYYY'), 12],
    [YEARS, each('12/31/YY'), 12],
    [YEARS, each('YYYY1231'), 12],
    [YEARS, each('YYYY12'), 12],
    [YEARS, each('YY'), 12],
    [each('YY'), each('YY'), 12],
    [['2020/21', '2021/22', '2022/23'], each('YY'), 12],
    [[1998, 1999, 2000], ['98', '99', '00'], 12],
    // 31 December 2021 is 44,561 days from 30 December 1899.
    [YEARS, [44_561, 44_561 + 365, 44_561 + 730], 12],
    [YEARS, each('Dec-YY'), 12],
    [YEARS, each('YYYYQ4'), 12],
    [YEARS, ['2022-01-01', '2023-01-01', '2024-01-01'], 12],
    [YEARS, each('30 Jun YYYY'), 6],
    [each('YYYY-04-01'), ['2022-03-31', '2023-03-31', '2024-03-31'], 12],
    [['2021/22', '2022/23', '2023/24'], ['2021/22', '2022/23', '2023/24'], 12],
    [['FY22', 'FY23', 'FY24'], ['2021/22', '2022/23', '2023/24'], 12],
  ])('%j at %j', async (origins, valuations, first) => {
    const result = await develop(layout(origins, valuations), keys);
    expect(result.reserve).toBeCloseTo(RESERVE);
    expect(monthsOf(result)).toEqual([first, first + 12, first + 24]);
    expect(result.warnings).toEqual([]);
  });

  test.each([
    [YEARS, each('YYYY-12-01'), [36, 24, 12]],
    [
      ['1Q25', '2Q25', '3Q25'],
      ['2025-03-01', '2025-06-01', '2025-09-01'],
      [9, 6, 3],
    ],
    [
      ['Jan-25', 'Feb-25', 'Mar-25'],
      ['2025-01-01', '2025-02-01', '2025-03-01'],
      [3, 2, 1],
    ],
  ])('%j at the months that a spreadsheet stores as %j', async (origins, valuations, ages) => {
    const result = await develop(layout(origins, valuations), keys);
    expect(result.origins.map(({ age }) => age)).toEqual(ages);
    expect(result.warnings).toEqual([expect.stringContaining('the end of that month')]);
  });

  test('that only numbers its valuations gets a warning', async () => {
    const { warnings } = await develop(layout(YEARS, [1, 2, 3]), keys);
    expect(warnings).toEqual([expect.stringContaining('If the ages are valuations')]);
  });

  test('of quarters', async () => {
    const result = await develop(layout(['3Q24', '4Q24', '1Q25'], ['Sep-24', 'Dec-24', 'Mar-25']), keys);
    expect(result.reserve).toBeCloseTo(RESERVE);
    expect(result.origins.map(({ age }) => age)).toEqual([9, 6, 3]);
  });

  test.each([
    [['FY21', 'FY22', 'FY23'], each('YYYY-06-30'), '2020-07-01'],
    [['2020/21', '2021/22', '2022/23'], each('YYYY-03-31'), '2020-04-01'],
  ])('of the financial years %j says when they were taken to begin', async (origins, valuations, begins) => {
    const result = await develop(layout(origins, valuations), keys);
    expect(monthsOf(result)).toEqual([12, 24, 36]);
    expect(result.warnings).toEqual([expect.stringMatching(/taken to begin on/)]);
    if (layout === wide) expect(result.warnings[0]).toContain(begins);
  });

  test.each([
    [YEARS, ['2021-12-31', '2022-12-31', '2023-09-30'], /not evenly spaced: "2023-09-30" is 9 months after/],
    [['A', 'B', 'C'], each('YYYY-12-31'), /cannot be dated/],
    [YEARS, ['2020-12-31', '2021-12-31', '2022-12-31'], /before it had run/],
    [YEARS, each('05/06/YYYY'), /dateOrder/],
    [['2021Q1', '2021Q2', '2021Q3'], each('YYYY-12-31'), /3 months long and the valuations 12/],
  ])('refuses %j at %j', async (origins, valuations, message) => {
    expect(await refusal(develop(layout(origins, valuations), keys))).toMatch(message);
  });
});

test('valuations may have words round them', async () => {
  const result = await develop(wide(YEARS, each('Paid as at 31 Dec YYYY')));
  expect([result.reserve, result.warnings]).toEqual([expect.closeTo(RESERVE), []]);
});

test('headings of December and a year keep their ages of 1, 2, 3', async () => {
  expect((await develop(wide(YEARS, each('Dec YYYY')))).origins.map(({ age }) => age)).toEqual([3, 2, 1]);
});

describe('origins shorter than a year', () => {
  // Half is known after one period and all after two, so a year of n periods is (n − 0.5) / n known at its end.
  test.each([
    ['Dec-24', 'Jan-25', 12],
    ['Dez 2024', 'Jan 2025', 12],
    ['4Q24', '1Q25', 4],
    ["Q4'24", "Q1'25", 4],
    ['2024-12-31', '2025-03-31', 4],
    ['2H24', '1H25', 2],
  ])('%s, %s', async (first, second, periods) => {
    const { pattern, warnings } = await develop(`Origin,1,2\n${second},60,\n${first},50,100\n`);
    expect(pattern.find(({ months }) => months === 12).developed).toBeCloseTo((periods - 0.5) / periods);
    expect(warnings).toEqual([]);
  });

  test.each([['Jan,Feb'], ['25-Aug,25-Sep'], ['Q1,Q2']])(
    '%s cannot be dated, and says so',
    async (labels) => {
      const [first, second] = labels.split(',');
      const { warnings } = await develop(`Origin,1,2\n${first},50,100\n${second},60,\n`);
      expect(warnings).toEqual([expect.stringContaining('`originUnit`')]);
    },
  );
});

describe('figures under a blank heading', () => {
  const body = '2021,100,150,165\n2022,200,280,\n2023,120,,\n';
  test('among the ages are refused', async () => {
    expect(await refusal(develop(`Origin,12,,36\n${body}`))).toMatch(/column C: .*no heading/);
  });

  test.each([
    [`Origin,12,24,\n${body}`, 'D'],
    [`Origin,,24,36\n${body}`, 'B'],
    [
      workbook({
        T: [
          ['Origin', 12, 24],
          [2021, 100, 150, 165],
          [2022, 200, 280],
          [2023, 120],
        ],
      }),
      'D',
    ],
  ])('beside them are named', async (content, column) => {
    expect((await develop(content)).warnings).toContainEqual(expect.stringContaining(`left out: ${column}.`));
  });

  test('row numbers and empty columns are passed over', async () => {
    const text = ',Origin,12,,24,36\n0,2021,100,,150,165\n1,2022,200,,280,\n2,2023,120,,,\n';
    const result = await develop(text);
    expect([result.reserve, result.warnings]).toEqual([expect.closeTo(RESERVE), []]);
  });
});

describe('an age with no movement', () => {
  // 100 at first, 50 more in the second year, nothing in the third and 50 in the fourth: 200 in all.
  const moves = (ages) =>
    `origin,age,v\n${[2020, 2021, 2022, 2023]
      .flatMap((year, at) =>
        [
          [0, 100],
          [1, 50],
          [3, 50],
        ]
          .filter(([step]) => step + at < 4)
          .map(([step, paid]) => `${year},${ages[step]},${paid}\n`),
      )
      .join('')}`;
  test.each([
    [moves([1, 2, 3, 4]), { incremental: 'v' }],
    [moves([0, 1, 2, 3]), { incremental: 'v' }],
    [moves([12, 24, 36, 48]), { incremental: 'v' }],
    [
      'origin,1,2,3,4,5\n2020,100,50,,50,\n2021,100,50,,,\n2022,100,50,,,\n2023,100,,,,\n',
      { incremental: true },
    ],
  ])('has a factor of 1: %#', async (text, keys) => {
    const result = await develop(text, keys);
    expect(monthsOf(result)).toEqual([12, 24, 36, 48]);
    expect(result.pattern.map(({ developed }) => developed)).toEqual(near([0.5, 0.75, 0.75, 1]));
    expect(result.warnings).toEqual([]);
  });

  test('does not turn the ages 1 and 4 into months', async () => {
    const text = 'origin,age,v\n2020,1,100\n2020,4,100\n2021,1,100\n2022,1,100\n2023,1,100\n';
    expect(monthsOf(await develop(text, { incremental: 'v' }))).toEqual([12, 24, 36, 48]);
  });

  test('may be the last', async () => {
    const text = 'origin,1,2,3\n2021,100,50,\n2022,100,50,\n2023,100,,\n';
    expect((await develop(text, { incremental: true })).factors.map(({ selected }) => selected)).toEqual([
      1.5, 1,
    ]);
  });

  test.each([
    ['origin,1,2,3\n2021,100,,165\n2022,200,,\n2023,120,,\n', /ages have no figure.*: 2\./],
    ['origin,1,2,3\n2021,100,,165\n2022,200,280,\n2023,120,,\n', /between two others.*2021/],
  ])('is named among figures to date', async (text, warning) => {
    expect((await develop(text)).warnings).toContainEqual(expect.stringMatching(warning));
  });
});

test.each(['YEYY', 'FYEYY', 'FYYYA', "'YY", 'GJ YY'])('headings such as %s are years', async (form) => {
  const headings = [21, 22, 23].map((year) => form.replace(/YY(?!Y)/, year));
  expect((await develop(wide(YEARS, headings))).reserve).toBeCloseTo(RESERVE);
});

describe('a triangle by age', () => {
  const byAge = ([a, b, c]) => `Origin,1,2,3\n${a},100,150,165\n${b},200,280,\n${c},120,,\n`;

  test('keeps ages that match the last digits of its origins', async () => {
    expect(await develop(byAge([2001, 2002, 2003]))).toMatchObject({
      reserve: expect.closeTo(RESERVE),
      warnings: [],
    });
  });

  test('dates origins that are serials', async () => {
    // 1 January, 1 February and 1 March 2024.
    const { origins } = await develop(byAge([45_292, 45_323, 45_352]));
    expect(origins.map(({ age }) => age)).toEqual([3, 2, 1]);
  });

  test('does not take 5/25 for a year in silence', async () => {
    const { warnings } = await develop(byAge(['5/25', '6/25', '7/25']));
    expect(warnings).toEqual([expect.stringContaining('"5/25" looks shorter')]);
  });
});
