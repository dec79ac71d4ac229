// Traces a tariff's premium back to the items that it came from.
import type { Exact } from '../../actuarial/exact.js';
import { ITEM, POLICY } from '../../book/tariff/levels.js';
import { unrounded, type CompiledStep } from '../../book/tariff/steps.js';
import { InputError } from '../../core/errors.js';
import { sumOf } from '../../core/sum-of.js';
import { partsFor } from './run.js';
import type { PolicyPart, PolicyScopes } from './scopes.js';

/** A step's amount for each item, by the item's position. */
type Split = Float64Array;

/** A step that comes to this many times the one that reads it is a measure, such as payroll, and no premium. */
const OUT_OF_SCALE = 20;

/**
 * An item keeps what the steps for items give it. A step for a group or for the policy is shared as the
 * steps that it reads were, so a discount or a minimum falls on each item in proportion.
 */
export function tariffByItem(steps: CompiledStep[], scopes: PolicyScopes, count: number): number[] {
  const splits = new Map<CompiledStep, Split | undefined>();
  const splitOf = (step: CompiledStep): Split | undefined => {
    if (!splits.has(step)) splits.set(step, split(step));
    return splits.get(step);
  };

  function split(step: CompiledStep): Split | undefined {
    const { level, slot } = step;
    if (level !== ITEM && level !== POLICY && level.kind !== 'group') return undefined;
    const amounts = new Float64Array(count);
    for (const part of partsFor(scopes, step)) {
      const amount = (part.values[slot] as Exact).times(part.weight).toNumber();
      if (level === ITEM) {
        amounts[part.position] = amount;
        continue;
      }
      const items = part.members(ITEM);
      const weights = inherited(step, items, amount) ?? eachAlone(step, part);
      if (!weights && level === POLICY) return undefined;
      const used = weights ?? items.map(({ weight }) => weight.toNumber());
      const total = sumOf(used, (weight) => weight);
      items.forEach(({ position }, at) => (amounts[position] = (amount * used[at]) / total));
    }
    return amounts;
  }

  function inherited(step: CompiledStep, items: PolicyPart[], amount: number): number[] | undefined {
    const totalOf = (source: Split) => Math.abs(sumOf(items, ({ position }) => source[position]));
    const read = step.definition.times === undefined ? step.reads : [];
    const sources = [...new Set([step.base ?? [], read].flat())].flatMap((each) => splitOf(each) ?? []);
    const inScale = sources.filter((source) => totalOf(source) <= OUT_OF_SCALE * Math.abs(amount));
    const isPremium = OUT_OF_SCALE * sumOf(inScale, totalOf) >= Math.abs(amount);
    const used = isPremium ? inScale : step.base ? sources : [];
    return usable(items.map(({ position }) => sumOf(used, (source) => Math.max(0, source[position]))));
  }

  const charged = steps.filter(({ definition }) => definition.charge).flatMap((step) => splitOf(step) ?? []);
  return Array.from({ length: count }, (_, at) =>
    Math.max(
      0,
      sumOf(charged, (amounts) => amounts[at]),
    ),
  );
}

/** For a step that adds up the items itself: what it gives for each as the only one. Undefined if it reads none. */
function eachAlone(step: CompiledStep, part: PolicyPart): number[] | undefined {
  const items = part.members(ITEM);
  const bare = { ...step, min: undefined, max: undefined };
  const weights: number[] = [];
  try {
    for (const item of items) {
      part.inner[ITEM.index] = [item];
      weights.push(Math.max(0, unrounded(bare, part).toNumber()));
    }
  } catch (error) {
    // A table may have no row for one item alone.
    if (error instanceof InputError) return undefined;
    throw error;
  } finally {
    part.inner[ITEM.index] = items;
  }
  return weights.some((weight) => weight !== weights[0]) ? usable(weights) : undefined;
}

const usable = (weights: number[]) => (weights.some((weight) => weight > 0) ? weights : undefined);
