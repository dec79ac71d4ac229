import { fitBody, fitCurve, type CurveChoice } from '../../actuarial/large-claims/fit-curve.js';
import { curveLoad, stableLimit, usefulLimits } from '../../actuarial/large-claims/tables.js';
import type { Grade, LimitTable, LoadTable } from '../../book/schema/assumptions.js';
import { InputError } from '../../core/errors.js';
import type { SeverityCurve } from '../../statistics/severity-curve.js';
import type { LimitChoice, LoadChoice } from './choices.js';

const STABILITY = { low: 0.1, medium: 0.15, high: 0.2 };
const EXPECTED_CLAIMS = [10, 25, 50, 100, 250, 500, 1000, 2500];
const RUN_AWAY = { low: 0.5, medium: 1, high: 2 };

const byGrade = (figure: (grade: Grade) => number) => ({
  low: figure('low'),
  medium: figure('medium'),
  high: figure('high'),
});

const ascending = (values: number[]) => [...new Set(values)].sort((a, b) => a - b);

/** A curve through positive, ascending sizes, with a tail unless the threshold is `none`. */
export function curveThrough(
  sizes: Float64Array,
  { threshold, ...choice }: Omit<CurveChoice, 'threshold'> & { threshold?: number | 'none' },
) {
  if (threshold !== 'none') return fitCurve(sizes, { ...choice, threshold });
  const ends = `The curve ends at the largest claim, so cover above it costs nothing. To price it, remove \`threshold: none\` so that a tail is fitted.`;
  return {
    spec: fitBody(sizes, choice),
    tail: undefined,
    warnings: choice.body === 'lognormal' ? [] : [ends],
  };
}

export function refuseInfiniteMean(curve: SeverityCurve, maximum: number, path: string, fix: string): void {
  if (Number.isFinite(curve.limitedMean(maximum))) return;
  throw new InputError({
    path,
    message: `The curve's tail has no finite mean, and nothing limits a claim. ${fix}`,
  });
}

/** The attritional limits that keep a year's cost as steady as is asked, to three figures. */
export function deriveLimitTable(
  curve: SeverityCurve,
  maximum: number,
  choice: LimitChoice = {},
): LimitTable {
  const { stability = STABILITY } = choice;
  return ascending(choice.expectedClaims ?? EXPECTED_CLAIMS).map((expectedClaims) => ({
    expectedClaims,
    ...byGrade((grade) => {
      const allowed = typeof stability === 'number' ? stability : stability[grade];
      return Math.min(maximum, Number(stableLimit(curve, expectedClaims, allowed, maximum).toPrecision(3)));
    }),
  }));
}

export const limitsIn = (table: LimitTable = []): number[] =>
  table.flatMap(({ low, medium, high }) => [low, medium, high]);

/** Unless its limits are chosen, the table spans the limit table, and has a row at the cap. */
export function deriveLoadTable(
  curve: SeverityCurve,
  maximum: number,
  { runAway = RUN_AWAY, limits }: LoadChoice = {},
  { limitTable, cap }: { limitTable?: LimitTable; cap?: number },
): LoadTable {
  const caps = cap === undefined ? [] : [cap];
  const rows = limits ?? [...usefulLimits(curve, maximum, [...limitsIn(limitTable), ...caps]), ...caps];
  return ascending(rows).map((limit) => ({
    limit,
    ...byGrade((grade) => runAway[grade] * curveLoad(curve, limit, maximum)),
  }));
}
