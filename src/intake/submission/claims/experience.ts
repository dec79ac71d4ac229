// The forms and the loss runs together, as the risk's experience. No claim is counted twice.
import { isoDate } from '../../../core/calendar.js';
import { counted, formatCell } from '../../../core/format.js';
import { sumOf } from '../../../core/sum-of.js';
import type { Experience } from '../../../pricing/schema/experience.js';
import { incurredTotal, tidyAmount } from '../../claim-amounts.js';
import type { Context } from '../context.js';
import { KEEP, keepOrLeaveOut } from '../enquiry.js';
import type { Table } from '../layout/columns.js';
import { placesOf } from '../places.js';
import type { CoverSheet } from '../risk/cover-sheet.js';
import { settleAsAt } from './as-at.js';
import { combineForms } from './combine-forms.js';
import { hasClaims, readForm } from './form.js';
import { readListings } from './listing.js';
import { completePeriods, type CurrentRisk } from './missing-figures.js';
import { askAboutNoClaims } from './no-claims.js';
import { LARGE_CLAIMS_TITLE, reconciled } from './reconcile.js';
import { periodsOfForm, periodsOfListing, totalsOf, withinPeriods } from './years.js';

const PARTIAL = /\b(open|outstanding|top \d+|largest) (claims|losses)\b/i;

export function experienceTotals(experience: Experience | undefined) {
  const periods = experience?.periods.map(totalsOf) ?? [];
  return {
    claimCount: experience?.claims?.length ?? sumOf(periods, ({ claimCount }) => claimCount),
    incurred: tidyAmount(incurredTotal(experience?.claims ?? periods)),
  };
}

export function readExperience(tables: Table[], cover: CoverSheet, present: CurrentRisk, context: Context) {
  const { enquiry } = context;
  const forms = tables.filter(({ kind }) => kind === 'experience');
  const runs = tables.filter(({ kind }) => kind === 'loss run');
  const years = combineForms(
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
    if (tables.length === 0 && !enquiry.awaits())
      return { experience: askAboutNoClaims(cover, context, present), rowCounts };
    if (enquiry.open.size === 0) askAboutNoClaims(cover, context);
    return none;
  }
  const hasTotals = years.some(hasClaims);
  const isPartial =
    runs.length > 0 &&
    runs.every(({ block }) =>
      block.titles.some((title) => LARGE_CLAIMS_TITLE.test(title) || PARTIAL.test(title)),
    );
  if (!hasTotals && runs.length === 0) {
    askAboutNoClaims(cover, context);
    return none;
  }
  if (!hasTotals && isPartial) {
    const text =
      'The only claims in the files seem to be a selection, such as the large ones. Treating them as the full list would make the record look better than it is. Are they all the claims?';
    if (
      enquiry.ask({
        id: 'claims:partial',
        text,
        source: runs[0].source,
        choices: keepOrLeaveOut('Yes: they are all the claims', 'No: price without claims experience'),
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
    placesOf(experience.claims ? runs : forms),
  );
  return { experience, rowCounts };
}
