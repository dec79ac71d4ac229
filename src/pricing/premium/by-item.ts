// Shares the quoted premium among the items, so that the parts add up to it exactly.
import { allocate, toMajor, toMinor } from '../../actuarial/money.js';
import { traditionalCommission } from '../../book/premium/commission.js';
import { profitByLevel } from '../../book/premium/profit.js';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import { claimsByLayer } from '../cover/segments.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import { totalOf } from '../exposure/peril-cost.js';
import type { ItemCosts } from '../exposure/totals.js';
import type { ItemPremium } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import { tariffByItem } from '../tariff/by-item.js';
import type { Priced } from './price-terms.js';

export function premiumsByItem(costed: CostedRisk, priced: Priced, risk: Risk): ItemPremium[] {
  const { compiled } = costed.basis;
  const items = costed.totals.byItem!;
  const own = priced.stepped?.tariff
    ? tariffByItem(compiled.steps!.tariff, priced.stepped.scopes, items.length)
    : loadedClaims(costed, priced, risk);
  // Where no item has any cost, a minimum premium must still be shared out.
  const weights = [own, items.map(({ exposure }) => exposure), items.map(() => 1)].find((each) =>
    each.some((weight) => weight > 0),
  )!;
  return sharedOut(priced.premium.quoted, risk.items, weights, compiled.digits);
}

export function sharedOut(
  premium: number,
  items: Pick<ItemPremium, 'id'>[],
  weights: number[],
  digits: number,
): ItemPremium[] {
  return allocate(toMinor(premium, digits), weights).map((part, at) => ({
    ...(items[at].id !== undefined && { id: items[at].id }),
    quoted: toMajor(part, digits),
  }));
}

/** Each item's expected claims on its own terms, after blending, and with the profit of its class. */
function loadedClaims({ basis, totals }: CostedRisk, { insured }: Priced, risk: Risk): number[] {
  const items = totals.byItem!;
  const claims = items.map(() => 0);
  const share = (amount: number, weightOf: (item: ItemCosts) => number) => {
    const weights = items.map(weightOf);
    const total = sumOf(weights, (weight) => weight);
    if (total > 0) weights.forEach((weight, at) => (claims[at] += (amount * weight) / total));
  };
  insured.costs.forEach((cost, peril) => {
    const before = insured.before[peril];
    const claimsIn = claimsByLayer(before, before.sizes.standard);
    const slices = insured.covers[peril].slices.filter(({ part }) => part.source);
    const covered = new Map(
      slices.map((slice) => [slice.part.source, ratioOr(claimsIn([slice]), slice.part.source!.cost, 0)]),
    );
    share(totalOf(cost), ({ costs, classes }) => (costs[peril] ?? 0) * (covered.get(classes[peril]) ?? 1));
  });
  insured.charges.forEach((charge, rate) => share(charge * basis.term, ({ charges }) => charges[rate] ?? 0));

  const { pricing, book } = basis.compiled;
  if (!pricing.profitByClass) return claims;
  const left = 1 - (pricing.expenses ?? 0) - traditionalCommission(risk, pricing);
  const leftByClass = profitByLevel(pricing, book.factors).map((profit) => left - profit);
  return claims.map((amount, at) => Math.max(0, amount / leftByClass[items[at].profitClass]));
}
