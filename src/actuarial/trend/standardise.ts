/** One code for each row, from 0 up to `size`. */
export interface Classification {
  codes: Int32Array;
  size: number;
}

function sumsBy({ codes, size }: Classification, values: Float64Array): Float64Array {
  const sums = new Float64Array(size);
  for (let row = 0; row < codes.length; row++) sums[codes[row]] += values[row];
  return sums;
}

interface PeriodRates {
  weights: Float64Array;
  totals: Float64Array;
  /** Total ÷ weight as it would be if every period had the whole data's mix. NaN for a period with no weight. */
  standardised: Float64Array;
}

/**
 * Takes changes in mix out of a rate by period. Period and mix effects are multiplied together, and
 * found by balancing each margin in turn (Bailey's minimum bias), which gives the Poisson GLM's answer.
 */
export function standardise(
  period: Classification,
  mix: readonly Classification[],
  weights: Float64Array,
  totals: Float64Array,
): PeriodRates {
  // The period goes first, so that it keeps whatever cannot be told apart from the mix.
  const margins = [period, ...mix].map((margin) => ({ margin, actual: sumsBy(margin, totals) }));
  const fitted = Float64Array.from(weights);
  const effects = new Float64Array(period.size).fill(1);
  for (let round = 0, move = 1; move > 1e-9 && round < 500; round++) {
    move = 0;
    for (const { margin, actual } of margins) {
      const ratios = sumsBy(margin, fitted).map((sum, code) =>
        sum > 0 ? Math.max(0, actual[code]) / sum : 1,
      );
      for (let row = 0; row < fitted.length; row++) fitted[row] *= ratios[margin.codes[row]];
      if (margin !== period) continue;
      ratios.forEach((ratio, code) => (effects[code] *= ratio));
      move = round === 0 ? 1 : ratios.reduce((most, ratio) => Math.max(most, Math.abs(ratio - 1)), 0);
    }
  }

  const periodWeights = sumsBy(period, weights);
  const atUnitEffect = sumsBy(period, fitted).map((sum, code) =>
    effects[code] > 0 ? sum / effects[code] : 0,
  );
  const level =
    atUnitEffect.reduce((a, b) => a + b, 0) /
    periodWeights.reduce((sum, weight, code) => (effects[code] > 0 ? sum + weight : sum), 0);
  return {
    weights: periodWeights,
    totals: margins[0].actual,
    standardised: effects.map((effect, code) => (periodWeights[code] > 0 ? effect && effect * level : NaN)),
  };
}
