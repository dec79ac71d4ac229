import { curveLoad, usefulLimits } from '../../actuarial/large-claims/tables.js';
import type { LargeClaims, LimitTable, LoadTable } from '../../book/assumptions.js';
import { InputError } from '../../errors.js';
import { interpolate } from '../../statistics/interpolate.js';
import type { SeverityCurve } from '../../statistics/severity-curve.js';
import type { Claims } from '../data/model-data.js';
import { deriveLimitTable, deriveLoadTable, refuseInfiniteMean } from '../studies/tail/derive.js';
import { citedTail } from './curve.js';
import type { Work } from './input.js';
import { fitOmegaK } from './omega.js';
import { cappedCost, settled, sizeOf } from './restate.js';

/** The claims' own cost below the cap, from there to the maximum, and beyond. */
export function slices(claims: Claims, cap: number, maximum = Infinity) {
  const totals = { capped: 0, large: 0, beyond: 0, largeCount: 0 };
  claims.amounts.forEach((amount, claim) => {
    const [below, within] = [cap, maximum].map((limit) => cappedCost(claims, claim, limit));
    totals.capped += below;
    totals.large += within - below;
    totals.beyond += amount - within;
    if (settled(sizeOf(claims, claim)) > cap) totals.largeCount += claims.counts[claim] || 1;
  });
  return totals;
}

/** The peril's large-claim assumptions for the book, and the load that they come to at the cap. */
export async function resolveLarge(work: Work, claims: Claims, curve: SeverityCurve | undefined) {
  const { limitTable: _limits, loadTable: _loads, k: _k, ...stated } = work.spec.large ?? {};
  const { cap } = work;
  const { maximum = Infinity } = stated;
  const top = Math.min(maximum, work.cover?.limit ?? Infinity);
  if (curve) refuseInfiniteMean(curve, top, 'curve', 'Give `large.maximum` or `cover.limit`.');
  if (cap === undefined) {
    if (!work.spec.large) return { load: 0 };
    const message = 'Large claims are those above a cap, and there is none. Give `severity.cap`.';
    throw new InputError({ path: 'large', message });
  }
  if (maximum < cap) {
    throw new InputError({
      path: 'large.maximum',
      message: `${maximum} is under the cap of ${cap}. Raise it.`,
    });
  }
  const needCurve = (path: string): SeverityCurve => {
    if (curve) return curve;
    throw new InputError({
      path,
      message: 'This needs a claim-size curve. Add `curve: fit`.',
    });
  };
  const limitTable = await limitTableOf(work, () => needCurve('large.limitTable'), top);
  const loadTable = await loadTableOf(work, () => needCurve('large.loadTable'), top);
  const basis = stated.basis ?? (loadTable ? 'table' : 'empirical');
  if (basis === 'table' && !loadTable) {
    throw new InputError({
      path: 'large.basis',
      message: 'Give the table as `large.loadTable`, or `derive` there.',
    });
  }
  if (basis !== 'empirical' && stated.load !== undefined) {
    throw new InputError({
      path: 'large.load',
      message: `The load comes from the ${basis}. Remove one or the other.`,
    });
  }
  const own = slices(claims, cap, maximum);
  const share = (cost: number) => (own.capped > 0 ? cost / own.capped : 0);
  const fromClaims = basis === 'empirical' || !curve;
  const isEndless = curve?.limitedMean(work.cover?.limit ?? Infinity) === Infinity;
  const k = omegaK(work, claims, cap);
  const large: LargeClaims = {
    basis,
    ...(basis === 'empirical' && { load: share(own.large) }),
    ...(fromClaims && own.largeCount > 0 && { meanExcess: own.large / own.largeCount }),
    ...((fromClaims || isEndless) && maximum < Infinity && { catastropheLoad: share(own.beyond) }),
    ...stated,
    ...(limitTable && { limitTable }),
    ...(loadTable && { loadTable }),
    ...(k !== undefined && { k }),
  };
  if (basis === 'curve') return { large, load: curveLoad(needCurve('large.basis'), cap, top) };
  if (basis === 'empirical' || !loadTable) return { large, load: large.load ?? 0 };
  const rows = loadTable.toSorted((a, b) => a.limit - b.limit);
  return {
    large,
    load: interpolate(
      rows.map((row) => row.limit),
      rows.map((row) => row.medium),
      cap,
    ),
  };
}

async function limitTableOf(
  work: Work,
  curve: () => SeverityCurve,
  top: number,
): Promise<LimitTable | undefined> {
  const given = work.spec.large?.limitTable;
  if (given === undefined) return undefined;
  // However the table comes, moving a risk's limit off the cap takes a curve.
  const sizes = curve();
  if (Array.isArray(given)) return given;
  if (given !== 'derive' && 'study' in given)
    return (await citedTail(work, given.study, 'large.limitTable')).limitTable;
  return deriveLimitTable(sizes, top, given === 'derive' ? {} : given);
}

async function loadTableOf(
  work: Work,
  curve: () => SeverityCurve,
  top: number,
): Promise<LoadTable | undefined> {
  const given = work.spec.large?.loadTable;
  const path = 'large.loadTable';
  if (given === undefined || Array.isArray(given)) return given;
  if (given === 'derive' || !('study' in given)) {
    const limits = [...usefulLimits(curve(), top), work.cap ?? top];
    return deriveLoadTable(curve(), top, { limits, ...(given !== 'derive' && given) });
  }
  const { loadTable } = await citedTail(work, given.study, path);
  if (loadTable) return loadTable;
  throw new InputError({
    path,
    message: `The tail of ${given.study} has no finite mean. Give it a \`maximum\`.`,
  });
}

function omegaK({ spec, data, warnings }: Work, claims: Claims, cap: number): number | undefined {
  const given = spec.large?.k;
  if (given === 'none') return undefined;
  if (typeof given === 'number') return given;
  if (!data.account || !data.listed) {
    if (given === undefined) return undefined;
    throw new InputError({
      path: 'large.k',
      message: 'Fitting it needs `policies.account` and a `claims` file. Or state it.',
    });
  }
  const k = fitOmegaK(claims, data.account.codes, cap);
  if (k === undefined && given === 'fit') {
    warnings.push(
      "The claims do not show that accounts differ in their large claims, so a risk's own get no weight.",
    );
  }
  return k;
}
