// Changes and cancellations during the term: by exact days, on the book that priced the policy.
import { allocate, minorDigits, shareOf, toMajor, toMoney, type Money } from '../../actuarial/money.js';
import type { CompiledBook } from '../../book/compile/book.js';
import { perPolicyCost, taxRate } from '../../book/premium/loadings.js';
import { stepsAt } from '../../book/premium/steps.js';
import { dayNumber } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { sumOf } from '../../core/sum-of.js';
import { loadedCost } from '../premium/calculate.js';
import { priceWithoutWorksheet } from '../price.js';
import type { Movement } from '../schema/movement.js';
import type { Premium } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import { carriedForward, type PricedTerms } from './terms-in-force.js';

/** A bound policy. Its risk and premium are those in force after its movements so far. */
export interface PolicyInForce extends PricedTerms {
  expiry: string;
  /** The quoted premium at binding. */
  bound: number;
  movements: Movement[];
}

function daysLeft({ risk: { inception }, expiry, movements }: PolicyInForce, effective: string) {
  const earliest = movements.at(-1)?.effective ?? inception;
  if (effective < earliest || effective > expiry) {
    const from = earliest === inception ? 'inception' : 'the last change';
    throw new InputError({
      path: 'effective',
      message: `${effective} is outside what is left of the policy. Give a date from ${earliest} (${from}) to ${expiry}.`,
    });
  }
  const through = (start: string) => dayNumber(expiry) - dayNumber(start) + 1;
  return { days: through(effective), termDays: through(inception) };
}

/** A flat fee was paid once, with the policy, so no later cost bears it. */
const withoutFee = (risk: Risk): Risk => (risk.brokerFee === undefined ? risk : { ...risk, brokerFee: 0 });

type Charge = { quoted: Money; commission: Money };

const chargeOf = ({ quoted, commissionDue }: Premium, digits: number): Charge => ({
  quoted: toMoney(quoted, digits),
  commission: toMoney(commissionDue, digits),
});

function loadedCharge(cost: number, terms: Risk, compiled: CompiledBook): Charge {
  const { net, technical } = loadedCost(cost, terms, compiled);
  const quoted = toMoney(technical, compiled.digits);
  return { quoted, commission: quoted - toMoney(net, compiled.digits) };
}

function movement(
  policy: PolicyInForce,
  kind: 'endorsement' | 'cancellation',
  effective: string,
  terms: Risk,
  after: Charge,
): Movement {
  const { book } = policy.compiled;
  const pricing = book.pricing ?? {};
  const digits = minorDigits(book.currency);
  const minor = (amount: number) => toMoney(amount, digits);
  const major = (amount: Money) => toMajor(amount, digits);
  const { days, termDays } = daysLeft(policy, effective);
  const unexpired = (amount: Money) => allocate(amount, [days, termDays - days])[0];

  const before = chargeOf(policy.premium, digits);
  const proRata = unexpired(after.quoted - before.quoted);
  const paid = policy.movements.reduce(
    (sum, each) => sum + minor(each.proRata) + minor(each.minimumRetained),
    minor(policy.bound),
  );
  const shortfall = minor(pricing.minimumPremium ?? 0) - paid - proRata;
  const minimumRetained = Math.max(0, Math.min(shortfall, -proRata));
  // What is held back keeps its share of the commission.
  const fullCommission = unexpired(after.commission - before.commission);
  const [commission] =
    minimumRetained > 0
      ? allocate(fullCommission, [-proRata - minimumRetained, minimumRetained])
      : [fullCommission];

  const cost = sumOf(stepsAt('movement'), (step) => step.cost(pricing, kind));
  const fee = loadedCharge(cost, withoutFee(terms), policy.compiled);
  const premium = proRata + minimumRetained + fee.quoted;
  const tax = shareOf(premium, taxRate(pricing, policy.risk.inception));
  return {
    effective,
    days,
    termDays,
    before: major(before.quoted),
    after: major(after.quoted),
    proRata: major(proRata),
    minimumRetained: major(minimumRetained),
    movementCost: major(fee.quoted),
    premium: major(premium),
    commission: major(commission + fee.commission),
    tax: major(tax),
    payable: major(premium + tax),
  };
}

/** The policy fee is in both full-term premiums, so their difference does not charge it again. */
export const priceChange = (policy: PolicyInForce, changed: PricedTerms, effective: string): Movement =>
  movement(
    policy,
    'endorsement',
    effective,
    changed.risk,
    chargeOf(changed.premium, minorDigits(policy.compiled.book.currency)),
  );

/** The policy fee, a broker's flat fee and a buy-out of past losses are not earned by the day, and are kept. */
export function priceCancellation(policy: PolicyInForce, effective: string): Movement {
  const { compiled, risk, premium } = policy;
  const { book } = compiled;
  const digits = minorDigits(book.currency);
  const kept = loadedCharge(perPolicyCost(compiled.pricing, risk.business), risk, compiled);
  const inForce = chargeOf(premium, digits);
  if (risk.buyOut) {
    const cover = priceWithoutWorksheet(compiled, { ...carriedForward(policy), buyOut: undefined }).premium;
    kept.quoted += inForce.quoted - chargeOf(cover, digits).quoted;
    kept.commission += inForce.commission - chargeOf(cover, digits).commission;
  }
  return movement(policy, 'cancellation', effective, risk, kept.quoted < inForce.quoted ? kept : inForce);
}
