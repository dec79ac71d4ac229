import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberRows } from '../../../src/statistics/glm/numbering.js';
import { coded } from './sample.js';

// Few levels are ranked in a bitmap, more are hashed, and the most are renumbered along the way.
test.each([4, 12, 500, 100_000])('rows share a number just when they agree, with %d levels', (levelCount) => {
  const code = fc.oneof(fc.constantFrom(0, levelCount - 1), fc.nat(levelCount - 1));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(code, code, code), { minLength: 1, maxLength: 200, size: 'max' }),
      (rows) => {
        const variables = [0, 1, 2].map((at) =>
          coded(
            rows.map((row) => row[at]),
            levelCount,
          ),
        );
        const { ids, firsts } = numberRows(variables, rows.length);
        const keys = rows.map(String);
        expect(firsts).toHaveLength(new Set(keys).size);
        expect(Array.from(ids, (id) => firsts[id])).toEqual(keys.map((key) => keys.indexOf(key)));
      },
    ),
    { numRuns: 30 },
  );
});

test.each([-1, 3])('the code %d is refused for three levels', (code) => {
  expect(() => numberRows([coded([0, code], 3)], 2)).toThrow('from 0 to 2');
});
