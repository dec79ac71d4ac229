import FFT from 'fft.js';

/** A Poisson number of independent sizes. */
export interface CompoundPart {
  count: number;
  limitedMean: (x: number) => number;
  /** No size passes this. It may be Infinity. */
  largest: number;
}

export interface Compound {
  mean: number;
  /** E[min(S, x)]. */
  limitedMean: (x: number) => number;
  /** P(S ≤ x). */
  cdf: (x: number) => number;
}

/** P(S ≤ x) at x = start, start + step, …; below `start` it is nil to double precision. */
interface Lattice {
  start: number;
  step: number;
  cumulative: Float64Array;
}

/** Standard deviations below the mean that leave a probability under e⁻⁴⁰. */
const LEFT_REACH = 9;
/** Mass that wraps around the transform's circle is damped by e to this power. */
const DAMPING = 20;

/**
 * The sum of independent compound Poissons, by FFT. Each order of magnitude that is asked about
 * gets its own lattice, so a small amount is not read off a grid that was spaced for a large one.
 */
export function compoundPoisson(allParts: readonly CompoundPart[]): Compound {
  const parts = allParts.filter((part) => part.count > 0 && part.largest > 0);
  const mean = expectedSum(parts, (part) => part.limitedMean(part.largest));
  const nothing = Math.exp(-expectedSum(parts, () => 1));
  const lattices = new Map<number, Lattice>();

  function locate(x: number) {
    const top = 2 ** Math.ceil(Math.log2(x));
    const lattice = lattices.get(top) ?? latticeUpTo(parts, top);
    lattices.set(top, lattice);
    return { ...lattice, position: (x - lattice.start) / lattice.step };
  }

  return {
    mean,
    limitedMean(x) {
      if (x <= 0 || mean === 0) return 0;
      if (x === Infinity) return mean;
      const { start, step, cumulative, position } = locate(x);
      if (position <= 0) return x;
      if (position >= cumulative.length) return mean;
      const cells = Math.floor(position);
      let area = (position - cells) * (1 - cumulative[cells]);
      for (let cell = 0; cell < cells; cell++) area += 1 - cumulative[cell];
      return Math.min(mean, start + step * area);
    },
    cdf(x) {
      if (x < 0) return 0;
      if (x === Infinity || mean === 0) return 1;
      if (x === 0) return nothing;
      const { cumulative, position } = locate(x);
      // A lattice point stands for the cell around it.
      const cell = Math.floor(position - 0.5);
      if (cell < 0) return nothing;
      if (cell + 1 >= cumulative.length) return 1;
      return cumulative[cell] + (position - 0.5 - cell) * (cumulative[cell + 1] - cumulative[cell]);
    },
  };
}

const expectedSum = (parts: readonly CompoundPart[], each: (part: CompoundPart) => number): number =>
  parts.reduce((sum, part) => sum + part.count * each(part), 0);

/** A little over E[min(X, top)²], from the limited means alone. */
function secondMomentBound({ limitedMean }: CompoundPart, top: number): number {
  let bound = 0;
  let x = top;
  let upper = limitedMean(x);
  for (let slice = 0; slice < 120; slice++, x /= 1.2) {
    const lower = limitedMean(x / 1.2);
    bound += 2 * x * (upper - lower);
    upper = lower;
  }
  return bound + 2 * x * upper;
}

/** Spans only where the sum can fall, which keeps the step fine when there are thousands of sizes. */
function latticeUpTo(parts: readonly CompoundPart[], top: number): Lattice {
  const largest = Math.max(...parts.map((part) => Math.min(top, part.largest)));
  const mean = expectedSum(parts, (part) => part.limitedMean(Math.min(top, part.largest)));
  const deviation = Math.sqrt(
    expectedSum(parts, (part) => secondMomentBound(part, Math.min(top, part.largest))),
  );
  const low = Math.max(0, mean - LEFT_REACH * deviation);
  if (low >= top) return { start: low, step: 1, cumulative: new Float64Array(0) };
  // Bernstein's inequality leaves under e⁻²⁵ above this.
  const beyondReach = mean + 7.1 * deviation + 17 * largest;
  const high = Math.min(beyondReach, low > 0 ? Math.max(top, mean) : top);

  // Rounding each size to the lattice adds variance, so more sizes need more cells.
  const wanted = 400 * Math.sqrt(expectedSum(parts, () => 1));
  const cells = 2 ** Math.min(17, Math.max(12, Math.ceil(Math.log2(wanted))));
  const finest = (high - low) / (cells - 4);
  // Sizes pile up at their bound: put it on the lattice.
  const step = largest > finest ? largest / Math.floor(largest / finest) : finest;
  const first = Math.floor(low / step);
  return { start: first * step, step, cumulative: cumulativeByTransform(parts, step, first, cells) };
}

function cumulativeByTransform(parts: readonly CompoundPart[], step: number, first: number, cells: number) {
  const size = 2 * cells;
  const tilt = DAMPING / size;
  const rates = new Float64Array(size);
  for (const { count, limitedMean, largest } of parts) {
    // Each size is shared between its two nearest lattice points, so that its mean is kept.
    let reached = limitedMean(Math.min(step, largest));
    let passing = reached / step;
    rates[0] -= count * passing;
    for (let cell = 1; cell < cells && (cell - 1) * step < largest; cell++) {
      const next = limitedMean(Math.min((cell + 1) * step, largest));
      const passingNext = (next - reached) / step;
      rates[cell] += count * (passing - passingNext) * Math.exp(-tilt * cell);
      reached = next;
      passing = passingNext;
    }
  }

  const fft = new FFT(size);
  const spectrum = new Float64Array(2 * size);
  fft.realTransform(spectrum, rates);
  for (let at = 0; at <= size; at += 2) {
    const modulus = Math.exp(spectrum[at] + tilt * first);
    const angle = spectrum[at + 1];
    spectrum[at] = modulus * Math.cos(angle);
    spectrum[at + 1] = modulus * Math.sin(angle);
  }
  fft.completeSpectrum(spectrum);
  const tilted = new Float64Array(2 * size);
  fft.inverseTransform(tilted, spectrum);

  const cumulative = new Float64Array(cells);
  for (let cell = 0, sum = 0; cell < cells; cell++) {
    sum += tilted[2 * ((first + cell) % size)] * Math.exp(tilt * cell);
    cumulative[cell] = Math.min(1, Math.max(0, sum));
  }
  return cumulative;
}
