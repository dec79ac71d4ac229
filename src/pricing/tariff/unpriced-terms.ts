// A tariff prices only what its steps read. Any other term must not be given away for nothing.

import { InputError } from '../../core/errors.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import { hasOwnTerms } from '../exposure/item-terms.js';
import type { Notes } from '../notes.js';
import type { PolicyTerms } from '../schema/risk.js';

const COVER_TERMS = {
  excess: 'the excess',
  limit: 'the limit',
  excessShare: 'an excess as a share of the value',
  indemnityMonths: 'the indemnity period',
  waitingDays: 'the waiting period',
  aggregateLimit: 'an aggregate limit',
  claimsMade: 'claims-made cover',
  facultative: 'facultative reinsurance',
  retention: 'a retention',
  retrospective: 'a retrospective plan',
  buyOut: 'a buy-out',
} as const;

const COVER_KEYS = Object.keys(COVER_TERMS) as (keyof typeof COVER_TERMS)[];

export function checkTermsArePriced(
  { basis, risk, totals }: CostedRisk,
  terms: PolicyTerms,
  notes: Notes,
): void {
  const { compiled, perils } = basis;
  const { tariffReads } = compiled.steps!;
  const hasCosts = compiled.perils.length > 0;
  const unpriced = (path: string, what: string) => {
    if (hasCosts)
      return notes.refer('cover', `The tariff does not allow for ${what}. Only the technical premium does.`);
    throw new InputError({
      path,
      message: `The tariff does not price ${what}. Remove it, and give the cover by the book's own factors.`,
    });
  };
  // A portfolio's policies mostly have no terms, and asking each for every key is slow.
  const hasTerms =
    totals.kept![0].given.terms !== undefined || Object.keys(terms).some((key) => key in COVER_TERMS);
  for (const key of hasTerms ? COVER_KEYS : []) {
    const isCover = key === 'excess' || key === 'limit';
    if (terms[key] === undefined && !(isCover && totals.kept![0].given.terms?.[key] !== undefined)) continue;
    const isRead = isCover && tariffReads.facts.has(key);
    // An excess that a factor prices reaches the tariff through that factor; and the book's own cover is the usual one.
    const isUsual =
      isCover &&
      hasCosts &&
      perils.every(
        ({
          peril: {
            definition: { cover },
          },
        }) =>
          key === 'excess' && cover?.excessFactor !== undefined
            ? [...tariffReads.factors].some(({ name }) => name === cover.excessFactor)
            : terms[key] === (cover?.[key] ?? 0),
      );
    if (!isRead && !isUsual) unpriced(key, COVER_TERMS[key]);
  }
  if (!risk?.experience && tariffReads.isOfThePast && !tariffReads.countsPeriods) {
    notes.refer(
      'experience',
      'The tariff rates on past claims, and none are given, so it is priced as if there had been none.',
    );
  }
  if (!risk) return;
  const own = risk.items.findIndex(hasOwnTerms);
  if (own >= 0) unpriced(`items[${own}]`, "an item's own excess, limit or indemnity period");
  if (perils.length < compiled.perils.length) unpriced('perils', 'leaving out perils');
  if (!hasCosts && risk.riskAdjustments?.length) {
    throw new InputError({
      path: 'riskAdjustments',
      message:
        'Risk adjustments change the expected claims, and this book has no cost model. Give a commercial adjustment instead.',
    });
  }
  if (!hasCosts && risk.experience && !tariffReads.isOfThePast)
    notes.warn('The tariff does not use past claims, so they do not affect the price.');
}
