import type { RateBook } from '../../book/schema/rate-book.js';
import type { RateRow, RateTable } from '../../book/schema/relativities.js';

const CURVE_POINTS = 40;

export const curvesOf = (book: RateBook, table: RateTable) =>
  table.factors.flatMap((name) => {
    const factor = book.factors[name];
    return factor.kind === 'curve' ? [{ name, ...factor }] : [];
  });

export const levelName = ({ levels }: RateRow): string => levels.join(' × ');

/** The relativity over the range that a curve was fitted on. None for a table that one line cannot show. */
export function curvePoints(book: RateBook, table: RateTable): { x: number; relativity: number }[] {
  const [factor] = curvesOf(book, table);
  if (table.factors.length > 1 || !factor?.range) return [];
  const {
    curve,
    range: [low, high],
    reference = curve === 'log' ? 1 : 0,
  } = factor;
  return Array.from({ length: CURVE_POINTS + 1 }, (_, at) => {
    const share = at / CURVE_POINTS;
    const x = curve === 'log' ? low * (high / low) ** share : low + (high - low) * share;
    return {
      x,
      relativity: Math.exp(table.rows[0].value * (curve === 'log' ? Math.log(x / reference) : x - reference)),
    };
  });
}
