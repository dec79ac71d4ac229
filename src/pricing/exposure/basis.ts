import { trendFactor } from '../../actuarial/trend/factor.js';
import { noSuchPeril } from '../../book/check/report.js';
import type { CompiledBook, CompiledPeril, CompiledRate } from '../../book/compile/book.js';
import { dayNumber, midpoint, termInYears, yearEnd, yearsBetween } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { labelKey } from '../../core/label.js';
import type { Risk } from '../schema/risk.js';
import type { Terms } from '../schema/terms.js';

export interface Trends {
  frequency: number;
  severity: number;
}

export interface CoveredPeril {
  peril: CompiledPeril;
  /** From the book's cost date to the mean accident date. */
  trends: Trends;
}

/** What is settled before any item is looked at. Every policy of a batch shares one. */
export interface Basis {
  compiled: CompiledBook;
  inception: string;
  start: number;
  end: number;
  /** In years. */
  term: number;
  /** The day whose money the book is in. A book that names none is in the money of the quote. */
  costDay: number;
  perils: CoveredPeril[];
  rates: CompiledRate[];
  /** Why the trend cannot be relied on, where it has to run too far. */
  farTrend: string | undefined;
}

// In years.
const LONGEST_TERM = 100;
const LONGEST_TREND = 10;

export function basisOf(compiled: CompiledBook, risk: Pick<Risk, 'inception' | 'expiry' | 'perils'>): Basis {
  const { inception, expiry } = risk;
  const start = dayNumber(inception);
  const end = expiry === undefined ? yearEnd(start) : dayNumber(expiry);
  const term = expiry === undefined ? 1 : termInYears(start, end);
  if (end < start || term > LONGEST_TERM) {
    const fault = end < start ? 'is before' : `is over ${LONGEST_TERM} years after`;
    throw new InputError({
      path: 'expiry',
      message: `${expiry} ${fault} the inception of ${inception}. Give the last day of cover.`,
    });
  }
  const accidentDay = midpoint(start, end);
  const costDay = compiled.book.costDate === undefined ? accidentDay : dayNumber(compiled.book.costDate);
  const asked = risk.perils?.map((name, at) => perilNamed(compiled, name, `perils[${at}]`));
  const covered = asked ? compiled.perils.filter((peril) => asked.includes(peril)) : compiled.perils;
  const years = Math.abs(yearsBetween(costDay, accidentDay));
  const isFar = years > LONGEST_TREND && covered.some(({ definition }) => definition.trend);
  return {
    compiled,
    inception,
    start,
    end,
    term,
    costDay,
    perils: covered.map((peril) => ({ peril, trends: trendsOf(peril, costDay, accidentDay) })),
    rates: compiled.rates.filter(
      ({ peril }) => peril === undefined || covered.some(({ name }) => name === peril),
    ),
    farTrend: isFar
      ? `The trend runs for ${Math.round(years)} years, from the book's cost date of ${compiled.book.costDate}. Check the inception of ${inception}, or refresh the book.`
      : undefined,
  };
}

export const trendsOf = ({ definition }: CompiledPeril, from: number, to: number): Trends => ({
  frequency: trendFactor(definition.trend?.frequency, from, to),
  severity: trendFactor(definition.trend?.severity, from, to),
});

export function perilNamed({ perils }: CompiledBook, name: string, path: string): CompiledPeril {
  const peril =
    perils.find((known) => known.name === name) ??
    perils.find((known) => labelKey(known.name) === labelKey(name));
  if (peril) return peril;
  const names = perils.map((known) => known.name);
  throw new InputError({ path, message: noSuchPeril(name, names) });
}

/** A peril's amount, from one for all or one for each peril named. */
export function amountFor(
  compiled: CompiledBook,
  peril: CompiledPeril,
  given: number | Record<string, number> | undefined,
  path: string,
): number | undefined {
  if (typeof given !== 'object') return given;
  const own = Object.keys(given).filter((name) => perilNamed(compiled, name, `${path}.${name}`) === peril);
  if (own.length > 1) {
    throw new InputError({ path: `${path}.${own[1]}`, message: `${peril.name} is given twice. Keep one.` });
  }
  return own.length > 0 ? given[own[0]] : undefined;
}

/** The excess or limit that a peril is priced on: the risk's, or else the book's. */
export const coverAmount = (
  compiled: CompiledBook,
  peril: CompiledPeril,
  terms: Terms,
  key: 'excess' | 'limit',
): number | undefined => amountFor(compiled, peril, terms[key], key) ?? peril.definition.cover?.[key];
