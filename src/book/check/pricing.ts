import { RATE_KINDS, type ExposureRate, type Pricing } from '../assumptions.js';
import { levelKey, levelsOf, named } from '../levels.js';
import type { BookContent } from '../rate-book.js';
import {
  checkAscending,
  checkLevel,
  factorOfKind,
  noSuchPeril,
  NUMERIC_KINDS,
  within,
  type Factors,
  type Report,
} from './report.js';

/** What is wrong with shares that should make up a whole, if anything. */
export function sharesFault(shares: readonly number[]): string | undefined {
  const total = shares.reduce((sum, share) => sum + share, 0);
  if (Math.abs(total - 1) <= 0.002) return undefined;
  return `The shares add up to ${Number(total.toFixed(6))}. Make them add up to 1.`;
}

export function checkPricing(pricing: Pricing, { factors, perils }: BookContent, report: Report): void {
  const { expenses = 0, profit = 0, commission = 0, variableExpenses = 0, discount, tax } = pricing;
  const loaded = expenses + profit + (pricing.commissionBasis === 'traditional' ? commission : 0);
  if (loaded > 1 - 1e-9) {
    report([], `The loadings take ${loaded} of the premium and leave nothing for claims. 12% is 0.12.`);
  }
  if (variableExpenses > expenses + 1e-12) {
    report(['variableExpenses'], `This is part of \`expenses\`, so it cannot pass ${expenses}.`);
  }
  if (Array.isArray(tax)) {
    const dates = tax.map(({ from }) => from);
    checkAscending(dates, 'dates', within(report, 'tax'));
  }
  const patterns = {
    payments: discount?.payments,
    instalments: discount?.instalments?.map(({ share }) => share),
  };
  for (const [key, shares] of Object.entries(patterns)) {
    const fault = shares && sharesFault(shares);
    if (fault) report(['discount', key], fault);
  }
  if (typeof pricing.claimsHandling === 'object' && Object.values(perils).some((peril) => !peril.frequency)) {
    report(['claimsHandling'], 'An amount for each claim needs a `frequency` in every peril. Give a share.');
  }
  const treaty = pricing.perRiskReinsurance;
  if (treaty && (treaty.loading === undefined) === (treaty.rate === undefined)) {
    report(['perRiskReinsurance'], 'Give one of `loading` and `rate`.');
  }
  if (treaty && !Object.values(perils).some((peril) => peril.curve)) {
    report(['perRiskReinsurance'], 'Recoveries come from the spread of claim sizes. Give a peril a `curve`.');
  }
  for (const kind of RATE_KINDS) {
    // Reinsurance can cost less than it is expected to recover.
    const least = kind === 'reinsurance' ? -Infinity : 0;
    pricing[kind]?.forEach((rate, at) => {
      checkExposureRate(rate, least, factors, within(report, kind, at));
      if (rate.peril === undefined || named(perils, rate.peril)) return;
      report([kind, at, 'peril'], noSuchPeril(rate.peril, Object.keys(perils)));
    });
  }
}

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
