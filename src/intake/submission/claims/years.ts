// The periods of the experience: their dates, their size and the excess that they had.
import { addMonths, dayNumber, isoDate, yearEnd } from '../../../core/calendar.js';
import { counted, formatCell } from '../../../core/format.js';
import { groupBy } from '../../../core/group-by.js';
import { quoted } from '../../../core/label.js';
import { sumOf } from '../../../core/sum-of.js';
import type { Claim, ExperiencePeriod, Item } from '../../../pricing/schema/risk.js';
import type { Context } from '../context.js';
import { choice, KEEP, keepOrLeaveOut, LEAVE_OUT, YOUR_ANSWER } from '../enquiry.js';
import type { Table } from '../layout/columns.js';
import { asByPeril, byPerilText, type ByPeril } from '../risk/terms.js';
import { statedRange } from './claims-table.js';
import type { FormYear } from './form.js';

/** What the rest of the submission says of the risk as it is now. */
export interface Present {
  inception: string | undefined;
  items: Item[];
  hasSchedule: boolean;
  excess: ByPeril | undefined;
  pastExcess: ByPeril | undefined;
}

/** Forms from successive insurers follow on. Two for the same years are rivals, and a person must choose. */
export function withoutRivals(all: FormYear[], { enquiry }: Context): FormYear[] {
  const hasClaims = ({ figures }: FormYear) => 'claimCount' in figures || 'byPeril' in figures;
  const claimed = all.filter(hasClaims);
  const sizes = all.filter((year) => !hasClaims(year));
  const overlap = (a: FormYear, b: FormYear) => a.table !== b.table && a.start < b.end && b.start < a.end;
  const kept = [...groupBy(claimed.length > 0 ? claimed : sizes, ({ table }) => table)].flatMap(
    ([{ source, block }, years], _, tables) => {
      if (!years.some((year) => tables.some(([, others]) => others.some((other) => overlap(year, other)))))
        return years;
      const text = `The experience ${quoted(block.titles[0])} is for the same years as another. Should it count? Those that do are added up.`;
      return enquiry.ask({
        id: `table:${source}`,
        text,
        source,
        choices: keepOrLeaveOut('Count it', 'Leave it out'),
      }) === KEEP
        ? years
        : [];
    },
  );
  return [...groupBy(kept, ({ start, end }) => `${start} ${end}`).values()]
    .map(([first, ...others]) => {
      const size = sizes.find(({ start }) => start === first.start)?.figures;
      const figures =
        others.length > 0 ? addedUp([first, ...others].map((year) => year.figures)) : first.figures;
      const isSized = (figures.exposure ?? figures.units) !== undefined;
      return {
        ...first,
        figures: {
          ...figures,
          ...(size && !isSized && { exposure: size.exposure, units: size.units }),
          overrides: figures.overrides ?? size?.overrides,
        },
      };
    })
    .sort((a, b) => a.start - b.start);
}

export function totalsOf({ byPeril, ...own }: FormYear['figures']) {
  const parts = byPeril ? Object.values(byPeril) : [own];
  const sum = (key: 'claimCount' | 'paid' | 'outstanding') =>
    Number(sumOf(parts, (part) => part[key] ?? 0).toFixed(6));
  return {
    claimCount: own.claimCount ?? sum('claimCount'),
    paid: sum('paid'),
    outstanding: sum('outstanding'),
  };
}

/** Whether they are for the same items or for others is not known, so their size is asked afresh unless it agrees. */
function addedUp(all: FormYear['figures'][]): FormYear['figures'] {
  const sum = (key: 'claimCount' | 'paid' | 'outstanding') => sumOf(all, (figures) => totalsOf(figures)[key]);
  const agreed = <Key extends 'exposure' | 'units'>(key: Key) =>
    new Set(all.map((figures) => figures[key])).size === 1 ? all[0][key] : undefined;
  return {
    ...all[0],
    byPeril: undefined,
    exposure: agreed('exposure'),
    units: agreed('units'),
    claimCount: sum('claimCount'),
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
        text: `The year from ${isoDate(start)} had not ended on ${isoDate(asAt)}. Is its exposure of ${formatCell(figures.exposure, 'number')} for the part that had run, or for the whole year?`,
        source,
        choices: [choice('part', 'For the part that had run'), choice('whole', 'For the whole year')],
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

/** Asks for each figure that some periods lack. Today's size is only ever a suggestion: a fleet may have doubled. */
export function completePeriods(
  periods: ExperiencePeriod[],
  present: Present,
  needsCounts: boolean,
  context: Context,
): void {
  const { enquiry, vocabulary } = context;
  function askEach(
    id: string,
    lacking: ExperiencePeriod[],
    text: string,
    suggestion: string | undefined,
    give: (period: ExperiencePeriod, figure: number) => void,
    label: string,
  ) {
    const parts = lacking.map(({ start, end }) => ({ id: `${id}:${start}`, label: `${start} to ${end}` }));
    const which =
      lacking.length === periods.length
        ? 'each past period'
        : lacking.length === 1
          ? `the period from ${lacking[0].start}`
          : counted(lacking.length, 'past period');
    const question = { id, text: text.replace('%', which), suggestion, ...(parts.length > 1 && { parts }) };
    const figures = lacking.map((period, at) => {
      const figure = enquiry.askNumber(question, parts[at].id);
      if (figure !== undefined) give(period, figure);
      return figure;
    });
    if (figures.length > 0 && !figures.includes(undefined))
      enquiry.found(
        label,
        [...new Set(figures)].map((figure) => formatCell(figure, 'number')).join('; '),
        YOUR_ANSWER,
      );
  }
  const units = sumOf(present.items, ({ exposure = 1 }) => exposure);
  const unsized = periods.filter(({ exposure, units }) => (exposure ?? units) === undefined);
  if (!present.hasSchedule && units === 1) for (const period of unsized) period.units = 1;
  else {
    spreadOverItems(periods, present, context);
    askEach(
      'past:units',
      unsized.filter((period) => period.units === undefined),
      `The files do not give the number of ${vocabulary.units} in %. How many were there, on average?`,
      String(units),
      (period, figure) => (period.units = figure),
      `Past number of ${vocabulary.units}`,
    );
  }
  const uncounted = periods.filter(
    ({ claimCount, byPeril }) =>
      needsCounts &&
      claimCount === undefined &&
      !Object.values(byPeril ?? {}).some((part) => part.claimCount !== undefined),
  );
  askEach(
    'past:count',
    uncounted,
    'The files do not give the number of claims in %. How many were there?',
    undefined,
    (period, figure) => (period.claimCount = figure),
    'Past number of claims',
  );

  const { compiled, perils } = vocabulary;
  // A form's own excess is not known until its scale is.
  const isAwaited = [...enquiry.open.keys()].some((id) => /^scale:.*:(excess|deductible)/i.test(id));
  if (compiled.perils.length === 0 || isAwaited) return;
  const { excess, pastExcess } = present;
  const known = pastExcess ?? excess ?? present.items.find((item) => item.excess !== undefined)?.excess;
  const amounts = typeof known === 'object' ? [...new Set(Object.values(known))] : [known];
  const scope =
    typeof known === 'object' && amounts.length === 1
      ? Object.keys(known)
      : (compiled.book.intake?.excessOn ?? perils);
  const unstated = periods.filter((period) => period.excess === undefined);
  if (amounts.length > 1 && unstated.length > 0) {
    const text = `Past claims are net of the excess that applied then. Was that ${byPerilText(known!)}?`;
    const answer = enquiry.ask({
      id: 'past:excess',
      text,
      input: 'number',
      choices: [choice(KEEP, 'Yes, the same')],
    });
    for (const period of answer === undefined ? [] : unstated)
      period.excess =
        answer === KEEP ? known : asByPeril(new Map(scope.map((peril) => [peril, Number(answer)])), perils);
    return;
  }
  askEach(
    'past:excess',
    unstated,
    `What ${scope.length < perils.length ? `${scope.join(' and ')} ` : ''}excess applied in %? Past claims are taken as net of it, so give 0 if they are from the ground up.`,
    amounts[0] === undefined ? undefined : String(amounts[0]),
    (period, figure) => (period.excess = asByPeril(new Map(scope.map((peril) => [peril, figure])), perils)),
    'Past excess',
  );
}

/** A past turnover or sum insured is of the whole risk. With several items, it says how large the risk then was. */
function spreadOverItems(periods: ExperiencePeriod[], { items }: Present, { enquiry }: Context): void {
  const units = sumOf(items, ({ exposure = 1 }) => exposure);
  for (const period of periods) {
    const [name, then] = Object.entries(period.overrides ?? {}).at(0) ?? [];
    if (name === undefined || units === 1) continue;
    delete period.overrides;
    const now = sumOf(items, ({ exposure = 1, factors }) => exposure * Number(factors?.[name]));
    if ((period.exposure ?? period.units) !== undefined || !(now > 0)) continue;
    period.units = Number(((units * Number(then)) / now).toFixed(2));
    enquiry.warn(`Each past period is taken as today's schedule, scaled by its ${name}.`);
  }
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
      text: `The loss run has ${counted(late.length, 'claim')} in no period, or after the figures' date of ${asAt}. The first is on ${late[0].date}, and they come to ${formatCell(
        sumOf(late, ({ paid = 0, outstanding = 0 }) => paid + outstanding),
        'money',
      )}. If a date is wrong, get the file corrected.`,
      choices: [choice(LEAVE_OUT, 'Leave them out')],
    });
  }
  return isWithin;
}
