import { expect, it } from 'vitest';
import { sealBook } from '../../../src/book/seal.js';
import { vans } from '../../support/vans.js';

const lookUp = (keys, value) => ({
  tariff: { tables: { zones: { keys, rows: [['LS', value]] } } },
  intake: { columns: { Postcode: {} }, factors: { Area: { lookUps: ['zones'] } } },
});

it.each([
  ['intake.factors.Aera', { intake: { factors: { Aera: {} } } }],
  ['intake.factors.Area.synonyms.D', { intake: { factors: { Area: { synonyms: { D: ['Urban'] } } } } }],
  ['There is no table "zones"', { intake: { factors: { Area: { lookUps: ['zones'] } } } }],
  ['Its key "Zip"', lookUp(['Zip'], 'A')],
  ['intake.factors.Area.lookUps[0]', lookUp(['Postcode'], 'A or D')],
  ['intake.perils', { intake: { perils: { damage: ['AD'] } } }],
  ['quotation.perils', { quotation: { perils: { damage: 'Damage' } } }],
])('refuses words for what the book does not have: %s', (words, keys) => {
  expect(() => sealBook(vans(keys))).toThrow(words);
});
