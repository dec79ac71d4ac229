// Whether a renewal's claims experience is a fair update of the expiring policy's.
import { dayNumber } from '../../core/calendar.js';
import { sumOf } from '../../core/sum-of.js';
import type { Experience } from '../schema/experience.js';

/** A year's experience may roll off once nine months have been added. */
const DAYS_LOST_FOR_EACH_GAINED = 4 / 3;

/** Claims are withdrawn and payments recovered, but seldom more than this share of them. */
const MOST_WITHDRAWN = 0.2;

/** The number of claims and their payments, in the periods that touch some days. */
function reportedWithin({ periods, claims }: Experience, from: string, to: string): number[] {
  const figures: { claimCount?: number; paid?: number }[] = claims
    ? claims.filter(({ date }) => from <= date && date <= to).map(({ paid }) => ({ claimCount: 1, paid }))
    : periods
        .filter(({ start, end }) => start <= to && from <= end)
        .map(({ claimCount, paid, byPeril = {} }) => ({
          claimCount: claimCount ?? sumOf(Object.values(byPeril), (each) => each.claimCount ?? 0),
          paid: paid ?? sumOf(Object.values(byPeril), (each) => each.paid ?? 0),
        }));
  return [sumOf(figures, ({ claimCount = 0 }) => claimCount), sumOf(figures, ({ paid = 0 }) => paid)];
}

/** Whether a record brings another up to date: it is later, and lacks none of its claims or days but the oldest. */
export function supersedes(record: Experience | undefined, known: Experience): boolean {
  if (!record || record.asAt <= known.asAt) return false;
  const daysWithin = ({ periods }: Experience, from: number, to: number) =>
    sumOf(periods, ({ start, end }) =>
      Math.max(0, Math.min(dayNumber(end), to) - Math.max(dayNumber(start), from) + 1),
    );
  const first = Math.min(...record.periods.map(({ start }) => dayNumber(start)));
  const [then, now] = [known.asAt, record.asAt].map(dayNumber);
  const [lost, gained] = [
    daysWithin(known, -Infinity, Math.min(first - 1, then)),
    daysWithin(record, then + 1, now),
  ];
  const kept = known.periods
    .filter(({ start }) => dayNumber(start) >= first)
    .map(({ start }) => start)
    .sort();
  const [before, after] = [known, record].map((each) =>
    reportedWithin(each, kept.at(0) ?? '9999', known.asAt),
  );
  return (
    before.every((figure, at) => after[at] >= (1 - MOST_WITHDRAWN) * figure - 1) &&
    lost <= gained * DAYS_LOST_FOR_EACH_GAINED &&
    daysWithin(record, first, then) >= daysWithin(known, first, then)
  );
}
