import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bookWarnings } from '../../../src/book/check/warnings.js';
import { loadBook } from '../../../src/index.js';
import { projectRoot } from '../../support/environment.js';
import { scratchFolder } from '../../support/scratch.js';
import { handWritten } from '../hand-written.js';

const edited = (from, to, file = 'manifest.yaml') =>
  scratchFolder({ ...handWritten, [file]: handWritten[file].replace(from, to) });
const warningsOf = async (folder) => bookWarnings(await loadBook(folder));
const inPeril = (keys) => ['    severity:', `${keys.map((key) => `    ${key}\n`).join('')}    severity:`];
const rule = (when) => ['pricing:', `referrals: [{ when: '${when}', reason: Ask }]\npricing:`];
const LOADS = 'loadTable: [{ limit: 9, low: 1, medium: 1, high: 1 }]';

it.each([
  [/^factors\.Use: No table/, 'factors:\n', 'factors:\n  Use: { kind: categorical, levels: [A] }\n'],
  [/^perils\.all: Area City multiplies the frequency by 150\./, '1.5', '150', 'area.csv'],
  [/by 0\.015\./, '1.5', '1.5%', 'area.csv'],
  [/covers nothing/, ...inPeril(['appliesTo: { Area: [] }'])],
  [/above the cap of 9/, ...inPeril(['cap: 9'])],
  [/`large.loadTable` is not used/, ...inPeril(['cap: 9', `large: { load: 0.1, ${LOADS} }`])],
  [/`large.load` is not used/, ...inPeril(['cap: 9', `large: { basis: table, load: 0.1, ${LOADS} }`])],
  [/^credibility: `k` is not used/, 'pricing:', 'credibility: { k: 8 }\npricing:'],
  [/^referrals\[0\]: Area has no level "Citty". Did you mean "City"/, ...rule('not Area == "Citty"')],
  [/no level "York"/, ...rule('oneOf(Area, "city", "York")')],
  [/sees Age as a number/, ...rule('"under 21" != Age')],
])('warns %s', async (warning, ...edit) => {
  expect(await warningsOf(edited(...edit))).toEqual([expect.stringMatching(warning)]);
});

it("warns of a group's name in a rule, and of an excess factor that no table has", async () => {
  const manifest = handWritten['manifest.yaml']
    .replace(
      'categorical }',
      'categorical, groups: { City: [Leeds] } }\n  Excess: { kind: banded, bands: [] }',
    )
    .replace(...inPeril(['cover: { excessFactor: Excess }']))
    .replace(...rule('Area == "City" or Area == "Leeds" or Excess > 9'));
  expect(await warningsOf(scratchFolder({ ...handWritten, 'manifest.yaml': manifest }))).toEqual([
    expect.stringContaining('Excess is meant to price the excess, but none of the'),
    expect.stringContaining('before it is grouped'),
  ]);
});

it.each(['fleet', 'package', 'liability'])('has none about the example %s book', async (name) => {
  expect(await warningsOf(join(projectRoot, 'rating-tables', name))).toEqual([]);
});
