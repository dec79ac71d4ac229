import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';

const csv = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => row.join(',')).join('\n');

/** Fits policies that each have `Exposure` and a list of `claims`: amounts, or rows of the claims file. */
export async function fitted(policies, keys = {}, files = {}, options = {}) {
  const claims = policies.flatMap((policy, Id) =>
    policy.claims.map((claim) => ({ Id, ...(typeof claim === 'number' ? { Amount: claim } : claim) })),
  );
  const model = {
    name: 'test',
    currency: 'GBP',
    ...keys,
    policies: { file: 'policies.csv', exposure: 'Exposure', ...keys.policies },
    claims: { file: 'claims.csv', join: 'Id', amount: 'Amount', ...keys.claims },
  };
  const folder = scratchFolder({
    'model.json': model,
    'policies.csv': csv(policies.map((policy, Id) => ({ Id, ...policy, claims: policy.claims.length }))),
    'claims.csv': csv(claims.map((claim, Number) => ({ Number, ...claim }))),
    ...files,
  });
  const result = await fitModel('model.json', localFolder(folder), options);
  return { ...result, peril: result.book.perils.all, summary: result.perils.all };
}

export const repeated = (count, value) => Array(count).fill(value);
