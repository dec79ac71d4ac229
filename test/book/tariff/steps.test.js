import { expect, it } from 'vitest';
import { bookWarnings } from '../../../src/book/check/warnings.js';
import { loadBook } from '../../../src/index.js';
import { scratchFolder } from '../../support/scratch.js';
import { number, premiumOf, tariffBook, text } from '../../support/tariffs.js';

const withSteps = (...steps) =>
  loadBook(
    scratchFolder({
      'manifest.yaml': [
        'formatVersion: 1',
        'name: manual',
        'currency: USD',
        'factors: { Payroll: { kind: number }, Site: { kind: text }, Block: { kind: text } }',
        'tariff:',
        '  tables: { rate: { keys: [Class], rows: [[A, 1]] } }',
        '  steps:',
        ...steps.map((step) => `    - { ${step} }`),
        '    - { id: last, value: 1, charge: premium }',
      ].join('\n'),
    }),
  );

it.each([
  [
    ['id: a, per: item, value: Payrol'],
    /manifest\.yaml, line 8, tariff\.steps\[0\]\.value: .*Did you mean "Payroll"/,
  ],
  [
    ['id: a, value: 1', 'id: b, value: rates("A")'],
    /line 9, .*no table or function "rates"\. Did you mean "rate"/,
  ],
  [['id: a, value: "rate(1, 2)"'], /line 8, .*rate takes 1 key \(Class\), not 2/],
  [['id: a, value: b + 1', 'id: b, value: c', 'id: c, value: a'], /line 8, .*in a circle: a → b → c → a/],
  [['id: a, value: a + 1'], /in a circle: a → a/],
  [['id: a, value: b', 'id: b, value: 2'], /b comes later\. Move it above a/],
  [
    ['id: a, value: Payroll'],
    /line 8, .*Payroll has a value for each item, and is read here for the policy.*sum\(Payroll\).*`per: policy`/,
  ],
  [['id: a, per: item, value: 1', 'id: b, value: a'], /line 9, .*a has a value for each item/],
  [['id: a, per: item, value: 1', 'id: b, per: policy, times: 2'], /line 9, .*sum\(a\)/],
  [['id: a, per: item, value: claimPaid'], /claimPaid has a value for each claim/],
  [['id: a, value: sum(Payroll * claimPaid)'], /mixes values for each item and each claim/],
  [['id: a, value: 1', 'id: b, value: sum(a)'], /needs something that differs/],
  [['id: a, per: Block, value: 1', 'id: b, per: Site, value: sum(a)'], /per: \[Site, Block\]/],
  [['id: a, per: items, value: 1'], /Did you mean "item"/],
  [['id: a, per: item, value: 2 * exposure'], /prices one unit/],
  [['id: a, times: 2'], /no step before/],
  [['id: a, value: 1, plus: 2'], /Give one of/],
  [['id: a, value: 1', 'id: a, value: 2'], /line 9, .*another step/],
  [['id: Payroll, value: 1'], /name of a factor/],
  [['id: a, value: 1, min: 2, max: 1'], /above the `max`/],
  [['id: a, value: 10%3'], /line 8, .*per cent/],
])('refuses the steps %j when the book is read', (steps, message) =>
  expect(withSteps(...steps)).rejects.toThrow(message),
);

it.each([
  [{ steps: [{ id: 'a', value: 1 }] }, 'No step is marked as the premium'],
  [{ tables: { a: { keys: ['A'], rows: [[1, 1]] } } }, 'needs `perils`, or a `tariff` with `steps`'],
  [
    { steps: premiumOf(1), pricing: { expenses: 0.1 } },
    'pricing.expenses: This is part of a technical premium',
  ],
  [
    { steps: premiumOf(1), tables: { round: { keys: ['A'], rows: [[1, 1]] } } },
    'round is a function already',
  ],
  [
    { steps: premiumOf(1), pricing: { charges: [{ id: 'levy', kind: 'tax', rate: 0.1, base: 'quotd' }] } },
    /charges\[0\]\.base: .*Did you mean "quoted"/,
  ],
])('refuses the book %j', (content, message) => expect(tariffBook(content)).rejects.toThrow(message));

it('warns of a step, a table and a factor that change no premium, and of text among figures', async () => {
  const book = await tariffBook({
    factors: { Age: number(), Wall: text() },
    tables: {
      idle: { keys: ['A'], rows: [[1, 1]] },
      wall: {
        keys: ['Wall'],
        rows: [
          ['Frame', 1.1],
          ['Brick', 'O.9'],
        ],
      },
    },
    steps: [{ id: 'forgotten', value: 0.9 }, ...premiumOf('wall(Wall)', { per: 'item' })],
  });
  expect(bookWarnings(book).map((warning) => warning.split(':')[0])).toEqual([
    'factors.Age',
    'tariff.tables.idle',
    'tariff.tables.wall',
    'tariff.steps[0]',
  ]);
});

it('keeps its version when a label or an example changes, and not when a figure does', async () => {
  const versionOf = async (value, label, examples) =>
    (
      await tariffBook({
        tables: { rate: { label, keys: ['A'], rows: [[1, value]] } },
        steps: premiumOf('rate(1)', { label }),
        examples,
      })
    ).book.version;
  const examples = [{ name: 'One', risk: {}, expect: { quoted: 1 } }];
  expect(await versionOf('1.50', 'Rate', examples)).toBe(await versionOf(1.5));
  expect(await versionOf(1.51)).not.toBe(await versionOf(1.5));
});
