import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Formula, ONE } from '../../src/actuarial/formula.js';

const [a, b, c] = ['a', 'b', 'c'].map((name, at) => Formula.named(name, at + 2));

it.each([
  [a.plus(b).times(c), '(a + b) * c', 20],
  [a.minus(b.minus(c)), 'a - (b - c)', 3],
  [a.over(b.times(c)), 'a / (b * c)', 2 / 12],
  [a.times(ONE.plus(0.5)).max(c), 'max(a * (1 + 0.5), c)', 4],
  [Formula.sum([Formula.EMPTY, a, Formula.EMPTY, b]), 'a + b', 5],
  [Formula.sum([]), undefined, 0],
  [Formula.of(7), undefined, 7],
])('writes the arithmetic that it does: %#', (formula, text, value) => {
  expect([formula.text, formula.value]).toEqual([text, value]);
});

it('gives the same figure as its own text, however it is nested', () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom(a, b, c, Formula.of(-0.3)),
      fc
        .tuple(
          tie('formula'),
          fc.constantFrom('plus', 'minus', 'times', 'over', 'min', 'max'),
          tie('formula'),
        )
        .map(([left, operation, right]) => left[operation](right)),
    ),
  }));
  fc.assert(
    fc.property(formula, ({ text = '-0.3', value }) => {
      expect(new Function('a', 'b', 'c', 'min', 'max', `return ${text}`)(2, 3, 4, Math.min, Math.max)).toBe(
        value,
      );
    }),
  );
});

it('keeps money exact', () => {
  const pounds = (amount) => Formula.money(amount, 2);
  expect(pounds(0.1).plus(pounds(0.2)).value).toBe(0.3);
  // 10.10 × 0.15 is 1.515 exactly, which a double holds as 1.51499…
  expect(pounds(10.1).share(0.15).value).toBe(1.52);
  expect(pounds(360).grossUp(0.1).value).toBe(400);
  expect(pounds(110).lessMarkup(0.1).value).toBe(100);
  expect(() => a.share(0.1)).toThrow('not exact money');
});
