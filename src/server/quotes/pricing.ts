// A risk to a priced quote of any kind. It reads no clock and no database, so a replay of it gives the same.
import type { CompiledBook } from '../../book/compile/book.js';
import { priceResolved } from '../../intake/quote-risk.js';
import type { ResolvedRisk } from '../../intake/resolve-risk.js';
import { priceDeclaration, withDeclarationSettled } from '../../pricing/policy/adjustable/declaration.js';
import { discountOnNewBusiness, discountOnRenewal, type ComingBook } from '../../pricing/policy/discount.js';
import { settledRisk } from '../../pricing/policy/mid-term-risk.js';
import { splitRenewal } from '../../pricing/policy/renewal.js';
import {
  priceCancellationOn,
  priceChangeOn,
  priceReinstatement,
  type Resequenced,
} from '../../pricing/policy/resequence.js';
import { targetOf, type PolicyInForce, type PricedTerms } from '../../pricing/policy/terms-in-force.js';
import { inForceAfter, inForceOn, type BoundMovement, type Timeline } from '../../pricing/policy/timeline.js';
import { price, priceWithoutWorksheet } from '../../pricing/price.js';
import type { Movement } from '../../pricing/schema/movement.js';
import type { Quote, Referral } from '../../pricing/schema/quote.js';
import type { Risk } from '../../pricing/schema/risk.js';
import type { Priced } from '../../store/records/quote.js';
import { RELEASE } from '../../store/release.js';
import { requiredForMovement, requiredForQuote } from './required-authority.js';

/** A risk that stands alone, with its book, and what reading its files had to say. */
export type RiskToPrice = ResolvedRisk & { compiled: CompiledBook };

/** For a risk that names no files. */
export const riskToPrice = (compiled: CompiledBook, risk: Risk): RiskToPrice => ({
  compiled,
  risk,
  warnings: [],
  locate: (fault) => fault,
});

/** What a quote is: new business, or something done to a policy. */
export type Purpose =
  | { kind: 'new' }
  | { kind: 'renewal'; policy: Timeline }
  | ({ kind: BoundMovement['kind']; policy: Timeline; effective: string } & MovementDetails);

/** What some movements are told besides their date. */
export type MovementDetails = Pick<Movement, 'cancelledBy' | 'declared'>;

/** Other referrals join the quote's, where authority looks for them. */
function withReferrals(quote: Quote, others: Referral[]): Quote {
  if (others.length === 0) return quote;
  const distinct = new Map([...quote.referrals, ...others].map((referral) => [referral.reason, referral]));
  return { ...quote, referrals: [...distinct.values()] };
}

/** A change keeps the experience that the policy was bound on, so what was asked about it then has been answered. */
function openReferrals({ referrals }: Quote, inForce: PolicyInForce): Referral[] {
  if (!referrals.some(({ kind }) => kind === 'experience')) return referrals;
  const answered = priceWithoutWorksheet(inForce.compiled, settledRisk(inForce)).referrals;
  return referrals.filter(
    ({ kind, reason }) => kind !== 'experience' || !answered.some((each) => each.reason === reason),
  );
}

type MovementPurpose = Extract<Purpose, { effective: string }>;

function movementFor(
  { kind, policy, effective, cancelledBy, declared = {} }: MovementPurpose,
  terms: PricedTerms,
): Resequenced {
  if (kind === 'declaration')
    return { movement: priceDeclaration(policy, declared, effective), reapplied: [], warnings: [] };
  const priced =
    kind === 'change'
      ? priceChangeOn(policy, terms, effective)
      : kind === 'cancellation'
        ? priceCancellationOn(policy, effective, cancelledBy)
        : priceReinstatement(policy);
  return withDeclarationSettled(policy, kind, terms, priced);
}

function priceMovement(purpose: MovementPurpose, terms: PricedTerms, quote: Quote) {
  const { kind, policy, effective } = purpose;
  const changed = kind === 'change' ? terms : undefined;
  const { movement: priced, reapplied, warnings } = movementFor(purpose, terms);

  const { referrals = [], ...movement } = priced;
  const inForce = inForceOn(policy, effective);
  const later = [
    ...policy.steps.filter((step) => step.movement.effective > effective),
    ...reapplied.map(({ risk, quote: { premium } }) => ({ risk, premium })),
  ];
  // Terms that are applied again may give more away than they did, as an amount off does on fewer items.
  const laterChanges = changed
    ? policy.steps.filter((step) => step.kind === 'change' && step.movement.effective > effective)
    : [];
  const restated = laterChanges.map((step, at): [PolicyInForce, PricedTerms] => [
    inForceAfter(policy, [...step.prior, step]),
    { compiled: terms.compiled, risk: reapplied[at].risk, premium: reapplied[at].quote.premium },
  ]);
  const required = requiredForMovement(inForce, movement, [inForce, terms, ...later], changed, restated);
  // With no new terms to refer, only doubt about the amount itself does.
  const isSettled = ({ reason }: Referral) =>
    !changed && quote.referrals.some((each) => each.reason === reason);
  const own = {
    ...quote,
    referrals: changed ? openReferrals(quote, inForce) : [],
    warnings: [...warnings, ...quote.warnings],
  };
  return {
    quote: withReferrals(own, [...referrals.filter((each) => !isSettled(each)), ...required.referrals]),
    demands: required.demands,
    movement,
    ...(reapplied.length > 0 && { reapplied }),
  };
}

export function priceFor(purpose: Purpose, submission: RiskToPrice, coming?: ComingBook): Priced {
  const { compiled } = submission;
  const risk = { ...submission.risk, book: compiled.book.name };
  const quote = priceResolved(compiled, submission, price);
  const terms = { compiled, risk, premium: quote.premium };
  if ('effective' in purpose) return { risk, ...priceMovement(purpose, terms, quote), release: RELEASE };
  const expiring = purpose.kind === 'renewal' ? inForceAfter(purpose.policy) : undefined;
  const renewal = expiring && splitRenewal(expiring, terms);
  if (expiring && targetOf(risk) !== undefined && targetOf(risk) === targetOf(expiring.risk))
    quote.warnings.unshift(
      "The target premium is the expiring policy's, so it takes no account of what has changed.",
    );
  const { demands, referrals } = requiredForQuote(terms, quote, (offer) =>
    expiring ? discountOnRenewal(expiring, offer, coming) : discountOnNewBusiness(offer, coming),
  );
  return {
    risk,
    quote: withReferrals(quote, referrals),
    demands,
    ...(renewal && { renewal }),
    release: RELEASE,
  };
}
