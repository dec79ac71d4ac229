import { linearRegression, linearRegressionLine, sumNthPowerDeviations } from 'simple-statistics';

export interface ExponentialTrend {
  /** The change for each unit of x: 0.05 is 5%. */
  rate: number;
  /** Of log(1 + rate). Two points leave it unknown. */
  standardError: number | null;
  /** How many points were fitted. */
  points: number;
  fitted: (x: number) => number;
}

/** Least squares on the logarithms of the positive values. There is no trend without two at different xs. */
export function exponentialTrend(xs: readonly number[], ys: readonly number[]): ExponentialTrend | undefined {
  const points = xs.flatMap((x, at) => (ys[at] > 0 ? [[x, Math.log(ys[at])]] : []));
  const used = points.map(([x]) => x);
  if (new Set(used).size < 2) return undefined;
  const coefficients = linearRegression(points);
  const line = linearRegressionLine(coefficients);
  const squares = points.reduce((sum, [x, y]) => sum + (y - line(x)) ** 2, 0);
  const freedom = points.length - 2;
  return {
    rate: Math.expm1(coefficients.m),
    standardError: freedom > 0 ? Math.sqrt(squares / freedom / sumNthPowerDeviations(used, 2)) : null,
    points: points.length,
    fitted: (x) => Math.exp(line(x)),
  };
}
