import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  exact,
  formulaOf,
  larger,
  minus,
  onLine,
  over,
  plus,
  roundedGross,
  roundedLessMarkup,
  roundedShare,
  smaller,
  stated,
  times,
  valueOf,
} from '../../src/actuarial/formula.js';

const [a, b, c] = ['a', 'b', 'c'].map((name, at) => onLine(name, at + 2));

it.each([
  ['(a + b) * c', 20, times(plus(a, b), c)],
  ['a - (b - c)', 3, minus(a, minus(b, c))],
  ['a / (b * c)', 2 / 12, over(a, times(b, c))],
  ['max(a * (1 + 0.5), c)', 4, larger(times(a, plus(1, stated(0.5))), c)],
  ['a + b', 5, [a, 0, b].reduce(plus, 0)],
  [undefined, 7, plus(3, 4)],
])('writes %s', (text, value, figure) => {
  expect([formulaOf(figure), valueOf(figure)]).toEqual([text, value]);
});

it('gives the same figure as its own text, however it is nested', () => {
  const { nested } = fc.letrec((tie) => ({
    nested: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom(a, b, c, stated(-0.3)),
      fc
        .tuple(tie('nested'), fc.constantFrom(plus, minus, times, over, smaller, larger), tie('nested'))
        .map(([left, operation, right]) => operation(left, right)),
    ),
  }));
  fc.assert(
    fc.property(nested, (figure) => {
      const worked = new Function('a', 'b', 'c', 'min', 'max', `return ${formulaOf(figure)}`);
      expect(worked(2, 3, 4, Math.min, Math.max)).toBe(valueOf(figure));
    }),
  );
});

it('keeps money exact', () => {
  expect(exact(plus(0.1, 0.2), 2)).toBe(0.3);
  // 10.10 × 0.15 is 1.515 exactly, which a double holds as 1.51499…
  expect(roundedShare(10.1, 0.15, 2)).toBe(1.52);
  expect(roundedGross(360, 0.1, 2)).toBe(400);
  expect(roundedLessMarkup(110, 0.1, 2)).toBe(100);
});
