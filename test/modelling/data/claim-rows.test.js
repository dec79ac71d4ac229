import { expect, it } from 'vitest';
import { isoDate } from '../../../src/core/calendar.js';
import { loadModelData } from '../../../src/modelling/data/load.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';
import { workbook } from '../../tables/workbooks.js';
import { csv, modelOf } from '../fit/support.js';

const POLICIES = csv('Id,Years', 'P1,1', 'P2,1');
const loadFrom = (keys, files) =>
  loadModelData(
    modelOf({ currency: 'GBP', ...keys }),
    localFolder(scratchFolder({ 'policies.csv': POLICIES, ...files })),
  );
const load = (keys, rows, files) =>
  loadFrom({ claims: { file: 'c', join: 'Id', amount: 'Paid', ...keys } }, { c: csv(...rows), ...files });
const amountsOf = (data, peril = 'all') => [...data.claims.get(peril).amounts];

const PARTS = [
  'Claim No,Id,Date,Cause,Status,Paid',
  'K1,P1,2024-03-05,fire,closed,900',
  'K1,P1,2024-03-01,fire,open,60',
  'K1,P1,2024-03-01,theft,closed,25',
  'K1,P2,2024-03-01,fire,closed,7',
];

it('adds up the rows of a claim on each policy: dated by the earliest, and open if any is', async () => {
  const data = await load({ claim: 'Claim No', date: 'Date', open: 'Status' }, PARTS);
  const { dates, open } = data.claims.get('all');
  expect(amountsOf(data)).toEqual([900 + 60 + 25, 7]);
  expect([isoDate(dates[0]), ...open]).toEqual(['2024-03-01', 1, 0]);
  expect(data.reconciliation.read).toMatchObject({ claimCount: 2, claimAmount: 900 + 60 + 25 + 7 });
  expect(data.warnings.join()).toMatch(
    /line 2\) the date is later.*line 5\) the claim number is also used under another policy/,
  );
});

it('keeps the perils of a claim apart', async () => {
  const data = await load({ claim: 'Claim No', peril: 'Cause' }, PARTS);
  expect([amountsOf(data, 'fire'), amountsOf(data, 'theft')]).toEqual([[900 + 60, 7], [25]]);
});

it('only warns where the number is not named', async () => {
  const data = await load({}, PARTS);
  expect(amountsOf(data)).toEqual([900, 60, 25, 7]);
  expect(data.warnings.join()).toMatch(/"K1" is on line 2 and on line 3.*`claims.claim: Claim No`/);
});

it("refuses another currency, and a ledger's signs until they are reversed", async () => {
  await expect(load({}, ['Id,Paid', 'P1,€90'])).rejects.toThrow(/in EUR, but the book is in GBP/);
  const ledger = ['Id,Paid', 'P1,-90', 'P2,-15'];
  await expect(load({}, ledger)).rejects.toThrow(/negative on 2 rows/);
  expect(amountsOf(await load({ reverseSigns: true }, ledger))).toEqual([90, 15]);
  const inPolicies = (keys) =>
    loadFrom(
      { policies: { file: 'p', claimAmount: 'Paid', ...keys } },
      { p: csv('Id,Years,Claims,Paid', 'P1,1,1,-90', 'P2,1,0,0') },
    );
  await expect(inPolicies({})).rejects.toThrow(/negative on 1 row/);
  expect(amountsOf(await inPolicies({ reverseSigns: true }))).toEqual([90]);
});

it('reads claims in sections and in several files, and records the hash of each', async () => {
  const rows = ['Id,Paid', 'Northern branch', 'P1,90', 'Total north,90', 'Id,Paid', 'P2,15'];
  const data = await load({ moreFiles: ['d'] }, rows, { d: csv('Id,Paid', 'P2,4') });
  expect(amountsOf(data)).toEqual([90, 15, 4]);
  expect(Object.keys(data.hashes)).toEqual(['policies.csv', 'c', 'd']);
});

it('does not take the policies and the claims of one workbook for parts of one table', async () => {
  const file = workbook({
    Policies: [
      ['Id', 'Year', 'Years'],
      ['P1', 2024, 1],
    ],
    Claims: [
      ['Id', 'Year', 'Paid'],
      ['P1', 2024, 90],
    ],
  });
  const keys = {
    policies: { file: 'w', exposure: 'Years' },
    claims: { file: 'w', join: ['Id', 'Year'], amount: 'Paid' },
  };
  expect((await loadFrom(keys, { w: file })).warnings.join()).not.toMatch(/not read/);
});
