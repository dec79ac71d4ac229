import { sumOf } from '../../../core/sum-of.js';
import { backtestExhibits } from '../exhibits.js';
import type { BacktestResult, Method } from '../result.js';
import { doubleLift } from './ranking.js';
import {
  actualOf,
  differenceOf,
  mapMethods,
  methodScoresOf,
  outcomesOf,
  type PricedAccount,
} from './scores.js';
import type { Segmentation } from './segmentation.js';
import { byFactor, byHoldout, bySize, mispriced } from './segments.js';
import { verdictOf } from './verdict.js';

type Setting = Pick<
  BacktestResult,
  'name' | 'currency' | 'design' | 'holdouts' | 'tuning' | 'claimSizes' | 'warnings'
>;

/** The method that a quote would have used. */
export const quotedMethod = (methods: { blend?: unknown }): Method => (methods.blend ? 'blend' : 'book');

export function summarise(
  accounts: PricedAccount[],
  factors: Segmentation[],
  setting: Setting,
): BacktestResult {
  const { warnings, ...identity } = setting;
  const methods = mapMethods(accounts[0].predicted, (_, method) => methodScoresOf(accounts, method));
  const quoted = quotedMethod(methods);
  const contests = (
    [
      ['blend', 'book'],
      [quoted, 'inForce'],
      [quoted, 'charged'],
      ['book', 'flat'],
    ] satisfies [Method, Method][]
  ).filter((pair) => pair.every((method) => methods[method]));
  const differences = contests.flatMap(([method, against]) =>
    (['lossDeviance', 'countDeviance', 'largeDeviance'] as const)
      .filter((score) => methods[method]![score] !== null)
      .flatMap((score) => differenceOf(accounts, method, against, score) ?? []),
  );
  const findings = {
    ...identity,
    accounts: accounts.length,
    referred: accounts.filter(({ referred }) => referred).length,
    exposure: sumOf(accounts, ({ exposure }) => exposure),
    actual: actualOf(accounts),
    verdict: verdictOf({ methods, differences }, quoted),
    methods,
    differences,
    doubleLifts: contests
      .filter(([, against]) => against !== 'flat')
      .map(([method, against]) => ({
        method,
        against,
        groups: doubleLift(outcomesOf(accounts, method), outcomesOf(accounts, against).predicted),
      })),
    byHoldout: byHoldout(accounts),
    bySize: bySize(accounts),
    byFactor: byFactor(accounts, factors),
    mispriced: mispriced(accounts, quoted, setting.design !== 'cross-validation'),
  };
  return { ...findings, exhibits: backtestExhibits(findings), warnings };
}
