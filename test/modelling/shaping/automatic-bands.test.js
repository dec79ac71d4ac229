import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bandIndex } from '../../../src/book/schema/bands.js';
import { automaticBands } from '../../../src/modelling/shaping/automatic-bands.js';

const edgesOf = (values, spec, exposure = values.map(() => 1)) =>
  automaticBands(Float64Array.from(values), Float64Array.from(exposure), spec);

it('shares out exposure, not rows', () => {
  expect(edgesOf([1, 2, 3, 4], { count: 2 }, [3, 1, 1, 1])).toEqual([2]);
});

it('puts edges on round numbers', () => {
  const values = Array.from({ length: 9973 }, (_, at) => at * 10.027);
  expect(edgesOf(values, { count: 4 })).toEqual([25000, 50000, 75000]);
});

it('shares out the rest when one value holds most of the exposure', () => {
  expect(edgesOf([50, 51, 52, 53, 54], { count: 3 }, [60, 10, 10, 10, 10])).toEqual([51, 53]);
});

it('can break between clusters instead', () => {
  expect(edgesOf([1, 2, 3, 4, 5, 6, 18, 19, 140], { count: 3, method: 'clusters' })).toEqual([10, 100]);
});

it('never leaves a band empty', () => {
  const value = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ min: -1e9, max: 1e9, noNaN: true }));
  const spec = fc.record({
    count: fc.integer({ min: 2, max: 8 }),
    method: fc.constantFrom('exposure', 'clusters'),
  });
  fc.assert(
    fc.property(fc.array(value, { minLength: 1 }), spec, (values, chosen) => {
      const edges = edgesOf(values, chosen);
      expect(edges.length).toBeLessThan(chosen.count);
      expect(new Set(values.map((each) => bandIndex(edges, each))).size).toBe(edges.length + 1);
    }),
  );
});
