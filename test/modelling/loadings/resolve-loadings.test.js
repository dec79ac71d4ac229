import { hash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { checkShape } from '../../../src/core/schema/check.js';
import { ModelPricing } from '../../../src/modelling/loadings/model-pricing.js';
import { resolveLoadings } from '../../../src/modelling/loadings/resolve-loadings.js';
import { localFolder } from '../../../src/tables/folder.js';
import { about, monographOperations } from '../../studies/expenses/run.js';
import { scratchFolder } from '../../support/scratch.js';

const ledger = 'Department,Amount\nunderwriting,1500\nboard,500\nclaims,800\n';
const allocation = {
  method: 'class-allocation',
  currency: 'GBP',
  basis: 'premium',
  classes: { shops: { premium: 10000, policies: 100 }, vans: { premium: 10000, policies: 5 } },
  ledger: { file: 'ledger.csv' },
  departments: { underwriting: {}, board: { driver: 'premium' }, claims: {} },
};
const total = { study: 'allocation.json', class: 'shops' };
const policies = { method: 'policy-costing', total, operations: monographOperations };
const claims = {
  method: 'claims-handling',
  total,
  effort: { report: 1, finalise: 0, open: 0 },
  counts: { openAtStart: 0, reported: 20, finalised: 20 },
  discount: 0.1,
  outstanding: [{ year: 1, reported: 1, finalised: 1, open: 0, payments: 5000 }],
  premium: [{ year: 1, reported: 10, finalised: 10, open: 0, payments: 2500 }],
};
const flood = {
  method: 'catastrophe',
  events: [
    {
      name: 'Flood',
      returnPeriod: 10,
      segments: { shop: { sumInsured: 4000, inFootprint: 1, affected: 1, damage: 0.5 } },
    },
  ],
  reinsurance: [{ limit: 1000, retention: 1000, premium: 150 }],
  rates: { exposure: 100 },
};

const study = { study: 'costs/policies.json' };
const everything = { perPolicy: study, expenses: study, claimsHandling: { study: 'costs/claims.json' } };

function resolve(pricing, changes = {}) {
  const studies = Object.entries({ allocation, policies, claims, flood, other: policies });
  const files = studies.map(([name, spec]) => [`costs/${name}.json`, { ...spec, ...changes[name] }]);
  const folder = scratchFolder({ ...Object.fromEntries(files), 'costs/ledger.csv': ledger });
  return resolveLoadings(
    { currency: 'GBP', pricing: checkShape(ModelPricing, pricing) },
    localFolder(folder),
  );
}

test('stated loadings pass through, with no provenance', async () => {
  const { pricing, provenance } = await resolve({ expenses: 0.1, perPolicy: 5, latent: { perExposure: 2 } });
  expect(pricing).toStrictEqual({ expenses: 0.1, perPolicy: 5, latent: [{ perExposure: 2 }] });
  expect(provenance).toEqual({});
});

test('ledger to class to policy and claim, with the hash of every file on the way', async () => {
  const loadings = await resolve({
    ...everything,
    variableExpenses: study,
    minimumPremium: study,
    profit: 0.06,
    commission: 0.09,
  });
  // 364 of a net premium of 9,100, a quarter of it overhead. The minimum is 14.36 ÷ 0.9 = 15.96, ÷ 0.91.
  expect(loadings.pricing).toEqual(
    about({
      perPolicy: 6.36,
      expenses: 0.04,
      variableExpenses: 0.03,
      minimumPremium: 17.54,
      claimsHandling: 0.08,
      profit: 0.06,
      commission: 0.09,
    }),
  );
  expect(loadings.warnings).toEqual([]);
  const source = loadings.provenance['pricing.minimumPremium'];
  expect(source).toMatchObject({ study: 'costs/policies.json', method: 'policy-costing' });
  expect(Object.keys(source.files)).toEqual([
    'costs/policies.json',
    'costs/allocation.json',
    'costs/ledger.csv',
  ]);
  expect(source.files['costs/ledger.csv']).toBe(hash('sha256', ledger));
});

test("a key takes the study's result only where it names the study", async () => {
  const { pricing, warnings } = await resolve({ perPolicy: study });
  expect(pricing).toEqual(about({ perPolicy: 6.36 }));
  expect(warnings).toEqual([
    expect.stringMatching(/364.00.*is not loaded/),
    expect.stringMatching(/leaves out claims handling \(400.00\)/),
  ]);
});

test("the study's own commission, where it has one, turns its premium into net", async () => {
  const { pricing } = await resolve({ ...everything, commission: 0.5 }, { policies: { commission: 0.09 } });
  expect(pricing.expenses).toBeCloseTo(0.04, 12);
});

test('new business and renewals may bear their own costs', async () => {
  const { pricing } = await resolve({ perPolicy: { ...study, byBusiness: true } });
  expect(pricing.perPolicy).toEqual(about({ newBusiness: 14.36, renewal: 4.36 }));
});

test('an amount for each claim is not discounted twice', async () => {
  const { pricing } = await resolve({ claimsHandling: { ...everything.claimsHandling, as: 'perClaim' } });
  expect(pricing.claimsHandling).toEqual(about({ perClaim: 400 / 20 }));
});

describe('no cost is loaded twice', () => {
  test('movements that are charged when they happen leave the cost per policy', async () => {
    const { pricing } = await resolve({ ...everything, movements: study });
    expect(pricing).toMatchObject(
      about({ movements: { endorsement: 5, cancellation: 3.2 }, perPolicy: 6.36 - 2 - 0.16 }),
    );
    expect((await resolve({ ...everything, movements: { endorsement: 2 } })).pricing.perPolicy).toBeCloseTo(
      6.36 - 0.8,
      12,
    );
  });

  test('a catastrophe study gives its gross cost and its reinsurance, once', async () => {
    const cited = { study: 'costs/flood.json' };
    // 2,000 every ten years; the layer costs 150 and recovers 100.
    for (const pricing of [{ catastrophe: cited }, { catastrophe: [cited, cited], reinsurance: cited }]) {
      expect((await resolve(pricing)).pricing).toMatchObject(
        about({ catastrophe: [{ perExposure: 2 }], reinsurance: [{ perExposure: 0.5 }] }),
      );
    }
  });

  test.each([
    [{ ...everything, expenses: 0.1 }, {}, /should cover only the rest \(364.00, or 3.64%\)/],
    [{ ...everything, perPolicy: undefined }, {}, /leaves out the fixed cost.*6.36/],
    [
      everything,
      { policies: { total: 1400, policies: 100, premium: 10000 } },
      /claims handling is loaded twice/,
    ],
    [
      { ...everything, claimsHandling: 0.05 },
      { allocation: { departments: { ...allocation.departments, claims: { function: 'selling' } } } },
      /no claims function/,
    ],
    [everything, { claims: { fixed: { amount: 10 } } }, /run-off/],
    [{ catastrophe: { study: 'costs/flood.json' }, reinsurance: { perExposure: 1 } }, {}, /other treaties/],
  ])('warns of %j with %j', async (pricing, changes, message) => {
    expect((await resolve(pricing, changes)).warnings).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    [
      { ...everything, expenses: { study: 'costs/other.json' } },
      {},
      /pricing.expenses.*Name one policy-costing study/,
    ],
    [everything, { claims: { total: { ...total, class: 'vans' } } }, /same class of the same allocation/],
    [{ reinsurance: { study: 'costs/flood.json' } }, {}, /under `catastrophe`/],
  ])('refuses %j with %j', (pricing, changes, message) =>
    expect(resolve(pricing, changes)).rejects.toThrow(message),
  );
});

const stated = { total: 1000, policies: 100 };

test.each([
  [{ claimsHandling: study }, {}, /pricing.claimsHandling.*takes a claims-handling study/],
  [{ perPolicy: { study: 'missing.yaml' } }, {}, /missing.yaml/],
  [{ perPolicy: { ...study, bybusiness: true } }, {}, /Did you mean "byBusiness"/],
  [everything, { claims: { premium: undefined } }, /loading for the premium liability/],
  [everything, { claims: { total: 40000 } }, /same units/],
  [everything, { allocation: { currency: 'EUR' } }, /is in EUR, and this model in GBP/],
  [{ expenses: study }, { policies: stated }, /pricing.expenses.*no premium/],
  [{ variableExpenses: study }, { policies: stated }, /overheadShare/],
  [
    { minimumPremium: study },
    { policies: { operations: { lapse: monographOperations.lapse } } },
    /newBusiness/,
  ],
  [
    { perPolicy: { ...study, byBusiness: true } },
    {
      policies: {
        operations: { ...monographOperations, renewal: { time: 1, frequency: 0.7, fixedShare: 1 } },
      },
    },
    /sum to 0.9/,
  ],
  [{ catastrophe: { study: 'costs/flood.json' } }, { flood: { rates: undefined } }, /Give it `rates`/],
])('refuses %j with %j', async (pricing, changes, message) => {
  await expect(async () => resolve(pricing, changes)).rejects.toThrow(message);
});
