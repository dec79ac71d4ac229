// The commission, fee and tax on the premium of a change, cancellation or declaration.
import { skipLine, valueOf } from '../../actuarial/formula.js';
import { toMajor, toMoney, type Money } from '../../actuarial/money.js';
import { hasTariff, type CompiledBook } from '../../book/compile/book.js';
import { commissionDue } from '../../book/premium/commission.js';
import { stepsAt } from '../../book/premium/steps.js';
import { sumOf } from '../../core/sum-of.js';
import { loadedCost, taxOn } from '../premium/calculate.js';
import type { Movement } from '../schema/movement.js';
import type { ChargeDue } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import { withCharges } from '../tariff/charges.js';
import { ourPart } from './charged.js';
import type { Charge } from './combined-exposure.js';
import type { PolicyInForce } from './terms-in-force.js';

/** A flat fee was paid once, with the policy, so no later cost bears it. */
export const withoutFee = (risk: Risk): Risk =>
  risk.brokerFee === undefined ? risk : { ...risk, brokerFee: 0 };

export function loadedCharge(cost: number, terms: Risk, compiled: CompiledBook): Charge {
  const { net, technical } = loadedCost(cost, terms, compiled);
  const quoted = ourPart(technical, terms, compiled);
  return { quoted, commission: quoted - ourPart(net, terms, compiled) };
}

export function withCommission(quoted: Money, terms: Risk, compiled: CompiledBook): Charge {
  const { pricing, digits } = compiled;
  const due = commissionDue(toMajor(quoted, digits), { terms, pricing, digits, line: skipLine });
  return {
    quoted,
    commission: terms.brokerFee ? ourPart(valueOf(due), terms, compiled) : toMoney(valueOf(due), digits),
  };
}

export function movementFee(
  compiled: CompiledBook,
  kind: 'endorsement' | 'cancellation',
  terms: Risk,
): Charge {
  const cost = sumOf(stepsAt('movement'), (step) => step.cost(compiled.pricing, kind));
  return hasTariff(compiled)
    ? withCommission(ourPart(cost, terms, compiled), withoutFee(terms), compiled)
    : loadedCharge(cost, withoutFee(terms), compiled);
}

/** A movement's premium, with the tax on it at the rate of inception and the book's further charges. */
export function amountsDue(
  { compiled, risk }: PolicyInForce,
  { quoted, commission, charges }: Charge & { charges?: ChargeDue[] },
) {
  const { digits } = compiled;
  const major = (amount: Money) => toMajor(amount, digits);
  const tax = taxOn(major(quoted), risk.inception, compiled);
  const added: Pick<Movement, 'tax' | 'fees' | 'charges'> = charges
    ? withCharges(tax, charges, digits)
    : { tax };
  return {
    premium: major(quoted),
    commission: major(commission),
    ...added,
    payable: major(quoted + toMoney(added.tax, digits) + toMoney(added.fees ?? 0, digits)),
  };
}
