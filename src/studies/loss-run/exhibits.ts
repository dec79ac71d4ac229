import { sum } from 'simple-statistics';
import { ratioOf } from '../../core/ratio-of.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { tabulate, type Column } from '../../exhibits/tabulate.js';
import type { LossRunResult } from './result.js';
import type { Totals } from './summary.js';

const MOST_CLUSTERS = 15;

const totalColumns = (all: Totals, isSplit: boolean): (Column<Totals> | false)[] => [
  ['Claims', 'integer', (each) => each.claimCount, all.claimCount],
  ['Nil claims', 'integer', (each) => each.nilCount, all.nilCount],
  isSplit && ['Open', 'integer', (each) => each.openCount, all.openCount],
  isSplit && ['Paid', 'money', (each) => each.paid, all.paid],
  isSplit && ['Outstanding', 'money', (each) => each.outstanding, all.outstanding],
  ['Incurred', 'money', (each) => each.incurred, all.incurred],
  ['Largest', 'money', (each) => each.largest, all.largest],
];

/** A day whose chance is under `eventChance` is marked as an event. `isSplit` says that paid and outstanding are both known. */
export function lossRunExhibits(result: LossRunResult, eventChance: number, isSplit: boolean): Exhibit[] {
  const { years, events, perils, largeClaims } = result;
  const apart = sum(years.map((year) => year.inEvents + year.excluded));
  const byYear = tabulate(
    'Claims by policy year',
    years,
    [
      ['Year from', 'text', (year) => year.start],
      ...totalColumns(result, isSplit),
      apart !== 0 && [
        'Ordinary cost',
        'money',
        (year) => year.incurred - year.inEvents - year.excluded,
        result.incurred - apart,
      ],
    ],
    [
      apart !== 0 &&
        'Ordinary cost leaves out likely events, and claims that the file excludes or marks as catastrophes.',
    ],
  );
  const likely = events.filter(({ chance }) => chance < eventChance).map(({ date }) => date);
  const clusters = tabulate(
    'Days with several claims',
    events.slice(0, MOST_CLUSTERS),
    [
      ['Date', 'text', (day) => day.date],
      ['Claims', 'integer', (day) => day.claimCount],
      ['Incurred', 'money', (day) => day.incurred],
      ['Share of cost', 'percent', (day) => ratioOf(day.incurred, result.incurred)],
      ['Chance', 'percent', (day) => day.chance],
      ['', 'text', (day) => (day.chance < eventChance ? 'likely event' : '')],
    ],
    [
      events.length > MOST_CLUSTERS && `The costliest ${MOST_CLUSTERS} of ${events.length} such days.`,
      'Chance is the probability that some day in the loss run would have this many claims if the claims were independent. Under 1%, the day is marked as a likely event.',
      likely.length > 0 &&
        `To leave events out of a quote's experience, give it \`catastropheDates: [${likely.slice(0, 10).join(', ')}]\`.`,
    ],
  );
  const byPeril = tabulate('Claims by cause', perils, [
    ['Cause', 'text', (each) => each.peril],
    ...totalColumns(result, isSplit),
  ]);
  const largest = tabulate('Largest claims', largeClaims, [
    ['Date', 'text', (claim) => claim.date],
    ['Cause', 'text', (claim) => claim.peril],
    isSplit && ['Paid', 'money', (claim) => claim.paid ?? 0],
    isSplit && ['Outstanding', 'money', (claim) => claim.outstanding ?? 0],
    ['Incurred', 'money', (claim) => claim.incurred],
    ['Description', 'text', (claim) => claim.description],
  ]);
  return [byYear, ...(events.length > 0 ? [clusters] : []), ...(perils.length > 0 ? [byPeril] : []), largest];
}
