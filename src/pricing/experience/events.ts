// Detects unmarked catastrophes, which would count in the risk's experience and again in the catastrophe rate.
import { groupBy } from '../../core/group-by.js';
import { sumOf } from '../../core/sum-of.js';
import type { Basis } from '../exposure/basis.js';
import type { Notes } from '../notes.js';
import type { ListedClaim, PastPeriod } from './periods.js';

/** A day is a likely event if it has this many times the claims of the average day with a claim… */
const EVENT_COUNT_MULTIPLE = 5;
/** …and this share of the listed cost. */
const EVENT_COST_SHARE = 0.05;

export function checkForEvents(
  basis: Basis,
  claims: ListedClaim[],
  periods: PastPeriod[],
  notes: Notes,
): void {
  // A listing by policy year dates every claim on its first day.
  const dated = claims.filter(
    ({ date, period, mayBeEvent }) => mayBeEvent && date !== periods[period].given.start,
  );
  const days = groupBy(dated, ({ date }) => date);
  const total = sumOf(claims, ({ incurred, isLeftOut }) => (isLeftOut ? 0 : incurred));
  for (const [date, own] of days) {
    const count = own.length;
    const incurred = sumOf(own, (claim) => claim.incurred);
    const usual = days.size > 1 ? (dated.length - count) / (days.size - 1) : 1;
    if (count < EVENT_COUNT_MULTIPLE * usual || incurred <= EVENT_COST_SHARE * Math.abs(total)) continue;
    const finding = `${count} claims, for ${Math.round(incurred)}, share the date ${date}. If they are one catastrophe, leave that day out with \`catastropheDates\`.`;
    if (hasCatastropheRate(basis))
      notes.refer('experience', `${finding} The book charges for catastrophes separately.`);
    else notes.warn(finding);
  }
}

export const hasCatastropheRate = ({ rates }: Basis): boolean =>
  rates.some(({ kind }) => kind === 'catastrophe');
