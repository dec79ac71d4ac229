// Adds up the rows of a loss run that belong to one claim.
import { counted } from '../core/format.js';
import { groupBy } from '../core/group-by.js';
import { labelKey } from '../core/label.js';
import { sumOf } from '../core/sum-of.js';
import { MAX_CLAIMS, type Claim } from '../pricing/schema/experience.js';
import { tidyAmount } from './claim-amounts.js';
import { rowsWarning, type PlacedRows } from './row-warning.js';

export const TOO_MANY_CLAIMS = `A risk can list at most ${counted(MAX_CLAIMS, 'claim')}. Give each period's totals, and list only the large claims.`;

const sizeOf = ({ paid = 0, outstanding = 0 }: Claim): number => paid + outstanding;

/** The peril of a claim's largest row, among those that give one. */
const mainPeril = (parts: Claim[]): string | undefined =>
  parts
    .filter(({ peril }) => peril)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .at(0)?.peril;

function added(parts: Claim[]): Claim {
  if (parts.length === 1) return parts[0];

  const sum = (key: 'paid' | 'outstanding') => tidyAmount(sumOf(parts, (part) => part[key] ?? 0));
  const peril = mainPeril(parts);
  const description = parts.find((part) => part.description)?.description;
  return {
    ...parts[0],
    paid: sum('paid'),
    outstanding: sum('outstanding'),
    ...(peril && { peril }),
    ...(description && { description }),
    ...(parts.some(({ catastrophe }) => catastrophe) && { catastrophe: true }),
  };
}

/**
 * `rows` has a claim for each row, and `firsts` the first row of each one's claim. With `byPeril`, a claim
 * counts once under each of its perils, as it does in the data that a book is fitted to.
 */
export function addParts(table: PlacedRows, rows: Claim[], firsts: Int32Array, byPeril: boolean) {
  if (firsts.every((first, row) => first === row)) {
    return { claims: rows, place: (claim: number) => table.place(claim), warnings: [] };
  }
  const groups: { row: number; claim: Claim }[] = [];
  const [underOtherPeril, partlyExcluded] = [new Set<number>(), new Set<number>()];
  for (const own of groupBy(rows.keys(), (row) => firsts[row]).values()) {
    const parts = own.map((row) => rows[row]);
    const isEvent = parts.some(({ catastrophe }) => catastrophe);
    // A row with no peril, such as the fees, goes with the main one.
    const main = mainPeril(parts) ?? '';
    const perilOf = (row: number) => (byPeril ? labelKey(rows[row].peril ?? main) : '');
    for (const row of own) {
      if (perilOf(row) !== perilOf(own[0])) underOtherPeril.add(row);
    }
    if (parts.some(({ exclude }) => !exclude)) {
      for (const row of own) if (rows[row].exclude) partlyExcluded.add(row);
    }
    for (const same of groupBy(own, (row) => `${Boolean(rows[row].exclude)} ${perilOf(row)}`).values()) {
      const claim = added(same.map((row) => rows[row]));
      groups.push({
        row: same[0],
        claim: {
          ...claim,
          ...(main && !claim.peril && { peril: main }),
          ...(isEvent && { catastrophe: true }),
        },
      });
    }
  }
  return {
    claims: groups.map(({ claim }) => claim),
    place: (claim: number) => table.place(groups[claim].row),
    warnings: [
      ...rowsWarning(
        table,
        (row) => underOtherPeril.has(row),
        'the peril differs from that of an earlier row of the same claim. The claim counts once under each of its perils.',
      ),
      ...rowsWarning(
        table,
        (row) => partlyExcluded.has(row),
        'a part of a claim is marked to be left out, and its other rows are kept. To leave out the whole claim, mark every row.',
      ),
    ],
  };
}
