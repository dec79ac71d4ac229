// Walks from the old book's premiums to the new one's, changing one thing at a time.
import { isDeepStrictEqual } from 'node:util';
import { toMajor } from '../../actuarial/money.js';
import type { CompiledBook } from '../../book/compile/book.js';
import { commissionRate } from '../../book/premium/commission.js';
import { PREMIUM_STEPS } from '../../book/premium/steps.js';
import type { Pricing } from '../../book/schema/pricing.js';
import { sumOf } from '../../core/sum-of.js';
import { premiumPerUnit } from '../../pricing/premium/marginal.js';
import type { ExpectedClaims } from '../../pricing/schema/quote.js';
import { impactOf, withShares, type Repriced } from './impact.js';
import type { Cause } from './result.js';

/** The steps between expected claims and the technical premium that a book has keys for. */
const LOADINGS = PREMIUM_STEPS.filter(
  ({ stage, keys }) => ['cost', 'share', 'net', 'commission'].includes(stage) && keys.length > 0,
);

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
  asPremium(book: CompiledBook, inception: string): [string, number][] {
    const { perCost, perClaim } = premiumPerUnit(book, inception);
    const premium = (cost: number, claims = 0) => cost * perCost + claims * perClaim;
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

/** The book with some of its pricing keys taken from `pricing`. A rate on exposure can only be taken out. */
function withKeys(compiled: CompiledBook, keys: readonly (keyof Pricing)[], from: Pricing): CompiledBook {
  const pricing: Pricing = {
    ...compiled.pricing,
    ...Object.fromEntries(keys.map((key) => [key, from[key]])),
  };
  const rates = compiled.rates.filter(({ kind }) => pricing[kind] !== undefined);
  return { ...compiled, pricing, rates, book: { ...compiled.book, pricing } };
}

/** The most that rounding can leave unexplained: a minor unit of each policy's net premium, grossed up. */
function roundingAllowance(book: CompiledBook, policies: number, premium: number): number {
  const unit = toMajor(1, book.digits);
  const perPolicy = unit * (1 + 1 / (1 - commissionRate({}, book.pricing)));
  return (policies + LOADINGS.length + 6) * perPolicy + 1e-8 * premium;
}

/** `totalOn` gives the policies' technical premium on a book, or undefined if it cannot price them all. */
export async function causesOf(
  books: { old: CompiledBook; new: CompiledBook },
  inception: string,
  policies: Repriced[],
  claims: ClaimMoves,
  totalOn: (book: CompiledBook) => Promise<number | undefined>,
): Promise<Cause[]> {
  const { oldPremium, newPremium } = impactOf(policies);
  const ends = { old: { book: books.old, total: oldPremium }, new: { book: books.new, total: newPremium } };
  const loadings: [string, number][] = [];
  let pending: string[] = [];
  // Backwards from the new book, putting the old loadings back. What depends on the risk cannot be put
  // back, so it is then taken out of both books. The gap that is left is due to claims.
  const order = LOADINGS.toReversed().sort(
    (a, b) => Number(a.dependsOnRisk ?? 0) - Number(b.dependsOnRisk ?? 0),
  );
  for (const { keys, label, cause = label, dependsOnRisk } of order) {
    const target = dependsOnRisk ? {} : books.old.pricing;
    const gap = ends.new.total - ends.old.total;
    const moving = Object.values(ends).filter(({ book }) =>
      keys.some((key) => !isDeepStrictEqual(book.pricing[key], target[key])),
    );
    if (moving.length === 0) continue;
    pending.unshift(cause);
    let isPriced = true;
    for (const end of moving) {
      end.book = withKeys(end.book, keys, target);
      const total = await totalOn(end.book);
      if (total === undefined) isPriced = false;
      else end.total = total;
    }
    // A mix of two books' loadings may leave nothing for claims; then two causes are shown as one.
    if (!isPriced) continue;
    loadings.unshift([pending.join(', '), gap - (ends.new.total - ends.old.total)]);
    pending = [];
  }

  const rounded = (amount: number) => Number(amount.toFixed(books.new.digits));
  const round = (parts: [string, number][]) =>
    parts.map(([cause, amount]) => ({ cause, amount: rounded(amount) }));
  const [ofClaims, ofLoadings] = [round(claims.asPremium(ends.old.book, inception)), round(loadings)];
  const rest = rounded(newPremium - oldPremium - sumOf([...ofClaims, ...ofLoadings], ({ amount }) => amount));
  if (
    pending.length === 0 &&
    Math.abs(rest) > roundingAllowance(books.old, policies.length, oldPremium + newPremium)
  ) {
    throw new Error(
      `The causes leave ${rest} of the change in premium unexplained, which is more than rounding. A premium step may not list all its keys, or may need \`dependsOnRisk\`.`,
    );
  }
  return withShares(
    [...ofClaims, ...ofLoadings, { cause: [...pending, 'Rounding'].join(', '), amount: rest }],
    oldPremium,
  );
}
