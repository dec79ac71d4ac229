// The higher moments of a lognormal need the far tail, which jstat's normal rounds to nothing.

export const normalDensity = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** Φ, to full relative precision below the mean: a power series near it, Laplace's continued fraction beyond. */
export function normalCdf(z: number): number {
  const distance = Math.abs(z);
  if (distance < 3) {
    let sum = z;
    for (let term = z, odd = 3; Math.abs(term) > 1e-17; odd += 2) sum += term *= (z * z) / odd;
    return 0.5 + sum * normalDensity(z);
  }
  let fraction = distance;
  for (let depth = Math.ceil(4 + 140 / distance); depth > 0; depth--) fraction = distance + depth / fraction;
  const tail = normalDensity(z) / fraction;
  return z < 0 ? tail : 1 - tail;
}

/** Φ⁻¹, by Newton's method on log Φ, which is concave, so that it cannot overshoot from below. */
export function normalQuantile(probability: number): number {
  if (probability > 0.5) return -normalQuantile(1 - probability);
  if (probability <= 0) return -Infinity;
  let z = -Math.sqrt(-2 * Math.log(probability));
  for (let step = Infinity; step > 1e-12; z += step) {
    const below = normalCdf(z);
    step = (Math.log(probability / below) * below) / normalDensity(z);
  }
  return z;
}
