import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Model } from '../../../src/modelling/model.js';
import { suggestionsAt } from '../../../src/web/models/completion.js';
import { ModelText } from '../../../src/web/models/model-text.js';
import { joinOf, roleOf, setJoin, setRole } from '../../../src/web/models/roles.js';

function withRoles(text, roles, side = 'policies') {
  const model = new ModelText(text);
  for (const [name, role] of roles) {
    setRole(
      model,
      side,
      { name, spelling: `\`${name}\``, blanks: 0 },
      role,
      roles.map(([heading]) => heading),
    );
    expect(roleOf(model, side, name)).toBe(role);
  }
  return parse(String(model));
}

const BARE = 'policies: { file: p.csv }\n';

test('roles alone make a whole model', () => {
  expect(
    withRoles(BARE, [
      ['Area', 'levels'],
      ['Cost', 'claimAmount'],
      ['Age', 'bands'],
      ['Count', 'claimCount'],
    ]),
  ).toEqual({
    policies: { file: 'p.csv', claimAmount: 'Cost', claimCount: 'Count' },
    factors: { Area: {}, Age: { bands: 'auto' } },
    frequency: { terms: 'auto' },
    severity: { terms: 'auto' },
  });
});

test('exposure in days is divided, under a name that the file does not use, and no trace stays when it is not', () => {
  const days = [
    ['Years', 'levels'],
    ['On cover', 'days'],
  ];
  expect(withRoles(BARE, days).policies).toEqual({
    file: 'p.csv',
    exposure: 'Years2',
    derive: { Years2: '`On cover` / 365' },
  });
  expect(withRoles(BARE, [...days, ['Units', 'exposure']]).policies).toEqual({
    file: 'p.csv',
    exposure: 'Units',
  });
  expect(withRoles(BARE, [...days, ['On cover', '']]).policies).toEqual({ file: 'p.csv' });
});

test('the parts of an amount add up, and a model with none is of counts alone', () => {
  const text = `${BARE}claims: { file: c.csv, amount: Paid }\nfrequency: {}\nseverity: { cap: 5 }\n`;
  expect(withRoles(text, [['Reserve', 'amount']], 'claims')).toMatchObject({
    claims: { amount: ['Paid', 'Reserve'] },
    severity: { cap: 5 },
  });
  expect(withRoles(text, [['Paid', '']], 'claims')).toEqual({
    ...parse(BARE),
    claims: { file: 'c.csv' },
    frequency: {},
  });
});

test('a factor that is left out takes its terms and shapes with it, in every peril', () => {
  const text = `${BARE}factors: { Area: {}, Age: { bands: auto } }
frequency: { terms: [Area, Age, 'Area:Age'], shape: { Age: { smooth: auto } } }
perils: { fire: { severity: { terms: [Age] } } }`;
  expect(
    withRoles(text, [
      ['age', ''],
      ['Use', 'levels'],
    ]),
  ).toEqual({
    ...parse(BARE),
    factors: { Area: {}, Use: {} },
    frequency: { terms: ['Area', 'Use'] },
    perils: { fire: { severity: { terms: [] } } },
  });
});

test('headings stay text, whatever YAML would make of them', () => {
  const names = ['007', 'true', 'a: b, #c', '<b>'];
  const { factors } = withRoles(
    BARE,
    names.map((name) => [name, 'levels']),
  );
  expect(Object.keys(factors)).toEqual(names);
});

test('comments and other keys are kept, and an alias is not changed at its source', () => {
  const model = new ModelText('# Mine\nfrequency: &both { terms: auto } # why\nseverity: *both\npricing:\n');
  model.set(['severity', 'cap'], 100);
  model.set(['pricing', 'profit'], 0.05);
  setJoin(model, [['Policy', 'Contract']]);
  expect(String(model)).toMatch(/^# Mine\n.*# why\n/);
  expect(parse(String(model))).toEqual({
    frequency: { terms: 'auto' },
    severity: { terms: 'auto', cap: 100 },
    pricing: { profit: 0.05 },
    claims: { join: { Policy: 'Contract' } },
  });
  expect(joinOf(model)).toEqual([['Policy', 'Contract']]);
  expect(['a: [', 'a: *b', '5', ''].map((text) => new ModelText(text).isReadable)).toEqual(
    Array(4).fill(false),
  );
});

test('a code that looks like a number keeps its spelling when another key is changed', () => {
  const model = new ModelText('factors:\n  Class: { levels: [ 007, 1.10, 1e3 ] }\n  042: {}\ncap: 010\n');
  model.set(['cap'], 5);
  model.set(['factors', '042', 'base'], '01');
  expect(String(model)).toBe(
    'factors:\n  Class: { levels: [ 007, 1.10, 1e3 ] }\n  "042": { base: "01" }\ncap: 5\n',
  );
});

test.each([
  ['name: a\n|\ncurrency: GBP', 'pricing: ', 'name: '],
  ['pricing:\n  profit: 0.1\n  |\n', 'commission: ', 'profit: '],
  ['factors:\n  Age: { |  }\n', 'bands: ', 'pricing: '],
  ['factors:\n  Age: { curve: | }\n', 'log', 'auto'],
  ['factors:\n  |\n', '"Cost, net": ', 'Paid: '],
  ['policies:\n  exposure: |\n', 'Days', 'Paid'],
  ['claims: { amount: [|] }', 'Paid', 'Days'],
  ['factors: { Age: {} }\nfrequency:\n  terms: [|]', 'Age', 'auto'],
  ['frequency:\n  terms: |', 'auto', 'Days'],
  ['perils:\n  fire:\n    severity:\n      |', 'cap: ', 'power: '],
  ['referrals:\n  - { | }', 'when: ', 'name: '],
])('in %j it offers %j, and not %j', (text, offered, other) => {
  const at = text.indexOf('|');
  const columns = { policies: ['Days', 'Cost, net'], claims: ['Paid'] };
  const found = suggestionsAt(text.replace('|', ''), at, at, Model, columns).map(({ apply }) => apply);
  expect(found).toContain(offered);
  expect(found).not.toContain(other);
});
