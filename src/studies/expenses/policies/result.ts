import {
  fixedCostPerPolicy,
  type CostedOperation,
  type CrossSubsidy,
} from '../../../actuarial/expenses/policy-costing.js';
import type { AllocatedClass } from '../allocation/class-total.js';

/** Figures are for the rating period, where the study projects to one. */
export interface PolicyCostingResult {
  total: number;
  policies: number;
  premium: number | null;
  commission: number | null;
  allocation: AllocatedClass | null;
  projection: { past: number; oneOff: number; factor: number } | null;
  operations: Record<string, CostedOperation>;
  perPolicy: number;
  premiumRelated: number;
  /** The premium-related cost over the premium net of commission. */
  expenses: number | null;
  overheadShare: number | null;
  /** The fixed cost of a policy in its first year, and in a later one. */
  newBusiness: number | null;
  renewal: number | null;
  /** Before any profit. */
  minimumPremium: number | null;
  crossSubsidy: CrossSubsidy[];
}

type Role = 'newBusiness' | 'renewal' | 'endorsement' | 'cancellation';

/** "New business" and "Renewals" are newBusiness and renewal. */
export const operationFor = (operations: readonly CostedOperation[], role: Role) =>
  operations.find(
    ({ name }) => name.toLowerCase().replace(/[\s_-]|s$/g, '') === role.toLowerCase().replace(/s$/, ''),
  );

/** How often a policy is new or renewed, which should be once a year. Null without both operations. */
export function startsPerPolicy(operations: readonly CostedOperation[]): number | null {
  const [fresh, renewed] = [operationFor(operations, 'newBusiness'), operationFor(operations, 'renewal')];
  return fresh && renewed ? fresh.frequency + renewed.frequency : null;
}

/** The fixed cost of writing or renewing a policy, plus its share of endorsements and other transactions. */
export function fixedCostOf(operations: readonly CostedOperation[], business: 'newBusiness' | 'renewal') {
  const starts = [operationFor(operations, 'newBusiness'), operationFor(operations, 'renewal')];
  const own = operationFor(operations, business);
  const shared = operations.filter((operation) => !starts.includes(operation));
  return own ? own.fixedPerMovement + fixedCostPerPolicy(shared) : null;
}
