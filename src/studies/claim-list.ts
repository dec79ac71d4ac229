// A list of claims, brought to the money of one date.
import { Type, type Static, type TObject } from '@sinclair/typebox';
import type { PeriodSettings } from '../actuarial/periods.js';
import { classify } from '../actuarial/trend/by-period.js';
import { indexWarnings, inflateWithin, trendFactor } from '../actuarial/trend/factor.js';
import { Trend } from '../book/schema/assumptions.js';
import { dayNumber, isoDate, midpoint } from '../core/calendar.js';
import { InputError } from '../core/errors.js';
import { IsoDate, Positive, Text } from '../core/schema/types.js';
import { addedUp, amountRequests, refuseNegativeCosts } from '../intake/claim-amounts.js';
import { claimGlances, claimNumberRequests, earliestDays, groupClaims } from '../intake/claim-numbers.js';
import { rowsWarning } from '../intake/row-warning.js';
import type { Folder } from '../tables/folder.js';
import { claimNumberKey, reverseSignsKey } from '../tables/table.js';
import { datedPeriods } from './dated-periods.js';
import { ColumnName, readStudyTable, studyTableKeys, type StudyTable } from './study-table.js';

export const claimListKeys = {
  ...studyTableKeys,
  amount: Type.Optional(
    Type.Union([Text(), Type.Array(Text(), { minItems: 1, uniqueItems: true })], {
      description:
        "The column that holds each claim's cost, or a list of columns to add up. Nil and negative " +
        'claims are left out. Default: `amount`.',
    }),
  ),
  reverseSigns: reverseSignsKey,
  claim: claimNumberKey,
  date: ColumnName("The column that holds each claim's date of loss."),
  period: ColumnName(
    "The column that holds each claim's year, quarter or month. Use it when there is no `date`.",
  ),
  inflation: Type.Optional(
    Type.Union(Trend.anyOf, {
      description:
        'The claims inflation that brings each claim to `costDate`: a yearly rate (0.05 is 5% a ' +
        'year), or an index of dates and values. It needs `costDate`, and `date` or `period`.',
    }),
  ),
  costDate: Type.Optional(
    IsoDate(
      "The date to whose prices the claims are inflated. Without `inflation`, it says which date's " +
        'prices they are already in.',
    ),
  ),
  limit: Type.Optional(
    Positive(
      'The limit of indemnity that applied to the claims. A claim that reached it is known only to ' +
        'be at least that large.',
    ),
  ),
};

type ClaimListSpec = Static<TObject<typeof claimListKeys>>;

export async function readClaimList(spec: ClaimListSpec, folder: Folder) {
  const { amount = 'amount', claim, reverseSigns, date, period, inflation, costDate, limit } = spec;
  if (inflation !== undefined && (costDate === undefined || (date ?? period) === undefined)) {
    const message =
      'To inflate the claims, give `costDate` too, and name the column that dates them in `date` or `period`.';
    throw new InputError({ path: 'inflation', message });
  }
  const parts = [amount].flat();
  const table = await readStudyTable(
    spec,
    [
      ...amountRequests(parts, reverseSigns).map((request) => ({ ...request, allowBlank: parts.length > 1 })),
      ...claimNumberRequests(claim),
      ...(date === undefined ? [] : [{ name: date, type: 'date' as const }]),
      ...(period === undefined ? [] : [{ name: period, type: 'label' as const }]),
    ],
    folder,
    { listsClaims: true, glanceAt: claimGlances(claim) },
  );
  const { reported, lossDays, labels, warnings } = claimsIn(table, spec, parts);
  const periods = labels ?? lossDays?.map((day) => isoDate(day).slice(0, 4));
  const dated = inflation !== undefined && !lossDays ? periodMidpoints(periods ?? [], spec) : undefined;
  const days = inflation !== undefined && (lossDays ?? dated!.days);
  const costDay = dayNumber(costDate ?? '');
  const over = reported.filter((size) => size > (limit ?? Infinity)).length;
  return {
    amounts: reported.map((size, row) =>
      inflateWithin(size, days ? trendFactor(inflation, days[row], costDay) : 1, limit),
    ),
    /** Each claim's period, else its calendar year. */
    periods,
    warnings: [
      ...table.warnings,
      ...(dated?.assumptions ?? []),
      ...warnings,
      ...(days ? indexWarnings(inflation, [...days, costDay]) : []),
      ...(over > 0
        ? [`The limit of ${limit} is exceeded by ${over} of the claims. They are reduced to the limit.`]
        : []),
    ],
  };
}

/** Each claim's cost, day of loss and period, from its row or rows. */
function claimsIn(table: StudyTable, { claim, reverseSigns, date, period }: ClaimListSpec, parts: string[]) {
  const costs = addedUp(table, parts, reverseSigns).map((cost) => cost || 0);
  refuseNegativeCosts(table, parts, costs, reverseSigns);
  const days = date === undefined ? undefined : table.numbers(date);
  const labels = period === undefined ? undefined : table.labels(period);
  const periodCodes = labels && classify(labels).codes;
  const listing = { ...table, labels: (name: string) => classify(table.labels(name)) };
  const { firsts, warnings } = groupClaims(
    listing,
    claim,
    [days, periodCodes].filter((fact) => fact !== undefined),
  );
  const earliest = days && earliestDays(table, firsts, days);
  const sums = new Map<number, number>();
  firsts.forEach((first, row) => sums.set(first, (sums.get(first) ?? 0) + costs[row]));
  const leads = [...sums.keys()];
  return {
    reported: [...sums.values()],
    lossDays: earliest && leads.map((row) => earliest.days[row]),
    labels: labels && leads.map((row) => labels[row]),
    warnings: [
      ...warnings,
      ...(earliest?.warnings ?? []),
      ...rowsWarning(
        table,
        (row) => labels?.[row] !== labels?.[firsts[row]],
        "the period differs from that of the claim's first row, which is used. If claim numbers are reused in other periods, add the period's column to `claim`.",
      ),
    ],
  };
}

function periodMidpoints(labels: string[], { dateOrder }: PeriodSettings) {
  const { codes, levels } = classify(labels);
  const { spans, assumptions } = datedPeriods(levels, 'period', { dateOrder });
  return { days: Array.from(codes, (code) => midpoint(spans[code].start, spans[code].end)), assumptions };
}
