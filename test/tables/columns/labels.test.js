import fc from 'fast-check';
import { expect, it } from 'vitest';
import { labelKey, tidyLabel } from '../../../src/core/label.js';
import { toCsv } from '../../../src/tables/write-csv.js';
import { complaint, read, tableOf } from '../reading.js';

const file = (labels) => toCsv([['Row', 'A'], ...labels.map((label, at) => [at, label])]);
const column = async (labels) =>
  (await tableOf(file(labels), { A: 'label?' }, { totalsRow: false })).labels('A');

it('never guesses that a label is something else', async () => {
  const labels = ['007', '7', 'NA', '1-2', '1.1', '1.10', 'true', '__proto__', 'constructor', '#1', '-'];
  expect((await column(labels)).levels).toEqual(labels);
});

it('joins labels that differ in case, spacing or Unicode form, under the first spelling', async () => {
  const { codes, levels, find } = await column([
    'Köln  Süd',
    'Van',
    'KÖLN SÜD',
    '',
    'Köln\u00A0Süd '.normalize('NFD'),
    ' van',
  ]);
  expect(levels).toEqual(['Köln Süd', 'Van']);
  expect([...codes]).toEqual([0, 1, 0, -1, 0, 1]);
  expect(['köln süd', 'VAN ', 'Car', ''].map(find)).toEqual([0, 1, -1, -1]);
});

it('joins the ways that programs write a whole number', async () => {
  expect([...(await column(['100000', '1e+05', '5.0', '5'])).codes]).toEqual([0, 0, 1, 1]);
  expect((await read('A,B\n="007",1\n', { A: 'label' })).A).toEqual(['007']);
});

it('refuses blanks and spreadsheet errors, and warns of long numbers that were cut', async () => {
  expect(await complaint(file(['', '#N/A']), { A: 'label' })).toMatch(
    /line 2, column A: The cell is blank.*\n.*line 3, column A: "#N\/A" is a spreadsheet error/,
  );
  expect((await read(file(['1.23457E+11']), { A: 'label' })).warnings[0]).toContain('a spreadsheet has cut');
});

it('finds each of many policy numbers, in order or not', async () => {
  const ordered = Array.from({ length: 30_000 }, (_, at) => `P${at}`);
  const scattered = ordered.map((_, at) => `p${(at * 7919) % 60_000}`);
  const { codes, levelCount, find } = await column([...ordered, ...scattered]);
  expect(levelCount).toBe(new Set([...ordered, ...scattered].map(labelKey)).size);
  expect([...ordered, ...scattered].map(find)).toEqual([...codes]);
});

it('codes labels as a Map of their keys would', async () => {
  const label = fc.string({ unit: fc.constantFrom(...'aAb10.e+ -ßÉé\u0301\u00A0"\'=,'), maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.array(label, { maxLength: 60, size: 'max' }), async (labels) => {
      const firsts = new Map();
      for (const text of labels) if (!firsts.has(labelKey(text))) firsts.set(labelKey(text), tidyLabel(text));
      firsts.delete('');
      fc.pre(!labels.some((text) => /^\s*=".*"\s*$|^\s+'+\s*[=+-]/.test(text)));
      const { codes, levels } = await column(labels);
      expect(levels).toEqual([...firsts.values()]);
      expect([...codes]).toEqual(labels.map((text) => [...firsts.keys()].indexOf(labelKey(text))));
    }),
    { numRuns: 300 },
  );
});
