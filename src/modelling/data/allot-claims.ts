import { InputError } from '../../core/errors.js';
import { counted } from '../../core/format.js';
import { listed } from '../../core/label.js';
import { perilSpec } from '../model-parts.js';
import type { Model } from '../model.js';
import { selectClaims, type Claims, type ModelData } from './model-data.js';
import { perilExposure } from './peril-exposure.js';
import type { Reconciler } from './reconciliation.js';
import { refuseRows, type Rows } from './row-faults.js';

/** Claims, and the perils that they may belong to. Among several, it is the one that covers the row. */
export interface ClaimGroup {
  perils: string[];
  claims: Claims;
}

/** Gives each claim to its peril. */
export function allotClaims(
  model: Model,
  data: ModelData,
  groups: ClaimGroup[],
  reconciler: Reconciler,
): Map<string, Claims> {
  const allotted = new Map<string, Claims>();
  for (const { perils, claims } of groups) {
    const specs = perils.map((name) => perilSpec(model, name));
    const exposures = specs.map((spec) => perilExposure(model, spec, data));
    const coverers = (row: number) => perils.filter((_, at) => exposures[at][row] > 0);

    const shared = perils.length > 1 ? claims.rows.find((row) => coverers(row).length > 1) : undefined;
    if (shared !== undefined) {
      const fix = model.claims ? 'Name `claims.peril`' : 'Give each its own `claimCount` and `claimAmount`';
      throw new InputError({
        file: data.file,
        place: data.place(shared),
        message: `The claims of this row could belong to any of ${listed(coverers(shared))}. ${fix}.`,
      });
    }
    const columns = specs.flatMap(({ keys }) => [
      ...Object.keys(keys.appliesTo ?? {}),
      ...(keys.exposure ? [keys.exposure.factor] : []),
    ]);
    const stray = selectClaims(claims, (claim) => !exposures.some((each) => each[claims.rows[claim]] > 0));
    dropUnexposed(model, stray, data, listed([...new Set(columns)]), reconciler, ` to ${listed(perils)}`);
    perils.forEach((name, at) =>
      allotted.set(
        name,
        selectClaims(claims, (claim) => exposures[at][claims.rows[claim]] > 0),
      ),
    );
  }
  return allotted;
}

/** Claims on no exposure would make a rate infinite, so they leave only if the model says so. */
export function dropUnexposed(
  model: Model,
  claims: Claims,
  source: Rows,
  column: string,
  reconciler: Reconciler,
  toPeril = '',
): void {
  if (claims.rows.length === 0) return;
  if (model.policies.claimsWithoutExposure !== 'drop') {
    const rows = new Set(claims.rows);
    refuseRows(
      source,
      column,
      (row) => rows.has(row),
      () =>
        `The row has claims but no exposure${toPeril}. Correct it, or set ` +
        '`policies.claimsWithoutExposure: drop` to leave such claims out.',
    );
  }
  const { claimCount } = reconciler.leaveOutClaims('claims on no exposure', claims);
  reconciler.warnings.push(`Left out ${counted(claimCount, 'claim')} on rows with no exposure${toPeril}.`);
}
