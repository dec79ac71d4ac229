import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulateExpenses } from '../../../scripts/simulate/expenses.mjs';
import { exhibitCsv } from '../../../src/exhibits/csv.js';
import { runStudyFile } from '../../../src/modelling/studies/catalogue.js';
import { seededRandom } from '../../../src/statistics/random.js';
import { expenseStudies } from '../../../src/studies/expenses/index.js';
import { localFolder } from '../../../src/tables/folder.js';
import { projectRoot } from '../../support/environment.js';

const directory = join(projectRoot, 'models/expenses');

test('the claim triangles are those that their seed gives', () => {
  for (const [file, text] of Object.entries(simulateExpenses(seededRandom(1997)))) {
    expect(readFileSync(join(directory, file), 'utf8'), file).toBe(text);
  }
});

test('every expense method has an example, which runs without a warning and has whole exhibits', async () => {
  const files = readdirSync(directory, { recursive: true }).filter((name) => name.endsWith('.yaml'));
  const methods = new Set();
  for (const file of files) {
    const { method, exhibits, warnings } = await runStudyFile(file, localFolder(directory));
    methods.add(method);
    expect(warnings, file).toEqual([]);
    expect(exhibits.length, file).toBeGreaterThan(0);
    expect(exhibits.map(exhibitCsv).join(''), file).not.toMatch(/NaN|Infinity|undefined/);
  }
  expect(methods).toEqual(new Set(expenseStudies.map(({ method }) => method)));
});
