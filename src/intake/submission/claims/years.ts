// The dates of the experience's periods, and the claims that fall in them.
import { addMonths, dayNumber, isoDate, yearEnd } from '../../../core/calendar.js';
import { counted, formatCell } from '../../../core/format.js';
import { sumOf } from '../../../core/sum-of.js';
import type { Claim, ExperiencePeriod } from '../../../pricing/schema/experience.js';
import { incurredTotal, tidyAmount } from '../../claim-amounts.js';
import type { Context } from '../context.js';
import { choice, LEAVE_OUT } from '../enquiry.js';
import type { Table } from '../layout/columns.js';
import { statedRange } from './claims-table.js';
import type { FormYear } from './form.js';

export function totalsOf({ byPeril, ...own }: FormYear['figures']) {
  const parts = byPeril ? Object.values(byPeril) : [own];
  const sum = (key: 'claimCount' | 'paid' | 'outstanding') =>
    tidyAmount(sumOf(parts, (part) => part[key] ?? 0));
  return {
    claimCount: own.claimCount ?? sum('claimCount'),
    paid: sum('paid'),
    outstanding: sum('outstanding'),
  };
}

/** `stated` is the date of the figures, unless that is still to be asked. */
export function periodsOfForm(
  years: FormYear[],
  stated: number | undefined,
  { enquiry }: Context,
): ExperiencePeriod[] {
  const latest = stated ?? Math.max(...years.map(({ start, end }) => (end < Infinity ? end : start)));
  return years.flatMap((year, at) => {
    const { start, source, figures } = year;
    const isOlder =
      year.asAt !== undefined &&
      year.asAt >= start &&
      year.asAt < latest &&
      years.some((other) => other.asAt === stated);
    const asAt = isOlder ? year.asAt! : latest;
    // "1 April to 1 April" ends as the next starts.
    const next = years[at + 1]?.start;
    let end =
      year.end === next || year.end === yearEnd(start) + 1 || (year.isYear && year.end > next)
        ? Math.min(year.end, next ?? Infinity) - 1
        : year.end;
    if (start > asAt && totalsOf(figures).claimCount === 0) return [];
    if (end === Infinity) end = next === undefined ? asAt : next - 1;
    if (end > asAt && start <= asAt && figures.exposure !== undefined) {
      const before = years[at - 1]?.figures.exposure;
      const share = (asAt + 1 - start) / (end + 1 - start);
      const answer = enquiry.ask({
        id: `earned:${source}`,
        text: `The year from ${isoDate(start)} had not ended on ${isoDate(asAt)}. Is its exposure of ${formatCell(figures.exposure, 'number')} for the part of the year up to that date, or for the whole year?`,
        source,
        choices: [
          choice('part', 'For the part of the year up to that date'),
          choice('whole', 'For the whole year'),
        ],
        suggestion:
          before === undefined ? undefined : figures.exposure < (before * (1 + share)) / 2 ? 'part' : 'whole',
      });
      if (answer === 'part') end = asAt;
    } else if (start <= asAt) end = Math.min(end, asAt);
    return { start: isoDate(start), end: isoDate(end), ...(isOlder && { asAt: isoDate(asAt) }), ...figures };
  });
}

/** The policy years from the start of a listing to the date of its figures, and none after. */
export function periodsOfListing(
  claims: Claim[],
  table: Table,
  asAt: number,
  inception: string,
  context: Context,
): ExperiencePeriod[] {
  const { enquiry } = context;
  const first = claims.reduce((earliest, { date }) => Math.min(earliest, dayNumber(date)), asAt);
  const renewal = (years: number) => addMonths(dayNumber(inception), -12 * years);
  const yearsTo = (day: number) => {
    let years = -1;
    while (renewal(years) > day && years < 200) years++;
    return years;
  };
  const range = statedRange(table, context);
  const isStated = range && range[0] <= first && range[1] > first;
  const answer = isStated
    ? undefined
    : enquiry.ask({
        id: 'claims:from',
        text: `The loss run does not say when it starts, and a year with no claims would not show. Its first claim is on ${isoDate(first)}. From what date is it complete?`,
        source: table.source,
        input: 'date',
        suggestion: isoDate(renewal(yearsTo(first))),
      });
  const start = isStated ? range[0] : answer === undefined ? renewal(yearsTo(first)) : dayNumber(answer);
  const last =
    isStated && claims.every(({ date }) => dayNumber(date) <= range[1]) ? Math.min(asAt, range[1]) : asAt;
  const periods = [];
  for (let years = yearsTo(start); renewal(years) <= last; years--)
    periods.push({
      start: isoDate(Math.max(start, renewal(years))),
      end: isoDate(Math.min(last, renewal(years - 1) - 1)),
    });
  return periods;
}

export function withinPeriods(
  claims: Claim[],
  periods: ExperiencePeriod[],
  asAt: string,
  { enquiry }: Context,
): (claim: Claim) => boolean {
  const isWithin = ({ date }: Claim) =>
    date <= asAt && periods.some(({ start, end }) => start <= date && date <= end);
  const late = claims.filter((claim) => !isWithin(claim) && claim.date >= (periods[0]?.start ?? ''));
  const early = claims.length - late.length - claims.filter(isWithin).length;
  if (early > 0)
    enquiry.warn(
      `The loss run has ${counted(early, 'claim')} from before the first period, which ${early === 1 ? 'is' : 'are'} not used.`,
    );
  if (late.length > 0) {
    enquiry.ask({
      id: 'claims:outside',
      text: `The loss run has ${counted(late.length, 'claim')} outside every period, or after the as-at date of ${asAt}. The first is on ${late[0].date}, and they come to ${formatCell(
        incurredTotal(late),
        'money',
      )}. If a date is wrong, get the file corrected.`,
      choices: [choice(LEAVE_OUT, 'Leave them out')],
    });
  }
  return isWithin;
}
