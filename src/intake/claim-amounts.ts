// A claim's cost may be spread over several columns, and a ledger writes it with a minus sign.
import { InputError } from '../core/errors.js';
import { counted } from '../core/format.js';
import { columnKey, listed, quoted } from '../core/label.js';
import { suggestion } from '../core/nearest.js';
import { sumOf } from '../core/sum-of.js';
import type { ColumnRequest } from '../tables/table.js';
import type { PlacedRows } from './row-warning.js';

export type ReverseSigns = boolean | string[] | undefined;

interface Amounts extends PlacedRows {
  numbers(name: string): ArrayLike<number>;
}

/** The requests for columns that are added up. Any may be blank. */
export function amountRequests(names: string[], reverseSigns: ReverseSigns): ColumnRequest[] {
  const keys = names.map(columnKey);
  const twice = names.find((_, at) => keys.indexOf(keys[at]) < at);
  if (twice !== undefined) {
    throw new InputError(
      `The column ${quoted(twice)} is named twice, so it would count twice. Name it once.`,
    );
  }
  const stray = Array.isArray(reverseSigns) && reverseSigns.find((name) => !keys.includes(columnKey(name)));
  if (stray) {
    throw new InputError(
      `\`reverseSigns\` lists ${quoted(stray)}, which is not among the amounts. ${suggestion(stray, names, 'amounts')}`,
    );
  }
  return names.map((name) => ({ name, type: 'number', allowBlank: true, isMoney: true }));
}

const isReversed = (name: string, reverseSigns: ReverseSigns): boolean =>
  Array.isArray(reverseSigns) ? reverseSigns.map(columnKey).includes(columnKey(name)) : reverseSigns === true;

/** Each row's sum of the columns; NaN where all are blank. */
export function addedUp(table: Amounts, names: string[], reverseSigns: ReverseSigns): Float64Array {
  const sums = new Float64Array(table.rowCount).fill(NaN);
  for (const name of names) {
    const [values, sign] = [table.numbers(name), isReversed(name, reverseSigns) ? -1 : 1];
    for (let row = 0; row < sums.length; row++) {
      if (!Number.isNaN(values[row])) sums[row] = (sums[row] || 0) + sign * values[row];
    }
  }
  return sums;
}

/** Counts of negative and positive amounts, if negative ones predominate. An occasional recovery does not count. */
export function mostlyNegative(amounts: ArrayLike<number>) {
  let [negative, positive, sum, first] = [0, 0, 0, -1];
  for (let row = 0; row < amounts.length; row++) {
    if (amounts[row] > 0) positive++;
    else if (amounts[row] < 0 && negative++ === 0) first = row;
    sum += amounts[row] || 0;
  }
  return sum < 0 && negative > positive ? { negative, positive, first } : undefined;
}

/** Costs with a ledger's sign would be priced as no cost at all. `reverseSigns: false` says that they are meant. */
export function refuseNegativeCosts(
  table: PlacedRows,
  names: string[],
  amounts: ArrayLike<number>,
  reverseSigns: ReverseSigns,
): void {
  const found = reverseSigns === false ? undefined : mostlyNegative(amounts);
  if (!found) return;
  const { negative, positive, first } = found;
  const finding = `negative on ${counted(negative, 'row')} and positive on ${positive || 'none'}`;
  const message = names.some((name) => isReversed(name, reverseSigns))
    ? `With their signs reversed, the amounts are ${finding}. List in \`reverseSigns\` only the columns in which a cost is negative.`
    : `The amounts are ${finding}, so the claims would cost nothing. If costs have a minus sign, as in a ledger, reverse the signs ` +
      '(`reverseSigns: true`, or a list of columns). If these are recoveries, say so (`reverseSigns: false`).';
  throw new InputError({
    file: table.file,
    place: `${table.place(first)}, column ${listed(names)}`,
    message,
  });
}

/** Drops the stray digits that adding up decimal amounts leaves. */
export const tidyAmount = (amount: number): number => Number(amount.toFixed(6));

export const incurredTotal = (claims: { paid?: number; outstanding?: number }[]): number =>
  sumOf(claims, ({ paid = 0, outstanding = 0 }) => paid + outstanding);
