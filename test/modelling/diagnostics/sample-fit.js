import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { localFolder } from '../../../src/tables/folder.js';
import { toCsv } from '../../../src/tables/write-csv.js';
import { a, b, e, n, t, x, z } from '../../statistics/glm/sample.js';
import { scratchFolder } from '../../support/scratch.js';

const csv = (rows) => toCsv([Object.keys(rows[0]), ...rows.map(Object.values)]);

/** Fits a model to rows given as objects. A row has `e`, and either `n` and `t` or an `id` for `claims` to join. */
export function fitRows(rows, { policies, ...model }, claims) {
  const totals = claims ? {} : { claimCount: 'n', claimAmount: 't' };
  const folder = scratchFolder({
    'policies.csv': csv(rows),
    ...(claims && { 'claims.csv': csv(claims) }),
    'model.json': {
      name: 'sample',
      currency: 'GBP',
      policies: { file: 'policies.csv', exposure: 'e', ...totals, ...policies },
      ...model,
      ...(claims && { claims: { file: 'claims.csv', join: ['id'], amount: 'amount', ...model.claims } }),
    },
  });
  return fitModel('model.json', localFolder(folder));
}

/** The solver's sixty rows, which R can build too. */
export const sampleRows = Array.from(n, (count, i) => ({
  id: i,
  a: a.codes[i],
  b: b.codes[i],
  x: x.values[i],
  z: z.values[i],
  e: e[i],
  n: count,
  t: t[i],
}));

/** In R: glm(n ~ a + b + x + offset(log(e)), poisson, d). */
export const sampleModel = {
  factors: { a: { base: 0 }, b: { base: 0 }, x: { curve: 'linear', reference: 0 }, z: {} },
  frequency: { terms: ['a', 'b', 'x'] },
  severity: { terms: ['a'] },
};
