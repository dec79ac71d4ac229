import { describe, expect, test } from 'vitest';
import { about, refuses, run } from './run.js';

const method = 'loss-activity';

describe('Deemer, the loss-activity method, section 3', () => {
  // In millions of dollars.
  const history = [
    [2000, 17.68, 207.3, 0.8, 16.1, 74.9, 7.4],
    [2001, 18.69, 241.6, 1.9, 32.4, 106.2, 8.1],
    [2002, 21.32, 225.1, 1.6, 36.1, 105.3, 10.9],
    [2003, 24.93, 244.4, 2.0, 53.7, 118.8, 14.3],
    [2004, 26.16, 281.6, 2.1, 33.2, 120.1, 19.1],
  ].map(([year, paidExpense, currentReported, currentDefence, priorReported, priorPaid, priorDefence]) => ({
    year,
    paidExpense,
    currentReported,
    currentDefence,
    priorReported,
    priorPaid,
    priorDefence,
  }));
  const shocks = [
    { shockExpense: 0.46, shockActivity: 8 },
    { shockExpense: 0.2, shockActivity: 45.6 },
  ];
  const future = { unreported: 100, unpaid: 438, unpaidDefence: 69.5 };
  const adjusted = { method, history: history.map((year, at) => ({ ...year, ...shocks[at] })), future };
  const column = (study, key) => study.history.map((year) => year[key]);

  test('historical loss activity', async () => {
    expect(column(await run({ method, history, future }), 'base')).toEqual(
      about([306.5, 390.2, 379, 433.2, 456.1]),
    );
  });

  test('historical cost ratios', async () => {
    expect(column(await run({ method, history, future }), 'ratio')).toEqual(
      about([0.058, 0.048, 0.056, 0.058, 0.057], 3),
    );
  });

  test('cost ratios adjusted for shock losses', async () => {
    const study = await run(adjusted);
    expect(column(study, 'expense')).toEqual(about([17.22, 18.49, 21.32, 24.93, 26.16]));
    expect(column(study, 'base')).toEqual(about([298.5, 344.6, 379, 433.2, 456.1]));
    // The paper prints 5.3% for 2001, which is 5.37%, and so averages 5.64%.
    expect(column(study, 'ratio')).toEqual(about([0.058, 0.054, 0.056, 0.058, 0.057], 3));
    expect(study).toMatchObject(about({ ratio: 0.056500494614, reserve: 34.324050478 }, 8));
  });

  test('the reserve at the selected 5.64%', async () => {
    expect(await run({ ...adjusted, selectedRatio: 0.0564 })).toMatchObject(
      about({ base: 607.5, reserve: 34.263 }),
    );
  });
});

const history = [
  { year: 2023, paidExpense: 30, activity: 100 },
  { year: 2024, paidExpense: 10, activity: 100 },
  { year: 2025, paidExpense: 60, activity: 300 },
];
const small = { method, history, future: { unreported: 100, unpaid: 300 } };

test('the average may be by volume, of the latest years, or without a year', async () => {
  expect((await run({ ...small, average: 'volume', latest: 2 })).ratio).toBeCloseTo(70 / 400, 12);
  expect((await run({ ...small, history: history.with(1, { ...history[1], weight: 0 }) })).ratio).toBeCloseTo(
    0.25,
    12,
  );
});

test('a misspelt column is not passed over in silence', async () => {
  const files = { 'h.csv': 'Year,Paid expense,Activity,Shock activty\n2025,10,200,100\n' };
  const { warnings } = await run({ ...small, history: { file: 'h.csv' } }, files);
  expect(warnings).toEqual([expect.stringMatching(/"Shock activty" \(for shockActivity\?\)/)]);
});

test.each([
  [{ history: [{ year: 2025, paidExpense: 5, activity: 0 }] }, /history\[0\].*gives no ratio/],
  [{ history: [history[0], history[0]] }, /"2023" is given twice/],
  [{ history: [{ ...history[0], shockExpense: 31 }] }, /shockExpense/],
  [{ history: [{ year: 2025, paidExpense: 5 }] }, /needs `history` with paidExpense and activity/],
  [{ future: { unreported: 5, unpaid: 4 } }, /`unpaid` includes/],
  [{ future: undefined }, /needs `caseReserve`/],
  [{ caseReserve: 150, ibnr: 100 }, /caseReserve 200.00.*150.00/],
])('refuses %j', (change, message) => refuses({ ...small, ...change }, message));
