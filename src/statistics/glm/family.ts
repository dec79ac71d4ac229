import jStat from 'jstat';

/** A member of the Tweedie class, whose variance is dispersion × mean ^ power. */
export type Family = { name: 'poisson' | 'gamma' | 'tweedie'; power: number };

export const poisson: Family = { name: 'poisson', power: 1 };
export const gamma: Family = { name: 'gamma', power: 2 };

/** The compound Poisson-Gamma family. */
export function tweedie(power: number): Family {
  if (!(power > 1 && power < 2)) throw new RangeError(`A Tweedie power lies between 1 and 2, not ${power}.`);
  return { name: 'tweedie', power };
}

/** `base ** exponent`, without the general routine's cost for the exponents that the families mostly need. */
export function raise(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  if (exponent === 1) return base;
  if (exponent === -1) return 1 / base;
  if (exponent === 0.5) return Math.sqrt(base);
  return base ** exponent;
}

export function unitDeviance({ power }: Family, observed: number, mean: number): number {
  if (observed === 0) return (2 * raise(mean, 2 - power)) / (2 - power);
  if (power === 1) return 2 * (observed * Math.log(observed / mean) - (observed - mean));
  if (power === 2) return 2 * ((observed - mean) / mean - Math.log(observed / mean));
  const meanPower = raise(mean, 2 - power);
  return (
    2 *
    (raise(observed, 2 - power) / ((1 - power) * (2 - power)) -
      (observed * meanPower) / (mean * (1 - power)) +
      meanPower / (2 - power))
  );
}

/**
 * −2 × the log-likelihood, plus 2 if the family estimates a dispersion: the AIC before the coefficients
 * are counted. As in R, the Gamma dispersion here is the deviance over the total weight.
 */
export function likelihoodCriterion(
  family: Family,
  response: Float64Array,
  weights: Float64Array | undefined,
  deviance: number,
): number | null {
  if (family.name === 'poisson') {
    const saturated = saturatedPoissonLikelihood(response, weights);
    return saturated === null ? null : deviance - 2 * saturated;
  }
  if (family.name === 'tweedie' || deviance === 0) return null;

  let totalWeight = 0;
  let logResponse = 0;
  for (let row = 0; row < response.length; row++) {
    const weight = weights ? weights[row] : 1;
    totalWeight += weight;
    if (weight > 0) logResponse += weight * Math.log(response[row]);
  }
  const shape = totalWeight / deviance;
  const saturated = totalWeight * (shape * Math.log(shape) - shape - jStat.gammaln(shape)) - logResponse;
  return shape * deviance - 2 * saturated + 2;
}

function saturatedPoissonLikelihood(counts: Float64Array, weights: Float64Array | undefined): number | null {
  let total = 0;
  for (let row = 0; row < counts.length; row++) {
    const count = counts[row];
    if (count === 0 || weights?.[row] === 0) continue;
    if (!Number.isInteger(count)) return null;
    const likelihood = count === 1 ? -1 : count * Math.log(count) - count - jStat.gammaln(count + 1);
    total += (weights ? weights[row] : 1) * likelihood;
  }
  return total;
}
