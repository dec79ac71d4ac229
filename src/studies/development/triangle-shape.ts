// Checks on which cells of a triangle are filled, to catch one that was written or read wrongly.
import type { Triangle } from '../../actuarial/development/triangle.js';
import { InputError } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import { MONTH_NAME } from './triangle-ages.js';
import type { TriangleSource } from './triangle-source.js';
import { columnsDue, originPeriods, shareOnDiagonal, type DatedTriangle } from './triangle-time.js';

type Values = Triangle['values'];

/** The figures, each with its date in months and the one before it. */
const datedFigures = ({ values, starts, months }: DatedTriangle) =>
  values.flatMap((figures, row) =>
    figures.flatMap((value, column) =>
      value === null
        ? []
        : { value, row, before: figures[column - 1] ?? 0, end: starts[row] + months[column] },
    ),
  );

/** The values up to a date, if there are others and every origin keeps one. */
function upTo(triangle: DatedTriangle, date: number): Values | undefined {
  const { values, starts, months } = triangle;
  if (datedFigures(triangle).every(({ end }) => end <= date)) return undefined;
  const past = values.map((row, at) =>
    row.map((value, column) => (starts[at] + months[column] > date ? null : value)),
  );
  return past.every((row) => row.some((value) => value !== null)) ? past : undefined;
}

/**
 * A pivot table fills the future with zeros, and its running totals with the last figure. The values
 * without that filling, if it is all that the future holds.
 */
export function withoutFuture(triangle: DatedTriangle, { incremental }: TriangleSource) {
  const { values, starts, months, originMonths } = triangle;
  if (values.length < 2) return undefined;
  const figures = datedFigures(triangle);
  const newest = starts[starts.length - 1];
  const lastDate = (some: typeof figures) =>
    some.reduce((last, { end }) => Math.max(last, end), newest + months[0]);

  // A movement of nil may be true, so among movements only a filled square is taken for padding.
  const lastColumn = Math.max(...values.map((row) => row.findLastIndex((value) => value !== null)));
  const mayBeZeros = !incremental || values[values.length - 1][lastColumn] === 0;
  const beforeZeros = mayBeZeros && upTo(triangle, lastDate(figures.filter(({ value }) => value !== 0)));
  if (beforeZeros) return { values: beforeZeros, filling: 'is 0' };
  if (incremental) return undefined;

  const moves = figures.filter(({ value, before }) => value !== before);
  const latest = lastDate(moves);
  const stopsShort = moves.some(({ row, end }) => end - starts[row] > latest - newest);
  const beforeRepeats = stopsShort && latest <= newest + originMonths && upTo(triangle, latest);
  return beforeRepeats ? { values: beforeRepeats, filling: 'repeats the one before' } : undefined;
}

/** Figures to date seldom fall far; movements mostly do. */
export function refuseMovements({ values }: Triangle, { file }: TriangleSource): void {
  const ratios = values.flatMap((row) =>
    row.slice(1).flatMap((to, column) => {
      const from = row[column] ?? 0;
      return to === null || from <= 0 ? [] : to / from;
    }),
  );
  if (ratios.filter((ratio) => ratio < 0.8).length <= ratios.length / 2) return;
  const message =
    'Most figures are well under the one before, so they may be incremental and not cumulative. Say which they are: `incremental: true` or `cumulative: true`.';
  throw new InputError({ file, message });
}

/**
 * Among movements a missing figure is no movement, as far as the latest diagonal. That is known if most
 * origins stop on it, or the newest does: old origins often have nothing left to pay.
 */
export function accumulate(triangle: DatedTriangle): Values {
  const { values, starts, months } = triangle;
  const columns = columnsDue(triangle);
  const ends = columns.map(({ reached }, row) => starts[row] + months[reached]);
  const isKnown = shareOnDiagonal(triangle) >= 0.5 || ends.at(-1) === Math.max(...ends);
  return columns.map(({ due, reached }, row) => {
    let total = 0;
    return values[row].map((value, column) =>
      column > (isKnown ? due : reached) ? null : (total += value ?? 0),
    );
  });
}

/** Of a cumulative triangle. */
export const shapeWarnings = (triangle: DatedTriangle, source: TriangleSource): string[] =>
  [
    diagonalWarning(triangle, source),
    valuationsWarning(triangle),
    gapsWarning(triangle),
    lateRecordsWarning(triangle),
  ].filter((each) => each !== undefined);

/** Read as ages, columns that are valuations leave every origin with nothing to develop. */
function valuationsWarning({ values }: DatedTriangle): string | undefined {
  const firsts = values.map((row) => row.findIndex(Boolean));
  const isTurned = values.every((row, at) => row.at(-1) && (at === 0 || firsts[at] > firsts[at - 1]));
  if (values.length < 3 || !isTurned) return undefined;
  return 'Each origin begins at a later age than the one before, and all reach the last, so nothing is developed. If the ages are valuations, write them as dates, such as 2025-12-31.';
}

/** A list that has a row only when a figure moves loses its factors of 1, which inflates the averages. */
function gapsWarning({ origins, values }: DatedTriangle): string | undefined {
  const hasGap = (row: Values[number]) =>
    /x-+x/.test(row.map((value) => (value === null ? '-' : 'x')).join(''));
  const gapped = origins.filter((_, row) => hasGap(values[row]));
  if (gapped.length === 0) return undefined;
  return `These origins lack a figure between two others, so they are left out of the factors on each side of the gap: ${listed(gapped)}. In a cumulative triangle, repeat a figure that has not moved.`;
}

const PART_OF_YEAR =
  /(?<![a-z])([qh][1-4]|[1-4][qh]|qtr|quarter|month|week|wk|[mw]\d)|\d[./-]\d+[./-]\d|^\d[./-]\d\d$/i;

function diagonalWarning(triangle: DatedTriangle, source: TriangleSource): string | undefined {
  const { originUnit } = source;
  const { origins, ages, months, originMonths } = triangle;
  const years = origins.flatMap((origin) => /(19|20)\d\d/.exec(origin)?.[0] ?? []);
  if (!originUnit && originMonths === 12 && new Set(years).size < years.length) {
    return 'Several origins fall in one year, yet each was taken to be a year long. Give `originUnit` and `ageUnit`.';
  }
  const partial = origins.find((origin) => PART_OF_YEAR.test(origin) || MONTH_NAME.test(origin));
  if (!originUnit && partial && !originPeriods(origins, source)) {
    return `The origins cannot be dated, so each was taken to be a year long, though ${quoted(partial)} looks shorter. Give \`originUnit\`, or write them all alike, as 2025Q1 or 2025-01.`;
  }
  if (shareOnDiagonal(triangle) < 0.5) {
    return `The origins do not end on one date, with age ${ages[0]} taken as ${months[0]} months. Each is developed from its own last figure. Check \`ageUnit\` and \`originUnit\`.`;
  }
  const short = columnsDue(triangle).flatMap(({ due, reached }, row) => (reached < due ? origins[row] : []));
  if (short.length === 0) return undefined;
  return `These origins stop short of the latest diagonal, and are developed from their last figure: ${listed(short)}.`;
}

/** Records that begin after the first origins did make those look slow, which inflates the factors. */
function lateRecordsWarning(triangle: DatedTriangle): string | undefined {
  const { origins, values, starts, months } = triangle;
  const firstDate = datedFigures(triangle).reduce(
    (first, { value, end }) => (value === 0 ? first : Math.min(first, end)),
    Infinity,
  );
  const isEarly = (row: number) => starts[row] + months[0] < firstDate;
  const early = origins.filter((_, row) => isEarly(row) && values[row][0] === 0 && values[row].some(Boolean));
  const later = values.filter((_, row) => !isEarly(row));
  if (early.length === 0 || later.length < 2 || !later.every(([first]) => first)) return undefined;
  return `Unlike the later origins, ${listed(early)} began with nothing. If the records do not go back so far, the factors are too high: leave those out with \`exclude\`.`;
}
