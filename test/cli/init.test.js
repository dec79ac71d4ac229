import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { asCsv, drivers } from '../modelling/search/portfolios.js';
import { ratebook } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

const rows = drivers(3000).map((row, at) => ({
  ...row,
  Id: `P${at % 1500}`,
  Year: 2023 + Number(at >= 1500),
}));
const policies = rows.map(({ Id, Year, Age, Use, Cost }, at) => ({
  'Policy No': Id,
  Year,
  'Days on cover': at % 4 ? 365 : 200,
  'Driver age': at % 50 ? Age : '',
  Use,
  y: Cost,
  ClaimCount: rows[at].Claims,
}));
const claims = rows.flatMap(({ Id, Year, Claims, Cost }) =>
  Array.from({ length: Claims }, (_, at) => ({
    'Policy No': Id,
    'Loss date': `${20 + at}/03/${Year}`,
    Paid: Math.round(Cost / Claims),
    Outstanding: at,
  })),
);

it("drafts a model of a user's own tables, which fits, and can be pinned in another folder", () => {
  const cwd = scratchFolder({ 'data/policies.csv': asCsv(policies), 'data/claims.csv': asCsv(claims) });
  const run = (line) => ratebook([...line.split(' '), '--json'], { cwd });
  const init = 'init motor --policies data/policies.csv --claims data/claims.csv';
  expect(run(init).stderr).toMatch(/--currency/);
  expect(run(`${init} --currency eur`).json.warnings.join()).toMatch(/y \(reveals which rows had claims\)/);
  expect(parse(readFileSync(join(cwd, 'motor/model.yaml'), 'utf8'))).toEqual({
    name: 'motor',
    currency: 'EUR',
    policies: {
      file: '../data/policies.csv',
      derive: { Years: '`Days on cover` / 365' },
      exposure: 'Years',
      account: 'Policy No',
      period: 'Year',
    },
    claims: {
      file: '../data/claims.csv',
      derive: { Year: 'year(`Loss date`)' },
      join: ['Policy No', 'Year'],
      amount: ['Paid', 'Outstanding'],
    },
    factors: { 'Driver age': { bands: 'auto', ownLevel: ['blank'] }, Use: {} },
    frequency: { terms: 'auto' },
    severity: { terms: 'auto' },
  });
  expect(run(`${init} --currency eur`).stderr).toMatch(/already exists/);

  expect(run('fit motor/model.yaml --out book --write-model motor/model.yaml').status).toBe(2);
  const { book, data } = run('fit motor/model.yaml --out book --write-model pinned.yaml').json;
  expect(data.claimCount).toBe(claims.length);
  expect(run('fit pinned.yaml --out again').json.book.version).toBe(book.version);
});
