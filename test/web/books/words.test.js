import { expect, test } from 'vitest';
import { chargeRule, finishing, runsFor, stepRule } from '../../../src/web/books/tariff-words.js';
import { figureText, readEntry } from '../../../src/web/books/adjust/typed-changes.js';

const said = (phrase) => phrase.map((part) => part.formula ?? part).join('');

test('a step reads as the manual would put it', () => {
  const steps = [
    { id: 'base', per: 'item', value: 'rate(Trade)' },
    { id: 'credited', when: 'Sprinklers', times: '1-Credit' },
    { id: 'manual', value: 'sum(credited)', when: 'term > 0' },
    { id: 'other', of: 'base', plus: 75 },
  ];
  expect(steps.map((step) => `${runsFor(step, steps)}: ${said(stepRule(step, steps))}`)).toEqual([
    'Each item: rate(Trade)',
    'Each item: If Sprinklers, base × (1-Credit); otherwise no change',
    'The policy: If term > 0, sum(credited); otherwise 0',
    'Each item: base + 75',
  ]);
  expect(said(finishing({ min: 250, round: -1, rounding: 'up' }))).toBe(
    'at least 250, rounded up to a multiple of 10',
  );
  expect(said(chargeRule({ rate: 0.035 }))).toBe('3.5% of the quoted premium');
});

test.each([
  ['relativity', 'number', '1.25', 1.25],
  ['relativity', 'number', '1,250', undefined],
  ['relativity', 'number', '+10%', undefined],
  ['relativity', 'number', '0', undefined],
  ['loading', 'percent', '12.5', 0.125],
  ['loading', 'number', '1,250', 1250],
  ['table', 'number', '-0.05', -0.05],
  ['table', 'text', ' 007 ', '007'],
])('in a %s, as a %s, "%s" is read as %s', (kind, format, text, value) => {
  const entry = readEntry({ kind }, { format }, text);
  expect([entry.value, entry.fault !== undefined]).toEqual([value, value === undefined]);
});

test('a chosen figure is shown whole, and a fitted one briefly', () => {
  expect([1.23456, 1.23456789012, 0.00001234].map((value) => figureText(value))).toEqual([
    '1.23456',
    '1.235',
    '0.00001234',
  ]);
});
