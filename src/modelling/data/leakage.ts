// Columns that are filled in after a claim, such as who handled it. No quote could give them.
import { allTerms } from '../model-parts.js';
import type { Model } from '../model.js';
import type { ModelData } from './model-data.js';

const [LEAST_ROWS, NEARLY_ALL] = [30, 0.98];

/** The value that most claim-free rows have, if there is one, by Boyer and Moore's vote. */
function usualWithoutClaims(values: ArrayLike<number>, hasClaims: Uint8Array): number {
  let leader = NaN;
  for (let row = 0, lead = 0; row < hasClaims.length; row++) {
    if (hasClaims[row]) continue;
    if (lead === 0) leader = values[row];
    lead += Object.is(values[row], leader) ? 1 : -1;
  }
  return leader;
}

/**
 * `all`: a column has one value on the rows with no claims and on no others, as a cost or a count of claims
 * has. `most`: the few rows with other values mostly have claims, and are most of those that do.
 */
export function claimsGivenAway(
  values: ArrayLike<number>,
  hasClaims: Uint8Array,
): 'all' | 'most' | undefined {
  const usual = usualWithoutClaims(values, hasClaims);
  const [rows, marked] = [new Int32Array(2), new Int32Array(2)];
  for (let row = 0; row < hasClaims.length; row++) {
    rows[hasClaims[row]]++;
    if (!Object.is(values[row], usual)) marked[hasClaims[row]]++;
  }
  if (rows.some((count) => count < LEAST_ROWS)) return undefined;
  const [ofClaimFree, ofClaimed] = [marked[0] / rows[0], marked[1] / rows[1]];
  if (1 - ofClaimFree >= NEARLY_ALL && ofClaimed >= NEARLY_ALL) return 'all';
  return ofClaimFree < 0.05 && ofClaimed > 2 / 3 && marked[1] > marked[0] ? 'most' : undefined;
}

/** The terms' factors that do so. One that gives all away is `leftOut`, unless the model asks for it by name. */
export function leakingFactors(model: Model, { claims, factors, rowCount }: ModelData) {
  const hasClaims = new Uint8Array(rowCount);
  for (const { rows } of claims.values()) for (const row of rows) hasClaims[row] = 1;
  const terms = allTerms(model);
  return [...factors].flatMap(([name, column]) => {
    const own = terms.filter((term) => term.factors.includes(name));
    const extent = own.length > 0 && claimsGivenAway('codes' in column ? column.codes : column, hasClaims);
    const isOnlyTried = own.every(({ isCandidate, shapePath }) => isCandidate && shapePath.length === 1);
    return extent ? { name, extent, leftOut: extent === 'all' && isOnlyTried } : [];
  });
}
