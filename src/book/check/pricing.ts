import { sumOf } from '../../core/sum-of.js';
import { traditionalCommission } from '../premium/commission.js';
import { PREMIUM_STEPS, stepsAt } from '../premium/steps.js';
import type { Pricing } from '../schema/pricing.js';
import type { BookContent } from '../schema/rate-book.js';
import type { Report } from './report.js';

/** The share of the premium that the book's loadings take before any goes to the cost. */
export const loadedShare = (pricing: Pricing): number =>
  sumOf(stepsAt('share'), (step) => step.share(pricing) ?? 0) + traditionalCommission({}, pricing);

export function checkPricing(pricing: Pricing, book: BookContent, report: Report): void {
  const loaded = loadedShare(pricing);
  if (loaded > 1 - 1e-9) {
    report(
      [],
      `The loadings take ${loaded} of the premium and leave nothing for claims. Write each as a fraction: 12% is 0.12.`,
    );
  }
  for (const step of PREMIUM_STEPS) step.check?.(pricing, report, book);
}
