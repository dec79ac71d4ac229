// Commission on each of a book's three bases, or a broker's flat fee.
import { Formula, ONE } from '../../actuarial/formula.js';
import { InputError } from '../../core/errors.js';
import type { Pricing } from '../schema/pricing.js';
import type { NetPremium, PremiumBasis, Remuneration, Technical } from './step.js';

export function commissionRate({ commission, brokerFee }: Remuneration, pricing: Pricing): number {
  if (brokerFee === undefined) return commission ?? pricing.commission ?? 0;
  if (!commission) return 0;
  throw new InputError({
    path: 'brokerFee',
    message: 'A fee takes the place of commission. Give only one of them.',
  });
}

/** The commission that the traditional formula takes out of the premium with expenses and profit. */
export const traditionalCommission = (terms: Remuneration, pricing: Pricing): number =>
  pricing.commissionBasis === 'traditional' ? commissionRate(terms, pricing) : 0;

/** The unrounded net premium that carries a cost. */
export function unroundedNet(cost: number, leftForCost: number, { terms, pricing }: PremiumBasis): number {
  const commission = traditionalCommission(terms, pricing);
  if (commission === 0) return cost / leftForCost;
  if (leftForCost - commission > 1e-9) return (cost * (1 - commission)) / (leftForCost - commission);
  throw new InputError({
    path: 'commission',
    message: `With expenses and profit, a commission of ${commission} leaves nothing for claims. Lower it.`,
  });
}

/** The rate or the fee, as a line of the worksheet. */
function brokerLine({ terms, pricing, line }: PremiumBasis): Formula {
  const rate = commissionRate(terms, pricing);
  if (terms.brokerFee !== undefined) return line('money', 'brokerFee', "Broker's fee", terms.brokerFee);
  return pricing.commissionBasis === 'markup'
    ? line('percent', 'commissionRate', 'Commission, as a share of the net premium', rate)
    : line('percent', 'commissionRate', 'Commission, as a share of the gross premium', rate);
}

export function withCommission({ cost, leftForCost, additions }: NetPremium, basis: PremiumBasis): Technical {
  const { terms, pricing, digits, line } = basis;
  const broker = brokerLine(basis);
  if (traditionalCommission(terms, pricing) > 0) {
    const added = additions === Formula.EMPTY ? additions : additions.over(ONE.minus(broker));
    const gross = cost.over(leftForCost.minus(broker)).plus(added);
    const technical = line('money', 'technical', 'Technical premium', gross.round(digits));
    return { technical, net: line('money', 'net', 'Net premium', technical.minus(technical.share(broker))) };
  }
  const net = line('money', 'net', 'Net premium', cost.over(leftForCost).plus(additions).round(digits));
  const gross =
    terms.brokerFee !== undefined
      ? net.plus(broker.round(digits))
      : pricing.commissionBasis === 'markup'
        ? net.plus(net.share(broker))
        : net.grossUp(broker);
  return { net, technical: line('money', 'technical', 'Technical premium', gross) };
}

/** What the broker is owed on the premium that is quoted. */
export function commissionDue(quoted: Formula, { terms, pricing, digits }: PremiumBasis): Formula {
  if (terms.brokerFee !== undefined) return Formula.named('brokerFee', terms.brokerFee).round(digits);
  const rate = Formula.named('commissionRate', commissionRate(terms, pricing));
  return pricing.commissionBasis === 'markup' ? quoted.minus(quoted.lessMarkup(rate)) : quoted.share(rate);
}
