// Adds up a book's earned policies in every segment at once.
import { ratioOr } from '../core/ratio-of.js';
import { ACTUAL, COUNT, Earner, LARGE_COUNT, MEASURES, PREMIUM, ROW, VARIANCE } from './earned.js';
import type { HeldClaim } from './held-claims.js';
import type { Portfolio, WatchedPolicy } from './portfolio.js';

/** After a row's figures: for each measure, the variance if claims are shared out, and that from doubt about accounts. */
export const [SHARED_VARIANCE, ACCOUNT_VARIANCE] = [ROW, ROW + 4];
export const [POLICIES, QUOTED, TECHNICAL, RENEWED, AS_IF] = [0, 1, 2, 3, 4].map((at) => ROW + 8 + at);
export const SUMS = ROW + 13;

export interface Tally {
  policies: WatchedPolicy[];
  /** A run of SUMS figures for each segment. */
  sums: Float64Array;
  /** The earner's `parts` for each policy in turn. */
  parts: Float32Array;
  /** For each measure, how much more the policies vary than the book says that they should. At least 1. */
  dispersion: number[];
  earner: Earner;
}

export function tally(
  portfolio: Portfolio,
  policies: WatchedPolicy[],
  claims: Map<number, HeldClaim[]>,
  asAt: number,
): Tally {
  const earner = new Earner(asAt);
  const segmentCount = portfolio.segments.length;
  const sums = new Float64Array(segmentCount * SUMS);
  const partsOf = ({ cellCount, version }: WatchedPolicy) => 3 * cellCount * version.perils.length;
  const parts = new Float32Array(policies.reduce((sum, policy) => sum + partsOf(policy), 0));
  const [whole, byLevel] = [new Float64Array(ROW), new Float64Array(segmentCount * ROW)];
  const lastPolicyIn = new Int32Array(segmentCount).fill(-1);
  // Σa², Σae and Σe² over the policies, for each measure.
  const products = new Float64Array(3 * MEASURES.length);

  function add(
    segment: number,
    figures: Float64Array,
    from: number,
    policy: WatchedPolicy,
    premiumShare: number,
  ) {
    const to = segment * SUMS;
    for (let at = 0; at < ROW; at++) sums[to + at] += figures[from + at];
    for (let measure = 0; measure < MEASURES.length; measure++) {
      const expected = figures[from + measure];
      if (expected === 0) continue;
      sums[to + SHARED_VARIANCE + measure] +=
        (figures[from + VARIANCE + measure] * expected) / whole[measure];
      sums[to + ACCOUNT_VARIANCE + measure] += policy.doubt * expected * expected;
    }
    sums[to + POLICIES]++;
    if (policy.technical > 0) sums[to + QUOTED] += premiumShare * policy.quoted;
    sums[to + TECHNICAL] += premiumShare * policy.technical;
    if (policy.asIf === null) return;
    sums[to + RENEWED] += premiumShare * policy.quoted;
    sums[to + AS_IF] += premiumShare * policy.asIf;
  }

  let filled = 0;
  const touched: number[] = [];
  for (const policy of policies) {
    const { cellCount, levels, version } = policy;
    earner.earn(policy, claims.get(policy.number));
    const { cells } = earner;
    for (let at = 0, length = partsOf(policy); at < length; at++) parts[filled++] = earner.parts[at];
    whole.fill(0);
    touched.length = 0;
    const factorCount = version.factors.length;
    for (let cell = 0; cell < cellCount; cell++) {
      for (let at = 0; at < ROW; at++) whole[at] += cells[cell * ROW + at];
      for (let factor = 0; factor < factorCount; factor++) {
        const segment = levels[cell * factorCount + factor];
        const isFirst = lastPolicyIn[segment] !== policy.number;
        if (isFirst) touched.push(segment);
        lastPolicyIn[segment] = policy.number;
        for (let at = 0, to = segment * ROW; at < ROW; at++, to++)
          byLevel[to] = (isFirst ? 0 : byLevel[to]) + cells[cell * ROW + at];
      }
    }
    for (const segment of policy.segments) add(segment, whole, 0, policy, 1);
    for (const segment of touched)
      add(
        segment,
        byLevel,
        segment * ROW,
        policy,
        ratioOr(byLevel[segment * ROW + PREMIUM], whole[PREMIUM], 0),
      );
    for (let peril = 0; peril < version.perils.length; peril++)
      if (policy.shapes.some((shapes) => shapes[peril]))
        add(version.perils[peril], earner.perils, peril * ROW, policy, 0);
    for (let measure = COUNT; measure <= LARGE_COUNT; measure++) {
      const [actual, expected] = [whole[ACTUAL + measure], whole[measure]];
      products[3 * measure] += actual * actual;
      products[3 * measure + 1] += actual * expected;
      products[3 * measure + 2] += expected * expected;
    }
  }

  const dispersion = MEASURES.map((_, measure) => {
    const ratio = ratioOr(sums[ACTUAL + measure], sums[measure]);
    const [actuals, both, expecteds] = products.subarray(3 * measure);
    const level = Math.max(1, ratio);
    const allowed = level * sums[VARIANCE + measure] + level * level * sums[ACCOUNT_VARIANCE + measure];
    return Math.max(1, ratioOr(actuals - 2 * ratio * both + ratio * ratio * expecteds, allowed));
  });
  return { policies, sums, parts, dispersion, earner };
}
