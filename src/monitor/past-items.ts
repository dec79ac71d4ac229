// A policy's items as they were on cover, with all that the policy set on them spelt out.
import type { FactorValue } from '../book/compile/factor-reader.js';
import { termInYears } from '../core/calendar.js';
import { basisOf } from '../pricing/exposure/basis.js';
import { rateItems, scheduleOf } from '../pricing/exposure/items.js';
import { dayCount, daysOnCover, termOf, type Days } from '../pricing/policy/runs.js';
import type { Timeline } from '../pricing/policy/timeline.js';
import type { Item } from '../pricing/schema/item.js';
import type { Risk } from '../pricing/schema/risk.js';
import { declaredRuns } from './declared-runs.js';

export interface PastItem extends Days {
  item: Item;
  risk: Risk;
  values: FactorValue[];
  /** The factors that a risk gives, without the derived ones. */
  factors: Record<string, string | number>;
  unitYears: number;
}

/** Up to and including the day `last`. */
export function pastItems(timeline: Timeline, last = Infinity): PastItem[] {
  const { compiled } = timeline;
  const term = termOf(timeline);
  const given = compiled.factors.all.filter(({ expression }) => !expression);
  const daily = termInYears(term.from, term.to) / dayCount(term);

  return declaredRuns(timeline).flatMap(({ risk, from, to }) => {
    const basis = basisOf(compiled, risk);
    const found: PastItem[] = [];
    let at = 0;
    rateItems(basis, scheduleOf(basis, risk), (_, values) => {
      const item = risk.items[at++];
      const days = daysOnCover(item, { from, to: Math.min(to, last) });
      const unitYears = (item.exposure ?? 1) * daily * dayCount(days);
      const known = given.filter(({ index }) => values[index].remark?.kind !== 'missing');
      const factors = Object.fromEntries(known.map(({ name, index }) => [name, values[index].value]));
      if (unitYears > 0) found.push({ ...days, item, risk, values, factors, unitYears });
    });
    return found;
  });
}
