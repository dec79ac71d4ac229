// Where a peril's large claims start and stop, and the loads of a peril with one curve for every item.
import { curveLoad } from '../../actuarial/large-claims/tables.js';
import type { CompiledPeril } from '../../book/compile/book.js';
import type { Grade, LoadTable } from '../../book/schema/assumptions.js';
import type { Peril } from '../../book/schema/rate-book.js';
import { interpolate } from '../../statistics/interpolate.js';

/** What a peril's loads follow from. */
export type LoadBasis = Pick<CompiledPeril, 'curve' | 'largestClaim'> & {
  sizes?: object;
  definition: Pick<Peril, 'cap' | 'large'>;
};

/** Where the large-claim load stops. */
export const maximumOf = ({ definition, sizes, largestClaim }: LoadBasis): number =>
  Math.min(definition.large?.maximum ?? Infinity, sizes ? Infinity : largestClaim);

export function attritionalLimitOf(peril: CompiledPeril, yearlyClaims: number, potential: Grade): number {
  const { cap = Infinity, large } = peril.definition;
  if (!large?.limitTable) return cap;
  const sizes = large.limitTable.map((row) => row.expectedClaims);
  const limits = large.limitTable.map((row) => row[potential]);
  return Math.min(interpolate(sizes, limits, yearlyClaims), maximumOf(peril));
}

export function limitFactorOf({ definition, curve, largestClaim }: LoadBasis, limit: number): number {
  const { cap = Infinity, large } = definition;
  if (limit === cap) return 1;
  if (curve) return curve.limitedMean(limit) / curve.limitedMean(Math.min(cap, largestClaim));
  return (
    (1 + tableLoad(large!.loadTable!, cap, 'medium')) / (1 + tableLoad(large!.loadTable!, limit, 'medium'))
  );
}

export function largeLoad(peril: LoadBasis, limit: number, limitFactor: number, runAway: Grade): number {
  const { large } = peril.definition;
  if (large?.basis === 'curve') return curveLoad(peril.curve!, limit, maximumOf(peril));
  if (large?.basis === 'table') return tableLoad(large.loadTable!, limit, runAway);
  const load = large?.load ?? 0;
  return limitFactor === 1 ? load : Math.max(0, (1 + load) / limitFactor - 1);
}

/** The cost above the maximum, over the cost under the cap. */
export function catastropheLoad({ definition: { cap, large }, curve, largestClaim }: LoadBasis): number {
  if (large?.catastropheLoad !== undefined) return large.catastropheLoad;
  if (!curve || cap === undefined || large?.maximum === undefined || large.maximum >= largestClaim) return 0;
  return (curve.limitedMean(largestClaim) - curve.limitedMean(large.maximum)) / curve.limitedMean(cap);
}

/** Loads fall about evenly with the logarithm of the limit. */
const tableLoad = (table: LoadTable, limit: number, grade: Grade): number =>
  interpolate(
    table.map((row) => Math.log(row.limit)),
    table.map((row) => row[grade]),
    Math.log(limit),
  );
