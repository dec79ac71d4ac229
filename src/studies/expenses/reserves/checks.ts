// The reasonableness checks in section 5 of the 1999 working party's paper.
import { onDiagonal } from '../../../actuarial/expenses/ratio-reserves.js';
import { toDate } from '../../../actuarial/expenses/run-off.js';
import { exponentialTrend } from '../../../actuarial/trend/exponential.js';
import { ratioOf } from '../../../core/ratio-of.js';
import type { ReserveData } from './data.js';
import type { Reserve } from './method.js';

export interface Check {
  /** The paper's paragraph. */
  paragraph: string;
  name: string;
  found: number;
  expected: number;
  /** found ÷ expected − 1. */
  difference: number;
  passes: boolean;
}

interface Expectations {
  previous?: { reserve?: number; expectedExpense?: number };
  inflation?: number;
  tolerance: number;
}

/** Ultimate expense over ultimate claims, for each origin; none where either is unknown. */
export function ultimateRatios(
  { origins, triangles: { expense } }: ReserveData,
  reserve: Reserve,
): (number | null)[] {
  const reserves = new Map(Object.entries(reserve.origins ?? {}));
  if (!expense || !origins.some(({ origin }) => reserves.has(origin))) return [];
  return origins.map(({ origin, ultimate }, at) =>
    ratioOf(toDate(expense.rows[at]) + (reserves.get(origin) ?? 0), ultimate),
  );
}

/** The checks that the data allows, on the selected reserve. `rerun` is its method on last year's data. */
export function reasonablenessChecks(
  data: ReserveData,
  { selected, all, rerun }: { selected: Reserve; all: Reserve[]; rerun: number | null },
  { previous = {}, inflation, tolerance }: Expectations,
): Check[] {
  const ratios = ultimateRatios(data, selected).map((ratio) => ratio ?? 0);
  const trend = exponentialTrend([...ratios.keys()], ratios);
  const { expense } = data.triangles;
  const onEarlierOrigins = expense && onDiagonal(expense, 0).prior;
  const newest = new Map(Object.entries(selected.origins ?? {})).get(expense?.origins.at(-1) ?? '');
  const inflated = inflation === undefined ? undefined : (previous.reserve ?? NaN) * (1 + inflation);
  const reserves = all.length > 1 ? all.map(({ reserve }) => reserve) : [NaN];
  const pairs: [string, string, number | null | undefined, number | undefined, 'floor'?][] = [
    [
      '5.1',
      'Trend in the ultimate ratio: the newest origin against the oldest',
      trend?.fitted(ratios.length - 1),
      trend?.fitted(0),
    ],
    ['5.2', "The same method on last year's data, against last year's reserve", rerun, previous.reserve],
    ['5.3', "The reserve, against last year's", selected.reserve, previous.reserve],
    [
      '5.4',
      "The latest year's expense, against what was expected",
      data.history.at(-1)?.paidExpense,
      previous.expectedExpense,
    ],
    ['5.5', "The reserve, against last year's with inflation", selected.reserve, inflated],
    // In a steady state that expense equals one origin's reserve, and so is only a floor to the whole.
    [
      '5.6',
      "The reserve, against a minimum of the year's expense on earlier origins",
      selected.reserve,
      onEarlierOrigins,
      'floor',
    ],
    [
      '5.6',
      "The newest origin's reserve, against the year's expense on earlier origins",
      newest,
      onEarlierOrigins,
    ],
    ['5.7', 'The highest method, against the selected reserve', Math.max(...reserves), selected.reserve],
    ['5.7', 'The lowest method, against the selected reserve', Math.min(...reserves), selected.reserve],
  ];
  return pairs.flatMap(([paragraph, name, found, expected, isFloor]) => {
    if (typeof found !== 'number' || Number.isNaN(found) || !expected) return [];
    const difference = found / expected - 1;
    return {
      paragraph,
      name,
      found,
      expected,
      difference,
      passes: (isFloor ? -difference : Math.abs(difference)) <= tolerance,
    };
  });
}
