// The premium, from expected claims to the amount payable. Each step is declared here and nowhere
// else: its figure, worksheet lines, place in the breakdown, checks and cause in `compare` all follow.
import { larger, plus, round, roundedShare, stated, times, valueOf } from '../../actuarial/formula.js';
import { checkCharge } from '../check/charges.js';
import { checkRates } from '../check/rates.js';
import { checkAscending, sharesFault, within } from '../check/report.js';
import type { Pricing } from '../schema/pricing.js';
import { hasClaimSizes } from '../schema/rate-book.js';
import { withCommission } from './commission.js';
import {
  adjusted,
  discountOf,
  facultativeCost,
  handlingCost,
  perPolicyCost,
  taxRate,
  treatyCost,
  withinRenewalCap,
} from './loadings.js';
import { checkProfitByClass, extraProfit, returnOnCapital } from './profit.js';
import type { PremiumStep, Stage, StepOf } from './step.js';

const DECLARED = [
  {
    stage: 'claims',
    id: 'catastrophe',
    label: 'Catastrophe',
    keys: ['catastrophe'],
    apply: (policy) => policy.ratesCharged('catastrophe'),
    check: (_, report, book) => checkRates('catastrophe', book, report),
  },
  {
    stage: 'claims',
    id: 'latent',
    label: 'Latent claims',
    keys: ['latent'],
    apply: (policy) => policy.ratesCharged('latent'),
    check: (_, report, book) => checkRates('latent', book, report),
  },
  {
    stage: 'cost',
    id: 'claimsHandling',
    label: 'Claims handling',
    keys: ['claimsHandling'],
    apply: (cost, policy) =>
      plus(cost, policy.line('money', 'claimsHandling', 'Claims handling', handlingCost(policy))),
    check({ claimsHandling }, report, { perils }) {
      if (typeof claimsHandling !== 'object' || Object.values(perils).every((peril) => peril.frequency))
        return;
      report(
        ['claimsHandling'],
        'A handling cost for each claim needs a `frequency` in every peril. Give the cost as a share of claims instead.',
      );
    },
  },
  {
    stage: 'cost',
    id: 'discount',
    label: 'Investment return',
    keys: ['discount'],
    apply: (cost, policy) =>
      times(cost, policy.line('factor', 'discount', 'Discount for investment return', discountOf(policy))),
    check({ discount }, report) {
      const patterns = {
        payments: discount?.payments,
        instalments: discount?.instalments?.map(({ share }) => share),
      };
      for (const [key, shares] of Object.entries(patterns)) {
        const fault = shares && sharesFault(shares);
        if (fault) report(['discount', key], fault);
      }
    },
  },
  {
    stage: 'cost',
    id: 'charges',
    label: 'Margins and buy-out',
    keys: [],
    apply(cost, policy) {
      const { retention, pricing } = policy;
      const handling = typeof pricing.claimsHandling === 'number' ? pricing.claimsHandling : 0;
      const buyOut = policy.buyOut();
      const withMargins = retention ? plus(plus(cost, retention.margin), retention.creditRisk) : cost;
      return plus(withMargins, buyOut === undefined ? 0 : times(buyOut, plus(1, stated(handling))));
    },
  },
  {
    stage: 'cost',
    id: 'perPolicy',
    label: 'Policy costs',
    cause: 'Cost for each policy',
    keys: ['perPolicy'],
    apply: (cost, { line, pricing, terms }) =>
      plus(cost, line('money', 'perPolicy', 'Cost for each policy', perPolicyCost(pricing, terms.business))),
  },
  {
    stage: 'cost',
    id: 'reinsurance',
    label: 'Reinsurance',
    keys: ['reinsurance', 'perRiskReinsurance'],
    dependsOnRisk: true,
    apply(cost, policy) {
      const netCost = plus(policy.ratesCharged('reinsurance'), treatyCost(policy));
      return plus(cost, policy.line('money', 'reinsurance', 'Reinsurance, less recoveries', netCost));
    },
    check({ perRiskReinsurance: treaty }, report, book) {
      if (treaty && (treaty.loading === undefined) === (treaty.rate === undefined)) {
        report(['perRiskReinsurance'], 'Give one of `loading` and `rate`.');
      }
      if (treaty && !Object.values(book.perils).some(hasClaimSizes)) {
        report(
          ['perRiskReinsurance'],
          'Recoveries come from the spread of claim sizes. Give a peril a `curve`.',
        );
      }
      checkRates('reinsurance', book, report);
    },
  },
  {
    stage: 'cost',
    id: 'facultative',
    label: 'Facultative reinsurance',
    keys: [],
    apply: (cost, policy) => plus(cost, facultativeCost(policy)),
  },
  {
    stage: 'cost',
    id: 'capital',
    label: 'Return on capital',
    keys: ['capital'],
    dependsOnRisk: true,
    apply: (cost, policy) => plus(cost, returnOnCapital(policy)),
    check({ capital, profit, profitByClass }, report, { perils }) {
      if (capital && (profit || profitByClass))
        report(
          ['capital'],
          'A return on capital replaces `profit` and `profitByClass`. Give one or the other.',
        );
      if (capital && !Object.values(perils).every(hasClaimSizes))
        report(['capital'], 'Capital comes from the spread of claim sizes. Give every peril a `curve`.');
    },
  },
  {
    stage: 'share',
    id: 'expenses',
    label: 'Expenses',
    keys: ['expenses', 'variableExpenses'],
    share: ({ expenses = 0 }) => expenses,
    marginalShare: ({ variableExpenses = 0 }) => variableExpenses,
    check({ expenses = 0, variableExpenses = 0 }, report) {
      if (variableExpenses <= expenses + 1e-12) return;
      report(['variableExpenses'], `This is part of \`expenses\`, so it cannot be more than ${expenses}.`);
    },
  },
  { stage: 'share', id: 'profit', label: 'Profit', keys: ['profit'], share: ({ profit = 0 }) => profit },
  {
    stage: 'share',
    id: 'classProfit',
    label: 'Additional profit for these classes',
    cause: 'Profit by class',
    keys: ['profitByClass'],
    dependsOnRisk: true,
    share: (pricing, basis) => (pricing.profitByClass && basis ? extraProfit(basis) : undefined),
    check: checkProfitByClass,
  },
  {
    stage: 'net',
    id: 'retrospective',
    label: 'Expected refund',
    keys: [],
    apply: (fixedNet, policy) => policy.refund(fixedNet),
  },
  {
    stage: 'commission',
    id: 'commission',
    label: 'Commission or fee',
    cause: 'Commission',
    keys: ['commission', 'commissionBasis'],
    apply: withCommission,
  },
  {
    stage: 'quote',
    id: 'tariff',
    label: 'Tariff premium less technical premium',
    keys: [],
    apply: (premium, policy) => policy.tariffPremium() ?? premium,
  },
  {
    stage: 'quote',
    id: 'renewalCap',
    label: 'Renewal cap',
    keys: ['renewalCap'],
    apply: withinRenewalCap,
  },
  {
    stage: 'quote',
    id: 'commercial',
    label: 'Commercial adjustments',
    keys: [],
    apply: (premium, policy) =>
      policy.terms.commercialAdjustments?.reduce(
        (before, each, at) => adjusted(before, each, at, policy),
        premium,
      ) ?? premium,
  },
  {
    stage: 'quote',
    id: 'minimumPremium',
    label: 'Minimum premium',
    keys: ['minimumPremium'],
    apply(premium, policy) {
      const amount = round(policy.pricing.minimumPremium ?? 0, policy.digits);
      if (valueOf(premium) < valueOf(amount) && policy.terms.commercialAdjustments?.length) {
        policy.warn('The minimum premium overrides the commercial adjustment.');
      }
      return larger(premium, policy.line('money', 'minimumPremium', 'Minimum premium', amount));
    },
  },
  {
    stage: 'tax',
    id: 'tax',
    label: 'Tax',
    keys: ['tax'],
    apply(quoted, { line, pricing, digits, inception }) {
      const rate = line('percent', 'taxRate', 'Tax rate at inception', taxRate(pricing, inception));
      return line('money', 'tax', 'Tax', roundedShare(quoted, rate, digits));
    },
    check({ tax }, report) {
      const dates = Array.isArray(tax) ? tax.map(({ from }) => from) : [];
      checkAscending(dates, 'dates', within(report, 'tax'));
    },
  },
  {
    stage: 'charges',
    id: 'taxesAndFees',
    label: 'Taxes and fees',
    keys: ['charges'],
    apply: (quoted, policy) => policy.charges(quoted),
    check: ({ charges = [] }, report) =>
      charges.forEach((charge, at) => checkCharge(charge, within(report, 'charges', at))),
  },
  {
    stage: 'movement',
    id: 'movementCost',
    label: 'Endorsement or cancellation fee',
    keys: ['movements', 'cancellation'],
    cost: ({ movements }, kind) => movements?.[kind] ?? 0,
  },
] as const satisfies PremiumStep[];

type KeyWithoutStep = Exclude<keyof Pricing, (typeof DECLARED)[number]['keys'][number]>;

/** A key of `Pricing` that no step lists is named by the compiler here. */
export const PREMIUM_STEPS: readonly PremiumStep[] = DECLARED satisfies Record<
  KeyWithoutStep,
  'needs a step'
>;

/** The stages whose steps make up the net premium. */
export const WITHIN_NET: Stage[] = ['claims', 'cost', 'share', 'net'];

export const stepsAt = <S extends Stage>(stage: S): StepOf<S>[] =>
  PREMIUM_STEPS.filter((step): step is PremiumStep & StepOf<S> => step.stage === stage);
