// Commission on each of a book's three bases, or a broker's flat fee.
import {
  exact,
  minus,
  onLine,
  over,
  plus,
  round,
  roundedGross,
  roundedLessMarkup,
  roundedShare,
  type Figure,
} from '../../actuarial/formula.js';
import { InputError } from '../../core/errors.js';
import type { Pricing } from '../schema/pricing.js';
import type { NetPremium, PremiumBasis, Remuneration, Technical } from './step.js';

export function commissionRate({ commission, brokerFee }: Remuneration, pricing: Pricing): number {
  if (brokerFee === undefined) return commission ?? pricing.commission ?? 0;
  if (!commission) return 0;
  throw new InputError({
    path: 'brokerFee',
    message: "A broker's fee replaces commission. Give only one of them.",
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
export function brokerLine({ terms, pricing, line }: PremiumBasis): Figure {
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
    const added = additions === 0 ? 0 : over(additions, minus(1, broker));
    const gross = plus(over(cost, minus(leftForCost, broker)), added);
    const technical = line('money', 'technical', 'Technical premium', round(gross, digits));
    return {
      technical,
      net: line(
        'money',
        'net',
        'Net premium',
        exact(minus(technical, roundedShare(technical, broker, digits)), digits),
      ),
    };
  }
  const net = line('money', 'net', 'Net premium', round(plus(over(cost, leftForCost), additions), digits));
  const gross =
    terms.brokerFee !== undefined
      ? plus(net, round(broker, digits))
      : pricing.commissionBasis === 'markup'
        ? plus(net, roundedShare(net, broker, digits))
        : roundedGross(net, broker, digits);
  return { net, technical: line('money', 'technical', 'Technical premium', exact(gross, digits)) };
}

/** What the broker is owed on the premium that is quoted. */
export function commissionDue(quoted: Figure, { terms, pricing, digits }: PremiumBasis): Figure {
  const earlier = (id: string, value: number) => (typeof quoted === 'number' ? value : onLine(id, value));
  if (terms.brokerFee !== undefined) return round(earlier('brokerFee', terms.brokerFee), digits);
  const rate = earlier('commissionRate', commissionRate(terms, pricing));
  if (pricing.commissionBasis !== 'markup') return roundedShare(quoted, rate, digits);
  return exact(minus(quoted, roundedLessMarkup(quoted, rate, digits)), digits);
}
