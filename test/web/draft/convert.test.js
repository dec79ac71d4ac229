import { describe, expect, test } from 'vitest';
import { Experience } from '../../../src/pricing/schema/experience.js';
import { Risk } from '../../../src/pricing/schema/risk.js';
import { draftReader, toDraft } from '../../../src/web/draft/convert.js';
import { textAt, withValue } from '../../../src/web/draft/draft.js';
import { afterStep } from '../../../src/web/draft/history.js';
import { tabOf } from '../../../src/web/quote/tab-of.js';
import { placeInWords } from '../../../src/web/text/messages.js';
import { fullRisk } from '../full-risk.js';

const factors = {
  Area: { kind: 'categorical', levels: ['City', '007'] },
  Age: { kind: 'banded', bands: [5] },
  rate: { kind: 'number' },
};
const read = (draft) => draftReader(factors)(draft);
const least = { inception: '1 Jan 2027', items: [{ exposure: '2' }] };

describe('a draft', () => {
  test('gives back every key of the risk that it was made from', () => {
    expect(Object.keys(fullRisk).sort()).toEqual(Object.keys(Risk.properties).sort());
    expect(Object.keys(fullRisk.experience).sort()).toEqual(Object.keys(Experience.properties).sort());
    expect(read(JSON.parse(JSON.stringify(toDraft(fullRisk)))).risk).toEqual(fullRisk);
  });

  test('holds shares as percentages, but not a factor or a peril that has the name of one', () => {
    const risk = {
      inception: '2027-01-01',
      commission: 0.075,
      excess: { share: 250 },
      items: [{ factors: { rate: 0.5, Area: '007' } }],
    };
    expect(toDraft(risk)).toMatchObject({
      commission: '7.5',
      excess: { share: '250' },
      items: [{ factors: { rate: '0.5' } }],
    });
    expect(read(toDraft(risk)).risk).toEqual(risk);
  });

  test('keeps claims-made cover that has no dates', () => {
    const risk = { inception: '2027-01-01', items: [{ exposure: 1 }], claimsMade: {} };
    expect(read(toDraft(risk)).risk).toEqual(risk);
  });

  test("reads an item's amounts by peril from one cell, and refuses a part with no peril", () => {
    const item = (terms) => read({ ...least, items: [terms] });
    expect(
      item({ id: 'Unit: 4', limit: 'flood: 1,000,000; theft:5000;', excessShare: 'flood: 2%' }).risk.items,
    ).toEqual([{ id: 'Unit: 4', limit: { flood: 1e6, theft: 5000 }, excessShare: { flood: 0.02 } }]);
    for (const limit of ['500; flood: 1,000', 'flood: 1; flood: 2', 'flood:'])
      expect(item({ limit }).faults).toMatchObject([{ path: 'items[0].limit' }]);
  });

  test('keeps an item that says nothing, which is one unit', () => {
    expect(read(toDraft({ inception: '2027-01-01', items: [{}] })).risk.items).toEqual([{ exposure: 1 }]);
  });

  test('leaves out what is blank, but not a list that says there were no large claims', () => {
    const experience = {
      asAt: '2026-10-31',
      periods: [{ start: '2025-01-01', end: '2025-12-31', units: 3 }],
      largeClaims: [],
    };
    const { risk } = read({
      ...least,
      broker: ' ',
      retention: { indexation: { rate: '' } },
      options: [''],
      experience: toDraft(experience),
    });
    expect(risk).toEqual({ inception: '2027-01-01', items: [{ exposure: 2 }], experience });
  });

  test('gives no risk while any value is faulty, and names each in the units that were typed', () => {
    const { risk, faults } = read({
      ...least,
      items: ['', { exposure: '-1', factors: { Age: 'old' } }],
      commission: '100',
      riskAdjustments: [{ change: '-10' }],
      commercialAdjustments: [{ change: '-5', target: '900', reason: 'Both' }],
      retrospective: { plan: 'rebate', rebate: '10' },
    });
    expect(risk).toBeUndefined();
    expect(Object.fromEntries(faults.map(({ path, message }) => [path, message]))).toEqual({
      'items[1].exposure': 'This cannot be below 0.',
      'items[1].factors.Age': expect.stringContaining('Enter a number'),
      commission: 'This must be below 100%.',
      'riskAdjustments[0].reason': 'Fill this in.',
      'commercialAdjustments[0].change': expect.stringContaining('exactly one'),
      'retrospective.lossRatio': 'Fill this in.',
    });
  });

  test("puts the service's faults at the row that was typed, past blank rows that were not sent", () => {
    const period = { start: '2025-01-01', end: '2025-12-31', items: ['', '', { exposure: '1' }] };
    const draft = {
      ...least,
      items: ['', { id: 'a' }, {}, { id: 'b' }],
      experience: { asAt: '2026-01-01', periods: ['', period] },
    };
    const reader = draftReader(factors);
    // The second reading takes its rows from the first.
    for (const { locate } of [reader(draft), reader(draft)]) {
      expect(locate({ path: 'risk.items[1].factors.Area' }).path).toBe('items[3].factors.Area');
      expect(locate({ path: 'experience.periods[0].items[0]' }).path).toBe('experience.periods[1].items[2]');
    }
  });

  test('takes __proto__ and constructor as names like any other', () => {
    expect(textAt({ factors: {} }, ['factors', 'constructor', 'name'])).toBe('');
    const draft = withValue(withValue(least, ['factors', '__proto__'], 'a'), ['factors', 'constructor'], 'b');
    expect(JSON.stringify(read(draft).risk.factors)).toBe('{"__proto__":"a","constructor":"b"}');
  });
});

test("undo takes back a field's keystrokes together, and a new change ends what could be redone", () => {
  const type = (field, text) => ({ field, change: (draft) => ({ ...draft, [field]: text }) });
  const after = (...steps) => steps.reduce(afterStep, { past: [], draft: {}, future: [] }).draft;
  const typing = [type('account', 'A'), type('account', 'Ab'), type('broker', 'C')];
  expect(after(...typing, 'undo')).toEqual({ account: 'Ab' });
  expect(after(...typing, 'undo', 'undo', 'undo')).toEqual({});
  expect(after(...typing, 'undo', 'undo', 'redo')).toEqual({ account: 'Ab' });
  expect(after(...typing, 'undo', type('account', 'D'), 'redo')).toEqual({ account: 'D' });
});

test.each([
  ['items[2].factors.SumInsured', 'risk', 'Schedule, row 3, Sum insured'],
  ['experience.periods[0].byPeril.damage.paid', 'experience', 'Experience, Periods, row 1, Damage, Paid'],
  ['retention.perClaim', 'cover', 'Retention, Per claim'],
  ['options[1].excess', 'negotiate', 'Option 2, Excess'],
])('the fault at %s is on the %s tab', (path, tab, words) => {
  expect([tabOf(path), placeInWords(path)]).toEqual([tab, words]);
});
