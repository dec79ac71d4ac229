import { expect, test } from 'vitest';
import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';

const MODEL = `name: t
currency: GBP
policies: { file: p.csv, exposure: E, period: P, claimCount: N, claimAmount: A }
factors: {}
frequency: {}
severity: {}
costDate: 2026-07-02
trend: { severity: 0.1 }
`;

test.each([
  ['2024', '2025', 0],
  ['2024-12-31', '2025-12-31', 1],
  ['31/12/2024', '31/12/2025', 1],
  ['Dec-24', 'Dec-25', 1],
  ['FY24', 'FY25', 1],
])('claims of %s and %s are trended for two years and one', async (first, second, assumptions) => {
  const policies = `P,E,N,A\n${first},1000,100,100000\n${second},1000,100,100001\n`;
  const folder = localFolder(scratchFolder({ 'm.yaml': MODEL, 'p.csv': policies }));
  const { book, warnings } = await fitModel('m.yaml', folder);
  expect(book.perils.all.severity.base).toBeCloseTo((1000 * (1.1 ** 2 + 1.1)) / 2, 0);
  expect(warnings.filter((warning) => warning.includes('from 2024-01-01 to 2024-12-31'))).toHaveLength(
    assumptions,
  );
});
