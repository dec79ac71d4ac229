import { Exact } from '../../actuarial/exact.js';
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
  { before: quoted, premium, days, termDays }: Pick<Movement, 'before' | 'premium' | 'days' | 'termDays'>,
): ChargeDue[] | undefined {
  if (!compiled.steps?.charges.length) return undefined;
  const scopesOf = (risk: Risk) => priceTerms(costRisk(basisOf(compiled, risk), risk), risk).stepped!.scopes;
  return chargesOnMovement(compiled, {
    before: scopesOf(before),
    after: after && scopesOf(after),
    quoted,
    premium,
    unexpired: Exact.of(days).over(Exact.of(termDays)),
  });
}
