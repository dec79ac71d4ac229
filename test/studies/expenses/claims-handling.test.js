import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { about, refuses, run } from './run.js';

const method = 'claims-handling';
const events = (year, reported, finalised, open, payments) => ({ year, reported, finalised, open, payments });

// A report costs 750, a finalisation 500 and a year open 1,000.
const simple = {
  method,
  total: 1e6,
  effort: { report: 0.3, finalise: 0.2, open: 0.5 },
  counts: { openAtStart: 500, reported: 400, finalised: 400 },
  premium: [events(1, 380, 150, 115, 3e6), events(2, 20, 170, 155, 5e6), events(3, 0, 80, 40, 4e6)],
};

describe('Lane, Marjoribanks, Wong and Price (2005)', () => {
  const paper = {
    method,
    total: 20e6,
    paid: 172e6,
    effort: { report: 0.25, finalise: 0.1, open: 0.65 },
    counts: { openAtStart: 5878, reported: 2099, finalised: 3125 },
    outstanding: [events(1, 1186, 6037, 11344, 747.1e6)],
    premium: [events(1, 941, 941, 1989, 83.4e6)],
  };

  test('3.2: 800 hours on reports, at $750 each', async () => {
    const tasks = [{ task: 'Record', event: 'report', hours: 2 }];
    expect((await run({ ...simple, effort: undefined, tasks })).hours.modelled).toBe(800);
    expect((await run(simple)).perEvent.report).toBe(750);
  });

  test('4.1: the cost of each event', async () => {
    const study = await run(paper);
    expect(study.counts.open).toBe(5365);
    expect(study.perEvent).toEqual(about({ report: 2382.09, finalise: 640, open: 2423.11 }, 2));
    // Printed as 11.7%, from payments that are rounded to $172 million.
    expect(study.paidToPaid).toBeCloseTo(20 / 172, 10);
  });

  test('4.2: the projection, within 2% of the printed figures, whose cash flows are not given', async () => {
    const { outstanding, premium } = await run(paper);
    expect([outstanding.loading, premium.loading]).toEqual(about([0.045745718211, 0.091886749252], 10));
    const figures = (own) => [
      own.byEvent.open,
      own.expense,
      own.loading,
      own.paymentPerClaim,
      own.expensePerClaim,
    ];
    const printed = [27.2e6, 33.9e6, 0.045, 123800, 5600, 4.8e6, 7.6e6, 0.091, 88600, 8100];
    [...figures(outstanding), ...figures(premium)].forEach((figure, at) => {
      expect(Math.abs(figure / printed[at] - 1)).toBeLessThan(0.02);
    });
  });

  test('appendix B: remapping effort moves the outstanding loading, and hardly the other', async () => {
    const { outstanding, premium, sensitivities } = await run(paper);
    const moved = (reports, open, payments) => (2e6 * (reports / 2099 - open / 5365)) / payments;
    expect(sensitivities.effort.outstanding - outstanding.loading).toBeCloseTo(
      moved(1186, 11344, 747.1e6),
      12,
    );
    expect(sensitivities.effort.premium - premium.loading).toBeCloseTo(moved(941, 1989, 83.4e6), 12);
  });
});

const atMidYear = (amounts, yearly) =>
  amounts.reduce((sum, amount, at) => sum + amount * yearly ** (at + 0.5), 0);
const [costs, payments] = [
  [475000, 255000, 80000],
  [3e6, 5e6, 4e6],
];
const inflated = { ...simple, inflation: 0.03, discount: 0.05 };

test('expenses are inflated, and all is discounted, to mid-year', async () => {
  const { premium } = await run(inflated);
  expect(premium.expense).toBeCloseTo(794448.26, 1);
  expect(premium.loading).toBeCloseTo(atMidYear(costs, 1.03 / 1.05) / atMidYear(payments, 1 / 1.05), 12);
  expect((await run({ ...inflated, costAge: 2 })).premium.loading).toBeCloseTo(
    premium.loading * 1.03 ** 2,
    12,
  );
});

test('the sensitivities to rates and to the total', async () => {
  const { sensitivities } = await run({ ...inflated, costAge: 1 });
  const loading = (expenses, claims) => ({
    premium: (1.03 * atMidYear(costs, expenses)) / atMidYear(payments, claims),
  });
  expect(sensitivities).toMatchObject(
    about(
      {
        inflation: loading(1.04 / 1.05, 1.04 / 1.03 / 1.05),
        discount: loading(1.03 / 1.06, 1 / 1.06),
        superimposed: loading(1.03 / 1.05, 1.01 / 1.05),
        total: { premium: 1.1 * loading(1.03 / 1.05, 1 / 1.05).premium },
      },
      12,
    ),
  );
});

test('slower finalisation adds a year open for each claim that slips', async () => {
  const { sensitivities } = await run({ ...simple, sensitivities: { finalisation: 0.25 } });
  expect(sensitivities.finalisation.premium).toBeCloseTo((810000 + 100 * 1000) / 12e6, 12);
});

test('effort from hours, reconciled to the hours worked', async () => {
  const tasks = [
    { task: 'Record', event: 'report', hours: 2 },
    { task: 'Reserve', event: 'report', hours: 1 },
    { task: 'Review', event: 'open', hours: 1, times: 4 },
    { task: 'Close', event: 'finalise', hours: 2 },
  ];
  const study = await run({ ...simple, effort: undefined, tasks, hoursWorked: 5000 });
  // 1,200, 2,000 and 800 hours.
  expect(study).toMatchObject({
    effort: simple.effort,
    hours: { modelled: 4000, explained: 0.8 },
    warnings: [],
  });
  const { warnings } = await run({ ...simple, effort: undefined, tasks, hoursWorked: 10000 });
  expect(warnings).toEqual([expect.stringMatching(/4,000 hours, 40.00% of the 10,000 worked/)]);
});

test('effort that varies by development year', async () => {
  const counts = [
    { development: 1, openAtStart: 0, reported: 400, finalised: 0 },
    { development: 2, openAtStart: 500, reported: 0, finalised: 400 },
  ];
  const outstanding = [{ ...events(1, 0, 0, 10, 1e5), development: 5 }];
  const study = await run({ ...simple, counts, outstanding, effortByYear: { open: [1, 2] } });
  // 500,000 ÷ (200 + 2 × 300).
  expect(study.perEvent.open).toBe(625);
  expect(study.outstanding.expense).toBe(10 * 1250);
  expect(study.premium.byEvent.open).toBe(115 * 625 + 195 * 1250);
});

test('a fixed cost steps down in run-off, and ends with the last claim', async () => {
  const outstanding = [...simple.premium, events(4, 0, 0, 0, 1)];
  const fixed = { amount: 200000, steps: [1, 0.5] };
  const alone = await run({ ...simple, premium: undefined, outstanding, fixed });
  expect(alone.outstanding).toMatchObject(about({ fixed: 400000, expense: 0.8 * 810000 + 400000 }));
  const shared = await run({ ...simple, outstanding, fixed });
  expect([shared.outstanding.fixed, shared.premium.fixed]).toEqual(about([200000, 200000]));
});

describe('events from triangles', () => {
  const triangles = {
    reported: { triangle: { 2024: [80, 100], 2025: [160] } },
    finalised: { triangle: { 2024: [40, 85], 2025: [80] } },
    paid: { triangle: { 2024: [400, 800], 2025: [800] } },
  };
  const spec = { method, total: 1000, effort: simple.effort, triangles, projection: { paidTail: 1.25 } };
  const counts = (liability) => liability.years.map((year) => [...Object.values(year.counts), year.payments]);

  test('the analysis year is the latest diagonal', async () => {
    // Open on average: (40 + 15) ÷ 2 and (0 + 80) ÷ 2.
    expect(await run(spec)).toMatchObject(
      about({ counts: { report: 180, finalise: 125, open: 67.5 }, paidToPaid: 1000 / 1200 }),
    );
  });

  test('year 1 closes half of the claims in hand, year 2 three quarters, and the tail the rest', async () => {
    const { outstanding, premium } = await run(spec);
    expect(counts(outstanding)).toEqual(
      about([
        [40, 15 + 90, 7.5 + 55, 200 + 800],
        [0, 30, 15, 400],
      ]),
    );
    expect(outstanding.origins.map(({ origin }) => origin)).toEqual(['2024', '2025']);
    // 200 claims, at the 3,000 ÷ 300 that past claims cost.
    expect(counts(premium)).toEqual(
      about([
        [160, 80, 40, 800],
        [40, 90, 55, 800],
        [0, 30, 15, 400],
      ]),
    );
  });

  test("past claims are brought to the coming year's prices", async () => {
    const { premium } = await run({
      ...spec,
      projection: { paidTail: 1.25, claimsInflation: 0.1, claims: 30 },
    });
    expect(premium.undiscountedPayments).toBeCloseTo((1000 * 1.21 + 2000 * 1.1) / 10, 8);
  });

  test('open claims with no payments to come draw a warning', async () => {
    expect((await run({ ...spec, projection: undefined })).warnings).toEqual([
      expect.stringMatching(/paidTail/),
    ]);
  });

  test('a steady book loads its paid-to-paid ratio on premium', async () => {
    const steps = fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 3, maxLength: 3 });
    const steady = (row) => ({
      triangle: { 2022: row, 2023: row.slice(0, 3), 2024: row.slice(0, 2), 2025: row.slice(0, 1) },
    });
    const same = fc.asyncProperty(steps, async ([a, b, c]) => {
      const all = a + b + c;
      const own = {
        reported: steady([a + b, all, all, all]),
        finalised: steady([a, a + c, all, all]),
        paid: steady([c, b + c, all, 2 * all]),
      };
      const study = await run({ ...spec, triangles: own, projection: undefined });
      expect(study.premium.loading).toBeCloseTo(1000 / (2 * all), 8);
    });
    await fc.assert(same, { numRuns: 25 });
  });

  test.each([
    [{ finalised: { triangle: { 2024: [40, 120], 2025: [80] } } }, /120 claims closed and only 100 reported/],
    [{ paid: { triangle: { 2023: [4, 8], 2024: [8] } } }, /triangles.paid.*same origins/],
    [
      { paid: { triangle: { 2024: [4, 8], 2025: [8, 9] } } },
      /triangles.paid.*"2025" has 2 figures where 1 are due/,
    ],
    [{ paid: { ...triangles.paid, ages: [3, 6] } }, /yearly triangles/],
    [{ paid: {} }, /triangles.paid.*no triangle/],
  ])('refuses %j', (change, message) =>
    refuses({ ...spec, triangles: { ...triangles, ...change } }, message),
  );
});

test('tables may be files', async () => {
  const files = {
    'p.csv': 'Year,Reported,Finalised,Open,Payments\n1,10,10,5,175000\n',
    'c.csv': 'Open at start,Reported,Finalised\n500,400,400\n',
  };
  expect(
    (await run({ ...simple, counts: { file: 'c.csv' }, premium: { file: 'p.csv' } }, files)).premium.loading,
  ).toBe(0.1);
});

test('a premium liability that is not run to its end draws a warning', async () => {
  const { warnings } = await run({ ...simple, premium: simple.premium.slice(0, 2) });
  expect(warnings).toEqual([expect.stringMatching(/reports 400 claims and finalises 320/)]);
});

test.each([
  [{ effort: { report: 0.3, finalise: 0.2, open: 0.4 } }, /effort: The effort shares sum to 0.9 /],
  [
    { counts: { openAtStart: 500, reported: 0, finalised: 400 } },
    /effort.report: A cost of 300,000.00 cannot be shared out.*no such events/,
  ],
  [
    { counts: { openAtStart: 5, reported: 1, finalised: 400 } },
    /counts: 400 claims are finalised, but only 6/,
  ],
  [{ premium: [events(1, 1, 1, 1, 0)] }, /premium: There are no payments/],
  [{ premium: [events(2026, 1, 1, 1, 1)] }, /premium\[0\].year/],
  [{ effortByYear: { open: [1, 2] } }, /`development`/],
  [{ fixed: { amount: 1e6 } }, /fixed.amount/],
  [{ effort: undefined }, /either `effort`/],
])('refuses %j', (change, message) => refuses({ ...simple, ...change }, message));
