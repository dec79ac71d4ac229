// A ledger goes through allocation, costing and `fit`; then the portfolio is rated, and must pay for that ledger.
import { expect, test } from 'vitest';
import { compileBook } from '../../../src/book/compile/book.js';
import { ratePortfolio } from '../../../src/intake/portfolio.js';
import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { seededRandom } from '../../../src/statistics/random.js';
import { localFolder } from '../../../src/tables/folder.js';
import { monographOperations } from '../../studies/expenses/run.js';
import { scratchFolder } from '../../support/scratch.js';

const POLICIES = 500;
const random = seededRandom(4);

// Accounts of one to six rows; every fifth is new business.
const rows = Array.from({ length: POLICIES }, (_, account) =>
  Array.from({ length: 1 + random.index(6) }, () => {
    const [area, years] = [random.index(3), 1 + random.index(8)];
    const claims = random.poisson(years * 0.1 * (1 + area));
    const cost = Math.round(claims * random.gamma(2, 1000));
    return { account, business: account % 5 === 0 ? 'new' : 'renewal', area, years, claims, cost };
  }),
).flat();
const sum = (items, figure) => items.reduce((total, item) => total + figure(item), 0);
const [claimCount, claimCost] = [sum(rows, (row) => row.claims), sum(rows, (row) => row.cost)];
const csv = (own) => [Object.keys(own[0]), ...own.map(Object.values)].join('\n');

// Vans take ¾ of underwriting and ⅔ of claims: 370,000 of the 520,000 direct, and that share of the board.
const ALLOCATED = 370000 * (1 + 104000 / 520000);
const departments = {
  underwriting: { total: 280000, classes: { vans: { time: 3 }, shops: { time: 1 } } },
  claims: { total: 240000, classes: { vans: { time: 2 }, shops: { time: 1 } } },
  board: { total: 104000, driver: 'directCost' },
};

const [profit, commission] = [0.05, 0.15];
const GROSS = {
  net: (cost) => cost / (1 - profit) / (1 - commission),
  markup: (cost) => (cost / (1 - profit)) * (1 + commission),
  traditional: (cost) => cost / (1 - profit - commission),
};

function folderFor({ commissionBasis = 'net', as, byBusiness }) {
  const total = { study: 'allocation.json', class: 'vans' };
  const premium = GROSS[commissionBasis](claimCost + ALLOCATED);
  const events = { reported: claimCount, finalised: claimCount };
  const study = 'policies.json';
  const files = {
    'all.csv': csv(rows),
    'new.csv': csv(rows.filter((row) => row.business === 'new')),
    'renewal.csv': csv(rows.filter((row) => row.business === 'renewal')),
    'allocation.json': {
      method: 'class-allocation',
      basis: 'time',
      classes: { vans: { premium, policies: POLICIES }, shops: {} },
      departments,
    },
    [study]: { method: 'policy-costing', total, operations: monographOperations },
    'claims.json': {
      method: 'claims-handling',
      total,
      effort: { report: 0.3, finalise: 0.2, open: 0.5 },
      counts: { openAtStart: 400, ...events },
      premium: [{ year: 1, ...events, open: 400, payments: claimCost }],
    },
    'model.json': {
      name: 'vans',
      currency: 'GBP',
      policies: {
        file: 'all.csv',
        account: 'account',
        exposure: 'years',
        claimCount: 'claims',
        claimAmount: 'cost',
      },
      factors: { area: {} },
      frequency: { terms: ['area'] },
      severity: { terms: [] },
      pricing: {
        claimsHandling: { study: 'claims.json', as },
        perPolicy: { study, byBusiness },
        expenses: { study },
        profit,
        commission,
        commissionBasis,
      },
    },
  };
  return localFolder(scratchFolder(files));
}

test.each([
  {},
  { as: 'perClaim' },
  { byBusiness: true },
  { commissionBasis: 'markup' },
  { commissionBasis: 'traditional' },
])('technical premiums recover the expenses allocated, with %j', async (choice) => {
  const folder = folderFor(choice);
  const compiled = await compileBook((await fitModel('model.json', folder)).book);
  const premiums = [];
  for (const business of ['new', 'renewal']) {
    const batches = ratePortfolio(compiled, { file: `${business}.csv` }, folder, {
      inception: '2027-01-01',
      business,
    });
    for await (const { policies } of batches) premiums.push(...policies.map(({ quote }) => quote.premium));
  }
  expect(premiums).toHaveLength(POLICIES);
  const profitOn = choice.commissionBasis === 'traditional' ? 'technical' : 'net';
  const recovered = sum(premiums, (premium) => premium.net - profit * premium[profitOn]) - claimCost;
  // Each premium is rounded to a penny, and the roundings mostly cancel.
  expect(Math.abs(recovered - ALLOCATED)).toBeLessThan(0.5);
});
