import { Type, type Static } from '@sinclair/typebox';
import { mean } from 'simple-statistics';
import {
  costLevel,
  JOHNSON_WEIGHTS,
  MANGO_ALLEN_WEIGHTS,
  weightedClaims,
  type ClaimCounts,
} from '../../../actuarial/expenses/count-reserves.js';
import { percent } from '../../../core/format.js';
import { groupBy } from '../../../core/group-by.js';
import { NonNegative, Positive, Rate, Strict } from '../../../core/schema/types.js';
import { sumOf } from '../../../core/sum-of.js';
import { tabulate } from '../../../exhibits/tabulate.js';
import type { ReadContext } from '../expense-tables.js';
import { figure, money } from '../wording.js';
import type { ReserveData } from './data.js';
import { reserveOf, type Estimate, type MissingData, type ReserveMethod } from './method.js';
import { usableYears } from './past-years.js';

const JohnsonOptions = Strict({
  weights: Type.Optional(
    Type.Partial(
      Strict({
        opened: NonNegative('The weight of a claim that is opened in the year. Default: 1.'),
        closed: NonNegative(
          'The weight of a claim that is closed in the year. Default: 0 for `johnson`, and 1 for `mango-allen`.',
        ),
        open: NonNegative('The weight of a claim that is open at the end of the year. Default: 1.'),
      }),
      {
        description: 'The weight of each kind of count in the measure of workload.',
      },
    ),
  ),
  trend: Type.Optional(Rate('The yearly trend in the unit cost. Default: it is fitted to the past years.')),
});

const MangoAllenOptions = Strict({
  ...JohnsonOptions.properties,
  workload: Type.Optional(
    Positive(
      'The weighted claims that one member of staff will handle in a year. It needs `staff` in ' +
        '`history`. Default: the average of the past years.',
    ),
  ),
  minimumStaff: Type.Optional(
    NonNegative(
      'The smallest number of staff that is kept for as long as there are claims. It needs `staff` ' +
        'in `history`. Default: 0.',
    ),
  ),
});

/** The unit of cost is a weighted claim or, `byStaff` and where their numbers are known, a member of staff. */
function byCounts(
  data: ReserveData,
  { title, weights: usual, byStaff }: { title: string; weights: ClaimCounts; byStaff: boolean },
  options: Static<typeof MangoAllenOptions>,
  context: ReadContext,
): Estimate | MissingData {
  const weights = { ...usual, ...options.weights };
  const keys = (['opened', 'closed', 'open'] as const).filter((key) => weights[key] > 0);
  const weigh = (counts: Partial<ClaimCounts>) =>
    keys.some((key) => counts[key] === undefined)
      ? undefined
      : weightedClaims(
          { opened: counts.opened ?? 0, closed: counts.closed ?? 0, open: counts.open ?? 0 },
          weights,
        );
  const staffed = byStaff && data.history.some((year) => year.staff !== undefined);
  if (!staffed && (options.workload ?? options.minimumStaff) !== undefined) {
    return { needs: '`staff` in `history`, to go with its workload or minimum staff' };
  }
  const years = usableYears(
    data,
    ({ paidExpense: expense, staff, ...counts }) => {
      const base = weigh(counts);
      if (expense === undefined || base === undefined || (staffed && staff === undefined)) return undefined;
      return { expense, base, staff: staffed ? staff! : null, cost: expense / (staffed ? staff! : base) };
    },
    title,
    context,
  );
  const triangles = 'or the opened and closed triangles';
  if (years.length === 0) return { needs: `\`history\` with paidExpense, ${keys.join(', ')}, ${triangles}` };
  if (data.futureCounts.length === 0 || data.futureCounts.some((row) => weigh(row) === undefined)) {
    return { needs: `\`futureCounts\` with ${keys.join(', ')}, ${triangles}` };
  }

  const now = data.history[data.history.length - 1].year;
  const level = costLevel(
    years.map(({ year }) => year - now),
    years.map(({ cost }) => cost),
    options.trend,
  );
  if (level.trend === null)
    context.warnings.push(
      `${title} has too few years to fit a trend, so it assumes that costs stay level. Give \`trend\`.`,
    );
  const trend = level.trend ?? 0;
  const workload = staffed ? (options.workload ?? mean(years.map(({ base, staff }) => base / staff!))) : null;
  const future = [...groupBy(data.futureCounts, (row) => row.year)]
    .sort(([a], [b]) => a - b)
    .map(([ahead, rows]) => {
      const claims = sumOf(rows, (row) => weigh(row)!);
      const staff = workload && (claims > 1e-9 ? Math.max(claims / workload, options.minimumStaff ?? 0) : 0);
      const cost = level.cost * (1 + trend) ** ahead;
      return { rows, year: now + ahead, claims, staff, cost, expense: cost * (staff ?? claims) };
    });
  const parts = future.flatMap(({ rows, claims, expense }) =>
    rows.map((row) => ({ origin: row.origin, amount: claims === 0 ? 0 : (expense * weigh(row)!) / claims })),
  );
  const unit = staffed ? 'Cost per member of staff' : 'Cost per weighted claim';
  const projected = future.map(({ rows: _, ...year }) => year);
  return {
    result: { cost: level.cost, trend, workload, history: years, future: projected, ...reserveOf(parts) },
    exhibits: [
      tabulate(
        `${title}: past costs`,
        years,
        [
          ['Year', 'text', (row) => row.year],
          ['Expense', 'money', (row) => row.expense],
          ['Weighted claims', 'integer', (row) => row.base],
          ['Staff', 'number', (row) => row.staff],
          [unit, 'money', (row) => row.cost],
        ],
        [
          `Weighted claims are ${keys.map((key) => `${weights[key]} × ${key}`).join(' + ')}.`,
          `The cost is ${money(level.cost)} in ${now}, and changes by ${percent(trend)} a year.`,
          workload !== null && `A member of staff handles ${figure(workload)} weighted claims a year.`,
        ],
      ),
      tabulate(`${title}: reserve`, future, [
        ['Year', 'text', (row) => row.year],
        ['Weighted claims', 'integer', (row) => row.claims, 'sum'],
        ['Staff', 'number', (row) => row.staff],
        [unit, 'money', (row) => row.cost],
        ['Reserve', 'money', (row) => row.expense, 'sum'],
      ]),
    ],
  };
}

export const johnson: ReserveMethod<typeof JohnsonOptions> = {
  method: 'johnson',
  summary: 'Reserve unallocated expenses by a trended cost for each weighted open claim.',
  options: JohnsonOptions,
  estimate: (data, options, context) =>
    byCounts(data, { title: 'Johnson', weights: JOHNSON_WEIGHTS, byStaff: false }, options, context),
};

export const mangoAllen: ReserveMethod<typeof MangoAllenOptions> = {
  method: 'mango-allen',
  summary: 'Reserve unallocated expenses by claims opened, closed and pending, and the staff that they need.',
  options: MangoAllenOptions,
  estimate: (data, options, context) =>
    byCounts(data, { title: 'Mango-Allen', weights: MANGO_ALLEN_WEIGHTS, byStaff: true }, options, context),
};
