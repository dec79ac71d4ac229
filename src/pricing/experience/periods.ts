import type { CompiledPeril } from '../../book/compile/book.js';
import { dayNumber, isoDate, termInYears } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import type { Notes } from '../notes.js';
import type { Experience, ExperiencePeriod } from '../schema/experience.js';

interface Dated {
  start: string;
  end: string;
}

/** Refuses periods that run backwards, overlap or have not begun. */
export function checkPeriods(periods: readonly Dated[], asAt: string, path: string): void {
  const inOrder = [...periods.entries()].sort(([, a], [, b]) => dayNumber(a.start) - dayNumber(b.start));
  inOrder.forEach(([at, { start, end }], position) => {
    const refuse = (key: string, message: string) =>
      new InputError({ path: `${path}.periods[${at}].${key}`, message });
    const before = inOrder[position - 1]?.[1];
    if (end < start)
      throw refuse('end', `${end} is before the period's start of ${start}. Give its last day.`);
    if (asAt < start) {
      throw refuse(
        'start',
        `The as-at date of ${asAt} is before this period starts on ${start}. Correct \`asAt\`, or remove the period.`,
      );
    }
    if (before && start <= before.end) {
      throw refuse(
        'start',
        `The period from ${start} overlaps the one that ends on ${before.end}. Periods include both ends: end that one by ${isoDate(dayNumber(start) - 1)}.`,
      );
    }
  });
}

export interface PastPeriod {
  given: ExperiencePeriod;
  path: string;
  start: number;
  /** The last day that had run by the as-at date. */
  earnedTo: number;
  /** The share of its exposure that had. */
  earned: number;
  /** From start to end. */
  unitYears: number;
  /** Years by which it is older than the year before inception. */
  yearsOld: number;
}

/** `agedTo` stands in for the inception, where a renewal's change is split by cause. */
export type AgedExperience = Experience & { agedTo?: string };

/** The periods of a risk's experience, oldest first. */
export function pastPeriods(
  { asAt, periods, agedTo }: AgedExperience,
  inception: string,
  notes: Notes,
): PastPeriod[] {
  checkPeriods(periods, asAt, 'experience');
  const firstDay = dayNumber(agedTo ?? inception);
  const past = periods.map((given, at): PastPeriod => {
    const path = `experience.periods[${at}]`;
    const [start, end] = [dayNumber(given.start), dayNumber(given.end)];
    if (given.asAt !== undefined && (given.asAt < given.start || given.asAt > asAt)) {
      throw new InputError({
        path: `${path}.asAt`,
        message: `A period's own as-at date must fall between its start and ${asAt}, the as-at date of the whole experience. Correct it, or leave it out.`,
      });
    }
    const earnedTo = Math.min(end, dayNumber(given.asAt ?? asAt));
    return {
      given,
      path,
      start,
      earnedTo,
      earned: (earnedTo + 1 - start) / (end + 1 - start),
      unitYears: unitYearsOf(given, termInYears(start, end), path),
      yearsOld: start < firstDay ? Math.max(0, termInYears(start, firstDay - 1) - 1) : 0,
    };
  });
  past.sort((a, b) => a.start - b.start);
  past.forEach(({ given, start, earned }, at) => {
    if (at > 0 && start > dayNumber(past[at - 1].given.end) + 1) {
      notes.refer(
        'experience',
        `The experience has a gap between ${past[at - 1].given.end} and ${given.start}. Ask for the claims in that gap.`,
      );
    }
    if (earned < 1) {
      notes.warn(
        `The period from ${given.start} runs past the as-at date, so ${Math.round(earned * 100)}% of its exposure is counted.`,
      );
    }
  });
  return past;
}

function unitYearsOf({ exposure, units, items }: ExperiencePeriod, years: number, path: string): number {
  if ([exposure, units, items].filter((given) => given !== undefined).length !== 1) {
    throw new InputError({ path, message: 'Give one of `exposure` (unit-years), `units` and `items`.' });
  }
  if (items) return items.reduce((sum, item) => sum + (item.exposure ?? 1), 0);
  return exposure ?? units! * years;
}

export interface ListedClaim {
  /** Its position among the past periods. */
  period: number;
  date: string;
  peril: CompiledPeril | undefined;
  incurred: number;
  /** That of the item it fell on, where a period's items had their own. */
  excess: number | undefined;
  isLeftOut: boolean;
  /** It is included in the experience, and is not marked either way as a catastrophe claim. */
  mayBeEvent: boolean;
}
