import { counted, formatCell } from '../../core/format.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { tabulate } from '../../exhibits/tabulate.js';
import { sizeExhibits } from '../diagnostics/sizes/exhibits.js';
import {
  METHOD_LABELS,
  METHODS,
  SCORE_LABELS,
  type BacktestResult,
  type ByMethod,
  type Method,
  type MispricedAccount,
  type ScoreDifference,
  type Segment,
} from './result.js';

type Findings = Omit<BacktestResult, 'exhibits' | 'warnings'>;

const methodsIn = (values: ByMethod<unknown>): Method[] =>
  METHODS.filter((method) => values[method] !== undefined);

export function scoresExhibit({ methods, accounts, referred, holdouts }: Findings): Exhibit {
  const where = holdouts.length > 0 ? `held out in ${holdouts.join(', ')}` : 'by cross-validation';
  return {
    title: `Scores of ${formatCell(accounts, 'integer')} accounts, ${where}`,
    columns: [
      { label: 'Method', format: 'text' },
      { label: 'Count deviance', format: 'factor' },
      { label: 'Loss deviance', format: 'factor' },
      { label: 'A/E count', format: 'factor' },
      { label: 'A/E capped', format: 'factor' },
      { label: 'A/E gross', format: 'factor' },
      { label: 'Gini', format: 'factor' },
      { label: 'Volatility', format: 'percent' },
    ],
    rows: methodsIn(methods).map((method) => {
      const { countDeviance, lossDeviance, actualOverExpected, gini, volatility } = methods[method]!;
      const { count, capped, gross } = actualOverExpected;
      return [METHOD_LABELS[method], countDeviance, lossDeviance, count, capped, gross, gini, volatility];
    }),
    notes: [
      "Lower deviance and higher Gini are better. A/E is actual ÷ expected. Volatility is the average change in an account's rate from the period before.",
      ...(referred > 0
        ? [`The scores include ${counted(referred, 'account')} that would have been referred.`]
        : []),
    ],
  };
}

/** It has no rows where nothing is capped. */
export function largeScoresExhibit({ methods }: Findings): Exhibit {
  const shown = methodsIn(methods).filter((method) => methods[method]!.actualOverExpected.large !== null);
  return tabulate(
    'Scores of the cost above the cap',
    shown,
    [
      ['Method', 'text', (method) => METHOD_LABELS[method]],
      [SCORE_LABELS.largeDeviance, 'factor', (method) => methods[method]!.largeDeviance],
      ['A/E', 'factor', (method) => methods[method]!.actualOverExpected.large],
    ],
    [
      shown.some((method) => methods[method]!.largeDeviance === null) &&
        'A method has no deviance if it predicted no such cost for an account that had some.',
    ],
  );
}

export const readingOf = ({ low, high }: Pick<ScoreDifference, 'low' | 'high'>) =>
  high < 0 ? 'better' : low > 0 ? 'worse' : low === high ? 'the same' : 'within chance';

export const differencesExhibit = ({ differences }: Findings): Exhibit => ({
  title: 'Differences in deviance, with 95% intervals',
  columns: [
    ...['Method', 'Against', 'Score'].map((label) => ({ label, format: 'text' as const })),
    ...['Difference', 'Low', 'High'].map((label) => ({ label, format: 'factor' as const })),
    { label: 'Reading', format: 'text' },
  ],
  rows: differences.map(({ method, against, score, difference, low, high }) => [
    METHOD_LABELS[method],
    METHOD_LABELS[against],
    SCORE_LABELS[score],
    difference,
    low,
    high,
    readingOf({ low, high }),
  ]),
});

export function segmentsExhibit(title: string, heading: string, segments: Segment[]): Exhibit {
  const shown = methodsIn(segments[0].methods).filter(
    (method) => method !== 'flat' && method !== 'experience',
  );
  return {
    title,
    columns: [
      { label: heading, format: 'text' },
      { label: 'Accounts', format: 'integer' },
      { label: 'Claims', format: 'integer' },
      ...shown.map((method) => ({ label: `${METHOD_LABELS[method]} A/E`, format: 'factor' as const })),
      ...shown.map((method) => ({ label: `${METHOD_LABELS[method]} deviance`, format: 'factor' as const })),
    ],
    rows: segments.map(({ label, accounts, actual, methods }) => [
      label,
      accounts,
      actual.claimCount,
      ...shown.map((method) => methods[method]!.actualOverExpected.capped),
      ...shown.map((method) => methods[method]!.lossDeviance),
    ]),
  };
}

export function mispricedExhibit(title: string, accounts: MispricedAccount[], result: Findings): Exhibit {
  const shown = methodsIn(result.methods).filter((method) => method !== 'flat');
  return {
    title,
    columns: [
      { label: 'Account', format: 'text' },
      { label: 'Claims', format: 'integer' },
      { label: 'Capped cost', format: 'money' },
      ...shown.map((method) => ({ label: METHOD_LABELS[method], format: 'money' as const })),
    ],
    rows: accounts.map(({ account, period, claimCount, actual, predicted }) => [
      result.holdouts.length > 1 ? `${account}, ${period}` : account,
      claimCount,
      actual,
      ...shown.map((method) => predicted[method]!),
    ]),
  };
}

export function backtestExhibits(result: Findings): Exhibit[] {
  const { design, byHoldout, bySize, byFactor, mispriced } = result;
  const holdout = design === 'cross-validation' ? 'Fold' : 'Period';
  return [
    scoresExhibit(result),
    largeScoresExhibit(result),
    differencesExhibit(result),
    ...result.tuning,
    ...(byHoldout.length > 1 ? [segmentsExhibit(`By ${holdout.toLowerCase()}`, holdout, byHoldout)] : []),
    segmentsExhibit('By account size', 'Expected size', bySize),
    ...byFactor.map(({ factor, levels }) => segmentsExhibit(`By ${factor}`, factor, levels)),
    ...sizeExhibits(result.claimSizes),
    mispricedExhibit('Most underpriced accounts', mispriced.under, result),
    mispricedExhibit('Most overpriced accounts', mispriced.over, result),
  ].filter(({ rows }) => rows.length > 0);
}
