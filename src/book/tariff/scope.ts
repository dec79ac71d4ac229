// What a step can see as it runs. Pricing supplies it.
import type { Exact } from '../../actuarial/exact.js';
import type { CompiledFactor } from '../compile/factors.js';
import type { Value } from '../expression/values.js';
import { CLAIM, PERIOD, POLICY, type Level } from './levels.js';

/** What a step can read besides factors and steps. A factor or an earlier step of the same name comes first. */
export const FACTS = {
  inception: POLICY,
  term: POLICY,
  days: POLICY,
  business: POLICY,
  excess: POLICY,
  limit: POLICY,
  periodStart: PERIOD,
  periodEnd: PERIOD,
  periodNumber: PERIOD,
  periodExposure: PERIOD,
  periodClaims: PERIOD,
  periodPaid: PERIOD,
  periodIncurred: PERIOD,
  claimDate: CLAIM,
  claimPaid: CLAIM,
  claimIncurred: CLAIM,
  claimPeril: CLAIM,
  claimCatastrophe: CLAIM,
} satisfies Record<string, Level>;
export type Fact = keyof typeof FACTS;

/** The policy, or one of its groups, items, periods or claims. */
export interface Scope {
  /** The results of its steps so far, each in the step's slot. */
  values: Value[];
  /** What it counts for in a sum: an item's units on cover, and otherwise 1. */
  weight: Exact;
  /** The scope of each level that it lies in, itself too, by the level's index. */
  outer: Scope[];
  /** Collects the table rows that are matched, where there is a worksheet. */
  readonly matched: Set<string> | undefined;

  factor(factor: CompiledFactor): Value;
  fact(name: Fact): Value;
  /** Those of a level that lie in it. */
  members(level: Level): Scope[];
}
