// A peril's limit and load tables: stated, from a study, or derived from its curve.
import type { LargeClaims, LimitTable, LoadTable } from '../../book/schema/assumptions.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import type { SeverityCurve } from '../../statistics/severity-curve.js';
import { deriveLimitTable, deriveLoadTable } from '../../studies/tail/derive.js';
import { citedTail } from './curve.js';
import type { AssumptionContext } from './input.js';

export function needCurve(curve: SeverityCurve | undefined, path: string): SeverityCurve {
  if (curve) return curve;
  throw new InputError({ path, message: 'This needs a claim-size curve. Add `curve: fit`.' });
}

/** `maximum` is where the loads stop. */
export async function resolveTables(
  context: AssumptionContext,
  curve: SeverityCurve | undefined,
  maximum: number,
): Promise<Pick<LargeClaims, 'limitTable' | 'loadTable'>> {
  const limitTable = await limitTableOf(context, curve, maximum);
  const loadTable = await loadTableOf(context, curve, maximum, limitTable);
  return { ...(limitTable && { limitTable }), ...(loadTable && { loadTable }) };
}

async function limitTableOf(context: AssumptionContext, curve: SeverityCurve | undefined, maximum: number) {
  const given = context.spec.large?.limitTable;
  const path = 'large.limitTable';
  if (given === undefined) return undefined;
  // However the table comes, moving a risk's limit off the cap takes a curve.
  const sizes = needCurve(curve, path);
  if (Array.isArray(given)) return given;
  if (given !== 'derive' && 'study' in given) return (await citedTail(context, given.study, path)).limitTable;
  return deriveLimitTable(sizes, maximum, given === 'derive' ? {} : given);
}

async function loadTableOf(
  context: AssumptionContext,
  curve: SeverityCurve | undefined,
  maximum: number,
  limitTable?: LimitTable,
): Promise<LoadTable | undefined> {
  const given = context.spec.large?.loadTable;
  const path = 'large.loadTable';
  if (given === undefined || Array.isArray(given)) return given;
  if (given === 'derive' || !('study' in given)) {
    const choice = given === 'derive' ? {} : given;
    return deriveLoadTable(needCurve(curve, path), maximum, choice, { limitTable, cap: context.cap });
  }
  const cited = await citedTail(context, given.study, path);
  if (!cited.loadTable) {
    const message = `The tail of ${given.study} has no finite mean. Give it a \`maximum\`.`;
    throw new InputError({ path, message });
  }
  if (cited.maximum !== maximum) {
    const reach = (amount: number) =>
      amount < Infinity ? `to ${formatCell(amount, 'number')}` : 'with no maximum';
    context.warnings.push(
      `The loads in ${given.study} run ${reach(cited.maximum)}, but the model's large claims run ${reach(maximum)}, so the cost between is ${cited.maximum < maximum ? 'not loaded' : 'loaded where it should not be'}. Give both the same \`maximum\`.`,
    );
  }
  return cited.loadTable;
}
