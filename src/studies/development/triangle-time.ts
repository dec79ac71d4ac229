// When a triangle's origins begin and how old its figures are, from its labels and its outline.
import { median } from 'simple-statistics';
import { latestDiagonal, type Triangle } from '../../actuarial/development/triangle.js';
import { readPeriods } from '../../actuarial/periods.js';
import { isMonthStart, isoDate, yearsBetween } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { serialDay } from '../../tables/columns/parse-date.js';
import type { TriangleSource } from './triangle-source.js';

export interface DatedTriangle extends Triangle {
  /** For each age, the months since the origin period began. */
  months: number[];
  /** For each origin, the months since the first began. */
  starts: number[];
  originMonths: number;
}

const MONTHS = { years: 12, quarters: 3, months: 1 };
export const OLDEST_AGE = 1200;

const inMonths = (days: number) => Math.round(12 * yearsBetween(0, days));

/** A date that has lost its format is a serial. One since 1982 that begins or ends a month becomes a date again. */
export function serialAsDate(label: string): string {
  if (!/^[3-6]\d{4}$/.test(label)) return label;
  const day = serialDay(Number(label));
  return [day, day + 1].some(isMonthStart) ? isoDate(day) : label;
}

export const originPeriods = (origins: string[], { originUnit, dateOrder }: TriangleSource) =>
  readPeriods(origins.map(serialAsDate), { dateOrder, months: originUnit && MONTHS[originUnit] });

/** As the labels show, unless the study says otherwise. Undated origins are years, one after another. */
export function originTimes(origins: string[], source: TriangleSource) {
  const { originUnit } = source;
  const spans = originPeriods(origins, source)?.spans;
  const shown = spans ? inMonths(median(spans.map(({ start, end }) => end + 1 - start))) : 0;
  const originMonths = originUnit ? MONTHS[originUnit] : 12 % shown === 0 ? shown : 12;
  if (spans && shown === originMonths) {
    return { originMonths, starts: spans.map(({ start }) => inMonths(start - spans[0].start)) };
  }
  const isNumbered = origins.every((origin) => /^\d{1,3}$/.test(origin));
  const steps = origins.map((origin, row) => (isNumbered ? Number(origin) - Number(origins[0]) : row));
  return { originMonths, starts: steps.map((step) => step * originMonths) };
}

/** The column that each origin has reached by the date of the latest figure, and the one where it stops. */
export function columnsDue(triangle: DatedTriangle): { due: number; reached: number }[] {
  const { months, starts } = triangle;
  const reached = latestDiagonal(triangle).map(({ column }) => column);
  const latest = Math.max(...reached.map((column, row) => starts[row] + months[column]));
  return starts.map((start, row) => ({
    due: months.findLastIndex((age) => start + age <= latest),
    reached: reached[row],
  }));
}

/** The share of origins that stop on the latest diagonal. */
export const shareOnDiagonal = (triangle: DatedTriangle): number =>
  columnsDue(triangle).filter(({ due, reached }) => due === reached).length / triangle.origins.length;

/** Ages are in the origins' unit, or in months if they go up in threes, unless only another unit fits. */
export function dateTriangle(triangle: Triangle, source: TriangleSource) {
  const { ages, origins } = triangle;
  const times = originTimes(origins, source);
  const gaps = ages.slice(1).map((age, column) => age - ages[column]);
  // Ages that count from 0 name the start of each step; the figures are as at its end.
  const shift = ages[0] === 0 ? (gaps[0] ?? 1) : 0;
  const dated = (unit: number) => ({
    ...triangle,
    ...times,
    months: ages.map((age) => (age + shift) * unit),
  });
  const inThrees = gaps.length > 0 ? gaps.every((gap) => gap % 3 === 0) : ages[0] >= 3;
  const usual = dated(source.ageUnit ? MONTHS[source.ageUnit] : inThrees ? 1 : times.originMonths);
  const mayDiffer = !source.ageUnit && ages.length > origins.length && shareOnDiagonal(usual) < 1;
  const fitting = Object.entries(MONTHS).find(([, unit]) => mayDiffer && isStaircase(dated(unit)));
  const chosen = fitting ? dated(fitting[1]) : usual;
  if (chosen.months[ages.length - 1] > OLDEST_AGE) {
    const message = `The age ${ages.at(-1)} would be over 100 years. Give ages in months, quarters or years, and remove any column that is not an age.`;
    throw new InputError({ file: source.file, message });
  }
  return {
    triangle: chosen,
    warnings: fitting
      ? [
          `The ages are taken as ${fitting[0]}, so that the origins end on one date. Give \`ageUnit\` to confirm or change that.`,
        ]
      : [],
  };
}

/** Every origin stops on the latest diagonal, and the newest two on the very same date. */
function isStaircase(triangle: DatedTriangle): boolean {
  const { starts, months } = triangle;
  const ends = columnsDue(triangle).map(({ reached }, row) => starts[row] + months[reached]);
  return shareOnDiagonal(triangle) === 1 && ends.at(-1) === ends.at(-2);
}
