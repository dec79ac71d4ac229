import { quantile } from 'simple-statistics';
import { countDeviance, lossDeviance } from '../../../actuarial/deviance.js';
import { ratioOr } from '../../../core/ratio-of.js';
import { sumOf } from '../../../core/sum-of.js';
import { seededRandom } from '../../../statistics/random.js';
import {
  METHODS,
  type ByMethod,
  type ActualClaims,
  type Method,
  type MethodScores,
  type ScoreDifference,
  type Scores,
} from '../result.js';
import { rankingOf, type Outcomes } from './ranking.js';

/** A charged premium, or a book without frequencies, predicts no count. */
export type Prediction = Omit<ActualClaims, 'claimCount'> & { claimCount: number | null };

/** An account in a hold-out: what each method predicted, and what happened. */
export interface PricedAccount {
  account: string;
  /** The period, or the fold. */
  holdout: string;
  exposure: number;
  referred: boolean;
  actual: ActualClaims;
  predicted: ByMethod<Prediction>;
  /** Each method's capped cost for a unit of exposure, before any allowance for unreported claims. */
  rates: ByMethod<number>;
  /** The same in the period before, where the account was priced then. */
  lastRates?: ByMethod<number>;
  /** For each segmentation, the level with most of its exposure. */
  levels: number[];
}

export function mapMethods<From, To>(
  values: ByMethod<From>,
  convert: (value: From, method: Method) => To,
): ByMethod<To> {
  const converted: Partial<ByMethod<To>> = {};
  for (const method of METHODS) {
    const value = values[method];
    if (value !== undefined) converted[method] = convert(value, method);
  }
  return converted as ByMethod<To>;
}

export const actualOf = (accounts: PricedAccount[]): ActualClaims => ({
  claimCount: sumOf(accounts, ({ actual }) => actual.claimCount),
  capped: sumOf(accounts, ({ actual }) => actual.capped),
  large: sumOf(accounts, ({ actual }) => actual.large),
  gross: sumOf(accounts, ({ actual }) => actual.gross),
});

const finiteOrNull = (value: number) => (Number.isFinite(value) ? value : null);

type Score = ScoreDifference['score'];

function devianceOf(actual: ActualClaims, predicted: Prediction, score: Score): number {
  if (score === 'largeDeviance') return lossDeviance(actual.large, predicted.large);
  return score === 'lossDeviance'
    ? lossDeviance(actual.capped, predicted.capped)
    : countDeviance(actual.claimCount, predicted.claimCount ?? NaN);
}

export function scoresOf(accounts: PricedAccount[], method: Method): Scores {
  const total = {
    countDeviance: 0,
    lossDeviance: 0,
    largeDeviance: 0,
    zeroPredictions: 0,
    count: 0,
    capped: 0,
    large: 0,
    gross: 0,
  };
  const expected = { count: 0, capped: 0, large: 0, gross: 0 };
  for (const { actual, predicted } of accounts) {
    const prediction = predicted[method]!;
    total.countDeviance += devianceOf(actual, prediction, 'countDeviance');
    total.lossDeviance += devianceOf(actual, prediction, 'lossDeviance');
    total.largeDeviance += devianceOf(actual, prediction, 'largeDeviance');
    if (actual.capped > 0 && prediction.capped === 0) total.zeroPredictions++;
    total.count += actual.claimCount;
    total.capped += actual.capped;
    total.large += actual.large;
    total.gross += actual.gross;
    expected.count += prediction.claimCount ?? NaN;
    expected.capped += prediction.capped;
    expected.large += prediction.large;
    expected.gross += prediction.gross;
  }
  const overExpected = (key: keyof typeof expected) => finiteOrNull(total[key] / expected[key]);
  return {
    countDeviance: finiteOrNull(total.countDeviance / accounts.length),
    lossDeviance: expected.capped > 0 ? finiteOrNull(total.lossDeviance / accounts.length) : null,
    largeDeviance: expected.large > 0 ? finiteOrNull(total.largeDeviance / accounts.length) : null,
    zeroPredictions: total.zeroPredictions,
    actualOverExpected: {
      count: overExpected('count'),
      capped: overExpected('capped'),
      large: overExpected('large'),
      gross: overExpected('gross'),
    },
  };
}

/**
 * Exposure is measured by what the flat rate expects of it, on the scale of the accounts' own. That takes in
 * each peril's exposure base, and each hold-out's level, so that a flat rate puts nothing in order.
 */
export function outcomesOf(accounts: PricedAccount[], method: Method): Outcomes {
  const flat = accounts.map(({ predicted }) => predicted.flat.capped);
  const scale = ratioOr(
    sumOf(accounts, ({ exposure }) => exposure),
    sumOf(flat, (cost) => cost),
    0,
  );
  return {
    exposure: flat.map((cost) => cost * scale),
    actual: accounts.map(({ actual }) => actual.capped),
    predicted: accounts.map(({ predicted }) => predicted[method]!.capped),
  };
}

/** Weighted by premium, so that a rise from nothing counts as its amount and not as infinite. */
function volatilityOf(accounts: PricedAccount[], method: Method): number | null {
  const renewed = accounts.flatMap(({ exposure, rates, lastRates }) =>
    lastRates ? [{ from: exposure * lastRates[method]!, to: exposure * rates[method]! }] : [],
  );
  return finiteOrNull(
    sumOf(renewed, ({ from, to }) => Math.abs(to - from)) / sumOf(renewed, ({ from }) => from),
  );
}

export const methodScoresOf = (accounts: PricedAccount[], method: Method): MethodScores => ({
  ...scoresOf(accounts, method),
  volatility: volatilityOf(accounts, method),
  ...rankingOf(outcomesOf(accounts, method)),
});

const RESAMPLES = 1000;
/** Beyond this many, accounts are resampled in blocks: the interval is the same, and comes sooner. */
const MOST_BLOCKS = 2000;
/** Methods that reach one figure by different sums can differ by this share of their deviance. */
const ROUNDING = 1e-9;

/** A paired percentile bootstrap. An account's periods stay together, since they are not independent. */
export function differenceOf(
  accounts: PricedAccount[],
  method: Method,
  against: Method,
  score: Score,
): ScoreDifference | undefined {
  const blockOf = new Map<string, number>();
  const blocks: { size: number; gap: number }[] = [];
  for (const { account, actual, predicted } of accounts) {
    const position = blockOf.get(account) ?? blockOf.size % MOST_BLOCKS;
    blockOf.set(account, position);
    const block = (blocks[position] ??= { size: 0, gap: 0 });
    block.size++;
    block.gap +=
      devianceOf(actual, predicted[method]!, score) - devianceOf(actual, predicted[against]!, score);
  }
  const meanGap = (sample: typeof blocks) =>
    sumOf(sample, ({ gap }) => gap) / sumOf(sample, ({ size }) => size);
  const difference = meanGap(blocks);
  if (!Number.isFinite(difference) || blocks.length < 2) return undefined;
  const random = seededRandom(1);
  const resampled = Array.from({ length: RESAMPLES }, () =>
    meanGap(blocks.map(() => blocks[random.index(blocks.length)])),
  );
  const [low, high] = quantile(resampled, [0.025, 0.975]);
  const deviance = sumOf(accounts, ({ actual, predicted }) => devianceOf(actual, predicted[method]!, score));
  const isRounding = Math.max(-low, high) <= (ROUNDING * deviance) / accounts.length;
  return {
    method,
    against,
    score,
    ...(isRounding ? { difference: 0, low: 0, high: 0 } : { difference, low, high }),
  };
}
