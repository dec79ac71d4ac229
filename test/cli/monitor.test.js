import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fitModel, writeBook } from '../../src/index.js';
import { localFolder } from '../../src/tables/folder.js';
import { openService } from '../server/harness.js';
import { asCsv } from '../support/claims-simulation.js';
import { ratebook } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { fleet, vanModel } from '../support/vans.js';

/** A book fitted to 0.1 claims of 5,000 a van in area A and 0.2 in B, and two years of 20 policies of 100 vans. */
async function boundOnFittedBook() {
  const files = vanModel({ pricing: undefined });
  const folder = scratchFolder({ ...files, 'model.yaml': JSON.stringify(files['model.yaml']) });
  const { book } = await fitModel('model.yaml', localFolder(folder));
  await writeBook(book, join(folder, 'book'));
  const { local, clock } = await openService(join(folder, 'quotes.db'), { books: [book] });
  clock.today = '2025-12-01';
  const rows = [];
  for (const year of [2026, 2027]) {
    for (let at = 0; at < 20; at++) {
      const Area = at % 2 === 0 ? 'A' : 'B';
      const { reference } = await local.policy(
        fleet(100, { inception: `${year}-01-01`, items: [{ exposure: 100, factors: { Area } }] }),
      );
      // Area B now has three times the claims of A.
      for (let claim = 0; claim < (Area === 'A' ? 10 : 30); claim++)
        rows.push({ Policy: reference, Claim: `C${rows.length}`, Date: `${year}-06-01`, Incurred: 5000 });
    }
  }
  writeFileSync(
    join(folder, 'claims.csv'),
    asCsv([...rows, { ...rows[0], Policy: 'Q-009999', Claim: 'C9999' }]),
  );
  return { folder, run: (...args) => ratebook(args, { cwd: folder }) };
}

test('monitor loads a listing, finds the drift, and gives a refresh its data', async () => {
  const { folder, run } = await boundOnFittedBook();
  const load = ['monitor', 'claims.csv', '--as-at', '2027-12-31', '--db', 'quotes.db'];
  const { json } = run(...load, '--json');
  expect(json.total).toMatchObject({ actual: 800 * 5000, expected: expect.closeTo(600 * 5000, 0) });
  expect(json.unmatched.claimCount).toBe(1);

  const { stdout } = run(...load, '--by', 'area', '--write-data', 'bound');
  expect(stdout).toContain(
    'Area "B": there are more claims than expected. The number is 600 against 400, which is 50% higher.',
  );
  expect(readFileSync(join(folder, 'bound/in-force.csv'), 'utf8').trim().split('\n')).toHaveLength(1 + 20);

  const refreshed = run('refresh', 'bound/model.yaml', '--book', 'book', '--out', 'draft', '--json').json;
  // From 0.1 + 0.2 to 0.1 + 0.3.
  expect(refreshed.comparison.change).toBeCloseTo(1 / 3, 3);

  expect(run('monitor', 'claims.csv', '--db', 'quotes.db')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--as-at'),
  });
  expect(run(...load, '--write-data', 'bound')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not empty'),
  });
});
