import { bandIndex, bandLabels } from '../../../book/schema/bands.js';
import { groupBy } from '../../../core/group-by.js';
import { sumOf } from '../../../core/sum-of.js';
import type { BacktestResult, Method, MispricedAccount, Segment } from '../result.js';
import { actualOf, mapMethods, scoresOf, type PricedAccount } from './scores.js';
import type { Segmentation } from './segmentation.js';

/** Of the book's expected claim count, which is what earns an account credibility. */
const SIZE_EDGES = [0.1, 0.3, 1, 3, 10, 30, 100];
const MOST_MISPRICED = 10;

function segmentsOf(accounts: PricedAccount[], labelOf: (account: PricedAccount) => string): Segment[] {
  return [...groupBy(accounts, labelOf)].map(([label, members]) => ({
    label,
    accounts: members.length,
    exposure: sumOf(members, ({ exposure }) => exposure),
    actual: actualOf(members),
    methods: mapMethods(members[0].predicted, (_, method) => scoresOf(members, method)),
  }));
}

export const byHoldout = (accounts: PricedAccount[]): Segment[] =>
  segmentsOf(accounts, ({ holdout }) => holdout);

/** A book without frequencies expects no count, so there the size is exposure. */
export function bySize(accounts: PricedAccount[]): Segment[] {
  const counted = accounts[0].predicted.book.claimCount !== null;
  const sizeOf = ({ predicted, exposure }: PricedAccount) => predicted.book.claimCount ?? exposure;
  const labels = bandLabels(SIZE_EDGES).map((band) => `${band} ${counted ? 'claims' : 'units'}`);
  const segments = segmentsOf(accounts, (account) => labels[bandIndex(SIZE_EDGES, sizeOf(account))]);
  return inOrder(segments, labels);
}

export const byFactor = (accounts: PricedAccount[], factors: Segmentation[]): BacktestResult['byFactor'] =>
  factors.map(({ factor, levels }, position) => ({
    factor,
    levels: inOrder(
      segmentsOf(accounts, (account) => levels[account.levels[position]]),
      levels,
    ),
  }));

const inOrder = (segments: Segment[], labels: string[]) =>
  segments.sort((a, b) => labels.indexOf(a.label) - labels.indexOf(b.label));

/** By the gap between capped cost and the price that would have been quoted. */
export function mispriced(
  accounts: PricedAccount[],
  method: Method,
  hasPeriods: boolean,
): BacktestResult['mispriced'] {
  const gap = ({ actual, predicted }: PricedAccount) => actual.capped - predicted[method]!.capped;
  const worst = (sign: number): MispricedAccount[] =>
    accounts
      .filter((account) => sign * gap(account) > 0)
      .sort((a, b) => sign * (gap(b) - gap(a)))
      .slice(0, MOST_MISPRICED)
      .map(({ account, holdout, exposure, actual, predicted }) => ({
        account,
        period: hasPeriods ? holdout : null,
        exposure,
        claimCount: actual.claimCount,
        actual: actual.capped,
        predicted: mapMethods(predicted, ({ capped }) => capped),
      }));
  return { under: worst(1), over: worst(-1) };
}
