import { expect, it } from 'vitest';
import { columnDigits } from '../../src/store/quotes/column-digits.js';

it('reads the search columns at the scale that the first release wrote them', () => {
  expect(['CLF', 'UYI', 'UYW', 'GBP', 'JPY', 'KWD'].map(columnDigits)).toEqual([2, 2, 2, 2, 0, 3]);
});
