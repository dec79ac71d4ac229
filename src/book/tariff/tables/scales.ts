// Rows that work together: points to interpolate between, and tiers that each take a slice.
import { Exact } from '../../../actuarial/exact.js';
import { InputError } from '../../../core/errors.js';
import { formatCell } from '../../../core/format.js';
import { groupBy } from '../../../core/group-by.js';
import { quoted } from '../../../core/label.js';
import { countUpTo } from '../../../statistics/interpolate.js';
import { least } from '../../expression/functions.js';
import { asExact, type Value } from '../../expression/values.js';
import { parseAmount } from '../../schema/ranges.js';
import { rangeIn } from './keys.js';

export interface Row {
  position: number;
  cells: string[];
  value: Value | undefined;
}

/** Works out a value from the keys that a step gave. It adds to `used` each row that it takes. */
export type Scale = (keys: Value[], used?: Row[]) => Value;

/** Runs `work` on a row, and reports what is wrong with it. */
export type OnRow = <Result>(row: Row, work: () => Result) => Result | undefined;

export const shownAmount = (amount: number): string =>
  Number.isInteger(amount) ? formatCell(amount, 'integer') : String(amount);

function figureOf({ value }: Row): Exact {
  if (typeof value === 'object') return value;
  throw new InputError(
    `${value === undefined ? 'The value is blank' : `${quoted(String(value))} is not a number`}. Give a number, or remove the row.`,
  );
}

/** Straight lines between the rows, in each of the columns. */
export function interpolation(rows: Row[], columns: number[], names: string[], onRow: OnRow): Scale {
  const [column, ...others] = columns;
  if (columns.length === 0) {
    const value = onRow(rows[0], () => figureOf(rows[0]))!;
    for (const repeat of rows.slice(1))
      onRow(repeat, () => {
        throw new InputError('An earlier row has the same keys, so this one can never match. Remove one.');
      });
    return (_keys, used) => (used?.push(rows[0]), value);
  }
  const pointOf = (row: Row) =>
    onRow(row, () => {
      const point = parseAmount(row.cells[column].toLowerCase());
      if (!Number.isNaN(point)) return point;
      throw new InputError(
        `${quoted(row.cells[column])} is not a number, and ${names[column]} is interpolated. Give one figure.`,
      );
    });
  const atPoints = groupBy(rows, pointOf);
  const points = [...atPoints.keys()].filter((point) => point !== undefined).sort((a, b) => a - b);
  const exact = points.map((point) => Exact.of(point));
  const inner = points.map((point) => interpolation(atPoints.get(point)!, others, names, onRow));
  return (keys, used) => {
    const wanted = asExact(keys[column]);
    const at = countUpTo(points, wanted.toNumber()) - 1;
    if (at >= 0 && points[at] === wanted.toNumber()) return inner[at](keys, used);
    if (at < 0 || at === points.length - 1) {
      throw new InputError(
        `Its rows for ${names[column]} run from ${shownAmount(points[0])} to ${shownAmount(points.at(-1)!)}.`,
      );
    }
    const [low, high] = [inner[at](keys, used) as Exact, inner[at + 1](keys, used) as Exact];
    return low.plus(
      high
        .minus(low)
        .times(wanted.minus(exact[at]))
        .over(exact[at + 1].minus(exact[at])),
    );
  };
}

/** Where a tier ends, given where the one before it did. */
function tierEnd(cell: string, start: number, isFirst: boolean): number {
  const [, word, amount = ''] = /^(first|next) (.+)$/.exec(cell.toLowerCase()) ?? [];
  if (parseAmount(amount) > 0 && (word === 'first') === isFirst)
    return Exact.of(start + parseAmount(amount)).toNumber();
  const { low, high } = rangeIn(cell.replace(/^all /i, ''));
  // Manuals count in whole amounts, so the tier after 5,000 starts at 5,001.
  if ([start, start + 1, -Infinity].includes(low) && high > start) return high;
  throw new InputError(
    start === Infinity
      ? 'The tier before this one has no end, so this one can never match. Remove one.'
      : `${quoted(cell)} does not start at ${shownAmount(start)}, where ${isFirst ? 'tiers start' : 'the tier before it ends'}. Write tiers as "0 to 5,000", "over 5,000 to 100,000" and "over 100,000".`,
  );
}

/** Each slice of the amount at its own rate, added up. */
export function tiers(rows: Row[], column: number, names: string[], onRow: OnRow): Scale {
  let top = 0;
  const slices = rows.flatMap(
    (row, at) =>
      onRow(row, () => {
        const from = Exact.of(top === Infinity ? 0 : top);
        top = tierEnd(row.cells[column], top, at === 0);
        return { row, from, to: top === Infinity ? undefined : Exact.of(top), rate: figureOf(row) };
      }) ?? [],
  );
  return (keys, used) => {
    const amount = asExact(keys[column]);
    if (amount.sign < 0 || amount.toNumber() > top) {
      throw new InputError(
        `Its tiers of ${names[column]} run from 0${top < Infinity ? ` to ${shownAmount(top)}` : ''}.`,
      );
    }
    let total = Exact.ZERO;
    for (const { row, from, to, rate } of slices) {
      if (from.sign > 0 && amount.compare(from) <= 0) break;
      used?.push(row);
      total = total.plus((to ? least(amount, to) : amount).minus(from).times(rate));
    }
    return total;
  };
}
