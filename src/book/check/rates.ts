import { named } from '../../core/records.js';
import { levelKey, levelsOf } from '../schema/levels.js';
import type { ExposureRate, RateKind } from '../schema/pricing.js';
import type { BookContent } from '../schema/rate-book.js';
import {
  checkLevel,
  factorOfKind,
  noSuchPeril,
  NUMERIC_KINDS,
  within,
  type Factors,
  type Report,
} from './report.js';

function checkExposureRate(rate: ExposureRate, least: number, factors: Factors, report: Report): void {
  const { perExposure, on, by, rates } = rate;
  if (on) factorOfKind(factors, on.factor, NUMERIC_KINDS, within(report, 'on'));
  if ([perExposure ?? 0, ...Object.values(rates ?? {})].some((value) => value < least)) {
    report([], 'A rate is negative. Give 0 or more.');
  }
  if (by === undefined || rates === undefined) {
    if (by !== undefined || rates || perExposure === undefined) {
      report([], 'Give `perExposure`, or a factor in `by` with `rates` for its levels.');
    }
    return;
  }
  const factor = factorOfKind(factors, by, ['categorical', 'banded'], within(report, 'by'));
  const levels = factor && levelsOf(factor);
  if (!levels) return;
  for (const level of Object.keys(rates)) checkLevel(by, level, levels, within(report, 'rates', level));
  const rated = new Set(Object.keys(rates).map(levelKey));
  const unrated = levels.find((level) => !rated.has(levelKey(level)));
  if (unrated !== undefined && perExposure === undefined) {
    report(['rates'], `${by} ${unrated} has no rate. Add one, or give the others' in \`perExposure\`.`);
  }
}

export function checkRates(kind: RateKind, { pricing, factors, perils }: BookContent, report: Report): void {
  // Reinsurance can cost less than it is expected to recover.
  const least = kind === 'reinsurance' ? -Infinity : 0;
  pricing?.[kind]?.forEach((rate, at) => {
    checkExposureRate(rate, least, factors, within(report, kind, at));
    if (rate.peril === undefined || named(perils, rate.peril)) return;
    report([kind, at, 'peril'], noSuchPeril(rate.peril, Object.keys(perils)));
  });
}
