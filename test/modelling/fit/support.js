import { expect } from 'vitest';
import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';

export const csv = (...lines) => `${lines.flat().join('\n')}\n`;

/** A model of `policies.csv`, whose columns Years, Claims and Cost hold the experience. */
export const modelOf = (keys = {}) => ({
  name: 'test',
  currency: 'GBP',
  ...keys,
  policies: {
    file: 'policies.csv',
    exposure: 'Years',
    ...(!keys.claims && { claimCount: 'Claims', claimAmount: 'Cost' }),
    ...keys.policies,
  },
});

export function fit(keys, policies, { files, ...options } = {}) {
  const folder = scratchFolder({ 'model.json': modelOf(keys), 'policies.csv': policies, ...files });
  return fitModel('model.json', localFolder(folder), options);
}

/** A table of the book, as { level: value }. */
export function table({ book }, term, { kind = 'frequency', peril = 'all', column = 'value' } = {}) {
  const { rows } = book.perils[peril][kind].tables.find(({ factors }) => factors.join(':') === term);
  return Object.fromEntries(rows.map((row) => [row.levels.join(':'), row[column]]));
}

/** For `toEqual`: each figure to about `digits` decimal places. */
export const near = (figures, digits = 8) =>
  Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, expect.closeTo(value, digits)]));

/** Made-up tariff cells. The tests' expected values for them come from R 4.2. */
export const CELLS = csv(
  'Zone,Age,Size,Years,Claims,Cost',
  ['A,20,10,120,31,40300', 'A,30,25,340,51,56100', 'A,45,40,510,87,87000', 'A,60,15,280,25,30000'],
  ['B,20,30,90,33,52800', 'B,30,12,260,49,63700', 'B,45,80,300,72,86400', 'B,60,22,150,21,23100'],
  ['C,20,55,30,14,26600', 'C,30,18,70,15,25500', 'C,45,9,110,29,43500', 'C,60,64,40,6,7800'],
);
