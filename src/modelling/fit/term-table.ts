import { levelKey } from '../../book/schema/levels.js';
import type { Peril } from '../../book/schema/rate-book.js';
import type { RateTable } from '../../book/schema/relativities.js';
import { groupBy } from '../../core/group-by.js';
import { listed, quoted } from '../../core/label.js';
import { named } from '../../core/records.js';
import type { TermFit as Estimates } from '../../statistics/glm/result.js';
import type { Bounds } from '../shaping/bounds.js';
import { isPenalised } from '../shaping/shape.js';
import type { Strengths } from '../shaping/strength.js';
import { HELD } from './estimate.js';
import type { LevelFit, TermFit } from './fit-result.js';
import type { TermDesign } from './glm-design.js';

/** Twelve figures pass through a spreadsheet unchanged, and leave out the solver's rounding. */
export const toTablePrecision = (value: number): number => Number(value.toPrecision(12));

interface TermOutcome {
  fitted: ArrayLike<number>;
  estimates: Estimates;
  /** As the unshaped fit left them. */
  ties: Int32Array;
  selected: ArrayLike<number>;
  fixed: Bounds['fixed'];
  strengths?: Strengths;
}

export function termFit(term: TermDesign, outcome: TermOutcome): TermFit {
  const { grid, exposure, claimCount } = term;
  const curve = grid.curves.length > 0;
  const valueOf = (coefficient: number) => toTablePrecision(curve ? coefficient : Math.exp(coefficient));
  const rows = Array.from(exposure.keys(), (entry): LevelFit => ({
    levels: grid.levelsAt(entry),
    fitted: valueOf(outcome.fitted[entry]),
    selected: valueOf(outcome.selected[entry]),
    standardError: (outcome.estimates.contrastErrors ?? outcome.estimates.standardErrors)[entry],
    exposure: toTablePrecision(exposure[entry]),
    claimCount: toTablePrecision(claimCount[entry]),
    pooled: outcome.fixed.has(entry) || term.isControl ? undefined : whyPooled(term, entry, outcome),
  }));
  return {
    term: term.term,
    factors: term.factors,
    curve,
    rows,
    ...outcome.strengths,
    ...(term.isControl && { control: true }),
  };
}

function whyPooled(term: TermDesign, entry: number, { estimates, ties }: TermOutcome): string | undefined {
  const { grid, exposure, claimCount, evidence, mainEffect } = term;
  if (isPenalised(term)) {
    const hasNeighbours = term.places?.has(levelKey(grid.levelsAt(entry)[0]));
    return exposure[entry] > 0 || hasNeighbours ? undefined : 'no exposure in the fitted data';
  }
  if (evidence[entry] > 0) {
    return grid.curves.length > 0 && (estimates.statuses[entry] === 'redundant' || ties[entry] === HELD)
      ? 'too few claims for a slope of its own'
      : undefined;
  }
  const lack = claimCount[entry] > 0 ? 'no claim with a cost' : 'no claims';
  const stand = mainEffect
    ? `pooled with ${quoted(grid.levelsAt(mainEffect.pooledWith[entry])[0])}`
    : 'given no effect of its own';
  return `${lack} in the fitted data, so ${stand}`;
}

const rowName = ({ levels }: LevelFit): string => quoted(levels.join(':'));

export const rateTable = ({ term, factors, rows }: TermFit, isShaped: boolean): RateTable => ({
  factors,
  rows: rows.map((row) => ({
    levels: row.levels,
    value: row.selected,
    refer: row.pooled && `${term} ${rowName(row)} had ${row.pooled}.`,
    fitted: isShaped ? row.fitted : undefined,
    exposure: row.exposure,
  })),
});

/** One for each reason, however many levels it holds for. No quote uses a level that the peril does not cover. */
export function poolingWarnings(
  { grid }: TermDesign,
  { term, rows }: TermFit,
  appliesTo: Peril['appliesTo'],
): string[] {
  const isCovered = ({ levels }: LevelFit) =>
    grid.axes.every(({ factor }, at) => named(appliesTo, factor)?.includes(levels[at]) ?? true);
  const byReason = groupBy(
    rows.filter((row) => row.pooled && isCovered(row)),
    (row) => row.pooled,
  );
  return [...byReason].map(
    ([reason, own]) =>
      `${term} ${listed(own.map(rowName), 8)} had ${reason}. Quotes that use such a level will be referred.`,
  );
}
