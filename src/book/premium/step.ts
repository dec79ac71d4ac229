// What a step of the premium is, and what it may know of the policy that it prices.
import type { Instalment } from '../../actuarial/discounting.js';
import type { Figure, WriteLine } from '../../actuarial/formula.js';
import type { Report } from '../check/report.js';
import type { Pricing, RateKind } from '../schema/pricing.js';
import type { BookContent } from '../schema/rate-book.js';

export interface Remuneration {
  commission?: number;
  brokerFee?: number;
}

export interface Adjustment {
  change?: number;
  amount?: number;
  target?: number;
  reason: string;
}

/** The terms of a risk that the steps read. */
export interface PremiumTerms extends Remuneration {
  business?: 'new' | 'renewal';
  instalments?: Instalment[];
  commercialAdjustments?: Adjustment[];
  expiringPremium?: number;
  facultative?: { premium: number; retention?: number; limit?: number; share?: number };
}

/** All that is needed to gross a cost up for expenses, profit and commission. */
export interface PremiumBasis {
  pricing: Pricing;
  /** Of the currency's minor unit. */
  digits: number;
  terms: PremiumTerms;
  line: WriteLine;
  /** The cost of each class of the policy's items, and its share for profit. A cost that stands alone has no class. */
  profitByClass?(): { cost: number; share: number }[];
}

export interface TaxBasis extends PremiumBasis {
  inception: string;
}

export interface RetentionCharges {
  /** The claims that the insured keeps, and whether the insurer handles them. */
  retained: Figure;
  isHandled: boolean;
  margin: Figure;
  creditRisk: Figure;
}

/** The policy as the steps see it. What comes from claim sizes is worked out only when a step asks. */
export interface PolicyFacts extends TaxBasis {
  /** In years. */
  term: number;
  /** The insurer's expected claims. Steps of the `claims` stage come before these are known. */
  claimCount: Figure;
  claims: Figure;
  retention: RetentionCharges | undefined;
  /** The years by which its claims are paid sooner than the book's pattern says. */
  paidEarlier: number;
  /** The part of the cost that is a return on capital. */
  capitalCost: number;
  /** The insurer's claims at a percentile of their distribution. */
  claimsAt(probability: number): number;
  /** The term's charge from the book's rates on exposure. */
  ratesCharged(kind: RateKind): Figure;
  buyOut(): Figure | undefined;
  /** The expected recoveries from a treaty on each claim. */
  recoveries(treaty: { retention: number; limit?: number }): number;
  /** The net premium as if there were no retention, buy-out or treaty. */
  asIfPremium(): number;
  /** The expected refund under a retrospective plan, given the net premium at a fixed price. */
  refund(fixedNet: number): Figure | undefined;
  /** The premium that the book's tariff gives, if it has one. */
  tariffPremium(): Figure | undefined;
  /** The book's further taxes and fees, added up. */
  charges(quoted: Figure): Figure;
  warn(warning: string): void;
  refer(reason: string): void;
}

interface Declared {
  /** Its name in a quote's breakdown. */
  id: string;
  label: string;
  /** The keys of a book's `pricing` that it uses. */
  keys: readonly (keyof Pricing)[];
  /** Its name as a cause of change between two books, where that is not its label. */
  cause?: string;
  /** It depends on the items or their claim sizes, or it has a floor or a cap, so a comparison measures it by leaving it out. */
  dependsOnRisk?: boolean;
  /** Reports what is wrong with its keys, beyond their schema. */
  check?(pricing: Pricing, report: Report, book: BookContent): void;
}

export interface NetPremium {
  cost: Figure;
  /** 1, less every share of the premium. */
  leftForCost: Figure;
  additions: Figure;
}

export interface Technical {
  net: Figure;
  technical: Figure;
}

/** What a step of each stage gives, in the order that the stages run. */
interface Stages {
  /** Expected claims of a kind that are added to the perils' own. */
  claims: { id: 'catastrophe' | 'latent'; apply(policy: PolicyFacts): Figure };
  /** The cost of the policy, from the cost so far. */
  cost: { apply(cost: Figure, policy: PolicyFacts): Figure };
  /** A share of the net premium, and the part of that share that one more policy adds. */
  share: {
    share(pricing: Pricing, basis?: PremiumBasis): number | undefined;
    marginalShare?(pricing: Pricing): number;
  };
  /** An addition to the net premium, from that premium at a fixed price. */
  net: { apply(fixedNet: number, policy: PolicyFacts): Figure | undefined };
  /** The net and technical premiums, in exact money. */
  commission: { apply(net: NetPremium, basis: PremiumBasis): Technical };
  /** The premium to quote, from the one so far. */
  quote: { apply(premium: Figure, policy: PolicyFacts): Figure };
  /** A tax on the quoted premium, and on what a mid-term change or a cancellation costs. */
  tax: { apply(quoted: Figure, basis: TaxBasis): Figure };
  /** Taxes and fees that have bases of their own. */
  charges: { apply(quoted: Figure, policy: PolicyFacts): Figure };
  /** The cost of a mid-term change or a cancellation. */
  movement: { cost(pricing: Pricing, kind: 'endorsement' | 'cancellation'): number };
}

export type Stage = keyof Stages;
export type StepOf<S extends Stage> = Declared & { stage: S } & Stages[S];
export type PremiumStep = { [S in Stage]: StepOf<S> }[Stage];
