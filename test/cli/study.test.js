import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ratebook } from '../support/command.js';
import { projectRoot } from '../support/environment.js';
import { scratchFolder } from '../support/scratch.js';

const examples = join(projectRoot, 'models/studies');

test('with no file it lists the methods', () => {
  expect(ratebook(['study']).stdout).toMatch(/^development +Chain ladder/m);
});

test('--json prints the figures at the top level', () => {
  const { json } = ratebook(['study', join(examples, 'classical-credibility.yaml'), '--json']);
  expect(json).toMatchObject({
    method: 'classical-credibility',
    z: expect.closeTo(Math.sqrt(215 / 1082), 3),
    warnings: [],
  });
});

test('--out writes each exhibit as CSV', () => {
  const out = join(scratchFolder(), 'exhibits');
  ratebook(['study', join(examples, 'trend.yaml'), '--out', out]);
  expect(readdirSync(out)).toEqual(['01-frequency-trend.csv', '02-severity-trend.csv']);
  expect(readFileSync(join(out, '01-frequency-trend.csv'), 'utf8')).toMatch(/^2021,35000,/m);
});

test('a misspelt method exits 2, naming the file and the nearest', () => {
  const cwd = scratchFolder({ 'study.yaml': 'method: developement\n' });
  const { status, stdout, stderr } = ratebook(['study', 'study.yaml', '--json'], { cwd });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/study\.yaml.*"developement".*"development"/);
});
