import { named } from '../../core/records.js';
import { sumOf } from '../../core/sum-of.js';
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
    report(
      ['rates'],
      `${by} ${unrated} has no rate. Add one, or give a rate for all other levels in \`perExposure\`.`,
    );
  }
}

export function checkRates(kind: RateKind, { pricing, factors, perils }: BookContent, report: Report): void {
  // Reinsurance can cost less than it is expected to recover.
  const least = kind === 'reinsurance' ? -Infinity : 0;
  pricing?.[kind]?.forEach((rate, at) => {
    checkExposureRate(rate, least, factors, within(report, kind, at));
    if (rate.damage) checkDamage(rate, rate.damage, factors, within(report, kind, at, 'damage'));
    if (rate.peril === undefined || named(perils, rate.peril)) return;
    report([kind, at, 'peril'], noSuchPeril(rate.peril, Object.keys(perils)));
  });
}

function checkDamage(
  { by }: ExposureRate,
  { of, events }: NonNullable<ExposureRate['damage']>,
  factors: Factors,
  report: Report,
): void {
  if (of !== undefined) factorOfKind(factors, of, NUMERIC_KINDS, within(report, 'of'));
  const factor = by === undefined ? undefined : named(factors, by);
  const levels = (factor && levelsOf(factor)) ?? [];
  events.forEach(({ segment, damage }, at) => {
    const here = within(report, 'events', at);
    if (of !== undefined && damage > 1)
      here(['damage'], `This is a share of ${of}, so it cannot be above 1. Write 10% as 0.1.`);
    if (segment === undefined) return;
    if (by === undefined)
      here(['segment'], 'The rate has no segments. Remove this, or name their factor in `by`.');
    else checkLevel(by, segment, levels, within(here, 'segment'));
  });
  const shareIn = (level: string) =>
    sumOf(events, ({ segment, share }) =>
      segment === undefined || levelKey(segment) === levelKey(level) ? share : 0,
    );
  const most = Math.max(...['', ...levels].map(shareIn));
  if (most > 1 + 1e-9)
    report(['events'], `A segment's shares add up to ${most}. Reduce them to a total of 1 or less.`);
}
