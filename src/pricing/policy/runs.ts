// The sets of terms that a policy has had, each with the days for which it ran.
import { dayNumber } from '../../core/calendar.js';
import type { Item } from '../schema/item.js';
import type { AgreedTerms } from './terms-in-force.js';
import { cancellationOf, type Timeline } from './timeline.js';

export interface Days {
  from: number;
  to: number;
}

export const dayCount = ({ from, to }: Days): number => Math.max(0, to + 1 - from);

export const termOf = ({ bound, expiry }: Timeline): Days => ({
  from: dayNumber(bound.risk.inception),
  to: dayNumber(expiry),
});

export function runsOf(timeline: Timeline): (AgreedTerms & Days)[] {
  const term = termOf(timeline);
  const changes = timeline.steps.filter(({ kind }) => kind === 'change');
  const cancelled = cancellationOf(timeline)?.movement.effective;
  const starts = [
    term.from,
    ...changes.map(({ movement }) => dayNumber(movement.effective)),
    cancelled === undefined ? term.to + 1 : dayNumber(cancelled),
  ];
  return [timeline.bound, ...changes]
    .map(({ risk, premium }, at) => ({ risk, premium, from: starts[at], to: starts[at + 1] - 1 }))
    .filter((run) => dayCount(run) > 0);
}

/** Those of the days on which the item is on cover. */
export const daysOnCover = ({ from, to }: Pick<Item, 'from' | 'to'>, days: Days): Days => ({
  from: from === undefined ? days.from : Math.max(days.from, dayNumber(from)),
  to: to === undefined ? days.to : Math.min(days.to, dayNumber(to)),
});
