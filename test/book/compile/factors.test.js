import { describe, expect, it } from 'vitest';
import { quoteRisk } from '../../../src/index.js';
import { parseYaml } from '../../../src/tables/yaml.js';
import { bookOf, quoteOn, table } from '../../pricing/books.js';

/** A unit costs 100 times its relativity. */
const ratedBy = (factors, name, relativities) =>
  bookOf({ factors, perils: { all: { purePremium: { base: 100, tables: [table(name, relativities)] } } } });

describe('a derived factor', () => {
  it('that is worked out to be on the edge of a band is in that band', async () => {
    const factors = {
      Share: { kind: 'number' },
      Percent: { kind: 'banded', bands: [29], expression: 'Share * 100' },
    };
    const book = await ratedBy(factors, 'Percent', { 'under 29': 1, '29 and over': 2 });
    expect(quoteOn(book, { factors: { Share: 0.29 } }).premium.net).toBe(200);
  });

  it.each([
    ['another input is blank', { Trade: 'Fireworks' }, 'if(Staff > 9 or Trade == "Shop", "A", "B")'],
    ['it falls back itself', { Trade: 'Fireworks', Staff: 1 }, 'Trade'],
  ])("keeps an input's referral when %s", async (_, given, expression) => {
    const factors = {
      Staff: { kind: 'number', blank: 1 },
      Trade: { kind: 'categorical', levels: ['Shop'], base: 'Shop', unknown: 'refer' },
      Class: { kind: 'categorical', levels: ['A', 'B'], unknown: { fallback: 'B' }, expression },
    };
    const { referrals } = quoteOn(await ratedBy(factors, 'Class', { A: 1, B: 2 }), { factors: given });
    expect(referrals).toEqual([{ kind: 'level', reason: expect.stringContaining('Fireworks') }]);
  });

  it('sees text without stray spaces, as it does from a table', async () => {
    const factors = {
      Postcode: { kind: 'text' },
      Area: { kind: 'categorical', levels: ['E', 'EC'], expression: 'left(Postcode, 2)' },
    };
    const book = await ratedBy(factors, 'Area', { E: 1, EC: 3 });
    expect(quoteOn(book, { factors: { Postcode: ' EC1A 1BB' } }).premium.net).toBe(300);
  });
});

it('warns that the point in 30.000 was taken for a decimal one', async () => {
  const book = await ratedBy({ Sum: { kind: 'banded', bands: [100] } }, 'Sum', {
    'under 100': 1,
    '100 and over': 2,
  });
  const quote = (sum) => quoteRisk(book, parseYaml(`items: [{ factors: { Sum: ${sum} } }]`, 'risk.yaml'));
  expect((await quote('30.000')).warnings).toEqual([expect.stringContaining('Sum 30.000 was read as 30.')]);
  expect((await quote('30.50')).warnings).toEqual([]);
});
