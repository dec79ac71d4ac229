// Answers what the steps of the premium ask about one policy.
import {
  onLine,
  plus,
  skipLine,
  times,
  valueOf,
  type Figure,
  type WriteLine,
} from '../../actuarial/formula.js';
import type { PolicyFacts } from '../../book/premium/step.js';
import type { Pricing, RateKind } from '../../book/schema/pricing.js';
import { attritionalOnly, compoundParts } from '../cover/aggregate.js';
import { buyOutCost } from '../cover/buy-out.js';
import type { Covered } from '../cover/cover.js';
import { treatyRecoveries } from '../cover/per-risk-reinsurance.js';
import type { Retained } from '../cover/retention.js';
import { expectedRefund } from '../cover/retrospective.js';
import type { Basis } from '../exposure/basis.js';
import type { PerilCost } from '../exposure/peril-cost.js';
import { Notes } from '../notes.js';
import type { PolicyTerms } from '../schema/risk.js';
import type { SteppedPolicy } from '../tariff/stepped-policy.js';
import type { Worksheet } from '../worksheet.js';
import { fixedNetPremium } from './calculate.js';

export interface Insured {
  /** On the book's cover… */
  before: PerilCost[];
  /** …after excess and limit… */
  covers: Covered[];
  /** …and after any retention. */
  costs: PerilCost[];
  retention: Retained | undefined;
  /** The yearly charge of each of the basis's rates on exposure. */
  charges: number[];
}

export class InsuredPolicy implements PolicyFacts {
  readonly pricing: Pricing;
  readonly digits: number;
  readonly inception: string;
  readonly term: number;
  readonly line: WriteLine;
  readonly retention: Retained | undefined;
  claimCount: Figure = 0;
  claims: Figure = 0;
  /** The expected claims that no refund may reach. */
  fund: Figure = 0;
  /** For a book with steps. */
  stepped: SteppedPolicy | undefined = undefined;

  constructor(
    private readonly basis: Basis,
    private readonly insured: Insured,
    readonly terms: PolicyTerms,
    private readonly notes: Notes,
    private readonly sheet?: Worksheet,
  ) {
    this.pricing = basis.compiled.pricing;
    this.digits = basis.compiled.digits;
    this.inception = basis.inception;
    this.term = basis.term;
    this.line = sheet?.line ?? skipLine;
    this.retention = insured.retention;
  }

  ratesCharged(kind: RateKind): Figure {
    const { rates, term } = this.basis;
    let total: Figure = 0;
    for (let at = 0; at < rates.length; at++) {
      if (rates[at].kind !== kind) continue;
      const yearly = this.insured.charges[at];
      const { sheet } = this;
      total = plus(
        total,
        sheet ? times(sheet.figure(`rate${at + 1}`, yearly), onLine('term', term)) : yearly * term,
      );
    }
    return total;
  }

  buyOut(): Figure | undefined {
    const { buyOut } = this.terms;
    return buyOut && buyOutCost(buyOut, this.insured.before, this.notes, this.line);
  }

  recoveries(treaty: { retention: number; limit?: number }): number {
    return treatyRecoveries(treaty, this.insured.covers, this.retention?.perClaim ?? 0);
  }

  asIfPremium(): number {
    const { basis, insured, terms } = this;
    const compiled = { ...basis.compiled, pricing: { ...this.pricing, perRiskReinsurance: undefined } };
    const groundUp = { ...insured, retention: undefined };
    const policy = new InsuredPolicy(
      { ...basis, compiled },
      groundUp,
      { ...terms, buyOut: undefined },
      new Notes(),
    );
    policy.claimCount = this.claimCount;
    policy.claims = plus(this.claims, this.retention?.retained ?? 0);
    return fixedNetPremium(policy);
  }

  refund(fixedNet: number): Figure | undefined {
    const plan = this.terms.retrospective;
    if (!plan) return undefined;
    const parts = compoundParts(
      this.basis.compiled,
      this.insured.covers.map(attritionalOnly),
      'retrospective',
    );
    return expectedRefund(plan, parts, fixedNet, this.fund, this.notes, this.line);
  }

  tariffPremium(): Figure | undefined {
    return this.stepped?.tariffPremium();
  }

  charges(quoted: Figure): Figure {
    return this.stepped?.charge(valueOf(quoted)) ?? 0;
  }

  warn(warning: string): void {
    this.notes.warn(warning);
  }

  refer(reason: string): void {
    this.notes.refer('cover', reason);
  }
}
