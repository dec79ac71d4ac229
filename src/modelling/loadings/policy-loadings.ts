// From a policy-costing study to the keys of `pricing` that name it.

import { fixedCostPerPolicy, type CostedOperation } from '../../actuarial/expenses/policy-costing.js';
import { minorDigits } from '../../actuarial/money.js';
import { loadedShare } from '../../book/check/pricing.js';
import type { Pricing } from '../../book/schema/pricing.js';
import { percent } from '../../core/format.js';
import { loadedCost } from '../../pricing/premium/calculate.js';
import { errorAt } from '../../studies/error-at.js';
import {
  fixedCostOf,
  operationFor,
  startsPerPolicy,
  type PolicyCostingResult,
} from '../../studies/expenses/policies/result.js';
import { figure } from '../../studies/expenses/wording.js';
import { namesStudy, type ModelPricing } from './model-pricing.js';

export const POLICY_KEYS = [
  'perPolicy',
  'expenses',
  'variableExpenses',
  'movements',
  'minimumPremium',
] as const;
type PolicyLoadings = Pick<Pricing, (typeof POLICY_KEYS)[number]>;

const MOVEMENTS = ['endorsement', 'cancellation'] as const;

export function policyLoadings(
  model: ModelPricing,
  study: PolicyCostingResult,
  currency: string,
): PolicyLoadings {
  const operations = Object.values(study.operations);
  const movements = namesStudy(model.movements) ? movementCosts(operations) : model.movements;
  const unpaid = lessCharges(operations, movements);
  const expenses = namesStudy(model.expenses) ? expenseRate(model, study, 'expenses') : model.expenses;
  return {
    movements,
    expenses,
    perPolicy: namesStudy(model.perPolicy)
      ? model.perPolicy.byBusiness
        ? byBusiness(unpaid)
        : fixedCostPerPolicy(unpaid)
      : model.perPolicy,
    variableExpenses: namesStudy(model.variableExpenses)
      ? variableRate(model, study)
      : model.variableExpenses,
    minimumPremium: namesStudy(model.minimumPremium)
      ? minimumPremium(model, unpaid, expenses ?? 0, minorDigits(currency))
      : model.minimumPremium,
  };
}

function movementCosts(operations: CostedOperation[]): Pricing['movements'] {
  const costs = MOVEMENTS.flatMap((kind) => {
    const operation = operationFor(operations, kind);
    return operation ? [[kind, operation.fixedPerMovement] as const] : [];
  });
  if (costs.length > 0) return Object.fromEntries(costs);
  throw errorAt('pricing.movements')(
    'The study has no operation named endorsement or cancellation. Add one.',
  );
}

/** What is charged when a movement happens is not also charged on every policy. */
function lessCharges(operations: CostedOperation[], movements: Pricing['movements']): CostedOperation[] {
  const charges = new Map(MOVEMENTS.map((kind) => [operationFor(operations, kind), movements?.[kind]]));
  return operations.map((operation) => ({
    ...operation,
    fixedPerMovement: Math.max(0, operation.fixedPerMovement - (charges.get(operation) ?? 0)),
  }));
}

function byBusiness(operations: CostedOperation[]): { newBusiness: number; renewal: number } {
  const fault = errorAt('pricing.perPolicy.byBusiness');
  const [newBusiness, renewal] = [fixedCostOf(operations, 'newBusiness'), fixedCostOf(operations, 'renewal')];
  if (newBusiness === null || renewal === null) {
    throw fault('The study needs operations named newBusiness and renewal. Add them.');
  }
  const written = startsPerPolicy(operations)!;
  if (Math.abs(written - 1) > 0.001) {
    throw fault(
      `Every policy is either new or renewed, but the study's two frequencies sum to ${figure(written)}, so their costs would not recover the total. Make them sum to 1.`,
    );
  }
  return { newBusiness, renewal };
}

/** The premium that `expenses` is a share of, for each unit of written premium. */
function expenseBase({ commissionBasis }: ModelPricing, commission: number): number {
  if (commissionBasis === 'traditional') return 1;
  return commissionBasis === 'markup' ? 1 / (1 + commission) : 1 - commission;
}

export const premiumRelatedRate = (model: ModelPricing, study: PolicyCostingResult): number | null =>
  study.premium &&
  study.premiumRelated / (study.premium * expenseBase(model, study.commission ?? model.commission ?? 0));

function expenseRate(model: ModelPricing, study: PolicyCostingResult, key: string): number {
  const rate = premiumRelatedRate(model, study);
  if (rate !== null) return rate;
  throw errorAt(`pricing.${key}`)(
    "The study has no premium, so its cost cannot be expressed as a rate. Give it the class's `premium`.",
  );
}

function variableRate(model: ModelPricing, study: PolicyCostingResult): number {
  if (study.overheadShare !== null)
    return expenseRate(model, study, 'variableExpenses') * (1 - study.overheadShare);
  throw errorAt('pricing.variableExpenses')(
    'The study does not say how much is overhead. Give it `overheadShare`, or take its total from an allocation.',
  );
}

/** The technical premium of a new policy that has no claims. */
function minimumPremium(
  model: ModelPricing,
  operations: CostedOperation[],
  expenses: number,
  digits: number,
) {
  const fault = errorAt('pricing.minimumPremium');
  const cost = fixedCostOf(operations, 'newBusiness');
  if (cost === null) throw fault('The study has no operation named newBusiness. Add one.');
  const stated = Object.entries(model).filter(([, value]) => !namesStudy(value));
  const pricing: Pricing = { ...Object.fromEntries(stated), expenses };
  const loads = loadedShare(pricing);
  if (loads >= 1)
    throw fault(`The loadings take ${percent(loads)} of the premium, and leave nothing. Lower them.`);
  return loadedCost(cost, {}, { pricing, digits }).technical;
}
