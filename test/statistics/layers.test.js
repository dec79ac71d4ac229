import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BandMatrix } from '../../src/statistics/band-matrix.js';
import { bandEdgesFor, layerCells } from '../../src/statistics/layers/cells.js';
import { fitLayers } from '../../src/statistics/layers/fit.js';
import { termDeterminant } from '../../src/statistics/layers/penalties.js';
import { PiecewisePareto } from '../../src/statistics/layers/piecewise-pareto.js';
import { seededRandom } from '../../src/statistics/random.js';

describe('a piecewise Pareto', () => {
  const curve = new PiecewisePareto([100, 1000], [0.5, 1, 3]);

  it('has the closed forms of its pieces', () => {
    const atFirst = Math.exp(-0.5);
    expect(curve.survival(2000)).toBeCloseTo(atFirst / 10 / 8, 14);
    // The exponential, then ∫ 100/x, then ∫ (1000/x)³ / 10.
    expect(curve.limitedMean(Infinity)).toBeCloseTo(
      200 * (1 - atFirst) + atFirst * (100 * Math.log(10) + 50),
      10,
    );
  });

  it('has a limited mean whose slope is its survival, whatever the shapes', () => {
    const shapes = fc.array(fc.double({ min: 0.01, max: 5, noNaN: true }), { minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(shapes, fc.integer({ min: 1, max: 900 }), (own, x) => {
        const each = new PiecewisePareto([40, 100, 300], own);
        expect((each.limitedMean(x + 1e-4) - each.limitedMean(x - 1e-4)) / 2e-4).toBeCloseTo(
          each.survival(x),
          5,
        );
      }),
    );
  });
});

it('a band matrix has the known inverse and determinant of second differences', () => {
  const size = 7;
  const matrix = new BandMatrix(size, 3);
  for (let row = 0; row < size; row++) {
    matrix.add(row, row, 2);
    if (row > 0) matrix.add(row, row - 1, -1);
    // The inverse is worked out as far from the diagonal as a row has entries.
    if (row > 2) matrix.add(row, row - 3, 0);
  }
  // For j ≤ i, counted from 1, the inverse is j (n + 1 − i) ÷ (n + 1); the determinant is n + 1.
  const known = (row, column) => ((column + 1) * (size - row)) / (size + 1);
  const inverse = matrix.factorise().inverse();
  for (let row = 0; row < size; row++) {
    for (let column = Math.max(0, row - (row > 2 ? 3 : 1)); column <= row; column++)
      expect(inverse.get(row, column)).toBeCloseTo(known(row, column), 12);
  }
  expect(matrix.logDeterminant()).toBeCloseTo(Math.log(size + 1), 12);
  matrix
    .solve(Float64Array.of(1, 0, 0, 0, 0, 0, 0))
    .forEach((value, row) => expect(value).toBeCloseTo(known(row, 0), 12));
});

describe('the fit by band', () => {
  /** Pareto sizes of two groups, half of them seen only above 400, and all censored at 5,000. */
  function fitOf(shapes, count, seed) {
    const random = seededRandom(seed);
    const columns = Int32Array.from({ length: count }, (_, at) => at % 2);
    const from = Float64Array.from(columns, (_, at) => (at % 4 < 2 ? 100 : 400));
    const sizes = from.map((start, at) => start * random.uniform() ** (-1 / shapes[columns[at]]));
    const sample = {
      from,
      to: sizes.map((size) => Math.min(size, 5000)),
      isCensored: Uint8Array.from(sizes, (size) => size >= 5000),
    };
    return fitLayers(layerCells(sample, bandEdgesFor(sample), [{ columns, columnCount: 2 }]));
  }

  it('finds each group its shape, through truncation and censoring', () => {
    const { baseline, effects } = fitOf([0.8, 1.6], 20_000, 1);
    [0.8, 1.6].forEach((shape, group) =>
      baseline.forEach((logShape, band) =>
        expect(Math.exp(logShape + effects[0][group][band]) / shape).toBeCloseTo(1, 0.8),
      ),
    );
  });

  it('seldom finds a difference where there is none', () => {
    const found = Array.from({ length: 200 }, (_, seed) => fitOf([1.2, 1.2], 600, seed).effects[0]).filter(
      Boolean,
    );
    expect(found.length).toBeLessThanOrEqual(10);
  });
});

it("gives the determinant of a term's penalties, where the changes have weights", () => {
  // Three bands, a strength of 2 on size, and links of 3 and 0.75: [[5, −3, 0], [−3, 5.75, −0.75], [0, −0.75, 2.75]].
  const determinantAt = (size) => {
    const [first, middle, last] = [size + 3, size + 3.75, size + 0.75];
    return first * (middle * last - 0.75 ** 2) - 9 * last;
  };
  const { log, slopes } = termDeterminant(
    { columnCount: 1, strength: 2 },
    { columnCount: 1, strength: 3, weights: Float64Array.of(1, 1, 0.25) },
    3,
  );
  expect(log).toBeCloseTo(Math.log(51.5), 12);
  expect(slopes[0]).toBeCloseTo(Math.log(determinantAt(2 * (1 + 1e-7)) / determinantAt(2)) / 1e-7, 5);
});
