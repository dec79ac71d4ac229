import { minorDigits } from '../../actuarial/money.js';
import { addMonths, dayNumber } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { withOption } from '../../pricing/cover/options.js';
import { discountOnChange, roundestShare, type Discount } from '../../pricing/policy/discount.js';
import {
  unitsOf,
  type AgreedTerms,
  type PolicyInForce,
  type PricedTerms,
} from '../../pricing/policy/terms-in-force.js';
import type { Movement } from '../../pricing/schema/movement.js';
import type { Premium, Quote, Referral } from '../../pricing/schema/quote.js';
import type { RequiredAuthority } from '../../store/records/quote.js';

/** The authority that a quote needs, and a referral if its discount could not be measured. */
interface Required {
  demands: RequiredAuthority;
  referrals: Referral[];
}

const commissionShare = ({ commissionDue, quoted }: Premium, digits: number) =>
  roundestShare(commissionDue, quoted, digits);

/** The commission and term to check against a user's limits. Part of a month counts as a month. */
export function commissionAndTerm(quote: Quote): { commission: number; term: number } {
  const [start, end] = [quote.inception, quote.expiry].map(dayNumber);
  let term = Math.max(1, Math.floor((end - start) / 31));
  while (addMonths(start, term) <= end) term++;
  const shares = [quote, ...(quote.options ?? [])].map(({ premium }) =>
    commissionShare(premium, minorDigits(quote.currency)),
  );
  return { commission: Math.max(...shares), term };
}

function withDiscount(demands: Omit<RequiredAuthority, 'discount'>, measure: () => Discount[]): Required {
  try {
    const { share, causes } = measure().reduce((a, b) => (b.share > a.share ? b : a));
    return { demands: { discount: share, ...demands, ...(causes.length > 0 && { causes }) }, referrals: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const reason = `Its discount cannot be measured, because the terms to compare it with cannot be priced. ${error.faults[0].message}`;
    return { demands: { discount: 0, ...demands }, referrals: [{ kind: 'cover', reason }] };
  }
}

/** The broker may take any option, so the quote needs the highest authority that any of them does. */
export function requiredForQuote(
  terms: PricedTerms,
  quote: Quote,
  discountOn: (offer: PricedTerms) => Discount,
): Required {
  const { compiled, risk } = terms;
  const offers = [
    terms,
    ...(risk.options ?? []).map((option, at) => ({
      compiled,
      risk: withOption(compiled, risk, option),
      premium: quote.options![at].premium,
    })),
  ];
  const premium = Math.max(...offers.map((offer) => offer.premium.quoted));
  return withDiscount(
    {
      premium,
      exposure: quote.exposure * Math.max(...offers.map((offer) => offer.risk.share ?? 1)),
      ...commissionAndTerm(quote),
    },
    () => offers.map(discountOn),
  );
}

/**
 * A movement is measured by the policy's largest premium and exposure from its date on, with or without it.
 * `touched` are all those terms, `changed` the new terms of a change, and `restated` the terms of later
 * changes once they are applied again.
 */
export function requiredForMovement(
  policy: PolicyInForce,
  movement: Movement,
  touched: AgreedTerms[],
  changed?: PricedTerms,
  restated: [was: PolicyInForce, now: PricedTerms][] = [],
): Required {
  const { digits } = policy.compiled;
  const size = {
    premium: Math.max(
      movement.before,
      movement.after,
      Math.abs(movement.premium),
      ...touched.map(({ premium }) => premium.quoted),
    ),
    exposure: Math.max(...touched.map(({ risk }) => unitsOf(risk.items) * (risk.share ?? 1))),
  };
  if (!changed) return { demands: { discount: 0, ...size }, referrals: [] };
  const [before, after] = [policy, changed].map(({ premium }) => commissionShare(premium, digits));
  const isRestated = (['commission', 'brokerFee'] as const).some(
    (key) => changed.risk[key] !== policy.risk[key],
  );
  const commission = isRestated && after > before ? after : 0;
  return withDiscount({ ...size, commission }, () => [
    discountOnChange(policy, changed),
    ...restated.map((each) => discountOnChange(...each)),
  ]);
}
