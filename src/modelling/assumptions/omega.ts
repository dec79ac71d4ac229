import { buhlmannStraub, type Observation } from '../../actuarial/credibility/buhlmann-straub.js';
import type { Claims } from '../data/model-data.js';
import { settled, sizeOf } from './restate.js';

const FEWEST_LARGE_CLAIMS = 10;

/**
 * The k of Ω = N/(N + k), from how far accounts differ in the share of their claims that pass the cap:
 * Bühlmann-Straub on each claim's yes or no. Undefined where they differ by no more than chance.
 */
export function fitOmegaK(claims: Claims, accountOfRow: Int32Array, cap: number): number | undefined {
  const byAccount = new Map<number, Observation[]>();
  let large = 0;
  claims.rows.forEach((row, claim) => {
    const own = byAccount.get(accountOfRow[row]) ?? [];
    const ratio = Number(settled(sizeOf(claims, claim)) > cap);
    own.push({ ratio, weight: 1 });
    byAccount.set(accountOfRow[row], own);
    large += ratio;
  });
  const k = large < FEWEST_LARGE_CLAIMS ? undefined : buhlmannStraub([...byAccount.values()])?.k;
  if (typeof k !== 'number') return undefined;
  // The estimate is noisy. At this floor the book counts for one large claim, so one more cannot double the load.
  return Number(Math.max(k, claims.rows.length / large).toPrecision(3));
}
