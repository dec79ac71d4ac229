import { expect, test } from 'vitest';
import { minorDigits, toMajor, toMoney } from '../../src/actuarial/money.js';

test.each([
  ['CLF', 12.3457],
  ['UYW', 12.3457],
  ['UYI', 12],
])('12.34567 %s is charged as %d', (currency, charged) => {
  const digits = minorDigits(currency);
  expect(toMajor(toMoney(12.34567, digits), digits)).toBe(charged);
});
