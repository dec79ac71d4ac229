// An expiring premium is for one exposure and cover. Left as it is, a capped renewal could add to either for nothing.
import { toMajor, toMoney } from '../../actuarial/money.js';
import type { CompiledBook } from '../../book/compile/book.js';
import { ratioOr } from '../../core/ratio-of.js';
import { costRisk } from '../cost-risk.js';
import { basisOf } from '../exposure/basis.js';
import { priceTerms } from '../premium/price-terms.js';
import { bookPremium, type Premium } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';

/** At 100%, and before any commercial adjustment. */
export function unadjustedPremium(compiled: CompiledBook, given: Risk): Premium {
  const risk = {
    ...given,
    share: undefined,
    outcomes: undefined,
    commercialAdjustments: undefined,
  };
  return priceTerms(costRisk(basisOf(compiled, risk), risk), risk).premium;
}

const uncapped = (compiled: CompiledBook, risk: Risk): number =>
  bookPremium(unadjustedPremium(compiled, { ...risk, expiringPremium: undefined }));

/** A varied risk, whose expiring premium has moved as its price has, so that the cap takes off the same share. */
export function withRescaledExpiringPremium(compiled: CompiledBook, before: Risk, after: Risk): Risk {
  const { expiringPremium, ...varied } = after;
  if (!compiled.pricing.renewalCap || before.expiringPremium === undefined) return varied;
  const [was, now] = [uncapped(compiled, before), uncapped(compiled, after)];
  const scaled = toMoney(before.expiringPremium * ratioOr(now, was), compiled.digits);
  return { ...varied, expiringPremium: toMajor(Math.max(1, scaled), compiled.digits) };
}
