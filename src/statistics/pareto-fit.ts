export interface ParetoFit {
  shape: number;
  scale: number;
  logLikelihood: number;
  /** From the observed information. Null below a shape of −½, where they do not hold. */
  standardErrors: { shape: number; scale: number } | null;
}

/** The generalised Pareto, by maximum likelihood. An excess of `censoredAt` or more is known only to reach it. */
export function fitPareto(allExcesses: Float64Array, censoredAt = Infinity): ParetoFit {
  const exact = allExcesses.filter((excess) => excess < censoredAt);
  const censored = allExcesses.length - exact.length;
  const largest = censored > 0 ? censoredAt : exact.reduce((a, b) => Math.max(a, b));

  /** Σ log(1 + θy) over the exact excesses, and over all. θ is shape ÷ scale. */
  function logSums(theta: number): [number, number] {
    let sum = 0;
    for (const excess of exact) sum += Math.log1p(theta * excess);
    return [sum, censored > 0 ? sum + censored * Math.log1p(theta * censoredAt) : sum];
  }

  // For a given θ the best shape has a closed form (Grimshaw, 1993), which leaves one dimension to search.
  function profile(position: number) {
    const theta = (Math.expm1(position) || 1e-12) / largest;
    const [exactSum, allSum] = logSums(theta);
    const shape = allSum / exact.length;
    const scale = shape / theta;
    // Below −1 the likelihood grows without bound, and means nothing.
    const logLikelihood = shape < -1 ? -Infinity : -exact.length * (Math.log(scale) + 1) - exactSum;
    return { shape, scale, logLikelihood };
  }

  function logLikelihoodAt(shape: number, scale: number): number {
    const [exactSum, allSum] = logSums((shape || 1e-12) / scale);
    return -exact.length * Math.log(scale) - exactSum - allSum / (shape || 1e-12);
  }

  const best = profile(maximise((position) => profile(position).logLikelihood, -12, 40));
  return { ...best, standardErrors: best.shape > -0.5 ? errorsAt(logLikelihoodAt, best) : null };
}

/** A scan for the highest peak, then golden-section search on it. */
function maximise(height: (x: number) => number, from: number, to: number): number {
  const heights = Array.from({ length: to - from + 1 }, (_, step) => height(from + step));
  const peak = from + heights.indexOf(Math.max(...heights));
  let [low, high] = [peak - 1, peak + 1];
  while (high - low > 1e-8) {
    const inset = (high - low) * 0.381966;
    if (height(low + inset) > height(high - inset)) high -= inset;
    else low += inset;
  }
  return high;
}

function errorsAt(
  logLikelihood: (shape: number, scale: number) => number,
  { shape, scale }: { shape: number; scale: number },
) {
  const step = 1e-4;
  const at = (byShape: number, byScale: number) =>
    logLikelihood(shape + byShape * step, scale * (1 + byScale * step));
  const shapes = (2 * at(0, 0) - at(1, 0) - at(-1, 0)) / step ** 2;
  const scales = (2 * at(0, 0) - at(0, 1) - at(0, -1)) / step ** 2;
  const cross = (at(1, -1) + at(-1, 1) - at(1, 1) - at(-1, -1)) / (4 * step ** 2);
  const determinant = shapes * scales - cross ** 2;
  if (!(determinant > 0 && shapes > 0)) return null;
  return { shape: Math.sqrt(scales / determinant), scale: scale * Math.sqrt(shapes / determinant) };
}
