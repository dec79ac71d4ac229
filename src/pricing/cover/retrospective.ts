// Retrospective plans, priced on the distribution of the policy's attritional claims.
import { valueOf, type Figure, type WriteLine } from '../../actuarial/formula.js';
import { basicPremium, netWithProfitShare, netWithRebate, type FixedPrice } from '../../actuarial/plans.js';
import { InputError } from '../../core/errors.js';
import { compoundOf, type Compound, type CompoundPart } from '../../statistics/compound.js';
import type { Notes } from '../notes.js';
import type { RetrospectivePlan } from '../schema/terms.js';
import { referInexact } from './aggregate.js';

/** What must be added to the net premium to pay for the expected refund. */
export function expectedRefund(
  plan: RetrospectivePlan,
  parts: CompoundPart[],
  fixedNet: number,
  fund: Figure,
  notes: Notes,
  line: WriteLine,
): Figure {
  const claims = compoundOf(parts);
  if (!claims.isAccurate(claims.mean)) referInexact(notes);
  line('money', 'fund', 'Fund for large claims, kept out of any refund', fund);
  const fixed = { net: fixedNet, fund: valueOf(fund) };
  if (plan.plan === 'minimum-maximum') {
    showBasicPremium(plan, claims, fixed, notes, line);
    return line('money', 'refund', 'Expected adjustment under the plan', 0);
  }
  const note = 'From the distribution of attritional claims, at the premium that includes it.';
  if (plan.plan === 'profit-share') {
    return line(
      'money',
      'refund',
      'Expected profit share',
      netWithProfitShare(plan, claims, fixed) - fixedNet,
      note,
    );
  }
  const net = netWithRebate(plan, claims, fixed);
  line('percent', 'rebateChance', 'Chance that the rebate is earned', claims.cdf(plan.lossRatio * net));
  if (plan.rebate * net > net - fixed.fund) {
    notes.refer(
      'cover',
      'The rebate would eat into the part of the premium that funds large claims. It is priced as if that part could not be refunded.',
    );
  }
  return line('money', 'refund', 'Expected low-claims rebate', net - fixedNet, note);
}

function showBasicPremium(
  { minimum, maximum, conversion = 1 }: Extract<RetrospectivePlan, { plan: 'minimum-maximum' }>,
  claims: Compound,
  { net, fund }: FixedPrice,
  notes: Notes,
  line: WriteLine,
): void {
  if ((minimum === 1) !== (maximum === 1)) {
    throw new InputError({
      path: 'retrospective',
      message:
        'If the premium can only rise or only fall, its average cannot equal the fixed-price premium. Give a minimum under 1 and a maximum over 1.',
    });
  }
  const least = Math.max(minimum * net, Math.min(net, fund));
  const most = maximum * net;
  if (least > minimum * net) notes.warn("The plan's minimum premium is raised to the fund for large claims.");
  line('money', 'planMinimum', 'Minimum final net premium', least);
  line('money', 'planMaximum', 'Maximum final net premium', most);
  line(
    'money',
    'planBasic',
    'Basic premium',
    basicPremium({ least, most, conversion }, claims, net),
    `The final net premium is this plus ${conversion} × attritional claims, within those bounds.`,
  );
}
