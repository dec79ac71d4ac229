import { Type } from '@sinclair/typebox';
import { dayNumber, isoDate, parseIsoDate, yearEnd } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import { quoted } from '../../core/label.js';
import { Strict, Text } from '../../core/schema/types.js';
import { readLossRun } from '../../intake/loss-run.js';
import type { Claim } from '../../pricing/schema/experience.js';
import { LossRunFile } from '../../pricing/schema/risk.js';
import { ColumnName } from '../study-table.js';
import { Method, type Study } from '../study.js';
import { lossRunExhibits } from './exhibits.js';
import type { LossRunResult } from './result.js';
import { sameDayClusters, totalsOf, type Cluster } from './summary.js';

const LossRunSpec = Strict({
  method: Method('loss-run'),
  ...LossRunFile.properties,
  termStart: ColumnName(
    "The column that holds the first day of each claim's policy year. The dates of loss are " +
      'checked against it. Default: a column with such a heading, if there is one.',
  ),
  reported: ColumnName(
    'The column that holds the date on which each claim was reported. The dates of loss are ' +
      'checked against it. Default: a column with such a heading, if there is one.',
  ),
  yearStart: Type.Optional(
    Text(
      'The month and day on which policy years begin, such as `04-01` for 1 April. Default: what ' +
        'the `termStart` column shows, or otherwise `01-01`.',
    ),
  ),
  eventClaims: Type.Optional(
    Type.Integer({
      minimum: 2,
      description:
        'The number of claims on one day at which the day is listed as a possible catastrophe event. ' +
        'Default: 3.',
    }),
  ),
});

/** A cluster as unlikely as this is taken to have one cause. */
const EVENT_CHANCE = 0.01;
const LARGEST_SHOWN = 10;
const LONGEST_RUN = 100;

function policyYears(claims: Claim[], yearStart: string, events: Cluster[]): LossRunResult['years'] {
  const byYear = groupBy(claims, ({ date }) => Number(date.slice(0, 4)) - Number(date.slice(5) < yearStart));
  const [first, last] = [Math.min(...byYear.keys()), Math.max(...byYear.keys())];
  if (last - first > LONGEST_RUN) {
    throw new InputError({
      path: 'lossDate',
      message: `The losses run from ${first} to ${last}. Check for a mistyped year.`,
    });
  }
  const eventDays = new Set(events.filter(({ chance }) => chance < EVENT_CHANCE).map(({ date }) => date));
  const inEvent = ({ date, catastrophe }: Claim) => catastrophe === true || eventDays.has(date);
  return Array.from({ length: last - first + 1 }, (_, after) => {
    const own = byYear.get(first + after) ?? [];
    const start = `${first + after}-${yearStart}`;
    return {
      start,
      end: isoDate(yearEnd(dayNumber(start))),
      ...totalsOf(own),
      inEvents: totalsOf(own.filter(inEvent)).incurred,
      excluded: totalsOf(own.filter((claim) => claim.exclude && !inEvent(claim))).incurred,
    };
  });
}

export const lossRunStudy: Study<typeof LossRunSpec, LossRunResult> = {
  method: 'loss-run',
  summary: 'A claim-by-claim listing by policy year and cause, with the days that may be catastrophes.',
  schema: LossRunSpec,
  async run(spec, folder) {
    if (spec.yearStart !== undefined && Number.isNaN(parseIsoDate(`2001-${spec.yearStart}`))) {
      const message = `${quoted(spec.yearStart)} is not a month and day of every year. Write 04-01 for 1 April.`;
      throw new InputError({ path: 'yearStart', message });
    }
    const { claims, claimsByPeril, warnings, ...read } = await readLossRun(spec, folder);
    if (claims.length === 0)
      throw new InputError({ file: spec.file, message: 'The loss run has no claims.' });
    const yearStart = spec.yearStart ?? read.yearStart?.replace('02-29', '03-01') ?? '01-01';
    const events = sameDayClusters(claims, spec.eventClaims ?? 3);
    const byPeril =
      spec.peril === undefined ? [] : [...groupBy(claimsByPeril, (claim) => claim.peril ?? '(blank)')];
    const result: LossRunResult = {
      ...totalsOf(claims),
      yearStart,
      years: policyYears(claims, yearStart, events),
      events,
      perils: byPeril
        .map(([peril, own]) => ({ peril, ...totalsOf(own) }))
        .sort((a, b) => b.incurred - a.incurred),
      largeClaims: claims
        .map((claim) => ({ ...claim, incurred: totalsOf([claim]).incurred }))
        .sort((a, b) => b.incurred - a.incurred)
        .slice(0, LARGEST_SHOWN),
    };
    if (claimsByPeril.length > claims.length) {
      warnings.push(
        `${read.file}: some claims have rows under several causes. Each is one claim in the totals, and one under each of its causes.`,
      );
    }
    const isSplit = (spec.paid ?? spec.outstanding) !== undefined;
    return { result, exhibits: lossRunExhibits(result, EVENT_CHANCE, isSplit), warnings };
  },
};
