import { InputError, type Fault } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { LIMITS } from '../../core/limits.js';
import { suggestion } from '../../core/nearest.js';
import { named } from '../../core/records.js';
import { pathText, type Path } from '../../core/schema/origin.js';
import { levelKey } from '../schema/levels.js';
import type { Factor } from '../schema/rate-book.js';

/** Records one error in a book. */
export type Report = (path: Path, message: string) => void;

/** Where a part of the book was written. */
export type Locate = (path: Path) => Omit<Fault, 'message'>;

/** Gathers a book's first faults, so that they can all be fixed at once. */
export function faultList(locate: Locate = (path) => ({ path: pathText(path) })) {
  const faults: Fault[] = [];
  const report: Report = (path, message) => {
    if (faults.length < LIMITS.faults) faults.push({ ...locate(path), message });
  };
  const refuseAny = () => {
    if (faults.length > 0) throw new InputError(faults);
  };
  return { report, refuseAny };
}

export const within =
  (report: Report, ...prefix: Path): Report =>
  (path, message) =>
    report([...prefix, ...path], message);

export type Factors = Record<string, Factor>;

/** The factor that a key names, if it is of one of these kinds. */
export function factorOfKind<Kind extends Factor['kind']>(
  factors: Factors,
  name: string,
  kinds: readonly Kind[],
  report: Report,
): Extract<Factor, { kind: Kind }> | undefined {
  const factor = named(factors, name);
  if (!factor) {
    report([], noSuchFactor(name, Object.keys(factors)));
  } else if (kinds.includes(factor.kind as Kind)) {
    return factor as Extract<Factor, { kind: Kind }>;
  } else {
    report([], `${quoted(name)} is a ${factor.kind} factor. Name one that is ${kinds.join(' or ')}.`);
  }
  return undefined;
}

export const NUMERIC_KINDS = ['number', 'curve', 'banded'] as const;

export const noSuchLevel = (factor: string, level: string, levels: readonly string[]): string =>
  `${factor} has no level ${quoted(level)}. ${suggestion(level, levels, 'levels')}`;

export const noSuchFactor = (name: string, factors: readonly string[]): string =>
  `The book has no factor ${quoted(name)}. ${suggestion(name, factors, 'factors')}`;

export const noSuchPeril = (name: string, perils: readonly string[]): string =>
  `The book has no peril ${quoted(name)}. ${suggestion(name, perils, 'perils')}`;

export function checkLevel(factor: string, level: string, levels: readonly string[], report: Report): void {
  const key = levelKey(level);
  if (!levels.some((known) => levelKey(known) === key)) report([], noSuchLevel(factor, level, levels));
}

export function checkAscending(values: readonly (number | string)[], what: string, report: Report): void {
  const at = values.findIndex((value, index) => index > 0 && value <= values[index - 1]);
  if (at < 0) return;
  report([at], `${values[at]} comes after ${values[at - 1]}. List the ${what} in rising order, each once.`);
}

/** What is wrong with shares that should make up a whole, if anything. */
export function sharesFault(shares: readonly number[]): string | undefined {
  const total = shares.reduce((sum, share) => sum + share, 0);
  if (Math.abs(total - 1) <= 0.002) return undefined;
  return `The shares add up to ${Number(total.toFixed(6))}. Make them add up to 1.`;
}
