// Walks from the old book's premiums to the new one's, changing one thing at a time.
import { isDeepStrictEqual } from 'node:util';
import { toMajor } from '../../actuarial/money.js';
import type { Pricing } from '../../book/assumptions.js';
import type { CompiledBook } from '../../book/compile.js';
import { discountFactor } from '../../pricing/discount.js';
import { Notes } from '../../pricing/notes.js';
import { technicalPremium } from '../../pricing/premium.js';
import type { ExpectedClaims } from '../../pricing/quote.js';
import { sumOf } from '../../statistics/sum-of.js';
import { impactOf, type Repriced } from './impact.js';
import type { Cause } from './result.js';

/** In the order of the premium formula. */
const LOADINGS: [string, (keyof Pricing)[]][] = [
  ['Claims handling', ['claimsHandling']],
  ['Investment return', ['discount']],
  ['Cost for each policy', ['perPolicy']],
  ['Expenses', ['expenses']],
  ['Profit', ['profit']],
  ['Commission', ['commission', 'commissionBasis']],
];

/** The change in expected claims, by cause. */
export class ClaimMoves {
  claimCount = 0;
  readonly costs = { frequency: 0, severity: 0, attritional: 0, large: 0, catastrophe: 0, latent: 0 };

  add(from: ExpectedClaims, to: ExpectedClaims): void {
    const { costs } = this;
    const before = from.attritional + from.large;
    const onOldLoad = from.attritional > 0 ? (before * to.attritional) / from.attritional : to.attritional;
    if (from.claimCount > 0 && to.claimCount > 0) {
      const onOldSeverity = (before * to.claimCount) / from.claimCount;
      costs.frequency += onOldSeverity - before;
      costs.severity += onOldLoad - onOldSeverity;
    } else costs.attritional += onOldLoad - before;
    costs.large += to.attritional + to.large - onOldLoad;
    costs.catastrophe += to.catastrophe - from.catastrophe;
    costs.latent += to.latent - from.latent;
    this.claimCount += to.claimCount - from.claimCount;
  }

  /** As technical premium, on a book's loadings. */
  asPremium({ book, pricing, digits }: CompiledBook): [string, number][] {
    const { claimsHandling: handling = 0 } = pricing;
    // Large enough that rounding to the minor unit is lost in it.
    const sample = 1e9;
    const grossUp = toMajor(technicalPremium(sample, {}, book).technical, digits) / sample;
    const perCost = grossUp * discountFactor(pricing, 1, undefined, new Notes());
    const [share, perClaim] = typeof handling === 'number' ? [handling, 0] : [0, handling.perClaim];
    const premium = (cost: number, claims = 0) => (cost * (1 + share) + claims * perClaim) * perCost;
    const { frequency, severity, attritional, large, catastrophe, latent } = this.costs;
    return [
      ['Claim frequency', premium(frequency, this.claimCount)],
      ['Claim size', premium(severity)],
      ['Attritional cost', premium(attritional)],
      ['Large-claim load', premium(large)],
      ['Catastrophe', premium(catastrophe)],
      ['Latent claims', premium(latent)],
    ];
  }
}

const hasReinsurance = ({ pricing }: CompiledBook) =>
  (pricing.reinsurance ?? pricing.perRiskReinsurance) !== undefined;

/** `totalOn` gives the policies' technical premium on a book, or undefined if it cannot price them all. */
export async function causesOf(
  books: { old: CompiledBook; new: CompiledBook },
  policies: Repriced[],
  claims: ClaimMoves,
  totalOn: (book: CompiledBook) => Promise<number | undefined>,
): Promise<Cause[]> {
  const { oldPremium, newPremium } = impactOf(policies);
  const loadings: [string, number][] = [];
  // Backwards from the new book, putting the old loadings back; what is then left is due to claims.
  let { pricing } = books.new;
  let total = newPremium;
  let pending: string[] = [];
  for (const [cause, keys] of LOADINGS.toReversed()) {
    const old = Object.fromEntries(keys.map((key) => [key, books.old.pricing[key]]));
    if (keys.every((key) => isDeepStrictEqual(pricing[key], old[key]))) continue;
    pricing = { ...pricing, ...old };
    pending.unshift(cause);
    const before = await totalOn({ ...books.new, pricing, book: { ...books.new.book, pricing } });
    // A mix of two books' loadings may leave nothing for claims; then two causes are shown as one.
    if (before === undefined) continue;
    loadings.unshift([pending.join(', '), total - before]);
    [total, pending] = [before, []];
  }
  const rounded = (amount: number) => Number(amount.toFixed(books.new.digits));
  const round = (parts: [string, number][]) =>
    parts.map(([cause, amount]) => ({ cause, amount: rounded(amount) }));
  const [ofClaims, ofLoadings] = [round(claims.asPremium(books.old)), round(loadings)];
  const rest = rounded(newPremium - oldPremium - sumOf([...ofClaims, ...ofLoadings], ({ amount }) => amount));
  const remainder =
    hasReinsurance(books.old) || hasReinsurance(books.new) ? 'Reinsurance, and rounding' : 'Rounding';
  return [...ofClaims, { cause: remainder, amount: rest }, ...ofLoadings]
    .filter(({ amount }) => amount !== 0)
    .map((cause) => ({ ...cause, change: oldPremium > 0 ? cause.amount / oldPremium : null }));
}
