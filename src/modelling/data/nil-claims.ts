import { counted } from '../../core/format.js';
import { perilSpec } from '../model-parts.js';
import type { Model } from '../model.js';
import { selectClaims, termAt, type ModelData } from './model-data.js';
import type { Reconciler } from './reconciliation.js';

/**
 * With each row on its own excess, frequency counts the losses that passed it. A notification that came to
 * nothing did not, and would be taken for more small losses than the class has.
 */
export function withoutNilUnderExcess(
  model: Model,
  data: ModelData,
  reconciler: Reconciler,
): ModelData['claims'] {
  const { excess } = data;
  if (!excess) return data.claims;
  let left = 0;
  const kept = [...data.claims].map(([peril, claims]) => {
    const blank = perilSpec(model, peril).keys.cover?.excess ?? 0;

    const isNil = (claim: number) =>
      claims.amounts[claim] === 0 && termAt(excess, claims.rows[claim], blank) > 0;
    left += reconciler.leaveOutClaims('nil claims under an excess', selectClaims(claims, isNil)).claimCount;
    return [peril, selectClaims(claims, (claim) => !isNil(claim))] as const;
  });
  if (left > 0) {
    reconciler.warnings.push(
      `Left out ${counted(left, 'nil claim')} on rows with an excess, because a nil claim did not exceed it. Leave such claims out of a risk's experience too.`,
    );
  }
  return new Map(kept);
}
