// Four methods with one shape: a past ratio of expense to a measure of claims, times that measure to come.
import { Type, type Static } from '@sinclair/typebox';
import { sum } from 'simple-statistics';
import { averageRatio, unhandledClaims } from '../../../actuarial/expenses/ratio-reserves.js';
import { percent } from '../../../core/format.js';
import { NonNegative, OneOf, Share, Strict } from '../../../core/schema/types.js';
import { tabulate } from '../../../exhibits/tabulate.js';
import type { Placed, ReadContext } from '../expense-tables.js';
import { money } from '../wording.js';
import type { HistoryRow } from './data-spec.js';
import type { ReserveData, Reserves } from './data.js';
import { reserveOf, type Estimate, type MissingData, type ReserveMethod } from './method.js';
import { usableYears } from './past-years.js';

const RatioOptions = Strict({
  average: Type.Optional(
    OneOf(['simple', 'volume'], {
      description:
        "How the past years' ratios are averaged: a `simple` mean (the default), or weighted by `volume`.",
    }),
  ),
  selectedRatio: Type.Optional(NonNegative('A ratio to use in place of the average.')),
});

const PaidOptions = Strict({
  ...RatioOptions.properties,
  caseShare: Type.Optional(
    Share(
      "The share of an open claim's handling that is still to be done. The ratio is applied to IBNR " +
        'plus this share of the case reserves. Default: 0.5.',
    ),
  ),
});

interface Measure {
  title: string;
  heading: string;
  /** The keys of `history` that it is made of. */
  needs: string;
  past(year: Placed<HistoryRow>): { expense: number; base: number } | undefined;
  futureHeading: string;
  future(reserves: Reserves): number;
}

function byRatio(
  data: ReserveData,
  measure: Measure,
  { average = 'simple', selectedRatio }: Static<typeof RatioOptions>,
  context: ReadContext,
): Estimate | MissingData {
  const years = usableYears(data, (year) => measure.past(year), measure.title, context);
  if (years.length === 0 && selectedRatio === undefined) {
    return { needs: `\`history\` with paidExpense and ${measure.needs}, or triangles that give them` };
  }
  if (data.reserves.length === 0) {
    return {
      needs:
        '`caseReserve` and `ibnr` (or `future`), or `origins` with them, or the paid and incurred triangles',
    };
  }
  const history = years.map(({ year, expense, base, weight }) => ({
    year,
    expense,
    base,
    weight,
    ratio: expense / base,
  }));
  const averaged = history.length > 0 ? averageRatio(history, average) : null;
  const ratio = selectedRatio ?? averaged!;
  if (ratio > 1) {
    context.warnings.push(
      `${measure.title}: a ratio of ${percent(ratio)} puts the expense above the claims. Check the units.`,
    );
  }
  const parts = data.reserves.map((row) => ({
    ...row,
    base: measure.future(row),
    amount: ratio * measure.future(row),
  }));
  return {
    result: {
      ratio,
      averageRatio: averaged,
      history,
      base: sum(parts.map(({ base }) => base)),
      ...reserveOf(parts),
    },
    exhibits: [
      tabulate(
        `${measure.title}: past ratios`,
        history,
        [
          ['Year', 'text', (row) => row.year],
          ['Expense', 'money', (row) => row.expense],
          [measure.heading, 'money', (row) => row.base],
          ['Ratio', 'percent', (row) => row.ratio],
          ['Weight', 'number', (row) => (history.some(({ weight }) => weight !== 1) ? row.weight : null)],
        ],
        [`The ${average === 'simple' ? 'simple' : 'volume-weighted'} mean is ${percent(averaged)}.`],
      ),
      tabulate(`${measure.title}: reserve`, parts, [
        ['Origin', 'text', (row) => row.origin ?? 'All'],
        ['Case reserves', 'money', (row) => row.caseReserve, 'sum'],
        ['IBNR', 'money', (row) => row.ibnr, 'sum'],
        [measure.futureHeading, 'money', (row) => row.base, 'sum'],
        [selectedRatio === undefined ? 'Ratio' : 'Selected ratio', 'percent', () => ratio],
        ['Reserve', 'money', (row) => row.amount, 'sum'],
      ]),
    ],
  };
}

const paidMethod = (
  method: string,
  summary: string,
  [title, heading]: [string, string],
  keys: ('paidClaims' | 'reportedClaims' | 'expectedPaid')[],
): ReserveMethod<typeof PaidOptions> => ({
  method,
  summary,
  options: PaidOptions,
  estimate(data, { caseShare = 0.5, ...options }, context) {
    const measure: Measure = {
      title,
      heading,
      needs: keys.join(' and '),
      past(year) {
        const base = sum(keys.map((key) => year[key] ?? NaN)) / keys.length;
        return year.paidExpense === undefined || Number.isNaN(base)
          ? undefined
          : { expense: year.paidExpense, base };
      },
      futureHeading: `IBNR + ${caseShare} × case reserves`,
      future: (reserves) => unhandledClaims(reserves, caseShare),
    };
    return byRatio(data, measure, options, context);
  },
});

export const paidToPaid = paidMethod(
  'paid-to-paid',
  'Reserve unallocated expenses by their ratio to paid claims.',
  ['Paid-to-paid', 'Paid claims'],
  ['paidClaims'],
);

export const expectedPaid = paidMethod(
  'expected-paid',
  'Reserve unallocated expenses by their ratio to the claims expected to be paid.',
  ['Expected paid', 'Expected paid'],
  ['expectedPaid'],
);

export const kittel = paidMethod(
  'kittel',
  'Reserve unallocated expenses by their ratio to the mean of paid and reported claims.',
  ['Kittel', 'Mean of paid and reported'],
  ['paidClaims', 'reportedClaims'],
);

/** Defence costs are nil where they are not kept apart from claims. */
function activityOf(year: HistoryRow): number | undefined {
  const { currentReported, priorReported, priorPaid, currentDefence = 0, priorDefence = 0 } = year;
  if (currentReported === undefined || priorReported === undefined || priorPaid === undefined)
    return year.activity;
  return year.activity ?? currentReported + currentDefence + priorReported + priorPaid + priorDefence;
}

const LOSS_ACTIVITY: Measure = {
  title: 'Loss activity',
  heading: 'Loss activity without catastrophes',
  needs: 'activity (or currentReported, priorReported and priorPaid)',
  past(year) {
    const { paidExpense, shockExpense = 0, shockActivity = 0 } = year;
    const activity = activityOf(year);
    if (paidExpense === undefined || activity === undefined) return undefined;
    if (shockExpense > paidExpense) {
      throw year.fault(
        `shockExpense is part of the year's paidExpense, ${money(paidExpense)}, and cannot be more.`,
      );
    }
    return { expense: paidExpense - shockExpense, base: activity - shockActivity };
  },
  futureHeading: 'Future loss activity',
  // An unreported claim is yet to be both reported and paid.
  future: ({ caseReserve, ibnr, unpaidDefence = 0 }) => ibnr + (caseReserve + ibnr) + unpaidDefence,
};

export const lossActivity: ReserveMethod<typeof RatioOptions> = {
  method: 'loss-activity',
  summary: 'Reserve unallocated expenses by their ratio to all claims reported and paid.',
  options: RatioOptions,
  estimate(data, options, context) {
    const defended = data.history.some((year) => (year.currentDefence ?? year.priorDefence) !== undefined);
    if (defended && data.reserves.some((row) => row.unpaidDefence === undefined)) {
      context.warnings.push(
        'Past loss activity includes defence costs but future activity does not, so the reserve is too low. Give `unpaidDefence`.',
      );
    }
    return byRatio(data, LOSS_ACTIVITY, options, context);
  },
};
