// How a set of constants would have priced past renewals.
import { sampleStandardDeviation, sum } from 'simple-statistics';
import {
  blendExperience,
  type BlendConstants,
  type ReportedPeriod,
} from '../../actuarial/credibility/blend.js';
import { sumOf } from '../../statistics/sum-of.js';
import { lossDeviance } from '../backtest/deviance.js';
import { frequencySpread } from './frequency-spread.js';

/** An account in one period: what was known before it, what the book expected, and what it cost. */
export interface Renewal {
  account: number;
  history: ReportedPeriod[];
  expectedCost: number;
  cappedCost: number;
}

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

/** A drift in the mean claim under this is left alone, and no balance goes further from 1 than that. */
const [SLIGHT_DRIFT, MOST_BALANCE] = [0.01, 0.5];

/**
 * The book's severity is a mean over claims, so a few accounts with very many small ones pull it down for
 * all. Blending gives those accounts their own claim size and does not raise the others', so the total
 * falls. The balance restores the mean claim. What the frequencies do to the total stands: the accounts
 * that renew may truly be better than those that left.
 */
export function severityBalanceOf(renewals: Renewal[], constants: BlendConstants): number | undefined {
  const totalAt = (others: BlendConstants) => 1 + offBalance(renewals, others);
  const target = totalAt({ frequency: constants.frequency, decay: constants.decay });
  // The total is linear in the balance.
  const [total, doubled] = [1, 2].map((severityBalance) => totalAt({ ...constants, severityBalance }));
  if (doubled === total || Math.abs(total / target - 1) < SLIGHT_DRIFT) return undefined;
  // Any higher, and a clean record would cost more than none.
  const most = Math.min(MOST_BALANCE, 1 + (constants.elasticity ?? 0));
  const move = Math.min(Math.max((target - total) / (doubled - total), -MOST_BALANCE), most);
  return Number((1 + move).toFixed(3));
}

/** The fall in deviance from the book's, in standard errors. An account's renewals are not independent. */
function gainOverBook(renewals: Renewal[], constants: BlendConstants): number {
  const byAccount = new Map<number, number>();
  for (const renewal of renewals) {
    const { account, cappedCost, expectedCost } = renewal;
    const gain =
      lossDeviance(cappedCost, expectedCost) - lossDeviance(cappedCost, blended(renewal, constants));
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
export function borneOut(renewals: Renewal[], constants: BlendConstants): BlendConstants {
  if (gainOverBook(renewals, constants) > CLEAR_GAIN) return constants;
  const { severity, ...onCounts } = constants;
  const latestHistories = new Map(renewals.map(({ account, history }) => [account, history]));
  return frequencySpread([...latestHistories.values()]).isClear && gainOverBook(renewals, onCounts) > 0
    ? onCounts
    : {};
}
