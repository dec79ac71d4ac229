import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { about, monographOperations, refuses, run } from './run.js';

const monograph = { method: 'policy-costing', total: 1000, policies: 100, operations: monographOperations };
const column = (study, key) => Object.values(study.operations).map((operation) => operation[key]);

describe('General Insurance Expenses', () => {
  test('table 2: the cost of each operation', async () => {
    const study = await run(monograph);
    expect(column(study, 'relativeCost')).toEqual(about([0.1, 0.1, 2, 2, 0.8]));
    expect(column(study, 'cost')).toEqual(about([20, 20, 400, 400, 160]));
  });

  test('table 3: the per-policy cost of a movement', async () => {
    const study = await run(monograph);
    expect(column(study, 'perMovement')).toEqual(about([2, 4, 10, 20, 2]));
    expect(column(study, 'fixedPerMovement')).toEqual(about([2, 3.2, 5, 12, 2]));
    expect(study).toMatchObject(about({ perPolicy: 6.36, premiumRelated: 364, expenses: null }));
  });
});

test('new business, renewal and the minimum premium', async () => {
  // Any policy bears 0.1 × 2 + 0.05 × 3.2 + 0.4 × 5 = 2.36. The net premium is 9,100.
  const study = await run({ ...monograph, premium: 10000, commission: 0.09 });
  expect(study).toMatchObject(
    about({ newBusiness: 14.36, renewal: 4.36, expenses: 0.04, minimumPremium: 14.36 / 0.96 / 0.91 }),
  );
});

test('frequencies typed as percentages draw a warning', async () => {
  const operations = {
    newBusiness: { time: 4, frequency: 20, fixedShare: 1 },
    renewal: { time: 1, frequency: 80, fixedShare: 1 },
  };
  expect((await run({ ...monograph, operations })).warnings).toEqual([expect.stringMatching(/sum to 100,/)]);
});

test('operations may be in a file, under everyday names', async () => {
  const files = {
    'o.csv': 'Operation,Time,Frequency,Fixed share\nNew business,4,0.25,0.5\nRenewals,2,0.75,1\n',
  };
  // A unit of time costs 1000 ÷ 100 ÷ 2.5 = 4.
  expect(await run({ ...monograph, operations: { file: 'o.csv' } }, files)).toMatchObject(
    about({ newBusiness: 8, renewal: 8 }),
  );
});

test('costs are projected to the rating period, and spread over its policies', async () => {
  const trend = {
    years: 2,
    inflation: 0.1,
    salaryShare: 0.5,
    salaryInflation: 0.2,
    staffing: -0.25,
    oneOff: 200,
  };
  const study = await run({
    ...monograph,
    premium: 5000,
    projection: { ...trend, policies: 200, premium: 8080 },
  });
  // 800 × (0.5 × 0.9² + 0.5 × 1.1²) = 808.
  expect(study).toMatchObject(about({ total: 808, perPolicy: (6.36 * 0.808) / 2, expenses: 0.0364 }));
  expect((await run({ ...monograph, premium: 5000, projection: trend })).warnings).toEqual([
    expect.stringMatching(/projection.premium/),
  ]);
});

test('a flat percentage has large policies pay for small ones', async () => {
  const sizes = [
    { policies: 90, premium: 2000 },
    { policies: 10, premium: 8000 },
  ];
  const { crossSubsidy } = await run({ ...monograph, premium: 10000, sizes, bands: [100] });
  // The small cost 90 × 6.36 + 3.64% of 2,000, and a flat 10% charges them 200.
  expect(crossSubsidy).toMatchObject(
    about([
      { band: 'under 100', cost: 645.2, flat: 200, subsidy: -445.2 },
      { band: '100 and over', cost: 354.8, flat: 800, subsidy: 445.2 },
    ]),
  );
});

test('a file of policies is banded by round premiums', async () => {
  const sizes = { file: 'p.csv', columns: { premium: 'Charged' } };
  const study = await run(
    { ...monograph, premium: 10000, sizes },
    { 'p.csv': 'Id,Charged\na,700\nb,120\nc,130\n' },
  );
  expect(study.crossSubsidy).toMatchObject([
    { band: 'under 250', policies: 2, premium: 250 },
    { band: '500 and over' },
  ]);
});

test("an allocation gives the class's total less claims handling, and its policies and premium", async () => {
  const allocation = {
    method: 'class-allocation',
    basis: 'premium',
    classes: { shops: { premium: 10000, policies: 100 } },
    departments: {
      underwriting: { total: 750 },
      board: { total: 250, driver: 'premium' },
      claims: { total: 400 },
    },
  };
  const spec = {
    method: 'policy-costing',
    total: { study: 'a.json', class: 'Shops' },
    operations: monographOperations,
  };
  const study = await run(spec, { 'a.json': allocation });
  expect(study).toMatchObject(about({ total: 1000, perPolicy: 6.36, expenses: 0.0364, overheadShare: 0.25 }));
  await refuses({ ...spec, total: { study: 'a.json', class: 'shop' } }, /total.class.*"shops"/, {
    'a.json': allocation,
  });
  await refuses(spec, /takes a class-allocation study/, { 'a.json': spec });
});

test('the fixed and premium-related parts always make up the total', async () => {
  const share = fc.nat(100).map((percent) => percent / 100);
  const operation = fc.record({
    time: fc.integer({ min: 1, max: 50 }),
    frequency: share.map((f) => f + 0.01),
    fixedShare: share,
  });
  const parts = fc.asyncProperty(fc.array(operation, { minLength: 1 }), async (list) => {
    const study = await run({ ...monograph, operations: { ...list } });
    expect(100 * study.perPolicy + study.premiumRelated).toBeCloseTo(1000, 8);
  });
  await fc.assert(parts, { numRuns: 30 });
});

test.each([
  [
    { operations: { renewal: { time: 1, frequency: 0, fixedShare: 1 } } },
    /1,000.00 cannot be shared among the operations/,
  ],
  [{ operations: { renewal: { time: 1, frequency: 1, fixedShare: 80 } } }, /operations.renewal.fixedShare/],
  [{ operations: { ...monographOperations, Renewal: monographOperations.renewal } }, /given twice/],
  [{ policies: undefined }, /number of policies/],
  [{ premium: 300 }, /121.33% of the net premium/],
  [{ projection: { years: 1, inflation: 0, staffing: 0.1 } }, /salaryShare/],
])('refuses %j', (change, message) => refuses({ ...monograph, ...change }, message));
