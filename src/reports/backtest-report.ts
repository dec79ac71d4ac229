import { formatCell } from '../core/format.js';
import {
  differencesExhibit,
  largeScoresExhibit,
  mispricedExhibit,
  scoresExhibit,
  segmentsExhibit,
} from '../modelling/backtest/exhibits.js';
import {
  METHOD_LABELS,
  METHODS,
  SCORE_LABELS,
  type BacktestResult,
  type Method,
  type Segment,
} from '../modelling/backtest/result.js';
import { quotedMethod } from '../modelling/backtest/scoring/summarise.js';
import { SOLE_PERIL } from '../modelling/model-parts.js';
import { charts } from './charts/chart.js';
import { levelChart } from './charts/levels.js';
import { COLOURS } from './charts/marks.js';
import { rowBars } from './charts/row-bars.js';
import type { Content } from './markup.js';
import { heading, list, notes, page, paragraph, type Section } from './page.js';
import { liftChart, lorenzChart } from './ranking-charts.js';
import { sizeFindingsPart } from './size-findings.js';
import { table } from './table.js';

const METHOD_COLOURS: Record<Method, string> = {
  flat: COLOURS.grey,
  book: COLOURS.blue,
  experience: COLOURS.purple,
  blend: COLOURS.amber,
  charged: COLOURS.green,
  inForce: COLOURS.ink,
};

const METHOD_MEANINGS: Record<Method, string> = {
  flat: 'one rate per unit of exposure, with no rating factors',
  book: "the fitted book's rates",
  experience: "the account's own burning cost",
  blend: 'the book and experience, weighted by credibility as in a quote',
  charged: 'the premium charged, times the loss ratio of the fitted periods',
  inForce: 'the book that is in force now',
};
const styleOf = (method: Method) => ({ name: METHOD_LABELS[method], colour: METHOD_COLOURS[method] });
const methodsOf = (result: BacktestResult) => METHODS.filter((method) => result.methods[method]);

/** The back-test as one self-contained HTML page. */
export function backtestReport(result: BacktestResult): string {
  const { name, currency, holdouts, accounts, actual, methods, warnings } = result;
  const quoted = quotedMethod(methods);
  const design =
    holdouts.length > 0
      ? `Held out: ${holdouts.join(', ')}. Each account is priced using only the data from earlier periods.`
      : 'Cross-validated: each account is priced by a book fitted without it.';
  return page({
    title: `Back-test of ${name}`,
    subtitle: `${design} Amounts are in ${currency}.`,
    warnings,
    figures: [
      [holdouts.length > 1 ? 'Account periods' : 'Accounts', formatCell(accounts, 'integer')],
      ['Claims', formatCell(actual.claimCount, 'integer')],
      ['Capped cost', formatCell(actual.capped, 'integer')],
      [
        `${METHOD_LABELS[quoted]}: actual ÷ expected`,
        formatCell(methods[quoted]!.actualOverExpected.capped, 'percent'),
      ],
      [`${METHOD_LABELS[quoted]}: Gini`, formatCell(methods[quoted]!.gini, 'factor')],
    ],
    sections: [
      {
        title: 'Findings',
        body: [methodKey(result), list(result.verdict), scores(result), result.tuning.map(table)],
      },
      { title: 'Lift and Lorenz curves', body: ranking(result) },
      { title: 'Segments', body: segments(result) },
      ...claimSizes(result),
      ...mispriced(result),
    ],
  });
}

function methodKey(result: BacktestResult): Content {
  const meanings = methodsOf(result).map(
    (method) => `${METHOD_LABELS[method]} is ${METHOD_MEANINGS[method]}.`,
  );
  return notes([`Each method is a way of predicting an account's claims. ${meanings.join(' ')}`]);
}

function scores(result: BacktestResult): Content {
  const bars = (['lossDeviance', 'countDeviance', 'largeDeviance'] as const).map((score) =>
    rowBars(
      SCORE_LABELS[score],
      { label: 'Lower is better' },
      methodsOf(result).flatMap((method) => {
        const value = result.methods[method]![score];
        return value === null
          ? []
          : [{ label: METHOD_LABELS[method], value, colour: METHOD_COLOURS[method] }];
      }),
    ),
  );
  return [
    charts(bars),
    table(scoresExhibit(result)),
    table(largeScoresExhibit(result)),
    table(differencesExhibit(result)),
  ];
}

function ranking(result: BacktestResult): Content {
  const ranked = methodsOf(result).filter((method) => method !== 'flat');
  const lifts = ranked
    .filter((method) => method !== 'experience')
    .map((method) =>
      liftChart(
        { title: `Lift: ${METHOD_LABELS[method]}`, order: 'predicted rate' },
        result.methods[method]!.lift,
        [{ ...styleOf(method), of: (group) => group.predicted }],
      ),
    );
  const doubleLifts = result.doubleLifts.map(({ method, against, groups }) =>
    liftChart(
      {
        title: `Double lift: ${METHOD_LABELS[method]} against ${METHOD_LABELS[against]}`,
        order: `${METHOD_LABELS[method]} ÷ ${METHOD_LABELS[against]}`,
        notes: [
          'The two methods disagree most in the first and last groups. The better method is closer to the actual cost there.',
        ],
      },
      groups,
      [
        { ...styleOf(method), of: (group) => group.predicted },
        { ...styleOf(against), of: (group) => group.rival },
      ],
    ),
  );
  const curves = ranked.map((method) => ({ ...styleOf(method), ranking: result.methods[method]! }));
  return charts(lorenzChart(curves), lifts, doubleLifts);
}

function segments(result: BacktestResult): Content {
  const holdout = result.design === 'cross-validation' ? 'Fold' : 'Period';
  const shown = methodsOf(result).filter((method) => method !== 'flat' && method !== 'experience');
  const part = (title: string, column: string, levels: Segment[]) => {
    if (levels.length === 0) return false;
    const ratios = (subject: string, key: 'capped' | 'count') =>
      levelChart(levels, {
        title: subject,
        y: { label: 'Actual ÷ expected', percent: true },
        guides: [{ y: 1 }],
        series: shown.map((method) => ({
          ...styleOf(method),
          mark: 'joined',
          of: (level) => level.methods[method]!.actualOverExpected[key],
        })),
        volume: { label: 'Accounts', of: (level) => level.accounts },
      });
    return [
      heading(title),
      levels.length > 1 && charts(ratios('Capped cost', 'capped'), ratios('Claim count', 'count')),
      table(segmentsExhibit('Capped cost: actual ÷ expected (A/E) and loss deviance', column, levels)),
    ];
  };
  return [
    result.byHoldout.length > 1 && part(`By ${holdout.toLowerCase()}`, holdout, result.byHoldout),
    part('By account size', 'Expected', result.bySize),
    result.byFactor.map(({ factor, levels }) => part(`By ${factor}`, factor, levels)),
  ];
}

function claimSizes(result: BacktestResult): Section[] {
  const whose =
    result.byHoldout.length > 1
      ? ' The tables of limits and excesses are those of the last book fitted.'
      : '';
  return Object.entries(result.claimSizes)
    .filter(([, { layers, cover }]) => layers.length > 1 || cover)
    .map(([peril, findings]) => ({
      title: peril === SOLE_PERIL ? 'Claim sizes' : `Claim sizes of ${peril}`,
      body: [
        paragraph(`The expected cost is at book rates, without the accounts' own experience.${whose}`),
        sizeFindingsPart(peril, findings),
      ],
    }));
}

function mispriced(result: BacktestResult): Section[] {
  const { under, over } = result.mispriced;
  if (under.length + over.length === 0) return [];
  const body = [
    table(mispricedExhibit('Most underpriced', under, result)),
    table(mispricedExhibit('Most overpriced', over, result)),
  ];
  return [{ title: 'Mispriced accounts', body }];
}
