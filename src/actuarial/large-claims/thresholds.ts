import { countUpTo } from '../../statistics/interpolate.js';
import { generalisedPareto } from '../../statistics/size-distributions.js';
import { FEWEST_EXCEEDANCES, fitTail } from './fit-curve.js';

export interface ThresholdFit {
  threshold: number;
  exceedances: number;
  /** Above a good threshold it rises in a straight line… */
  meanExcess: number;
  /** …and these two hold steady. */
  shape: number;
  modifiedScale: number;
  shapeError: number | null;
  /** Kolmogorov and Smirnov's: the widest gap between the fitted and the actual distribution function. */
  distance: number;
}

/** Thresholds that leave half the claims in the tail (5,000 at most), and then ever fewer. */
export function trialThresholds(sizes: Float64Array): number[] {
  const thresholds: number[] = [];
  for (let above = Math.min(5000, sizes.length / 2); above >= 1.5 * FEWEST_EXCEEDANCES; above /= 1.6) {
    thresholds.push(Number(sizes[sizes.length - Math.ceil(above)].toPrecision(2)));
  }
  return thresholds;
}

/** The tail as fitted above each threshold that enough claims pass. */
export function thresholdFits(sizes: Float64Array, thresholds: number[], limit = Infinity): ThresholdFit[] {
  return [...new Set(thresholds)]
    .sort((a, b) => a - b)
    .flatMap((threshold) => {
      const tail = fitTail(sizes, threshold, limit);
      if (!tail) return [];
      const { exceedances, shape, scale, standardErrors } = tail;
      const excesses = sizes.subarray(countUpTo(sizes, threshold)).map((size) => size - threshold);
      const { survival } = generalisedPareto(shape, scale);
      const distance = excesses.reduce((widest, excess, rank) => {
        const gap = 1 - survival(excess) - rank / exceedances;
        return Math.max(widest, gap, excess < limit - threshold ? 1 / exceedances - gap : 0);
      }, 0);
      return {
        threshold,
        exceedances,
        meanExcess: excesses.reduce((sum, excess) => sum + excess, 0) / exceedances,
        shape,
        modifiedScale: scale - shape * threshold,
        shapeError: standardErrors?.shape ?? null,
        distance,
      };
    });
}
