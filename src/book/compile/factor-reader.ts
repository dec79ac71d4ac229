import { quoted, tidyLabel } from '../../core/label.js';
import { numberOf } from '../../core/plain-values.js';
import { noSuchLevel } from '../check/report.js';
import { bandIndex } from '../schema/bands.js';
import { levelKey } from '../schema/levels.js';
import type { Factor } from '../schema/rate-book.js';

export type GivenValue = string | number | boolean | null | undefined;

/** A message to give when a value is used. `missing` and `fault` stop the quote; `level` and `range` refer it. */
export interface Remark {
  kind: 'missing' | 'fault' | 'level' | 'range' | 'warning';
  message: string;
  factor?: string;
}

/** A factor's value, ready for the rate tables. */
export interface FactorValue {
  /** What expressions and exposure bases see: after the rule for blanks, before grouping or banding. */
  value: string | number;
  /** The position of its level or band. */
  code: number;
  /** For a curve, what the coefficient multiplies. */
  term: number;
  remark: Remark | undefined;
}

export type FactorReader = (given: GivenValue) => FactorValue;

const factorValue = (value: string | number, code = 0, term = 0, remark?: Remark): FactorValue => ({
  value,
  code,
  term,
  remark,
});

export const unreadable = (remark: Remark): FactorValue => factorValue(0, 0, 0, remark);

export const outsideRange = (name: string, value: string | number, low: number, high: number): Remark => ({
  kind: 'range',
  message: `${name} of ${value} is outside the fitted range of ${low} to ${high}.`,
});

export const stopsQuote = (remark: Remark | undefined): remark is Remark =>
  remark?.kind === 'missing' || remark?.kind === 'fault';

export function factorReader(name: string, factor: Factor): FactorReader {
  const read = filledReader(name, factor);
  let blank = unreadable({ kind: 'missing', factor: name, message: `${name} is missing. ${askFor(factor)}` });
  if (factor.blank !== undefined) {
    const standIn = read(factor.blank);
    const message = `${name} is blank, and is priced as ${factor.blank}.`;
    blank = { ...standIn, remark: standIn.remark ?? { kind: 'warning', message } };
  }
  return (given) =>
    given === undefined || given === null || (typeof given === 'string' && given.trim() === '')
      ? blank
      : read(given);
}

function askFor(factor: Factor): string {
  if (factor.kind === 'text') return 'Give its value.';
  if (factor.kind !== 'categorical') return 'Give a number.';
  return `Give one of ${factor.levels.slice(0, 12).join(', ')}${factor.levels.length > 12 ? ', …' : '.'}`;
}

type FilledReader = (given: string | number | boolean) => FactorValue;

/** As much of Europe writes 30,000. */
const POINTED_THOUSANDS = /^[1-9]\d{0,2}\.\d00$/;

function filledReader(name: string, factor: Factor): FilledReader {
  if (factor.kind === 'text') return (given) => factorValue(tidyLabel(String(given)));
  if (factor.kind === 'categorical') return levelReader(name, factor);
  const read =
    factor.kind === 'curve'
      ? curveReader(name, factor)
      : (value: number) => factorValue(value, factor.kind === 'banded' ? bandIndex(factor.bands, value) : 0);
  const { min = -Infinity, max = Infinity } = factor;
  const bounds =
    max === Infinity
      ? `${min} or more`
      : min === -Infinity
        ? `${max} or less`
        : `a number from ${min} to ${max}`;
  return (given) => {
    const value = typeof given === 'string' ? numberOf(given) : given;
    if (typeof value === 'number' && Number.isFinite(value)) {
      // A sum of doubles may miss a bound by rounding alone.
      if ((value < min || value > max) && ![min, max].includes(Number(value.toPrecision(15))))
        return unreadable({ kind: 'fault', factor: name, message: `${name} is ${value}. Give ${bounds}.` });
      const known = read(value);
      if (known.remark || typeof given !== 'string' || !POINTED_THOUSANDS.test(given)) return known;
      const message = `${name} ${given} was read as ${value}. If thousands are meant, leave the point out.`;
      return { ...known, remark: { kind: 'warning', message } };
    }
    const message = `${name} is ${quoted(String(given))}. Give a plain number, such as 25000.`;
    return unreadable({ kind: 'fault', factor: name, message });
  };
}

function levelReader(name: string, factor: Extract<Factor, { kind: 'categorical' }>): FilledReader {
  const { levels, groups = {}, unknown = 'error', base = levels[0] } = factor;
  const byKey = new Map(levels.map((level, code) => [levelKey(level), factorValue(level, code)]));
  const codeOf = (level: string) => byKey.get(levelKey(level))?.code ?? 0;
  for (const [level, members] of Object.entries(groups)) {
    for (const member of members) byKey.set(levelKey(member), factorValue(member, codeOf(level)));
  }
  const exact = new Map([...byKey.values()].map((known) => [known.value, known]));
  return (given) => {
    const text = String(given);
    const known = exact.get(text) ?? byKey.get(levelKey(text));
    if (known) return known;
    if (unknown === 'error') {
      return unreadable({ kind: 'fault', factor: name, message: noSuchLevel(name, text, levels) });
    }
    const standIn = unknown === 'refer' ? base : unknown.fallback;
    const message = `${name} ${quoted(text)} is not in the book, and is priced as ${standIn}.`;
    return factorValue(tidyLabel(text), codeOf(standIn), 0, {
      kind: unknown === 'refer' ? 'level' : 'warning',
      message,
    });
  };
}

function curveReader(name: string, { curve, reference, range }: Extract<Factor, { kind: 'curve' }>) {
  const [low, high] = range ?? [-Infinity, Infinity];
  return (value: number): FactorValue => {
    if (curve === 'log' && value <= 0) {
      const message = `${name} is ${value}, and is rated on its logarithm. Give a number above 0.`;
      return unreadable({ kind: 'fault', factor: name, message });
    }
    const term = curve === 'log' ? Math.log(value / (reference ?? 1)) : value - (reference ?? 0);
    if (value >= low && value <= high) return factorValue(value, 0, term);
    return factorValue(value, 0, term, outsideRange(name, value, low, high));
  };
}
