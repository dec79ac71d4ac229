import { describe, expect, test } from 'vitest';
import { about, refuses, run } from './run.js';

describe('ratios to paid claims', () => {
  const history = [
    { year: 2025, paidExpense: 600, paidClaims: 8000, reportedClaims: 12000, expectedPaid: 7500 },
  ];
  const data = { history, caseReserve: 10000, ibnr: 4000 };

  test.each([
    ['paid-to-paid', 0.075, 675],
    ['kittel', 0.06, 540],
    ['expected-paid', 0.08, 720],
  ])('%s, on IBNR and half of case reserves', async (method, ratio, reserve) => {
    expect(await run({ method, ...data })).toMatchObject(about({ ratio, reserve, origins: null }));
  });

  test('the half can be set, and reserves given by origin', async () => {
    const origins = [
      { origin: '2024', caseReserve: 1000, ibnr: 0 },
      { origin: '2025', caseReserve: 9000, ibnr: 4000 },
    ];
    const study = await run({ method: 'paid-to-paid', history, origins, caseShare: 1 });
    expect(study.origins).toEqual(about({ 2024: 75, 2025: 975 }));
    await refuses({ method: 'kittel', ...data, ibnr: 5000, origins }, /origins.*ibnr 4,000.00/);
    await refuses(
      { method: 'kittel', history, origins: [origins[0], { origin: '2025', ibnr: 1 }] },
      /for "2025" too/,
    );
  });
});

describe('weighted claim counts', () => {
  const history = [
    { year: 2024, paidExpense: 1500, opened: 100, closed: 50, open: 50 },
    { year: 2025, paidExpense: 2200, opened: 120, closed: 90, open: 80 },
  ];
  const futureCounts = [
    { year: 1, opened: 20, closed: 70, open: 30 },
    { year: 2, opened: 0, closed: 30, open: 0 },
  ];

  test('Johnson: 10 and then 11 a weighted claim, and so on at 10%', async () => {
    expect(await run({ method: 'johnson', history, futureCounts })).toMatchObject(
      about({ cost: 11, trend: 0.1, reserve: 50 * 12.1 }),
    );
  });

  test('Johnson with a stated trend and a weight on closing', async () => {
    const study = await run({ method: 'johnson', history, futureCounts, trend: 0.2, weights: { closed: 2 } });
    const cost = ((1500 / 250) * 1.2 + 2200 / 380) / 2;
    expect(study.reserve).toBeCloseTo(cost * (190 * 1.2 + 60 * 1.44), 8);
  });

  test('Mango-Allen: opened, closed and pending', async () => {
    const study = await run({ method: 'mango-allen', history, futureCounts, latest: 1 });
    expect(study.reserve).toBeCloseTo((2200 / 290) * 150, 8);
    expect(study.warnings).toEqual([expect.stringMatching(/too few years to fit a trend/)]);
  });

  test('Mango-Allen by staff, with a least number of them', async () => {
    const staffed = [
      { ...history[0], staff: 2 },
      { ...history[1], staff: 2.9 },
    ];
    const study = await run({
      method: 'mango-allen',
      history: staffed,
      futureCounts,
      latest: 1,
      trend: 0,
      minimumStaff: 1,
    });
    // Each handles 100: 1.2 staff, and then 1 in place of 0.3.
    expect(study).toMatchObject(about({ workload: 100, reserve: (2200 / 2.9) * 2.2 }));
  });
});

const triangle = (first, second, third) => ({ triangle: { 2023: first, 2024: second, 2025: third } });
// Ultimate claims are 1,000, 2,000 and 3,000; half are paid in year 1, 30% in year 2 and 20% in year 3.
const triangles = {
  expense: triangle([50, 65, 70], [100, 130], [180]),
  paid: triangle([500, 800, 1000], [1000, 1600], [1500]),
  incurred: triangle([800, 900, 1000], [1600, 1800], [2400]),
  defence: triangle([10, 20, 40], [20, 40], [30]),
  opened: triangle([8, 10, 10], [16, 20], [24]),
  closed: triangle([4, 7, 10], [8, 14], [12]),
};

describe('from triangles', () => {
  const reserves = (second, third) => about({ 2023: 0, 2024: second, 2025: third });

  test('chain ladder', async () => {
    const study = await run({ method: 'expense-chain-ladder', triangles });
    expect(study.origins).toEqual(reserves(10, 72));
    expect(study.warnings).toEqual([expect.stringMatching(/`tail`/)]);
    const selected = await run({ method: 'expense-chain-ladder', triangles, factors: [null, 1.1], tail: 2 });
    expect(selected.origins).toEqual(about({ 2023: 70, 2024: 130 * 1.2, 2025: 180 * 1.86 }));
  });

  test('Bornhuetter-Ferguson, with 5/70 and 20/70 still to pay', async () => {
    const method = 'expense-bornhuetter-ferguson';
    expect((await run({ method, triangles, priorRatio: 0.07 })).origins).toEqual(reserves(10, 60));
    const origins = [
      { origin: '2025', exposure: 70, priorRatio: 2 },
      { origin: '2024', exposure: 14 },
      { origin: '2023', exposure: 1 },
    ];
    expect((await run({ method, triangles, origins, priorRatio: 3 })).origins).toEqual(reserves(3, 40));
    expect((await run({ method, triangles })).priorRatio).toBeCloseTo(
      380 / (1000 + (2000 * 65) / 70 + (3000 * 50) / 70),
      12,
    );
  });

  test('the paid ratio by development year', async () => {
    const study = await run({ method: 'paid-ratio', triangles });
    expect(study.ratios).toEqual(about([330 / 3000, 45 / 900, 5 / 200]));
    expect(study.origins).toEqual(reserves(400 * 0.025, 900 * 0.05 + 600 * 0.025));
    expect((await run({ method: 'paid-ratio', triangles, ratios: [null, null, 0.1] })).origins).toEqual(
      reserves(40, 105),
    );
  });

  // The latest diagonal has 215 of expense, 2,300 paid and 2,700 reported. Case reserves are 1,100, and IBNR 800.
  test.each([
    ['paid-to-paid', (215 / 2300) * 1350],
    ['kittel', (215 / 2500) * 1350],
    ['loss-activity', (215 / (2400 + 30 + 300 + 800 + 40)) * (800 + 1900 + 130)],
  ])('%s', async (method, reserve) => {
    expect((await run({ method, triangles, latest: 1 })).reserve).toBeCloseTo(reserve, 8);
  });

  test('expected payments follow the ultimates, whatever was paid', async () => {
    const origins = [{ origin: '2025', caseReserve: 900, ibnr: 1600 }];
    const { history } = await run({ method: 'expected-paid', triangles, origins, latest: 1 });
    expect(history[0].base).toBeCloseTo(0.2 * 1000 + 0.3 * 2000 + 0.5 * 4000, 8);
  });

  test('Johnson, with counts projected by origin', async () => {
    // 28 opened and 18 open. Only 2025 has any to come: 6 opened, and half of its 18 still open.
    const { origins } = await run({ method: 'johnson', triangles, latest: 1, trend: 0 });
    expect(origins).toEqual(reserves(0, (215 / 46) * 15));
  });

  test('an origin with nothing to develop from draws a warning', async () => {
    const expense = triangle([50, 65, 65], [100, 130], [0]);
    expect((await run({ method: 'expense-chain-ladder', triangles: { expense } })).warnings).toEqual([
      expect.stringMatching(/triangles.expense.*nothing to date for 2025/),
    ]);
  });

  test('early diagonals, which lack old origins, draw a warning', async () => {
    expect((await run({ method: 'kittel', triangles })).warnings).toEqual([
      expect.stringMatching(/to 2024.*`latest: 1`/),
    ]);
  });
});

describe('side by side', () => {
  const spec = { method: 'expense-reserves', triangles, latest: 1 };

  test('every method that the data allows gives what it gives alone', async () => {
    const study = await run(spec);
    expect(Object.keys(study.methods)).toHaveLength(9);
    expect(Object.keys(study.skipped)).toEqual(['expense-budget']);
    for (const [method, { origins }] of Object.entries(study.methods)) {
      expect(origins).toEqual((await run({ ...spec, method })).origins);
    }
    const reserves = Object.values(study.methods).map(({ reserve }) => reserve);
    expect(study.reserve).toBe(reserves.sort((a, b) => a - b)[4]);
  });

  test('the reasonableness checks of the 1999 working party, section 5', async () => {
    const previous = { reserve: 30, expectedExpense: 200 };
    const study = await run({ ...spec, selected: 'expense-chain-ladder', previous, inflation: 0.1 });
    const check = (paragraph, found, expected, passes) => about({ paragraph, found, expected, passes });
    // The ultimate ratios are 7%, 7% and 8.4%; a line through their logarithms rises by 20%.
    expect(study.checks[0]).toMatchObject(about({ paragraph: '5.1', difference: 0.2, passes: true }));
    expect(study.checks.slice(1, 7)).toMatchObject([
      check('5.2', 100 * 0.3, 30, true),
      check('5.3', 82, 30, false),
      check('5.4', 215, 200, true),
      check('5.5', 82, 33, false),
      check('5.6', 82, 35, true),
      check('5.6', 72, 35, false),
    ]);
    expect(study.checks[7]).toMatchObject(check('5.7', (215 / 3570) * 2830, 82, false));
    expect(study.warnings).toContain(
      "A reasonableness check failed. The reserve, against last year's: the difference is 173.33%.",
    );
  });

  test('with totals alone, the ratio methods run and the rest say what they need', async () => {
    const history = [{ year: 2025, paidExpense: 600, paidClaims: 8000, reportedClaims: 12000 }];
    const study = await run({
      method: 'expense-reserves',
      history,
      caseReserve: 10000,
      ibnr: 4000,
      options: { kittel: { caseShare: 1 } },
    });
    expect(study.methods).toMatchObject(
      about({ 'paid-to-paid': { reserve: 675 }, kittel: { reserve: 840 } }),
    );
    expect(study.skipped['paid-ratio']).toBe('the expense and paid triangles');
  });

  test.each([
    [{ triangles: undefined }, /The kittel method needs/],
    [{ selected: 'expense-budget' }, /selected: The expense-budget method needs `timesheets`/],
    [{ options: { 'paid-ratio': { ratios: [1, 1, 1, 1] } } }, /options.paid-ratio.ratios/],
    [{ history: [{ year: 2026, paidExpense: 1 }] }, /triangles end in 2025/],
    [{ origins: [{ origin: '2019' }] }, /origins\[0\].*"2019"/],
  ])('refuses %j', (change, message) => refuses({ ...spec, ...change }, message));
});
