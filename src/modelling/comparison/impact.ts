import { ratioOf } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import type { Cause, ComparisonResult, Impact, LabelledImpact, Mover } from './result.js';

/** A policy that both books can price, with its technical premiums. */
export interface Repriced {
  policy: string;
  firstRow: number;
  oldPremium: number;
  newPremium: number;
}

const CHANGE_EDGES = [0.02, 0.05, 0.1, 0.2, 0.5];
const MOST_MOVERS = 10;

const changeOf = (from: number, to: number): number | null => (from > 0 ? to / from - 1 : null);

// Premiums are whole minor units, so anything finer than this in a sum is the noise of adding doubles.
const tidy = (amount: number) => Number(amount.toFixed(4));

export function impactOf(policies: readonly Repriced[]): Impact {
  const oldPremium = tidy(sumOf(policies, (policy) => policy.oldPremium));
  const newPremium = tidy(sumOf(policies, (policy) => policy.newPremium));
  return { policies: policies.length, oldPremium, newPremium, change: changeOf(oldPremium, newPremium) };
}

/** One entry a label, in their order. */
export function impactBy<Policy extends Repriced>(
  policies: readonly Policy[],
  labels: readonly string[],
  positionOf: (policy: Policy, at: number) => number,
): LabelledImpact[] {
  const groups = labels.map((): Policy[] => []);
  policies.forEach((policy, at) => groups[positionOf(policy, at)].push(policy));
  return groups.map((members, position) => ({ label: labels[position], ...impactOf(members) }));
}

/** A move of exactly `share` is not beyond it, despite floating-point error. */
export const movesBeyond = (
  { oldPremium, newPremium }: Pick<Repriced, 'oldPremium' | 'newPremium'>,
  share: number,
): boolean => Math.abs(newPremium - oldPremium) > oldPremium * (share + 1e-12);

export function bandsOfChange(policies: readonly Repriced[]): LabelledImpact[] {
  const percents = CHANGE_EDGES.map((edge) => `${edge * 100}%`);
  const sizes = [
    `by ${percents[0]} or less`,
    ...percents.map((low, at) =>
      at + 1 < percents.length ? `${low} to ${percents[at + 1]}` : `over ${low}`,
    ),
  ];
  const labels = [
    ...sizes.map((size) => `Down ${size}`).reverse(),
    'No change',
    ...sizes.map((size) => `Up ${size}`),
  ];
  return impactBy(policies, labels, (policy) => {
    const steps = 1 + CHANGE_EDGES.filter((edge) => movesBeyond(policy, edge)).length;
    return sizes.length + Math.sign(policy.newPremium - policy.oldPremium) * steps;
  });
}

/** The causes that moved the premium, each with its share of the old premium. */
export const withShares = (causes: Omit<Cause, 'change'>[], oldPremium: number): Cause[] =>
  causes
    .filter(({ amount }) => amount !== 0)
    .map((cause) => ({ ...cause, change: ratioOf(cause.amount, oldPremium) }));

export function moversOf(policies: readonly Repriced[]): ComparisonResult['movers'] {
  const move = ({ oldPremium, newPremium }: Repriced) => newPremium - oldPremium;
  const largest = (sign: number): Mover[] =>
    policies
      .filter((policy) => sign * move(policy) > 0)
      .sort((a, b) => sign * (move(b) - move(a)))
      .slice(0, MOST_MOVERS)
      .map(({ policy, oldPremium, newPremium }) => ({
        policy,
        oldPremium,
        newPremium,
        change: changeOf(oldPremium, newPremium),
      }));
  return { up: largest(1), down: largest(-1) };
}
