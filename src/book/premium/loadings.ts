// The calculations that are too long to write inside the list of premium steps.
import { discountFactor } from '../../actuarial/discounting.js';
import {
  exact,
  larger,
  smaller,
  minus,
  over,
  plus,
  round,
  roundedShare,
  stated,
  times,
  valueOf,
  type Figure,
} from '../../actuarial/formula.js';
import { InputError } from '../../core/errors.js';
import { sharesFault } from '../check/report.js';
import type { Pricing } from '../schema/pricing.js';
import type { Adjustment, PolicyFacts, PremiumBasis, PremiumTerms } from './step.js';

export function handlingCost({ pricing, claims, claimCount, retention, line }: PolicyFacts): Figure {
  const { claimsHandling: handling = 0 } = pricing;
  if (typeof handling === 'number') {
    const handled = retention?.isHandled ? plus(claims, retention.retained) : claims;
    return times(handled, line('percent', 'handlingRate', 'Claims handling, as a share of claims', handling));
  }
  const cost = times(
    claimCount,
    line('money', 'handlingRate', 'Claims handling, for each claim', handling.perClaim),
  );
  // Of a charge for each claim, an insurer that leaves retained claims to others bears its share.
  const isShared = retention && !retention.isHandled && valueOf(retention.retained) > 0;
  return isShared ? over(times(cost, claims), plus(claims, retention.retained)) : cost;
}

export function discountOf(policy: PolicyFacts): number {
  const { discount } = policy.pricing;
  const own = policy.terms.instalments;
  const fault = own && sharesFault(own.map(({ share }) => share));
  if (fault) throw new InputError({ path: 'instalments', message: fault });
  if (discount) {
    const { investmentReturn, payments, instalments } = discount;
    return (
      discountFactor(investmentReturn, payments, policy.term, own ?? instalments) *
      (1 + investmentReturn) ** policy.paidEarlier
    );
  }
  if (own) policy.warn('The book has no investment return, so instalments do not affect the price.');
  return 1;
}

export function perPolicyCost({ perPolicy = 0 }: Pricing, business: PremiumTerms['business']): number {
  if (typeof perPolicy === 'number') return perPolicy;
  return business === 'renewal' ? perPolicy.renewal : perPolicy.newBusiness;
}

/** A per-risk treaty's premium less its expected recoveries, since claims are gross. */
export function treatyCost(policy: PolicyFacts): Figure {
  const { line, pricing } = policy;
  const treaty = pricing.perRiskReinsurance;
  if (!treaty) return 0;
  const note = `The cost above ${treaty.retention} on each claim, from the severity curve.`;
  const recoveries = line(
    'money',
    'recoveries',
    'Expected per-risk recoveries',
    policy.recoveries(treaty),
    note,
  );
  const cost =
    treaty.rate === undefined
      ? times(recoveries, treaty.loading ?? 0)
      : minus(
          times(
            line('money', 'asIfPremium', 'Net premium with no retention and no treaty', policy.asIfPremium()),
            treaty.rate,
          ),
          recoveries,
        );
  return line('money', 'perRisk', 'Per-risk reinsurance, less recoveries', cost);
}

/** Claims are gross, so only what the reinsurer is paid above its expected claims is a cost. */
export function facultativeCost(policy: PolicyFacts): Figure {
  const { line, terms } = policy;
  if (!terms.facultative) return 0;
  const { premium, retention, limit, share } = terms.facultative;
  const isLayer = (retention ?? limit) !== undefined;
  const ceded = isLayer
    ? policy.recoveries({ retention: retention ?? 0, limit })
    : share === undefined
      ? 0
      : valueOf(policy.claims);
  const note =
    isLayer || share !== undefined
      ? undefined
      : 'The facultative terms are not given, so its whole premium is treated as a cost.';
  const recoveries = line(
    'money',
    'facultativeRecoveries',
    'Expected facultative recoveries',
    ceded * (share ?? 1),
    note,
  );
  if (valueOf(recoveries) > premium)
    policy.refer(
      'The facultative premium is less than the claims that it is expected to pay. No credit is taken for that. Check its terms.',
    );
  if (policy.pricing.perRiskReinsurance)
    policy.warn("The book's per-risk treaty is charged as if there were no facultative cover.");
  const cost = larger(
    minus(line('money', 'facultativePremium', 'Facultative premium', premium), recoveries),
    0,
  );
  return line('money', 'facultative', 'Facultative reinsurance, less recoveries', cost);
}

/** Each commercial adjustment works on the result of the one before. */
export function adjusted(
  before: Figure,
  { change, amount, target, reason }: Adjustment,
  at: number,
  { line, digits }: PremiumBasis,
): Figure {
  const path = `commercialAdjustments[${at}]`;
  if ([change, amount, target].filter((given) => given !== undefined).length !== 1) {
    throw new InputError({ path, message: 'Give one of `change`, `amount` and `target`.' });
  }
  const after =
    target !== undefined
      ? round(stated(target), digits)
      : exact(
          plus(
            before,
            change === undefined ? round(stated(amount!), digits) : roundedShare(before, change, digits),
          ),
          digits,
        );
  if (valueOf(after) < 0) {
    throw new InputError({
      path,
      message: `This takes off more than the premium of ${valueOf(before)}. Give a smaller reduction.`,
    });
  }
  return line('money', `adjusted.${at + 1}`, 'After a commercial adjustment', after, reason);
}

export function withinRenewalCap(premium: Figure, policy: PolicyFacts): Figure {
  const { pricing, terms, line, digits } = policy;
  if (!pricing.renewalCap || terms.business !== 'renewal') return premium;
  if (terms.expiringPremium === undefined) {
    policy.refer(
      'The book caps the change in premium at renewal, but no expiring premium is given, so the cap is not applied.',
    );
    return premium;
  }
  const { up, down } = pricing.renewalCap;
  const expiring = line(
    'money',
    'expiringPremium',
    'Expiring premium, for this exposure and cover',
    round(terms.expiringPremium, digits),
  );
  const moved = (share: number) => exact(plus(expiring, roundedShare(expiring, share, digits)), digits);
  const held = up === undefined ? premium : smaller(premium, moved(up));
  return line(
    'money',
    'capped',
    'After the renewal cap',
    down === undefined ? held : larger(held, moved(0 - down)),
  );
}

export function taxRate({ tax = 0 }: Pricing, date: string): number {
  if (typeof tax === 'number') return tax;
  const inForce = tax.findLast(({ from }) => from <= date);
  if (inForce) return inForce.rate;
  throw new InputError({
    path: 'inception',
    message: `The book has no tax rate for ${date}: its first is from ${tax[0].from}. Add an earlier one to the book.`,
  });
}
