// Unit deviances. Each is infinite where something happened that was predicted never to.

/** Poisson. */
export function countDeviance(actual: number, predicted: number): number {
  return 2 * ((actual > 0 ? actual * Math.log(actual / predicted) : 0) - actual + predicted);
}

/** Tweedie with power 1.5. Recoveries can leave a cost below zero; it counts as none. */
export function lossDeviance(actual: number, predicted: number): number {
  const root = Math.sqrt(predicted);
  return actual > 0 ? (4 * (Math.sqrt(actual) - root) ** 2) / root : 4 * root;
}
