/** A repeatable stream of random numbers, for simulations and resampling. Not for secrets. */
export interface Random {
  /** Strictly between 0 and 1. */
  uniform(): number;
  /** A whole number from 0 to `count` − 1. */
  index(count: number): number;
  normal(mean?: number, standardDeviation?: number): number;
  lognormal(mu: number, sigma: number): number;
  /** With mean shape × scale. */
  gamma(shape: number, scale: number): number;
  poisson(mean: number): number;
}

const rotate = (word: number, bits: number) => (word << bits) | (word >>> (32 - bits));

/** Blackman and Vigna's xoshiro128**. The seed is hashed, so that near seeds give unrelated streams. */
function uniformStream(seed: number): () => number {
  let counter = seed;
  const hashed = () => {
    counter = (counter + 0x9e3779b9) | 0;
    let word = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return word ^ (word >>> 16);
  };
  const state = Int32Array.from({ length: 4 }, hashed);
  return () => {
    const word = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return ((word >>> 0) + 0.5) / 2 ** 32;
  };
}

const SMALL_POISSON_MEAN = 30;

export function seededRandom(seed: number): Random {
  const uniform = uniformStream(seed);

  // Box and Muller's transform.
  const normal = (mean = 0, standardDeviation = 1) =>
    mean + standardDeviation * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

  // Marsaglia and Tsang's method.
  function gamma(shape: number, scale: number): number {
    if (shape < 1) return gamma(shape + 1, scale) * uniform() ** (1 / shape);
    const centre = shape - 1 / 3;
    for (;;) {
      const deviate = normal();
      const cube = (1 + deviate / Math.sqrt(9 * centre)) ** 3;
      if (cube > 0 && Math.log(uniform()) < deviate ** 2 / 2 + centre * (1 - cube + Math.log(cube))) {
        return centre * cube * scale;
      }
    }
  }

  // A sum of Poissons is Poisson, so a large mean is drawn in parts small enough to invert exactly.
  function poisson(mean: number): number {
    let count = 0;
    for (let left = mean; left > 0; left -= SMALL_POISSON_MEAN) {
      count += poissonQuantile(Math.min(left, SMALL_POISSON_MEAN), uniform());
    }
    return count;
  }

  return {
    uniform,
    index: (count) => Math.floor(uniform() * count),
    normal,
    lognormal: (mu, sigma) => Math.exp(normal(mu, sigma)),
    gamma,
    poisson,
  };
}

function poissonQuantile(mean: number, probability: number): number {
  let count = 0;
  let mass = Math.exp(-mean);
  for (let cumulative = mass; cumulative < probability; cumulative += mass) mass *= mean / ++count;
  return count;
}
