import { countUpTo, interpolate } from './interpolate.js';
import { normalCdf, normalQuantile } from './normal.js';

export interface SizeDistribution {
  /** P(X > x). */
  survival: (x: number) => number;
  /** E[min(X, x)^order], for a whole order. `x` may be Infinity, and so may the answer. */
  limitedMoment: (x: number, order: number) => number;
  quantile: (probability: number) => number;
}

export function lognormal(mu: number, sigma: number): SizeDistribution {
  const standard = (x: number) => (Math.log(x) - mu) / sigma;
  return {
    survival: (x) => (x <= 0 ? 1 : normalCdf(-standard(x))),
    limitedMoment(x, order) {
      const whole = Math.exp(order * mu + (order * sigma) ** 2 / 2);
      if (x === Infinity) return whole;
      const z = standard(x);
      return whole * normalCdf(z - order * sigma) + x ** order * normalCdf(-z);
    },
    quantile: (probability) => Math.exp(mu + sigma * normalQuantile(probability)),
  };
}

/** A distribution function of straight lines through the points. A repeated amount is a jump. */
export function piecewiseLinear(amounts: number[], cumulative: number[]): SizeDistribution {
  const survival = (x: number) => 1 - interpolate(amounts, cumulative, x);
  // The mean of t^order over [low, high], in a form that holds when the two meet.
  const meanPower = (low: number, high: number, order: number) => {
    let sum = 0;
    for (let power = 0; power <= order; power++) sum += low ** power * high ** (order - power);
    return sum / (order + 1);
  };
  const partialMoments: number[][] = [];
  const partialMomentsOf = (order: number) => {
    const sums = [0];
    for (let point = 1; point < amounts.length; point++) {
      const mass = cumulative[point] - cumulative[point - 1];
      sums.push(sums[point - 1] + mass * meanPower(amounts[point - 1], amounts[point], order));
    }
    return sums;
  };
  return {
    survival,
    limitedMoment(limit, order) {
      const x = Math.min(limit, amounts[amounts.length - 1]);
      const point = countUpTo(amounts, x) - 1;
      const above = survival(x);
      const below = (partialMoments[order] ??= partialMomentsOf(order))[point];
      return (
        below + (1 - above - cumulative[point]) * meanPower(amounts[point], x, order) + above * x ** order
      );
    },
    quantile: (probability) => interpolate(cumulative, amounts, probability),
  };
}

const NEGLIGIBLE = 1e-14;

/** (e^(rate·x) − 1) / rate, which is x at a rate of nil. */
export const growth = (rate: number, x: number): number =>
  Math.abs(rate) < NEGLIGIBLE ? x : Math.expm1(rate * x) / rate;

export function generalisedPareto(shape: number, scale: number): SizeDistribution {
  const hazard = (x: number) =>
    Math.abs(shape) < NEGLIGIBLE ? x / scale : Math.log1p(Math.max(-1, (shape * x) / scale)) / shape;
  const survival = (x: number) => (x <= 0 ? 1 : Math.exp(-hazard(x)));

  /** Far under the scale the recursion cancels, and the survival function's power series converges fast. */
  function bySeries(x: number, order: number): number {
    let sum = 0;
    for (let power = 0, term = 1; power < 20; power++) {
      sum += term / (order + power);
      term *= (-(1 + power * shape) * x) / ((power + 1) * scale);
    }
    return order * x ** order * sum;
  }

  function limitedMoment(x: number, order: number): number {
    if (order === 1) return scale * growth(shape - 1, hazard(x));
    if (x * (1 + Math.abs(shape)) < scale / 10) return bySeries(x, order);
    const divisor = 1 - order * shape;
    if (x === Infinity && divisor <= 0) return Infinity;
    // The recursion divides by nothing at a shape of exactly 1/order, where the moment is smooth.
    if (x < Infinity && Math.abs(divisor) < 1e-8) {
      return generalisedPareto(shape + 1e-7, scale).limitedMoment(x, order);
    }
    const edge = x === Infinity ? 0 : x ** (order - 1) * (scale + shape * x) * survival(x);
    return (order * (scale * limitedMoment(x, order - 1) - edge)) / divisor;
  }

  return {
    survival,
    limitedMoment,
    quantile: (probability) => scale * growth(shape, -Math.log1p(-probability)),
  };
}
