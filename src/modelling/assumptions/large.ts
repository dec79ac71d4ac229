import type { LargeClaims } from '../../book/schema/assumptions.js';
import { InputError } from '../../core/errors.js';
import { unlessEmpty } from '../../core/records.js';
import type { SeverityCurve } from '../../statistics/severity-curve.js';
import { refuseInfiniteMean } from '../../studies/tail/derive.js';
import type { Claims } from '../data/model-data.js';
import type { SizedPeril } from '../sizes/sized-peril.js';
import type { AssumptionContext } from './input.js';
import { needCurve, resolveTables } from './large-tables.js';
import { fitLargeClaimK, type LargeOutcome } from './large-credibility.js';
import { cappedCost, withoutFloatError, sizeOf } from './restate.js';

/** The claims' own cost below the cap, from there to the maximum, and beyond. */
export function slices(claims: Claims, cap: number, maximum = Infinity) {
  const totals = { capped: 0, large: 0, beyond: 0, largeCount: 0 };
  claims.amounts.forEach((amount, claim) => {
    const [below, within] = [cap, maximum].map((limit) => cappedCost(claims, claim, limit));
    totals.capped += below;
    totals.large += within - below;
    totals.beyond += amount - within;
    if (withoutFloatError(sizeOf(claims, claim)) > cap) totals.largeCount += claims.counts[claim] || 1;
  });
  return totals;
}

/** The peril's large-claim assumptions for the book; none without a cap. */
export async function resolveLarge(
  context: AssumptionContext,
  claims: Claims,
  curve: SeverityCurve | undefined,
  sized: SizedPeril | undefined,
  hasMarketCurve: boolean,
): Promise<LargeClaims | undefined> {
  const { limitTable: _limits, loadTable: _loads, k: _k, ...stated } = context.spec.large ?? {};
  const { cap } = context;
  const { maximum = Infinity } = stated;
  const top = Math.min(maximum, context.cover?.limit ?? Infinity);
  if (curve && !sized) refuseInfiniteMean(curve, top, 'curve', 'Give `large.maximum` or `cover.limit`.');
  if (cap === undefined) {
    if (!context.spec.large) return undefined;
    const message = 'Large claims are those above a cap, and there is none. Give `severity.cap`.';
    throw new InputError({ path: 'large', message });
  }
  if (maximum < cap) {
    throw new InputError({
      path: 'large.maximum',
      message: `${maximum} is under the cap of ${cap}. Raise it.`,
    });
  }
  const tables = await resolveTables(context, curve, top);
  const k = largeClaimK(context, claims, cap, sized);
  if (sized ?? hasMarketCurve) {
    const { basis: _basis, ...rest } = stated;
    return unlessEmpty({ ...rest, ...tables, ...(k !== undefined && { k }) });
  }
  const { loadTable } = tables;
  const basis = stated.basis ?? (loadTable ? 'table' : 'empirical');
  if (basis === 'table' && !loadTable) {
    throw new InputError({
      path: 'large.basis',
      message: 'This basis needs a table. Give its rows in `large.loadTable`, or give `loadTable: derive`.',
    });
  }
  if (basis !== 'empirical' && stated.load !== undefined) {
    throw new InputError({
      path: 'large.load',
      message: `A stated load cannot be used, because the load comes from the ${basis}. Remove this key, or give \`basis: empirical\`.`,
    });
  }
  if (basis === 'curve') needCurve(curve, 'large.basis');
  const own = slices(claims, cap, maximum);
  const share = (cost: number) => (own.capped > 0 ? cost / own.capped : 0);
  const fromClaims = basis === 'empirical' || !curve;
  const isEndless = curve?.limitedMean(context.cover?.limit ?? Infinity) === Infinity;
  return {
    basis,
    ...(basis === 'empirical' && { load: share(own.large) }),
    ...(fromClaims && own.largeCount > 0 && { meanExcess: own.large / own.largeCount }),
    ...((fromClaims || isEndless) && maximum < Infinity && { catastropheLoad: share(own.beyond) }),
    ...stated,
    ...tables,
    ...(k !== undefined && { k }),
  };
}

function largeClaimK(
  { spec, data, warnings }: AssumptionContext,
  claims: Claims,
  cap: number,
  sized?: SizedPeril,
): number | undefined {
  const given = spec.large?.k;
  if (given === 'none') return undefined;
  if (typeof given === 'number') return given;
  if (!data.account || !data.listed) {
    if (given === undefined) return undefined;
    throw new InputError({
      path: 'large.k',
      message:
        'Fitting `k` needs `policies.account` and a `claims` file. Give those, or state `k` as a number.',
    });
  }
  const k = fitLargeClaimK(largeOutcomes(claims, data.account.codes, cap, sized));
  if (k === undefined && given === 'fit') {
    warnings.push(
      "The claims do not show that accounts differ in their large claims, so a risk's own large claims get no weight.",
    );
  }
  return k;
}

function largeOutcomes(
  claims: Claims,
  accountOfRow: Int32Array,
  cap: number,
  sized?: SizedPeril,
): LargeOutcome[] {
  if (!sized) {
    return Array.from(claims.rows, (row, claim) => ({
      account: accountOfRow[row],
      isLarge: withoutFloatError(sizeOf(claims, claim)) > cap,
    }));
  }
  const above = sized.actualIn(claims, cap, Infinity);
  const { rows, claims: positions } = sized.losses;
  // A claim that had to pass the cap, or could not, says nothing of its account.
  return Array.from(sized.chancesOfLarge(), (chance, at) => ({
    account: accountOfRow[rows[at]],
    isLarge: above[positions[at]] > 0,
    chance,
  })).filter(({ chance }) => chance > 0 && chance < 1);
}
