// A list of claims, brought to the money of one date.
import { Type, type Static, type TObject } from '@sinclair/typebox';
import type { PeriodSettings } from '../actuarial/periods.js';
import { classify } from '../actuarial/trend/by-period.js';
import { indexWarnings, inflateWithin, trendFactor } from '../actuarial/trend/factor.js';
import { Trend } from '../book/schema/assumptions.js';
import { dayNumber, isoDate, midpoint } from '../core/calendar.js';
import { InputError } from '../core/errors.js';
import { IsoDate, Positive, Text } from '../core/schema/types.js';
import type { Folder } from '../tables/folder.js';
import { ColumnName, readStudyTable, studyTableKeys } from './study-table.js';
import { datedPeriods } from './trend/study.js';

export const claimListKeys = {
  ...studyTableKeys,
  amount: Type.Optional(
    Type.Union([Text(), Type.Array(Text(), { minItems: 1, uniqueItems: true })], {
      description: "The column of each claim's cost, or several to add up. Default: amount.",
    }),
  ),
  date: ColumnName('its date of loss.'),
  period: ColumnName('or its year, quarter or month.'),
  inflation: Type.Optional(Type.Union(Trend.anyOf, { description: 'A yearly rate, or an index table.' })),
  costDate: Type.Optional(IsoDate('The date whose money the claims are brought to, or are already in.')),
  limit: Type.Optional(Positive('The limit of indemnity that held the claims down.')),
};

export async function readClaimList(spec: Static<TObject<typeof claimListKeys>>, folder: Folder) {
  const { amount = 'amount', date, period, inflation, costDate, limit } = spec;
  if (inflation !== undefined && (costDate === undefined || (date ?? period) === undefined)) {
    const message = 'Give `costDate` too, and name the column `date` or `period`.';
    throw new InputError({ path: 'inflation', message });
  }
  const parts = [amount].flat();
  const table = await readStudyTable(
    spec,
    [
      ...parts.map((name) => ({ name, type: 'number' as const, allowBlank: parts.length > 1 })),
      ...(date === undefined ? [] : [{ name: date, type: 'date' as const }]),
      ...(period === undefined ? [] : [{ name: period, type: 'label' as const }]),
    ],
    folder,
  );
  const lossDays = date === undefined ? undefined : table.numbers(date);
  const periods =
    period === undefined ? lossDays?.map((day) => isoDate(day).slice(0, 4)) : table.labels(period);
  const dated = inflation !== undefined && !lossDays ? middles(periods ?? [], spec) : undefined;
  const days = inflation !== undefined && (lossDays ?? dated!.days);
  const costDay = dayNumber(costDate ?? '');
  const reported = parts
    .map((name) => table.numbers(name))
    .reduce((sums, part) => sums.map((sum, row) => (sum || 0) + (part[row] || 0)));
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
      ...(days ? indexWarnings(inflation, [...days, costDay]) : []),
      ...(over > 0
        ? [`The limit of ${limit} is passed by ${over} of the claims. They are taken at the limit.`]
        : []),
    ],
  };
}

function middles(labels: string[], { dateOrder }: PeriodSettings) {
  const { codes, levels } = classify(labels);
  const { spans, assumptions } = datedPeriods(levels, 'period', { dateOrder });
  return { days: Array.from(codes, (code) => midpoint(spans[code].start, spans[code].end)), assumptions };
}
