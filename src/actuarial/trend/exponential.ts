import { sum, weightedLinearRegression, weightedMean } from 'simple-statistics';

interface ExponentialTrend {
  /** The change for each unit of x: 0.05 is 5%. */
  rate: number;
  /** Of log(1 + rate). Two points leave it unknown. */
  standardError: number | null;
  /** How many points were fitted. */
  points: number;
  fitted: (x: number) => number;
}

/** Least squares on the logarithms of the positive values. There is no trend without two at different xs. */
export function exponentialTrend(
  xs: readonly number[],
  ys: readonly number[],
  weights: readonly number[] = xs.map(() => 1),
): ExponentialTrend | undefined {
  const used = [...xs.keys()].filter((at) => ys[at] > 0 && weights[at] > 0);
  if (new Set(used.map((at) => xs[at])).size < 2) return undefined;
  const usedWeights = used.map((at) => weights[at]);
  const centre = weightedMean(
    used.map((at) => xs[at]),
    usedWeights,
  );
  const points = used.map((at) => [xs[at] - centre, Math.log(ys[at])]);
  const { m: slope, b: level } = weightedLinearRegression(points, usedWeights);
  const squares = sum(points.map(([x, y], at) => usedWeights[at] * (y - level - slope * x) ** 2));
  const spread = sum(points.map(([x], at) => usedWeights[at] * x ** 2));
  return {
    rate: Math.expm1(slope),
    standardError: used.length > 2 ? Math.sqrt(squares / (used.length - 2) / spread) : null,
    points: used.length,
    fitted: (x) => Math.exp(level + slope * (x - centre)),
  };
}
