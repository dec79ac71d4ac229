// From cost to the technical premium, in exact money.
import { grossUp, minorDigits, shareOf, toMajor, toMoney, type Money } from '../actuarial/money.js';
import type { Pricing } from '../book/assumptions.js';
import type { RateBook } from '../book/rate-book.js';
import { InputError } from '../errors.js';
import type { Terms } from './risk.js';
import type { Worksheet } from './worksheet.js';

type Remuneration = Pick<Terms, 'commission' | 'brokerFee'>;

export function commissionRate({ commission, brokerFee }: Remuneration, pricing: Pricing): number {
  if (brokerFee === undefined) return commission ?? pricing.commission ?? 0;
  if (!commission) return 0;
  throw new InputError({
    path: 'brokerFee',
    message: 'A fee takes the place of commission. Give only one of them.',
  });
}

/** The unrounded net premium that carries a cost, with `loading` as the share of premium for expenses and profit. */
export function netOfCost(
  cost: number,
  terms: Remuneration,
  pricing: Pricing,
  loading = (pricing.expenses ?? 0) + (pricing.profit ?? 0),
): number {
  if (pricing.commissionBasis !== 'traditional') return cost / (1 - loading);
  const commission = commissionRate(terms, pricing);
  if (loading + commission < 1 - 1e-9) return (cost * (1 - commission)) / (1 - loading - commission);
  throw new InputError({
    path: 'commission',
    message: `With expenses and profit, a commission of ${commission} leaves nothing for claims. Lower it.`,
  });
}

export interface Technical {
  net: Money;
  technical: Money;
}

/** Rounds a net premium and adds the broker's share, on the book's basis. */
export function withCommission(
  exactNet: number,
  terms: Remuneration,
  pricing: Pricing,
  digits: number,
): Technical {
  const rate = commissionRate(terms, pricing);
  if (pricing.commissionBasis === 'traditional' && rate > 0) {
    const technical = toMoney(exactNet / (1 - rate), digits);
    return { net: technical - shareOf(technical, rate), technical };
  }
  const net = toMoney(exactNet, digits);
  if (terms.brokerFee !== undefined) return { net, technical: net + toMoney(terms.brokerFee, digits) };
  return {
    net,
    technical: pricing.commissionBasis === 'markup' ? net + shareOf(net, rate) : grossUp(net, rate),
  };
}

export function technicalPremium(
  cost: number,
  terms: Remuneration,
  { pricing = {}, currency }: RateBook,
): Technical {
  return withCommission(netOfCost(cost, terms, pricing), terms, pricing, minorDigits(currency));
}

/** What the broker is owed on the premium that is quoted, and its formula. */
export function commissionDue(
  quoted: Money,
  terms: Remuneration,
  pricing: Pricing,
  digits: number,
): [Money, string] {
  if (terms.brokerFee !== undefined) return [toMoney(terms.brokerFee, digits), 'round(brokerFee)'];
  const rate = commissionRate(terms, pricing);
  return pricing.commissionBasis === 'markup'
    ? [quoted - grossUp(quoted, -rate), 'quoted - round(quoted / (1 + commissionRate))']
    : [shareOf(quoted, rate), 'round(quoted * commissionRate)'];
}

export function showTechnical(
  sheet: Worksheet,
  premium: Technical,
  terms: Terms,
  pricing: Pricing,
  digits: number,
): void {
  const [net, technical] = [toMajor(premium.net, digits), toMajor(premium.technical, digits)];
  const rate = commissionRate(terms, pricing);
  const isTraditional = pricing.commissionBasis === 'traditional' && rate > 0;
  const shareOfWhat = `as a share of the ${isTraditional ? 'gross' : 'net'} premium`;
  sheet.percent('expenses', `Expenses, ${shareOfWhat}`, pricing.expenses ?? 0);
  sheet.percent('profit', `Profit, ${shareOfWhat}`, pricing.profit ?? 0);
  const isMarkup = pricing.commissionBasis === 'markup';
  if (terms.brokerFee !== undefined) sheet.money('brokerFee', "Broker's fee", terms.brokerFee);
  else
    sheet.percent(
      'commissionRate',
      `Commission, as a share of the ${isMarkup ? 'net' : 'gross'} premium`,
      rate,
    );
  const refund = terms.retrospective ? ' + refund' : '';
  if (isTraditional) {
    const formula = `round(cost / (1 - expenses - profit - commissionRate)${refund && `${refund} / (1 - commissionRate)`})`;
    sheet.money('technical', 'Technical premium', technical, formula);
    sheet.money('net', 'Net premium', net, 'technical - round(technical * commissionRate)');
  } else {
    const gross = isMarkup ? 'net + round(net * commissionRate)' : 'round(net / (1 - commissionRate))';
    sheet.money('net', 'Net premium', net, `round(cost / (1 - expenses - profit)${refund})`);
    sheet.money(
      'technical',
      'Technical premium',
      technical,
      terms.brokerFee === undefined ? gross : 'net + round(brokerFee)',
    );
  }
  sheet.money(
    'commission',
    'Commission or fee in it',
    toMajor(premium.technical - premium.net, digits),
    'technical - net',
  );
}
