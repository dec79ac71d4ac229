import { Exact } from '../../actuarial/exact.js';
import { roundedShare, valueOf } from '../../actuarial/formula.js';
import type { CompiledBook } from '../../book/compile/book.js';
import { costRisk } from '../cost-risk.js';
import { basisOf } from '../exposure/basis.js';
import { priceTerms } from '../premium/price-terms.js';
import type { Movement } from '../schema/movement.js';
import type { ChargeDue } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import { chargesOnMovement } from '../tariff/charges.js';

/** The book's further taxes and fees on a change, or with no risk `after` it, on a cancellation. */
export function movementCharges(
  compiled: CompiledBook,
  before: Risk,
  after: Risk | undefined,
  movement: Pick<Movement, 'before' | 'after' | 'premium' | 'days' | 'termDays'>,
): ChargeDue[] | undefined {
  if (!compiled.steps?.charges.length) return undefined;
  const scopesOf = (risk: Risk) => priceTerms(costRisk(basisOf(compiled, risk), risk), risk).stepped!.scopes;
  // Charges are worked out at 100%, as on a quote.
  const { share = 1 } = after ?? before;
  const charges = chargesOnMovement(compiled, {
    before: { scopes: scopesOf(before), quoted: movement.before / share },
    after: after && { scopes: scopesOf(after), quoted: movement.after / share },
    premium: movement.premium / share,
    unexpired: Exact.of(movement.days).over(Exact.of(movement.termDays)),
  });
  return charges.map((charge) => ({
    ...charge,
    amount: valueOf(roundedShare(charge.amount, share, compiled.digits)),
  }));
}
