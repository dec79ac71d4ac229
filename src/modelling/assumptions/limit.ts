import { counted, formatCell } from '../../core/format.js';
import { total, type Claims } from '../data/model-data.js';
import type { Work } from './input.js';
import { cappedCost } from './restate.js';

/** The claims held to the cover's limit of indemnity, if any pass it: the book's rates are for that cover. */
export function withinLimit({ claims, cover, warnings }: Work): Claims | undefined {
  const limit = cover?.limit;
  if (limit === undefined) return undefined;
  const amounts = claims.amounts.map((_, claim) => cappedCost(claims, claim, limit));
  const over = amounts.filter((amount, claim) => amount < claims.amounts[claim]).length;
  if (over === 0) return undefined;
  const cost = formatCell(total(claims.amounts) - total(amounts), 'money');
  warnings.push(
    `\`cover.limit\` is passed by ${counted(over, 'claim')}, and the ${cost} above it is left out. If that was paid, raise the limit.`,
  );
  return { ...claims, amounts };
}
