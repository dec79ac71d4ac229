// A peril's limit and load tables: stated, from a study, or derived from its curve.
import type { LargeClaims, LimitTable, LoadTable } from '../../book/schema/assumptions.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import type { SeverityCurve } from '../../statistics/severity-curve.js';
import { deriveLimitTable, deriveLoadTable } from '../../studies/tail/derive.js';
import { citedTail } from './curve.js';
import type { Work } from './input.js';

export function needCurve(curve: SeverityCurve | undefined, path: string): SeverityCurve {
  if (curve) return curve;
  throw new InputError({ path, message: 'This needs a claim-size curve. Add `curve: fit`.' });
}

/** `maximum` is where the loads stop. */
export async function resolveTables(
  work: Work,
  curve: SeverityCurve | undefined,
  maximum: number,
): Promise<Pick<LargeClaims, 'limitTable' | 'loadTable'>> {
  const limitTable = await limitTableOf(work, curve, maximum);
  const loadTable = await loadTableOf(work, curve, maximum, limitTable);
  return { ...(limitTable && { limitTable }), ...(loadTable && { loadTable }) };
}

async function limitTableOf(work: Work, curve: SeverityCurve | undefined, maximum: number) {
  const given = work.spec.large?.limitTable;
  const path = 'large.limitTable';
  if (given === undefined) return undefined;
  // However the table comes, moving a risk's limit off the cap takes a curve.
  const sizes = needCurve(curve, path);
  if (Array.isArray(given)) return given;
  if (given !== 'derive' && 'study' in given) return (await citedTail(work, given.study, path)).limitTable;
  return deriveLimitTable(sizes, maximum, given === 'derive' ? {} : given);
}

async function loadTableOf(
  work: Work,
  curve: SeverityCurve | undefined,
  maximum: number,
  limitTable?: LimitTable,
): Promise<LoadTable | undefined> {
  const given = work.spec.large?.loadTable;
  const path = 'large.loadTable';
  if (given === undefined || Array.isArray(given)) return given;
  if (given === 'derive' || !('study' in given)) {
    const choice = given === 'derive' ? {} : given;
    return deriveLoadTable(needCurve(curve, path), maximum, choice, { limitTable, cap: work.cap });
  }
  const cited = await citedTail(work, given.study, path);
  if (!cited.loadTable) {
    const message = `The tail of ${given.study} has no finite mean. Give it a \`maximum\`.`;
    throw new InputError({ path, message });
  }
  if (cited.maximum !== maximum) {
    const reach = (amount: number) =>
      amount < Infinity ? `to ${formatCell(amount, 'number')}` : 'without end';
    work.warnings.push(
      `The loads in ${given.study} run ${reach(cited.maximum)}, and the model's large claims ${reach(maximum)}, so the cost between is ${cited.maximum < maximum ? 'not loaded' : 'loaded where it should not be'}. Give them one \`maximum\`.`,
    );
  }
  return cited.loadTable;
}
