import { expect, test } from 'vitest';
import { numberOf, truthOf } from '../../src/core/plain-values.js';

test('yes and no are read however a spreadsheet or pandas writes them', () => {
  for (const label of ['Yes', ' y ', 'TRUE', '1', '1.0']) expect(truthOf(label)).toBe(true);
  for (const label of ['NO', 'n', 'False', '0', '0.0']) expect(truthOf(label)).toBe(false);
  for (const label of ['', 'maybe', '2', 'constructor']) expect(truthOf(label)).toBeUndefined();
});

test('only a plain numeral is a number', () => {
  expect(['7', ' -2.5 ', '.5', '1e3'].map(numberOf)).toEqual([7, -2.5, 0.5, 1000]);
  for (const label of ['', ' ', '0x1F', '1,200', 'Infinity']) expect(numberOf(label)).toBeNaN();
});
