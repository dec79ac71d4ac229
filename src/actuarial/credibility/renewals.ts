// How a set of constants would have priced past renewals.
import { sampleStandardDeviation, sum } from 'simple-statistics';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import { countDeviance, lossDeviance } from '../deviance.js';
import { blendExperience, type BlendConstants, type ReportedPeriod } from './blend.js';
import { frequencySpread } from './frequency-spread.js';

/** An account in one period: what was known before it, what the book expected, and what it cost. */
export interface Renewal {
  account: number;
  history: ReportedPeriod[];
  expectedCost: number;
  cappedCost: number;
}

export type Deviance = (actual: number, predicted: number) => number;

/** The renewals with their cost counted as claims of the book's size, so that a blend of counts weighs cost. */
export const withCostAsClaims = (renewals: Renewal[]): Renewal[] =>
  renewals.map((renewal) => ({
    ...renewal,
    history: renewal.history.map((period) => ({
      ...period,
      claimCount: ratioOr(Math.max(0, period.cappedCost), period.expectedCost, 0) * period.expectedCount,
    })),
  }));

function blended({ history, expectedCost }: Renewal, constants: BlendConstants): number {
  const { frequencyMultiplier, severityMultiplier } = blendExperience(history, constants);
  return expectedCost * frequencyMultiplier * severityMultiplier;
}

/** The mean loss deviance. */
export const blendDeviance = (renewals: Renewal[], constants: BlendConstants): number =>
  sumOf(renewals, (renewal) => lossDeviance(renewal.cappedCost, blended(renewal, constants))) /
  renewals.length;

/** How far blending moves the renewals' total from the book's, as a share. */
export const offBalance = (renewals: Renewal[], constants: BlendConstants): number =>
  sumOf(renewals, (renewal) => blended(renewal, constants)) /
    sumOf(renewals, ({ expectedCost }) => expectedCost) -
  1;

/** The blended claim count over the book's. A renewal's mean claim is taken to be that of its history. */
function countRatio(renewals: Renewal[], constants: BlendConstants): number {
  let [onBook, blend] = [0, 0];
  for (const { history, expectedCost } of renewals) {
    const pastCost = sumOf(history, (period) => period.expectedCost);
    const count =
      pastCost > 0 ? (expectedCost * sumOf(history, (period) => period.expectedCount)) / pastCost : 0;
    onBook += count;
    blend += count * blendExperience(history, constants).frequencyMultiplier;
  }
  return onBook > 0 ? blend / onBook : 1;
}

/** A drift in the mean claim under this is left alone, and no balance goes further from 1 than that. */
const [SLIGHT_DRIFT, MOST_BALANCE] = [0.01, 0.5];

/**
 * Where a few accounts have very many small claims, blending moves expected claims onto them from accounts
 * with larger ones, so the mean claim falls, and the total with it. The balance restores the mean claim.
 * The blended count stands: the accounts that renew may truly be better than those that left.
 */
export function severityBalanceOf(renewals: Renewal[], constants: BlendConstants): number | undefined {
  const target = countRatio(renewals, constants);
  // The total is linear in the balance.
  const [total, doubled] = [1, 2].map(
    (severityBalance) => 1 + offBalance(renewals, { ...constants, severityBalance }),
  );
  if (doubled === total || Math.abs(total / target - 1) < SLIGHT_DRIFT) return undefined;
  // Any higher, and a clean record would cost more than none.
  const most = Math.min(MOST_BALANCE, 1 + (constants.elasticity ?? 0));
  const move = Math.min(Math.max((target - total) / (doubled - total), -MOST_BALANCE), most);
  return Number((1 + move).toFixed(3));
}

/** The fall in deviance from a rival's, by default the book's, in standard errors. An account's renewals are not independent. */
function gainOver(
  renewals: Renewal[],
  constants: BlendConstants,
  rival: BlendConstants = {},
  deviance: Deviance = lossDeviance,
): number {
  const byAccount = new Map<number, number>();
  for (const renewal of renewals) {
    const { account, cappedCost } = renewal;
    const gain =
      deviance(cappedCost, blended(renewal, rival)) - deviance(cappedCost, blended(renewal, constants));
    byAccount.set(account, gain + (byAccount.get(account) ?? 0));
  }
  const gains = [...byAccount.values()];
  return gains.length < 2 ? 0 : sum(gains) / (sampleStandardDeviation(gains) * Math.sqrt(gains.length));
}

const CLEAR_GAIN = 2.5;

/**
 * As much of a choice as the renewals bear out, since the best of many candidates beats the book by luck.
 * Without a clear gain, claim counts may still show that accounts differ; they say nothing of claim size.
 */
export function supportedByRenewals(renewals: Renewal[], constants: BlendConstants): BlendConstants {
  if (gainOver(renewals, constants) > CLEAR_GAIN) return constants;
  const { severity, ...onCounts } = constants;
  const latestHistories = new Map(renewals.map(({ account, history }) => [account, history]));
  return frequencySpread([...latestHistories.values()]).isClear && gainOver(renewals, onCounts) > 0
    ? onCounts
    : {};
}

/**
 * Where every claim costs the same, the textbook constant is the best there is unless accounts drift, and it
 * rests on all the periods. So it gives way only to a choice that clearly did better.
 */
export function orTextbook(
  renewals: Renewal[],
  chosen: BlendConstants,
  textbook: BlendConstants,
): BlendConstants {
  const isBetter = gainOver(renewals, chosen, textbook, countDeviance) > CLEAR_GAIN;
  return chosen.frequency && textbook.frequency && !isBetter ? textbook : chosen;
}
