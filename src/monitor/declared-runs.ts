import { sumOf } from '../core/sum-of.js';
import { itemsBetween } from '../pricing/exposure/item-terms.js';
import { estimateOf } from '../pricing/policy/adjustable/deposit.js';
import { dayCount, runsOf } from '../pricing/policy/runs.js';
import type { Timeline } from '../pricing/policy/timeline.js';

/** A log curve is undefined at zero, so a nil declaration is raised to this. */
const LEAST = 1e-6;

/** A policy's sets of terms, each with what was declared in place of its estimate. */
export function declaredRuns(
  timeline: Timeline,
): (ReturnType<typeof runsOf>[number] & { isRestated?: true })[] {
  const runs = runsOf(timeline);
  const declared = timeline.declarations?.at(-1)?.declared?.amount;
  if (declared === undefined || runs.some(({ risk }) => !risk.adjustable)) return runs;
  const parts = runs.map((run) => {
    const { estimate } = estimateOf(
      timeline.compiled,
      { ...run.risk, items: itemsBetween(run.risk.items, run.from, run.to) },
      run.risk.adjustable!,
    );
    return estimate * dayCount(run);
  });
  const multiple = Math.max(LEAST, (declared * sumOf(runs, dayCount)) / sumOf(parts, (part) => part));
  return runs.map((run) => ({
    ...run,
    risk: estimateOf(timeline.compiled, run.risk, run.risk.adjustable!).times(multiple),
    isRestated: true,
  }));
}
