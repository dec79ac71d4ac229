// The longer workings of the premium's steps.
import { discountFactor } from '../../actuarial/discounting.js';
import { Formula } from '../../actuarial/formula.js';
import { InputError } from '../../core/errors.js';
import { sharesFault } from '../check/report.js';
import type { Pricing } from '../schema/pricing.js';
import type { Adjustment, PolicyFacts, PremiumBasis, PremiumTerms } from './step.js';

export function handlingCost({ pricing, claims, claimCount, retention, line }: PolicyFacts): Formula {
  const { claimsHandling: handling = 0 } = pricing;
  if (typeof handling === 'number') {
    const handled = retention?.isHandled ? claims.plus(retention.retained) : claims;
    return handled.times(line('percent', 'handlingRate', 'Claims handling, as a share of claims', handling));
  }
  const cost = claimCount.times(
    line('money', 'handlingRate', 'Claims handling, for each claim', handling.perClaim),
  );
  // Of a charge for each claim, an insurer that leaves retained claims to others bears its share.
  const isShared = retention && !retention.isHandled && retention.retained.value > 0;
  return isShared ? cost.times(claims).over(claims.plus(retention.retained)) : cost;
}

export function discountOf(policy: PolicyFacts): number {
  const { discount } = policy.pricing;
  const own = policy.terms.instalments;
  const fault = own && sharesFault(own.map(({ share }) => share));
  if (fault) throw new InputError({ path: 'instalments', message: fault });
  if (discount)
    return discountFactor(
      discount.investmentReturn,
      discount.payments,
      policy.term,
      own ?? discount.instalments,
    );
  if (own) policy.warn('The book has no investment return, so instalments do not move the price.');
  return 1;
}

export function perPolicyCost({ perPolicy = 0 }: Pricing, business: PremiumTerms['business']): number {
  if (typeof perPolicy === 'number') return perPolicy;
  return business === 'renewal' ? perPolicy.renewal : perPolicy.newBusiness;
}

/** A per-risk treaty's premium less its expected recoveries, since claims are gross. */
export function treatyCost(policy: PolicyFacts): Formula {
  const { line, pricing } = policy;
  const treaty = pricing.perRiskReinsurance;
  if (!treaty) return Formula.EMPTY;
  const note = `Above ${treaty.retention} a claim, by the severity curve.`;
  const recoveries = line(
    'money',
    'recoveries',
    'Expected per-risk recoveries',
    policy.recoveries(treaty),
    note,
  );
  const cost =
    treaty.rate === undefined
      ? recoveries.times(treaty.loading ?? 0)
      : line('money', 'asIfPremium', 'Net premium with no retention and no treaty', policy.asIfPremium())
          .times(treaty.rate)
          .minus(recoveries);
  return line('money', 'perRisk', 'Per-risk reinsurance, less recoveries', cost);
}

/** Each commercial adjustment works on the result of the one before. */
export function adjusted(
  before: Formula,
  { change, amount, target, reason }: Adjustment,
  at: number,
  { line, digits }: PremiumBasis,
): Formula {
  const path = `commercialAdjustments[${at}]`;
  if ([change, amount, target].filter((given) => given !== undefined).length !== 1) {
    throw new InputError({ path, message: 'Give one of `change`, `amount` and `target`.' });
  }
  const after =
    target !== undefined
      ? Formula.of(target).round(digits)
      : before.plus(change === undefined ? Formula.of(amount!).round(digits) : before.share(change));
  if (after.value < 0) {
    throw new InputError({
      path,
      message: `This takes off more than the premium of ${before.value}. Give less.`,
    });
  }
  return line('money', `adjusted.${at + 1}`, 'After a commercial adjustment', after, reason);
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
