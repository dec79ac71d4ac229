// Plans whose final premium follows the attritional claims. Each is set so that the premium expected
// after adjustment is the fixed-price one, and no refund reaches the fund for large claims.
import { InputError } from '../errors.js';
import { compoundPoisson, type Compound } from '../statistics/compound.js';
import { asCompound, type Covered } from './cover.js';
import type { Notes } from './notes.js';
import type { RetrospectivePlan } from './risk.js';
import type { Worksheet } from './worksheet.js';

interface FixedPrice {
  net: number;
  /** Expected large, catastrophe and latent claims. */
  fund: number;
}

/** What must be added to the net premium to pay for the expected refund. */
export function retrospectiveLoad(
  plan: RetrospectivePlan,
  covers: Covered[],
  fixed: FixedPrice,
  notes: Notes,
  sheet?: Worksheet,
): number {
  const claims = compoundPoisson(
    covers.map((covered) =>
      asCompound(covered, covered.cost.attritional, 'retrospective', covered.cost.limit),
    ),
  );
  sheet?.money(
    'fund',
    'Fund for large claims, kept out of any refund',
    fixed.fund,
    'large + catastrophe + latent',
  );
  if (plan.plan === 'minimum-maximum') {
    setBasicPremium(plan, claims, fixed, notes, sheet);
    sheet?.money('refund', 'Expected adjustment under the plan', 0);
    return 0;
  }
  const shortfall = (amount: number) => (amount > 0 ? amount - claims.limitedMean(amount) : 0);
  const refundAt =
    plan.plan === 'rebate'
      ? (net: number) => Math.min(plan.rebate * net, net - fixed.fund) * claims.cdf(plan.lossRatio * net)
      : (net: number) => plan.share * shortfall(net * (1 - plan.allowance) - fixed.fund);
  const most = fixed.net / (1 - (plan.plan === 'rebate' ? plan.rebate : plan.share));
  const net = solve((trial) => trial - Math.max(0, refundAt(trial)) - fixed.net, fixed.net, most);
  if (plan.plan === 'rebate') {
    sheet?.percent('rebateChance', 'Chance that the rebate is earned', claims.cdf(plan.lossRatio * net));
    if (plan.rebate * net > net - fixed.fund) {
      notes.refer(
        'cover',
        'The rebate would reach the fund for large claims. It is priced only up to that fund.',
      );
    }
  }
  const label = plan.plan === 'rebate' ? 'Expected low-claims rebate' : 'Expected profit share';
  sheet?.money(
    'refund',
    label,
    net - fixed.net,
    undefined,
    'From the distribution of attritional claims, at the premium that includes it.',
  );
  return net - fixed.net;
}

/** The final net premium is basic + conversion × attritional claims, held between a minimum and a maximum. */
function setBasicPremium(
  plan: Extract<RetrospectivePlan, { plan: 'minimum-maximum' }>,
  claims: Compound,
  { net, fund }: FixedPrice,
  notes: Notes,
  sheet?: Worksheet,
): void {
  const { conversion = 1 } = plan;
  const least = Math.max(plan.minimum * net, Math.min(net, fund));
  const most = plan.maximum * net;
  if ((plan.minimum === 1) !== (plan.maximum === 1)) {
    throw new InputError({
      path: 'retrospective',
      message:
        'A premium that can move only one way cannot average the fixed price. Give a minimum under 1 and a maximum over 1.',
    });
  }
  if (least > plan.minimum * net)
    notes.warn("The plan's minimum premium is raised to the fund for large claims.");
  const limitedMean = (amount: number) => (amount > 0 ? claims.limitedMean(amount) : amount);
  const expectedAt = (basic: number) =>
    least +
    conversion * (limitedMean((most - basic) / conversion) - limitedMean((least - basic) / conversion));
  const basic = solve((trial) => expectedAt(trial) - net, least - 20 * conversion * claims.mean, most);
  sheet?.money('planMinimum', 'Least final net premium', least);
  sheet?.money('planMaximum', 'Most final net premium', most);
  sheet?.money(
    'planBasic',
    'Basic premium',
    basic,
    undefined,
    `The final net premium is this plus ${conversion} × attritional claims, within those bounds.`,
  );
}

/** Where a function that is at most 0 at `low` and at least 0 at `high` crosses. */
function solve(excessAt: (trial: number) => number, low: number, high: number): number {
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (excessAt(middle) < 0) low = middle;
    else high = middle;
  }
  return high;
}
