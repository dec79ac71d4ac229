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
import type { InsurerClaims } from '../../actuarial/insurer-claims.js';
import { profitByLevel } from '../../book/premium/profit.js';
import type { PolicyFacts } from '../../book/premium/step.js';
import type { Pricing, RateKind } from '../../book/schema/pricing.js';
import { sumOf } from '../../core/sum-of.js';
import { attritionalOnly, compoundParts } from '../cover/aggregate.js';
import { buyOutCost } from '../cover/buy-out.js';
import { distributionOf, type Insured } from '../cover/insured.js';
import { treatyRecoveries } from '../cover/per-risk-reinsurance.js';
import type { Retained } from '../cover/retention.js';
import { expectedRefund } from '../cover/retrospective.js';
import type { Basis } from '../exposure/basis.js';
import { totalOf } from '../exposure/peril-cost.js';
import { Notes } from '../notes.js';
import type { PolicyTerms } from '../schema/risk.js';
import type { SteppedPolicy } from '../tariff/stepped-policy.js';
import type { Worksheet } from '../worksheet.js';
import { fixedNetPremium } from './calculate.js';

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
  /** By level of the factor that profit depends on, the items' cost. */
  costByClass: number[] | undefined = undefined;
  /** The part of the cost that is a return on capital, and so is profit. */
  capitalCost = 0;
  private distribution: InsurerClaims | undefined = undefined;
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
    const { covers, distribution } = this.insured;
    const most = Math.max(0, (this.terms.aggregateLimit ?? Infinity) - treaty.retention);
    const layer = { ...treaty, limit: Math.min(treaty.limit ?? Infinity, most) };
    const recoveries = treatyRecoveries(layer, covers, this.retention?.perClaim ?? 0);
    // Under an aggregate limit a reinsurer cannot pay more than the insurer does.
    return distribution ? Math.min(recoveries, this.perilClaims) : recoveries;
  }

  get paidEarlier(): number {
    return this.insured.paidEarlier;
  }

  /** The perils' expected claims. The rest come from rates on exposure. */
  get perilClaims(): number {
    return sumOf(this.insured.costs, totalOf);
  }

  /** Before any aggregate limit. */
  claimsDistribution(path: string): InsurerClaims {
    return (this.distribution ??= distributionOf({ basis: this.basis }, this.insured, path, this.notes));
  }

  claimsAt(probability: number): number {
    const perils = Math.min(
      this.claimsDistribution('outcomes').quantile(probability),
      this.terms.aggregateLimit ?? Infinity,
    );
    const ofRates = valueOf(this.claims) - this.perilClaims;
    return perils + (ofRates > 1e-9 * this.perilClaims ? ofRates : 0);
  }

  profitByClass(): { cost: number; share: number }[] {
    return profitByLevel(this.pricing, this.basis.compiled.book.factors).map((share, code) => ({
      cost: this.costByClass?.[code] ?? 0,
      share,
    }));
  }

  asIfPremium(): number {
    const { basis, insured, terms } = this;
    const compiled = {
      ...basis.compiled,
      pricing: { ...this.pricing, perRiskReinsurance: undefined, capital: undefined },
    };
    const groundUp = { ...insured, retention: undefined };
    const policy = new InsuredPolicy(
      { ...basis, compiled },
      groundUp,
      { ...terms, buyOut: undefined, facultative: undefined },
      new Notes(),
    );
    policy.costByClass = this.costByClass;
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
