// The distribution of a sum of rounded sizes, by FFT.
import FFT from 'fft.js';
import { expectedSum } from './parts.js';
import type { SumRange } from './range.js';
import { doubleStep, pointRates, roundSizes, type RoundedGroup } from './rounding.js';

/** The points are first × step, (first + 1) × step, …; the sum is almost never below them. */
export interface Lattice {
  first: number;
  step: number;
  sizes: RoundedGroup[];
  /** P(S ≤ x) at each point. */
  cumulative: Float64Array;
}

/** Mass that wraps around the transform's circle is damped by e to this power. */
const DAMPING = 20;

/** Spans only where the sum can fall, which keeps the step fine when there are thousands of sizes. */
export function latticeUpTo(range: SumRange, high: number): Lattice {
  const { groups, largest, usualVariance } = range;
  // Rounding spreads the sum a little below its true range.
  const low = Math.max(0, range.low - (high - range.low) / 16);
  const count = expectedSum(
    groups.flatMap(({ parts }) => parts),
    () => 1,
  );
  // More sizes gather more rounding error, so they need more cells.
  const cells = 2 ** Math.min(17, Math.max(12, Math.ceil(Math.log2(200 * Math.sqrt(count)))));
  const finest = (high - low) / (cells - 8);
  // Sizes pile up at their bound: put it on the lattice, and on the coarser one too if it can be.
  const stepsToLargest = 2 * Math.floor(largest / finest / 2) || Math.floor(largest / finest);
  const step = stepsToLargest > 0 ? largest / stepsToLargest : finest;
  return latticeOf(roundSizes(groups, step, cells, usualVariance), step, 2 * Math.floor(low / step / 2));
}

/** The same span at twice the step. How far the two differ measures the error of rounding. */
export const coarser = ({ sizes, step, first }: Lattice): Lattice =>
  latticeOf(sizes.map(doubleStep), 2 * step, first / 2);

/** E[min(S, x)], for an x that the lattice reaches. */
export function limitedMeanOn({ first, step, cumulative }: Lattice, x: number): number {
  const position = x / step - first;
  if (position <= 0) return x;
  const cells = Math.floor(position);
  let area = (position - cells) * (1 - cumulative[cells]);
  for (let cell = 0; cell < cells; cell++) area += 1 - cumulative[cell];
  return (first + area) * step;
}

/** P(S ≤ x), for an x that the lattice reaches. */
export function cdfOn({ first, step, cumulative }: Lattice, x: number): number {
  const position = x / step - first;
  // An amount that is on a point must not fall short of it by a floating-point error.
  const cell = Math.floor(position + 1e-6);
  if (cell < 1) return 0;
  // A point stands for the cell around it, but what it holds beyond its neighbour is a point mass.
  const spread = Math.min(cumulative[cell] - cumulative[cell - 1], cumulative[cell + 1] - cumulative[cell]);
  return Math.min(1, Math.max(0, cumulative[cell] + (position - cell - 0.5) * spread));
}

/** The second largest mass near x. One large mass is a point mass hit exactly; two are one that is blurred. */
export function blurredMassNear({ first, step, cumulative }: Lattice, x: number): number {
  const cell = Math.floor(x / step - first);
  if (cell < 2) return 0;
  const masses = [cell - 1, cell, cell + 1, cell + 2].map((at) => cumulative[at] - cumulative[at - 1]);
  return masses.sort((a, b) => b - a)[1];
}

/** Setting a transform up costs as much as running it, and there are only a few lengths. */
const transforms = new Map<number, FFT>();

function latticeOf(sizes: RoundedGroup[], step: number, first: number): Lattice {
  const cells = sizes[0].passing.length;
  const length = 2 * cells;
  const fft = transforms.get(length) ?? new FFT(length);
  transforms.set(length, fft);
  const tilt = DAMPING / length;
  const damping = new Float64Array(cells);
  for (let cell = 0; cell < cells; cell++) damping[cell] = Math.exp(-tilt * cell);

  const spectrum = new Float64Array(2 * length);
  const scratch = new Float64Array(2 * length);
  for (const group of sizes) {
    const rates = pointRates(group, length);
    for (let cell = 1; cell < cells; cell++) rates[cell] *= damping[cell];
    fft.realTransform(scratch, rates);
    addLogTransform(spectrum, scratch, group.size);
  }
  for (let at = 0; at <= length; at += 2) {
    const logModulus = spectrum[at] + tilt * first;
    const angle = spectrum[at + 1];
    // With many sizes nearly every frequency is too faint to count.
    const modulus = logModulus < -80 ? 0 : Math.exp(logModulus);
    spectrum[at] = modulus && modulus * Math.cos(angle);
    spectrum[at + 1] = modulus && modulus * Math.sin(angle);
  }
  fft.completeSpectrum(spectrum);
  fft.inverseTransform(scratch, spectrum);

  // Not held within [0, 1]: signed masses can overshoot, and the mean is kept only if they cancel.
  const cumulative = new Float64Array(cells);
  for (let cell = 0, sum = 0; cell < cells; cell++) {
    cumulative[cell] = sum += scratch[2 * ((first + cell) % length)] / damping[cell];
  }
  return { first, step, sizes, cumulative };
}

/** Adds ψ, the Poisson exponent, or under mixing −size × log(1 − ψ / size). Both are pairs (re, im). */
function addLogTransform(total: Float64Array, exponent: Float64Array, size: number): void {
  for (let at = 0; at <= total.length / 2; at += 2) {
    // Only a negative mass can make this positive. At or under 0 the logarithm is clear of its branch cut.
    const real = Math.min(0, exponent[at]);
    if (size === Infinity) {
      total[at] += real;
      total[at + 1] += exponent[at + 1];
    } else {
      const a = -real / size;
      const b = -exponent[at + 1] / size;
      // log1p keeps the digits that make a large size tend to Poisson.
      total[at] -= (size / 2) * Math.log1p(a * (2 + a) + b * b);
      total[at + 1] -= size * Math.atan(b / (1 + a));
    }
  }
}
