import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bandIndex, bandLabel, bandLabels, parseBand } from '../../../src/book/schema/bands.js';

// Of 14 digits, so that no two differ only by rounding.
const number = fc
  .double({ noNaN: true, min: -1e300, max: 1e300 })
  .map((value) => Number(value.toPrecision(14)) + 0);
const edges = fc.uniqueArray(number).map((values) => values.sort((a, b) => a - b));

it('puts every value in the band whose label says so', () => {
  fc.assert(
    fc.property(edges, number, (bands, other) => {
      for (const value of [other, ...bands]) {
        const { low, high } = parseBand(bandLabels(bands)[bandIndex(bands, value)]);
        expect(low <= value && value < high).toBe(true);
      }
    }),
  );
});

it('takes a value that arithmetic left just short of an edge to be on it', () => {
  expect(0.29 * 100).toBeLessThan(29);
  expect(bandIndex([29], 0.29 * 100)).toBe(1);
  expect(bandIndex([-7], -0.07 * 100)).toBe(1);
  expect(bandIndex([29], 28.999999999999)).toBe(0);
  expect(bandIndex([1e12], 999_999_999_999.99)).toBe(0);
});

it.each([
  ['[21, 26)', 21, 26],
  ['21 to <26', 21, 26],
  ['>= 71', 71, Infinity],
  ['Under  21', -Infinity, 21],
])('reads %s', (text, low, high) => expect(parseBand(text)).toEqual({ low, high }));

it.each(['21-25', '<=21', '>21', '26 to under 21', '1,000+', ''])('does not guess at %j', (text) => {
  expect(parseBand(text)).toBeUndefined();
});

it('reads any text as a true band or as none', () => {
  const words = fc.constantFrom(
    'under',
    'to',
    'and over',
    '<',
    '>=',
    '[',
    ')',
    ',',
    '+',
    '-',
    '.',
    'e',
    '1',
    '25',
    '999',
    ' ',
  );
  fc.assert(
    fc.property(fc.array(words, { maxLength: 8 }), (parts) => {
      const band = parseBand(parts.join(''));
      if (band) expect(parseBand(bandLabel(band))).toEqual(band);
    }),
    { numRuns: 2000 },
  );
});
