// How the data is split between fitting and scoring.
import { InputError } from '../../core/errors.js';
import { labelKey, listed, quoted } from '../../core/label.js';
import { seededRandom } from '../../statistics/random.js';
import type { ModelData } from '../data/model-data.js';
import { accountCodes } from './account-years.js';
import { inPeriods, type Period } from './periods.js';
import type { BacktestResult } from './result.js';

export interface HoldoutChoice {
  /** A period. Omitted: the latest. */
  holdout?: string;
  /** Each period in turn, up to that one. */
  rolling?: boolean;
  /** For data with no periods. */
  folds?: number;
}

export interface Holdout {
  label: string;
  isFitted: (row: number) => boolean;
  isHeldOut: (row: number) => boolean;
}

export interface Plan {
  design: BacktestResult['design'];
  holdouts: Holdout[];
}

const [DEFAULT_FOLDS, MOST_FOLDS] = [5, 20];

export function planHoldouts(data: ModelData, periods: Period[], choice: HoldoutChoice): Plan {
  if (periods.length < 2 && choice.holdout === undefined && !choice.rolling) {
    return { design: 'cross-validation', holdouts: folds(data, choice.folds ?? DEFAULT_FOLDS) };
  }
  if (!data.period) {
    throw new InputError({
      path: 'policies.period',
      message:
        'To hold out a period, name its column here. Or ask for no hold-out period, and the back-test will cross-validate by account.',
    });
  }
  if (choice.folds !== undefined) {
    throw new InputError(
      'Folds are for data with no periods. This data has periods, so folds would let the fit use later years to predict earlier ones. Hold out a period instead.',
    );
  }
  const last = positionOf(periods, choice.holdout);
  const holdouts = periods.slice(0, last + 1).map((period, position) => ({
    label: period.label,
    isFitted: inPeriods(data, periods.slice(0, position)),
    isHeldOut: inPeriods(data, [period]),
  }));
  return choice.rolling
    ? { design: 'rolling', holdouts: holdouts.slice(1) }
    : { design: 'holdout', holdouts: holdouts.slice(-1) };
}

export function noSuchPeriod(wanted: string, labels: string[]): string {
  return `There is no period ${quoted(wanted)}. The periods are ${listed(labels)}.`;
}

function positionOf(periods: Period[], wanted = periods.at(-1)!.label): number {
  const labels = periods.map(({ label }) => label);
  const position = labels.findIndex((label) => labelKey(label) === labelKey(wanted));
  if (position < 0) throw new InputError(noSuchPeriod(wanted, labels));
  if (position > 0) return position;
  const fix =
    labels.length > 1
      ? `Hold out one of ${listed(labels.slice(1))}.`
      : 'Ask for no hold-out period, and the back-test will cross-validate by account.';
  throw new InputError(
    `${quoted(labels[0])} is the first period, so there is nothing before it to fit on. ${fix}`,
  );
}

/** Accounts are shuffled and dealt, so that all of one's rows share a fold. */
function folds(data: ModelData, count: number): Holdout[] {
  const codes = accountCodes(data);
  const accounts = [...new Set(codes)];
  const most = Math.min(MOST_FOLDS, accounts.length);
  if (!Number.isInteger(count) || count < 2 || count > most) {
    throw new InputError(
      most < 2
        ? 'There is only one account, so none can be held out.'
        : `There cannot be ${count} folds. Ask for 2 to ${most}.`,
    );
  }
  const random = seededRandom(1);
  const foldOf = new Uint8Array(data.account?.levels.length ?? data.rowCount);
  for (let left = accounts.length; left > 0; left--) {
    const drawn = random.index(left);
    foldOf[accounts[drawn]] = left % count;
    accounts[drawn] = accounts[left - 1];
  }
  return Array.from({ length: count }, (_, fold) => ({
    label: String(fold + 1),
    isFitted: (row) => foldOf[codes[row]] !== fold,
    isHeldOut: (row) => foldOf[codes[row]] === fold,
  }));
}
