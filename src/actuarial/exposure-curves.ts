// Loss distributions that are given by their limited means. Each is scaled so that every loss passes 0.
import { countUpTo, interpolate } from '../statistics/interpolate.js';

export interface LossShape {
  /** The chance that a loss passes x. */
  survival(x: number): number;
  limitedMean(x: number): number;
  /** No loss passes this. */
  end: number;
}

/** Bernegger's (1997) MBBEFD curves, on a share of the maximum loss. With c = 0 every loss is total. */
export function swissReCurve(c: number): LossShape {
  const logB = 3.1 - 0.15 * c * (1 + c);
  const logG = c * (0.78 + 0.12 * c);
  // In this form nothing cancels as b passes 1, which it does at c = 4.07.
  const ratio = (x: number, log: number) =>
    Math.abs(log) < 1e-12 ? x : Math.expm1(x * log) / Math.expm1(log);
  const rise = Math.expm1(logB + logG);
  return {
    survival: (x) => (x >= 1 ? 0 : 1 / (1 + Math.expm1(logG) * ratio(x, logB) * Math.exp((1 - x) * logB))),
    limitedMean(x) {
      const share = ratio(Math.min(x, 1), logB);
      const cost = Math.abs(rise) < 1e-12 ? share : Math.log1p(rise * share) / rise;
      return cost * (Math.abs(logB) < 1e-12 ? 1 : Math.expm1(logB) / logB);
    },
    end: 1,
  };
}

/** From the cost below each of some amounts, with straight lines between them and from nothing. */
export function costTable(amounts: number[], costs: number[]): LossShape {
  const [xs, ys] =
    amounts[0] === 0
      ? [amounts, costs]
      : [
          [0, ...amounts],
          [0, ...costs],
        ];
  const slopeOf = (at: number) => (ys[at] - ys[at - 1]) / (xs[at] - xs[at - 1]);
  const end = xs.at(-1)!;
  return {
    survival: (x) => (x >= end ? 0 : slopeOf(Math.max(1, countUpTo(xs, x))) / slopeOf(1)),
    limitedMean: (x) => interpolate(xs, ys, Math.min(x, end)) / slopeOf(1),
    end,
  };
}
