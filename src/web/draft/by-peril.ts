// An item's amounts by peril share one cell of the schedule: "flood: 1,000,000; theft: 5,000".
import type { Path } from '../../core/schema/origin.js';
import { textAt, type DraftGroup } from './draft.js';

export const isItemTerm = (path: Path): boolean =>
  path.at(-3) === 'items' && path.at(-1) !== 'factors' && path.at(-1) !== 'details';

export const byPerilText = (amounts: DraftGroup, unit: string): string =>
  Object.keys(amounts)
    .map((peril) => `${peril}: ${textAt(amounts, [peril])}${unit}`)
    .join('; ');

/** Undefined where a part names no peril or no amount, or a peril is named twice. */
export function readByPeril(text: string): DraftGroup | undefined {
  const parts = text
    .split(';')
    .filter((part) => part.trim())
    .map((part) => /^\s*(.*\S)\s*:\s*(\S.*)$/.exec(part)?.slice(1));
  const amounts = Object.fromEntries(parts.filter((part) => part !== undefined)) as DraftGroup;
  return Object.keys(amounts).length === parts.length ? amounts : undefined;
}
