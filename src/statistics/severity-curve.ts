import { InputError } from '../core/errors.js';
import type { SeverityCurveSpec } from './severity-curve-spec.js';
import {
  generalisedPareto,
  lognormal,
  piecewiseLinear,
  type SizeDistribution,
} from './size-distributions.js';

export interface SeverityCurve extends SizeDistribution {
  /** E[min(X, x)]. At Infinity it is the mean, which a heavy tail makes Infinity. */
  limitedMean: (x: number) => number;
}

type Tail = NonNullable<SeverityCurveSpec['tail']>;

export function severityCurve(spec: SeverityCurveSpec): SeverityCurve {
  const body = bodyOf(spec);
  const { survival, limitedMoment, quantile } = spec.tail ? splice(body, spec.tail) : body;
  const moment = (x: number, order: number) => (x <= 0 ? 0 : limitedMoment(x, order));
  if (!(moment(Infinity, 1) > 0))
    throw new InputError('The curve makes every size nil. Give amounts above 0.');
  return { survival, quantile, limitedMoment: moment, limitedMean: (x) => moment(x, 1) };
}

function bodyOf(spec: SeverityCurveSpec): SizeDistribution {
  const { empirical, tail } = spec;
  if (spec.lognormal && empirical) {
    throw new InputError('The curve has both a lognormal and an empirical body. Keep one.');
  }
  if (spec.lognormal) return lognormalBody(spec.lognormal);
  if (empirical) return empiricalBody(empirical, tail);
  if (!tail)
    throw new InputError('The curve is empty. Give `lognormal` or `empirical`, and perhaps a `tail`.');
  if ((tail.probability ?? 1) < 1) {
    throw new InputError(
      `The curve does not say how the sizes under ${tail.threshold} are spread. Add \`lognormal\` or \`empirical\`.`,
    );
  }
  return piecewiseLinear([0, tail.threshold], [0, 0]);
}

function lognormalBody({ mu, sigma }: { mu: number; sigma: number }): SizeDistribution {
  const body = lognormal(mu, sigma);
  if (Number.isFinite(body.limitedMoment(Infinity, 3))) return body;
  throw new InputError(
    `A lognormal with mu ${mu} and sigma ${sigma} gives sizes that are too large or too small to calculate. \`mu\` and \`sigma\` are the mean and standard deviation of the logarithm of the size.`,
  );
}

function empiricalBody(points: NonNullable<SeverityCurveSpec['empirical']>, tail?: Tail): SizeDistribution {
  const amounts = [0, ...points.map((point) => point.amount)];
  const cumulative = [0, ...points.map((point) => point.cumulative)];
  const fall = points.findIndex(
    (point, at) => point.amount < amounts[at] || point.cumulative < cumulative[at],
  );
  if (fall >= 0) {
    throw new InputError(
      `The empirical curve falls at the amount ${points[fall].amount}. List its points so that amount and cumulative both rise.`,
    );
  }
  const last = points[points.length - 1];
  if (last.cumulative < 1 && !(tail && tail.threshold <= last.amount)) {
    throw new InputError(
      `The empirical curve stops at a cumulative of ${last.cumulative}. End it at 1, or add a tail whose threshold is at most ${last.amount}.`,
    );
  }
  return piecewiseLinear(amounts, cumulative);
}

/** The body, rescaled to leave the tail its probability, then the Pareto above the threshold. */
function splice(body: SizeDistribution, tail: Tail): SizeDistribution {
  const { threshold } = tail;
  const bodyAbove = body.survival(threshold);
  const above = tail.probability ?? bodyAbove;
  if (above < 1 && bodyAbove === 1) {
    throw new InputError(
      `The curve's body has no sizes under the tail's threshold of ${threshold}. Raise it.`,
    );
  }
  if (above === 0) {
    throw new InputError(
      `No size exceeds the tail's threshold of ${threshold}. Give the tail a \`probability\` above 0, or remove it.`,
    );
  }
  const weight = above === 1 ? 0 : (1 - above) / (1 - bodyAbove);
  const offset = above - weight * bodyAbove;
  const excess = generalisedPareto(tail.shape, tail.scale);

  function limitedMoment(x: number, order: number): number {
    const within = Math.min(x, threshold);
    let moment = weight * body.limitedMoment(within, order) + offset * within ** order;
    if (x <= threshold) return moment;
    // The binomial expansion of (threshold + excess)^order.
    for (let power = 1, ways = order; power <= order; ways *= (order - power) / ++power) {
      const part = excess.limitedMoment(x - threshold, power);
      if (part === Infinity) return Infinity;
      moment += above * ways * threshold ** (order - power) * part;
    }
    return moment;
  }

  return {
    survival: (x) =>
      x < threshold ? weight * body.survival(x) + offset : above * excess.survival(x - threshold),
    limitedMoment,
    quantile: (probability) =>
      probability < 1 - above
        ? body.quantile(probability / weight)
        : threshold + excess.quantile(1 - (1 - probability) / above),
  };
}
