import { expect, it } from 'vitest';
import { openClaimFactors } from '../../../src/actuarial/development/open-claims.js';

const claim = (amount, isOpen, limit = Infinity) => ({ amount, isOpen, limit });

it.each([
  ['open claims take it all', [claim(600, false), claim(400, true)], 1.2, 1.5, 1],
  [
    'one that reaches its limit leaves the rest to the others',
    [claim(500, false), claim(400, true, 450), claim(100, true)],
    1.2,
    2.5,
    1,
  ],
  ['reserves can fall', [claim(600, false), claim(400, true)], 0.9, 0.75, 1],
  // Ten times 10 gives 1,090, and the rest goes to both.
  ['one small open claim is not made a large one', [claim(990, false), claim(10, true)], 1.308, 12, 1.2],
])('%s', (_, claims, growth, open, closed) => {
  expect(openClaimFactors(claims, growth)).toEqual({
    open: expect.closeTo(open, 9),
    closed: expect.closeTo(closed, 9),
  });
});

it('goes to every claim where none is open', () => {
  expect(openClaimFactors([claim(1000, false)], 1.1).closed).toBeCloseTo(1.1, 9);
});
