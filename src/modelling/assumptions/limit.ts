import { counted, formatCell } from '../../core/format.js';
import { rowsWhere, total, type Claims } from '../data/model-data.js';
import type { AssumptionContext } from './input.js';
import { cappedCost } from './restate.js';

/** The claims held to their limit of indemnity and maximum loss, if any pass them: the book's rates are for that cover. */
export function withinLimit({
  claims,
  rowCover,
  data,
  maximumLoss,
  warnings,
}: AssumptionContext): Claims | undefined {
  const amounts = claims.amounts.map((_, claim) =>
    cappedCost(claims, claim, rowCover.mostPaid(claims.rows[claim])),
  );
  const over = rowsWhere(amounts.length, (claim) => amounts[claim] < claims.amounts[claim]);
  if (over.length === 0) return undefined;
  const cost = formatCell(total(claims.amounts) - total(amounts), 'money');
  const number = counted(over.length, 'claim');
  if (rowCover.varies) {
    const bound = maximumLoss === undefined ? 'limit' : `limit, or its ${maximumLoss} less its excess,`;
    warnings.push(
      `A row's ${bound} is exceeded by ${number}, first at ${data.place(claims.rows[over[0]])} of ${data.file}. The ${cost} above it is left out. If that was paid, correct the row.`,
    );
  } else {
    warnings.push(
      `\`cover.limit\` is exceeded by ${number}, and the ${cost} above it is left out. If that was paid, raise the limit.`,
    );
  }
  return { ...claims, amounts };
}
