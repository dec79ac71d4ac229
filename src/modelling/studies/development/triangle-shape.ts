// What a triangle's outline gives away about how it was written.
import { mode } from 'simple-statistics';
import { latestDiagonal, type Triangle } from '../../../actuarial/development/triangle.js';
import { InputError } from '../../../errors.js';
import { listed } from '../../../tables/label.js';
import type { DatedTriangle } from './read-triangle.js';
import type { TriangleSource } from './triangle-source.js';

/** When each origin began, in months. */
function startsOf({ origins, originMonths }: DatedTriangle): number[] {
  const numbered = originMonths === 12 && origins.every((origin) => /^\d{1,4}$/.test(origin));
  return origins.map((origin, row) => (numbered ? Number(origin) : row) * originMonths);
}

/** The column that each origin should reach, if most of them end on one date. */
export function diagonalColumns(triangle: DatedTriangle): number[] | undefined {
  const { months } = triangle;
  const starts = startsOf(triangle);
  const reached = latestDiagonal(triangle).map(({ column }) => column);
  const ends = reached.map((column, row) => starts[row] + months[column]);
  const latest = Math.max(...ends);
  const due = starts.map((start) => months.findLastIndex((age) => start + age <= latest));
  return mode(due.map((column, row) => (column === reached[row] ? 0 : 1))) === 0 ? due : undefined;
}

/** A pivot table fills the future with zeros. The values without them, if that is all that the future holds. */
export function withoutFutureZeros(triangle: DatedTriangle): Triangle['values'] | undefined {
  const { months, values } = triangle;
  const starts = startsOf(triangle);
  const dated = values.flatMap((row, at) =>
    row.flatMap((value, column) => (value === null ? [] : { value, end: starts[at] + months[column] })),
  );
  const newest = starts[starts.length - 1] + months[0];
  const latest = dated.reduce((last, { value, end }) => (value === 0 ? last : Math.max(last, end)), newest);
  const isFilled = values.length > 1 && values[values.length - 1].at(-1) === 0;
  if (!isFilled || dated.every(({ end }) => end <= latest)) return undefined;
  const past = values.map((row, at) =>
    row.map((value, column) => (starts[at] + months[column] > latest ? null : value)),
  );
  return past.every((row) => row.some((value) => value !== null)) ? past : undefined;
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
    'Most figures are well under the one before, as movements would be. Say which they are: `incremental: true` or `cumulative: true`.';
  throw new InputError({ file, message });
}

export function shapeWarnings(
  triangle: DatedTriangle,
  due: number[] | undefined,
  source: TriangleSource,
): string[] {
  const { origins, ages } = triangle;
  const years = origins.flatMap((origin) => /(19|20)\d\d/.exec(origin)?.[0] ?? []);
  if (!source.originUnit && new Set(years).size < years.length) {
    return [
      'Several origins fall in one year, yet each was taken to be a year long. Give `originUnit` and `ageUnit`.',
    ];
  }
  if (!due) {
    return [
      `The origins do not end on one date, with age ${ages[0]} taken as ${triangle.months[0]} months. Each is developed from its own last figure. Check \`ageUnit\` and \`originUnit\`.`,
    ];
  }
  const diagonal = latestDiagonal(triangle);
  const short = origins.filter((_, row) => diagonal[row].column < due[row]);
  return short.length > 0
    ? [
        `These origins stop short of the latest diagonal, and are developed from their last figure: ${listed(short)}.`,
      ]
    : [];
}
