// The forms and the loss runs together, as the risk's experience. No claim is counted twice.
import { dayNumber, isoDate } from '../../../core/calendar.js';
import { counted, formatCell } from '../../../core/format.js';
import { listed } from '../../../core/label.js';
import { sumOf } from '../../../core/sum-of.js';
import type { Claim, Experience, ExperiencePeriod } from '../../../pricing/schema/risk.js';
import { parseNumber } from '../../../tables/columns/parse-number.js';
import type { Context } from '../context.js';
import { choice, KEEP, keepOrLeaveOut, YOUR_ANSWER } from '../enquiry.js';
import type { Table } from '../layout/columns.js';
import { isNear } from '../layout/totals.js';
import { cellPlace } from '../places.js';
import type { CoverSheet } from '../risk/cover-sheet.js';
import { statedAsAt, statedRange } from './claims-table.js';
import { readForm, type FormYear } from './form.js';
import { readListings, type Listing } from './listing.js';
import {
  completePeriods,
  periodsOfForm,
  periodsOfListing,
  totalsOf,
  withinPeriods,
  withoutRivals,
  type Present,
} from './years.js';

const LARGE =
  /\b(large|major|significant)\b|\b(over|above|exceeding|greater than|in excess of) \W?\d|> ?\W?\d/i;
const PARTIAL = /\b(open|outstanding|top \d+|largest) (claims|losses)\b/i;

const costOf = (parts: Pick<Claim, 'paid' | 'outstanding'>[]) =>
  sumOf(parts, ({ paid = 0, outstanding = 0 }) => paid + outstanding);
const inPeriod = (claims: Claim[], { start, end }: ExperiencePeriod) =>
  claims.filter(({ date }) => start <= date && date <= end);

export function experienceTotals(experience: Experience | undefined) {
  const periods = experience?.periods.map(totalsOf) ?? [];
  return {
    claimCount: experience?.claims?.length ?? sumOf(periods, ({ claimCount }) => claimCount),
    incurred: Number(costOf(experience?.claims ?? periods).toFixed(6)),
  };
}

export function readExperience(tables: Table[], cover: CoverSheet, present: Present, context: Context) {
  const { enquiry } = context;
  const forms = tables.filter(({ kind }) => kind === 'experience');
  const runs = tables.filter(({ kind }) => kind === 'loss run');
  const years = withoutRivals(
    forms.flatMap((table) => readForm(table, present.inception, context)),
    context,
  );
  const listing = readListings(runs, context);
  const rowCounts = new Map([
    ...listing.rowCounts,
    ...forms.map((table) => [table, years.filter((year) => year.table === table).length] as const),
  ]);
  const none = { experience: undefined, rowCounts };
  if (years.length + listing.claims.length === 0) {
    if (enquiry.open.size === 0 || (tables.length === 0 && !enquiry.awaits())) askAboutNone(cover, context);
    return none;
  }
  const hasTotals = years.some(({ figures }) => 'claimCount' in figures || 'byPeril' in figures);
  const isPartial =
    runs.length > 0 &&
    runs.every(({ block }) => block.titles.some((title) => LARGE.test(title) || PARTIAL.test(title)));
  if (!hasTotals && runs.length === 0) {
    askAboutNone(cover, context);
    return none;
  }
  if (!hasTotals && isPartial) {
    const text =
      'The only claims in the files seem to be a selection, such as the large ones. Taken as every claim, they would make the record look better than it is.';
    if (
      enquiry.ask({
        id: 'claims:partial',
        text,
        source: runs[0].source,
        choices: keepOrLeaveOut('They are every claim', 'Price without experience'),
      }) !== KEEP
    )
      return none;
  }
  const { asAt, isSettled } = settleAsAt(
    hasTotals ? [...new Set(years.map(({ table }) => table))] : runs,
    runs,
    years,
    listing,
    cover,
    context,
  );
  if (years.length === 0 && present.inception === undefined) return none;
  const periods =
    years.length > 0
      ? periodsOfForm(years, isSettled ? asAt : undefined, context)
      : periodsOfListing(listing.claims, runs[0], asAt, present.inception!, context);
  if (periods.length === 0) return none;
  const isWithin = withinPeriods(listing.whole, periods, isoDate(asAt), context);
  const [claims, whole] = [listing.claims, listing.whole].map((list) => list.filter(isWithin));
  const experience: Experience = { asAt: isoDate(asAt), periods };
  if (!hasTotals) experience.claims = claims;
  else if (runs.length > 0) Object.assign(experience, reconciled(periods, claims, whole, runs, context));
  completePeriods(experience.periods, present, !experience.claims, context);
  const { claimCount, incurred } = experienceTotals(experience);
  enquiry.found(
    'Claims',
    `${counted(claimCount, 'claim')} for ${formatCell(incurred, 'money')}, from ${periods[0].start} to ${periods.at(-1)!.end}`,
    listed(
      (experience.claims ? runs : forms).map(({ source }) => source),
      3,
      '; ',
    ),
  );
  return { experience, rowCounts };
}

/** A record that is only described, or is in a file that has not come, is no reason to price without it unseen. */
function askAboutNone(cover: CoverSheet, { enquiry, vocabulary }: Context): void {
  if (vocabulary.perils.length === 0 && !vocabulary.compiled.steps?.tariffReads.isOfThePast) return;
  const mention = cover.entries.find(
    ({ label, cell }) =>
      /\b(claims?|loss(es)?)\b/i.test(`${label} ${cell.text}`) &&
      !/each|every|any one|per claim/i.test(`${label} ${cell.text}`),
  );
  enquiry.ask({
    id: 'claims:none',
    text: `No claims experience was found${mention ? ', though the files mention claims' : ''}. If there is some, add its file.`,
    source: mention && cellPlace(mention.cell),
    choices: [choice(KEEP, 'Price on the book alone')],
  });
}

function settleAsAt(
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

/** A loss run beside a form is the same claims in more detail, or the large ones among them. */
function reconciled(
  periods: ExperiencePeriod[],
  claims: Claim[],
  whole: Claim[],
  runs: Table[],
  { enquiry }: Context,
): Partial<Experience> {
  const compared = periods.map((period) => {
    const [stated, own] = [totalsOf(period), inPeriod(whole, period)];
    const counts = [own.length, inPeriod(claims, period).length];
    const isCounted = period.claimCount !== undefined || stated.claimCount > 0;
    const [cost, listedCost] = [costOf([stated]), costOf(own)];
    const isSame = isNear(cost, listedCost, own.length) && (!isCounted || counts.includes(stated.claimCount));
    return {
      period,
      stated,
      cost,
      own,
      listedCost,
      isSame,
      fits: listedCost <= cost + 1 && (!isCounted || own.length <= stated.claimCount),
    };
  });
  const everyClaim = (isConfirmed: boolean) => ({
    claims,
    periods: periods.map(({ byPeril, paid, outstanding, claimCount, ...period }) => ({
      ...period,
      ...(isConfirmed && { claimCount: inPeriod(claims, period).length }),
    })),
  });
  const [{ source }] = runs;
  const odd = compared.find(({ fits }) => !fits) ?? compared.find(({ isSame }) => !isSame);
  if (!odd) {
    enquiry.found('Loss run', 'It agrees with the experience form in every period', source);
    return everyClaim(true);
  }
  const titles = runs.flatMap(({ block }) => block.titles);
  const fits = compared.every((each) => each.fits);
  const isLarge = runs.every(({ block }) => block.titles.some((title) => LARGE.test(title)));
  const answer =
    fits && isLarge
      ? 'large'
      : enquiry.ask({
          id: 'claims:differ',
          text: `For the period from ${odd.period.start}, the experience form has ${counted(odd.stated.claimCount, 'claim')} for ${formatCell(odd.cost, 'money')}, and the loss run ${odd.own.length} for ${formatCell(odd.listedCost, 'money')}. Which should be used?`,
          source,
          choices: [
            ...(fits
              ? [choice('large', "The form's totals, with the listed claims as the large ones among them")]
              : []),
            choice('form', 'The form alone'),
            choice('listing', 'The loss run alone'),
          ],
        });
  if (answer === 'listing') return everyClaim(false);
  if (answer !== 'large') return {};
  const [, figure, thousands] =
    titles
      .map((title) => /(?:over|above|exceeding|than|excess of|>) ?(\W?\d[\d,]*)(k\b)?/i.exec(title))
      .find(Boolean) ?? [];
  const threshold = figure && (parseNumber(figure)?.values[0] ?? 0) * (thousands ? 1000 : 1);
  enquiry.found(
    'Large claims',
    `${whole.length}${threshold ? `, over ${formatCell(threshold, 'number')}` : ''}`,
    source,
  );
  return { largeClaims: whole, largeClaimThreshold: threshold || undefined };
}
