// A vehicle on two rows is charged twice. It may be meant, as for two periods, so the rows are never merged.
import { counted } from '../core/format.js';
import { labelKey, listed, quoted } from '../core/label.js';
import type { Item } from '../pricing/schema/item.js';
import type { Table } from '../tables/table.js';
import { firstRows, headingKey, isPlaceholder, laterRows } from './identifiers.js';

const VEHICLE_NUMBER =
  /^((vehicle|veh)?(reg|rego|registration|vin|chassis|serial|(licen[cs]e|number)?plate)(number|no|nr|mark|plate)?|vr[mn]|(vehicle|item|asset|unit)(id|no|number|ref)|kennzeichen|immatriculation|kenteken|matricula|targa)$/;

export const isItemNumberHeading = (heading: string): boolean => VEHICLE_NUMBER.test(headingKey(heading));

/** AB12 CDE and AB12CDE are one vehicle, but 1-11 and 11-1 are two locations. */
export const idKey = (id: string): string => labelKey(id).replace(/(?<!\d)[ -]|[ -](?!\d)/g, '');

/** Looks in `idColumn`, and in any column headed like a registration. `listedItems` are the risk's own. */
export function repeatedItemWarnings(
  table: Table,
  idColumn: string | undefined,
  listedItems: Item[],
): string[] {
  const ownIds = new Set(listedItems.flatMap(({ id }) => (id === undefined ? [] : idKey(String(id)))));
  for (const name of [idColumn ?? [], table.glanced].flat()) {
    const { codes, levels } = table.labels(name);
    const keys = levels.map((level) => (isPlaceholder(level) ? undefined : idKey(level)));
    const firsts = firstRows(
      codes.map((code) => (keys[code] === undefined ? -1 : 0)),
      Array.from(codes, (code) => keys[code] ?? ''),
    );
    const isListed = (row: number) => ownIds.has(keys[codes[row]] ?? '\0');
    const repeats = [...new Set([...laterRows(firsts), ...[...codes.keys()].filter(isListed)])];
    if (repeats.length === 0) continue;
    const examples = repeats.slice(0, 3).map((row) => {
      const other = firsts[row] === row ? "in the risk's `items`" : `on ${table.place(firsts[row])}`;
      return `${quoted(levels[codes[row]])} is ${other} and on ${table.place(row)}`;
    });
    return [
      `${table.file}: ${quoted(name)} repeats on ${counted(repeats.length, 'row')}: ${listed(examples)}. Every row is priced, so remove any that lists the same item again.`,
    ];
  }
  return [];
}
