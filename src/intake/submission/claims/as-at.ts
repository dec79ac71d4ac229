// Finds the date at which the claims were valued, or asks for it.
import { dayNumber, isoDate } from '../../../core/calendar.js';
import { listed } from '../../../core/label.js';
import type { Context } from '../context.js';
import { YOUR_ANSWER } from '../enquiry.js';
import type { Table } from '../layout/columns.js';
import { cellPlace, placesOf } from '../places.js';
import type { CoverSheet } from '../risk/cover-sheet.js';
import { statedAsAt, statedRange } from './claims-table.js';
import type { FormYear } from './form.js';
import type { Listing } from './listing.js';

export function settleAsAt(
  main: Table[],
  runs: Table[],
  years: FormYear[],
  { claims }: Listing,
  cover: CoverSheet,
  context: Context,
): { asAt: number; isSettled: boolean } {
  const { enquiry, values } = context;
  const latest = claims.reduce((last, { date }) => Math.max(last, dayNumber(date)), years.at(-1)?.start ?? 0);
  const sheets = [...main, ...runs].map(({ block }) => block.sheet);
  // A schedule has a date of its own, which says nothing of the claims.
  const labelled = cover
    .stated('asAt')
    .filter(({ label, cell }) => /claim|experience|loss/i.test(label) || sheets.includes(cell.sheet));
  const stated = [
    main.flatMap((table) => statedAsAt(table, context).map((day) => ({ day, source: table.source }))),
    labelled
      .flatMap(({ cell }) => ({ day: values.day(cell) ?? -1, source: cellPlace(cell) }))
      .filter(({ day }) => day !== -1),
    runs.flatMap((table) => statedAsAt(table, context).map((day) => ({ day, source: table.source }))),
  ].find((found) => found.length > 0);
  // Each insurer's years are developed from that insurer's own date.
  const own = years.map(({ asAt = NaN, start }) => (asAt >= start ? asAt : NaN));
  if (own.length > 0 && !own.some(Number.isNaN) && new Set(own).size > 1 && main.includes(years[0].table)) {
    enquiry.found('Claims as at', listed([...new Set(own)].map(isoDate)), placesOf(main));
    return { asAt: Math.max(...own), isSettled: true };
  }
  const days = [...new Set(stated?.map(({ day }) => day))].sort((a, b) => b - a);
  const last = years.at(-1);
  const likely =
    days[0] ||
    (last && !last.isYear && last.end < Infinity
      ? last.end
      : runs[0] && statedRange(runs[0], context)?.[1]) ||
    undefined;
  if (days.some(Number.isNaN)) return { asAt: Math.max(latest, likely ?? 0), isSettled: false };
  const isSettled = days.length === 1 && days[0] >= (last?.start ?? 0);
  const answer = isSettled
    ? isoDate(days[0])
    : enquiry.ask({
        id: 'claims:asAt',
        text: `${days.length > 1 ? `The claims are valued at different dates: ${listed(days.map(isoDate))}` : days.length === 1 ? `The claims are said to be as at ${isoDate(days[0])}, before their last period starts` : 'The files do not say when the claims were valued'}. What date are the figures as at?`,
        source: main[0].source,
        input: 'date',
        suggestion: likely === undefined ? undefined : isoDate(likely),
      });
  if (answer === undefined) return { asAt: Math.max(latest, likely ?? 0), isSettled: false };
  enquiry.found('Claims as at', answer, isSettled ? stated![0].source : YOUR_ANSWER);
  return { asAt: dayNumber(answer), isSettled: true };
}
