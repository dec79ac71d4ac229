import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exhibitText } from '../../src/exhibits/text.js';
import { runStudyFile } from '../../src/modelling/studies/catalogue.js';
import { localFolder } from '../../src/tables/folder.js';
import { projectRoot } from '../support/environment.js';

const examples = join(projectRoot, 'models/studies');
const run = (name) => runStudyFile(name, localFolder(examples));

// The fleet exercise is a long simulation, with tests of its own.
const files = readdirSync(examples).filter(
  (name) => name.endsWith('.yaml') && name !== 'fleet-exercise.yaml',
);

test.each(files)('%s is named for its method, and gives whole exhibits with no warning', async (name) => {
  const { method, exhibits, warnings } = await run(name);
  expect([`${method}.yaml`, warnings]).toEqual([name, []]);
  expect(exhibits.length).toBeGreaterThan(0);
  for (const exhibit of exhibits) {
    expect(new Set(exhibit.rows.map((row) => row.length))).toEqual(new Set([exhibit.columns.length]));
    expect(exhibitText(exhibit)).not.toMatch(/NaN|undefined|Infinity|∞/);
  }
});

test('the examples find what was simulated', async () => {
  const { frequency, severity } = (await run('trend.yaml')).result;
  expect(Math.abs(frequency.rate + 0.02)).toBeLessThan(0.01);
  expect(Math.abs(severity.rate - 0.06)).toBeLessThan(0.01);
  const { events } = (await run('loss-run.yaml')).result;
  expect(events.filter((day) => day.chance < 0.01)).toMatchObject([{ date: '2023-07-12' }]);
});
