import type { Figure } from '../../actuarial/formula.js';
import { hasTariff } from '../../book/compile/book.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import type { Notes } from '../notes.js';
import type { ChargeDue } from '../schema/quote.js';
import type { PolicyTerms } from '../schema/risk.js';
import type { Worksheet } from '../worksheet.js';
import { chargesOnQuote } from './charges.js';
import { tariffPremium, type TariffPremium } from './premium.js';
import { PolicyScopes } from './scopes.js';
import { checkTermsArePriced } from './unpriced-terms.js';

/** One policy on a book with a tariff or charges, and what those came to. */
export class SteppedPolicy {
  readonly scopes: PolicyScopes;
  tariff: TariffPremium | undefined = undefined;
  charges: ChargeDue[] | undefined = undefined;

  constructor(
    private readonly costed: CostedRisk,
    terms: PolicyTerms,
    notes: Notes,
    private readonly sheet?: Worksheet,
  ) {
    if (hasTariff(costed.basis.compiled)) checkTermsArePriced(costed, terms, notes);
    this.scopes = new PolicyScopes(costed, terms, notes);
  }

  tariffPremium(): Figure | undefined {
    if (hasTariff(this.costed.basis.compiled))
      this.tariff = tariffPremium(this.costed, this.scopes, this.sheet);
    return this.tariff?.premium;
  }

  /** The total of the charges on a premium. */
  charge(quoted: number): Figure {
    const { compiled } = this.costed.basis;
    if (compiled.steps!.charges.length === 0) return 0;
    const { charges, total } = chargesOnQuote(compiled, this.scopes, quoted, this.sheet);
    this.charges = charges;
    return total;
  }
}
