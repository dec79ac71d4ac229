import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coarseBands, nearestMonotone, mergedBands } from '../../../src/modelling/search/bands.js';

const profileOf = (bands) => ({
  effects: Float64Array.from(bands, ([effect]) => effect),
  information: Float64Array.from(bands, ([, weight]) => weight),
});
const band = fc.tuple(
  fc.integer({ min: -100, max: 100 }).map((each) => each / 100),
  fc.integer({ min: 0, max: 500 }),
);
const profiles = fc.array(band, { minLength: 1, maxLength: 40 }).map(profileOf);

it('merges like bands, and keeps every step that any model has', () => {
  const steps = (...effects) => profileOf(effects.map((effect) => [effect, 1000]));
  expect(mergedBands([steps(0, 0, 0.5, 0.501, 0.5, 0.5), steps(0, 0, 0, 0, 0, -0.3)], 6)).toEqual([0, 2, 5]);
});

it('never merges relativities that are over a quarter apart, however thin', () => {
  fc.assert(
    fc.property(profiles, (profile) => {
      const firsts = mergedBands([profile], profile.effects.length);
      firsts.forEach((first, at) => {
        const run = profile.effects.subarray(first, firsts[at + 1]);
        expect(Math.exp(Math.max(...run) - Math.min(...run))).toBeLessThan(1.25);
      });
    }),
  );
});

it('breaks coarse bands where the one-way table does', () => {
  const profile = profileOf(Array.from({ length: 50 }, (_, at) => [at < 13 ? 0.5 : 0, 10]));
  expect(coarseBands([profile], profile.information, 4)).toContain(13);
});

it('puts effects in order without moving their weighted total', () => {
  fc.assert(
    fc.property(profiles, (profile) => {
      const ordered = nearestMonotone(profile, 1);
      const totalOf = (effects) =>
        effects.reduce((sum, effect, at) => sum + effect * profile.information[at], 0);
      expect(ordered.every((effect, at) => at === 0 || effect >= ordered[at - 1])).toBe(true);
      expect(totalOf(ordered)).toBeCloseTo(totalOf(profile.effects), 5);
    }),
  );
});
