import { exponentialTrend } from './exponential.js';
import { standardise, type Classification } from './standardise.js';

/** Rows of a rate: claims over exposure, or cost over claims. */
interface RateRows {
  period: Classification;
  /** The factors whose changing mix is taken out. */
  mix: readonly Classification[];
  weights: Float64Array;
  totals: Float64Array;
}

export interface RateTrend {
  /** Yearly. Null without two periods that have a positive rate. */
  rate: number | null;
  standardError: number | null;
  /** The trend with changes in mix left in. */
  unstandardised: number | null;
  periods: {
    weight: number;
    total: number;
    observed: number | null;
    standardised: number | null;
    fitted: number | null;
  }[];
}

/** An exponential trend through each period's standardised rate, weighted by its denominator. */
export function rateTrend({ period, mix, weights, totals }: RateRows, years: readonly number[]): RateTrend {
  const rates = standardise(period, mix, weights, totals);
  const observed = Array.from(rates.totals, (total, at) => total / rates.weights[at]);
  const [crude, trend] = [observed, [...rates.standardised]].map((values) =>
    exponentialTrend(years, values, [...rates.weights]),
  );
  const known = (value: number | undefined) => (value !== undefined && Number.isFinite(value) ? value : null);
  return {
    rate: known(trend?.rate),
    standardError: trend?.standardError ?? null,
    unstandardised: known(crude?.rate),
    periods: observed.map((rate, at) => ({
      weight: rates.weights[at],
      total: rates.totals[at],
      observed: known(rate),
      standardised: known(rates.standardised[at]),
      fitted: known(trend?.fitted(years[at])),
    })),
  };
}

/** Codes for labels, in the order first met. */
export function classify(labels: readonly string[]): Classification & { levels: string[] } {
  const known = new Map<string, number>();
  const codes = Int32Array.from(labels, (label) => known.get(label) ?? known.set(label, known.size).size - 1);
  return { codes, size: known.size, levels: [...known.keys()] };
}
