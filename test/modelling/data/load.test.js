import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadModelData } from '../../../src/modelling/data/load.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';
import { csv, modelOf } from '../fit/support.js';

function load(keys, policies, claims) {
  const source = claims && {
    claims: { file: 'claims.csv', join: 'Id', amount: 'Paid', totalsRow: false, ...keys.claims },
  };
  const folder = scratchFolder({ 'policies.csv': policies, ...(claims && { 'claims.csv': claims }) });
  return loadModelData(modelOf({ ...keys, ...source }), localFolder(folder));
}
const rowsOf = (data) => [...data.claims.get('all').rows];
const valuesOf = (data, name) => {
  const column = data.factors.get(name);
  return column.codes ? [...column.codes].map((code) => column.levels[code]) : [...column];
};

describe('joining claims to policies', () => {
  const policies = csv('Id,Year,Years', '007,2023,1', '007,2024,0.5', '7,2023,1', 'b2,2023,0');

  it('matches on every column, as labels, and reports what joins nothing', async () => {
    const claims = csv('Ref,UW,Paid', '007,2024,10', '7,2023,20', '7,2024,40', ',2023,80');
    const data = await load({ claims: { join: { Id: 'Ref', Year: 'UW' } } }, policies, claims);
    expect(rowsOf(data)).toEqual([1, 2]);
    expect(data.reconciliation).toEqual({
      ...{ rows: 3, exposure: 2.5, claimCount: 2, claimAmount: 30, unmatchedClaims: 2, unmatchedAmount: 120 },
      read: { rows: 4, exposure: 2.5, claimCount: 4, claimAmount: 150 },
      leftOut: [
        { reason: 'claims with no policy', rows: 0, exposure: 0, claimCount: 2, claimAmount: 120 },
        { reason: 'rows with no exposure', rows: 1, exposure: 0, claimCount: 0, claimAmount: 0 },
      ],
    });
    expect(data.warnings).toEqual([
      expect.stringMatching(/2 claims with no policy.*line 4.*Ref "7", UW "2024"/),
    ]);
  });

  it('refuses to count a claim twice', async () => {
    await expect(load({}, policies, csv('Id,Paid', '007,10'))).rejects.toThrow(
      /claims\.csv, line 2.*twice.*line 2 and line 3 of policies\.csv/,
    );
  });

  it('refuses a join that finds nothing', async () => {
    await expect(load({}, policies, csv('Id,Paid', 'P-7,10'))).rejects.toThrow(/claims\.join.*Id "P-7"/);
  });

  it('tells rows apart by the date of loss, both ends of cover included', async () => {
    const data = await load(
      { policies: { start: 'From', end: 'To' }, claims: { date: 'Loss' } },
      csv('Id,From,To,Years', '1,2024-01-01,2024-06-30,0.5', '1,2024-07-01,2024-12-31,0.5'),
      csv('Id,Loss,Paid', '1,2024-07-01,10', '1,2024-06-30,20', '1,2025-01-01,40'),
    );
    expect(rowsOf(data)).toEqual([1, 0]);
    expect(data.reconciliation.leftOut).toMatchObject([
      { reason: 'claims dated outside the cover', claimAmount: 40 },
    ]);
  });

  it('refuses claims on no exposure, unless told to drop them', async () => {
    const claims = csv('Id,Paid', 'B2,10', '7,20');
    await expect(load({}, policies, claims)).rejects.toThrow(/line 5, column Years.*claimsWithoutExposure/);
    const { reconciliation } = await load({ policies: { claimsWithoutExposure: 'drop' } }, policies, claims);
    expect(reconciliation).toMatchObject({ claimCount: 1, claimAmount: 20, unmatchedClaims: 0 });
  });

  it('adds up the parts of an amount, and refuses a claim with none', async () => {
    const parts = { claims: { amount: ['Paid', 'Reserve'] } };
    const data = await load(parts, policies, csv('Id,Paid,Reserve', '7,10,', '7,5,25'));
    expect([...data.claims.get('all').amounts]).toEqual([10, 30]);
    await expect(load(parts, policies, csv('Id,Paid,Reserve', '7,1,', '7,,'))).rejects.toThrow(
      /line 3.*no amount/,
    );
  });

  it('leaves catastrophes out only where they are loaded apart', async () => {
    const claims = csv('Id,Paid,Cat', '7,10,', '7,900,Yes');
    const marked = { claims: { catastrophe: 'Cat' } };
    const apart = await load({ ...marked, pricing: { catastrophe: { perExposure: 1 } } }, policies, claims);
    expect(apart.reconciliation.claimAmount).toBe(10);
    const within = await load(marked, policies, claims);
    expect(within.reconciliation.claimAmount).toBe(910);
    expect(within.warnings).toEqual([expect.stringContaining('stay in the fit')]);
  });

  it('accounts for all that it read', async () => {
    const claim = fc.tuple(fc.nat(9), fc.integer({ min: -50, max: 500 }), fc.constantFrom('yes', 'no'));
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(2), { maxLength: 7 }), fc.array(claim), async (years, claims) => {
        const { reconciliation } = await load(
          {
            policies: { claimsWithoutExposure: 'drop', totalsRow: false },
            claims: { catastrophe: 'Cat' },
            pricing: { catastrophe: { perExposure: 1 } },
          },
          csv(
            'Id,Years',
            [1, ...years].map((exposure, id) => `${id},${exposure}`),
          ),
          csv('Id,Paid,Cat', '0,1,no', claims.map(String)),
        );
        expect(reconciliation.read.claimAmount).toBe(claims.reduce((sum, [, paid]) => sum + paid, 1));
        for (const key of ['rows', 'exposure', 'claimCount', 'claimAmount']) {
          const accounted = reconciliation.leftOut.reduce(
            (sum, part) => sum + part[key],
            reconciliation[key],
          );
          expect(accounted).toBe(reconciliation.read[key]);
        }
      }),
      { numRuns: 30 },
    );
  });
});

describe('the policy file', () => {
  it.each([
    ['-1,0,0', /line 3, column Years: Exposure cannot be -1/],
    ['1,-2,0', /line 3, column Claims: There cannot be -2 claims/],
    ['1,0,75', /line 3, column Claims.*Cost is 75/],
    ['1,2,', /line 3, column Cost: The cost of 2 claims is blank/],
  ])('refuses the row %s', async (row, message) => {
    await expect(load({}, csv('Years,Claims,Cost', '1,1,10', row))).rejects.toThrow(message);
  });

  it('takes blank claims as none, and says so', async () => {
    const data = await load({}, csv('Years,Claims,Cost', '1,1,10', '3,,'));
    expect(data.reconciliation).toMatchObject({ exposure: 4, claimCount: 1 });
    expect(data.warnings).toEqual([expect.stringContaining('Claims is blank on 1 row')]);
  });

  it('fills a blank factor only as the model says, and overlooks one on a row left out', async () => {
    const rows = csv('Zone,Age,Years,Claims,Cost', ',,0,0,0', 'A,30,1,1,10', ',,1,0,0');
    await expect(load({ factors: { Zone: {} }, frequency: { terms: ['Zone'] } }, rows)).rejects.toThrow(
      /line 4, column Zone.*factors\.Zone\.blank/,
    );
    const data = await load({ factors: { Zone: { blank: 'None' }, Age: { bands: [35], blank: 40 } } }, rows);
    expect([valuesOf(data, 'Zone'), valuesOf(data, 'Age')]).toEqual([
      ['A', 'None'],
      [30, 40],
    ]);
  });

  it('may use one column in two ways', async () => {
    const keys = { policies: { period: 'Year' }, factors: { Year: { curve: 'linear' } } };
    const data = await load(keys, csv('Year,Years,Claims,Cost', '2023,1,1,10', '2024,1,0,0'));
    expect([data.period.levels, valuesOf(data, 'Year')]).toEqual([
      ['2023', '2024'],
      [2023, 2024],
    ]);
  });
});

describe('derived factors', () => {
  const rows = csv('Value,Units,Years,Claims,Cost', '900,3,1,1,10', '50,1,1,0,0', '900,3,2,0,0');
  const given = { Value: { kind: 'number' }, Units: { kind: 'number' } };

  it('may read one another, in any order', async () => {
    const factors = {
      Class: { expression: 'Each > 100 ? "Dear" : "Cheap"' },
      Each: { expression: 'Value / Units', curve: 'log' },
      ...given,
    };
    const data = await load({ factors }, rows);
    expect([valuesOf(data, 'Each'), valuesOf(data, 'Class')]).toEqual([
      [300, 50, 300],
      ['Dear', 'Cheap', 'Dear'],
    ]);
  });

  it.each([
    ['Value / (Units - 1)', /policies\.csv, line 3: Each cannot be derived/],
    ['Valeu / 2', /factors\.Each\.expression.*Did you mean "Value"/],
    ['Each + 1', /depends on itself/],
    ['"wide"', /"wide" is not a number/],
  ])('refuse %s', async (expression, message) => {
    await expect(load({ factors: { ...given, Each: { expression, kind: 'number' } } }, rows)).rejects.toThrow(
      message,
    );
  });
});
