import { costPolicies, crossSubsidy, projectionFactor } from '../../../actuarial/expenses/policy-costing.js';
import { percent } from '../../../core/format.js';
import { ratioOf } from '../../../core/ratio-of.js';
import { sumOf } from '../../../core/sum-of.js';
import { errorAt } from '../../error-at.js';
import type { Study } from '../../study.js';
import { readClassTotal } from '../allocation/class-total.js';
import { readNamedRows, type ReadContext } from '../expense-tables.js';
import { figure, money } from '../wording.js';
import { policyCostingExhibits } from './exhibits.js';
import { fixedCostOf, startsPerPolicy, type PolicyCostingResult } from './result.js';
import { readSizes } from './sizes.js';
import { OperationRow, PolicyCostingSpec } from './spec.js';

export const policyCosting: Study<typeof PolicyCostingSpec, PolicyCostingResult> = {
  method: 'policy-costing',
  summary:
    "Split a class's expenses into a cost per policy and a share of premium, from the cost of each transaction.",
  schema: PolicyCostingSpec,
  async run(spec, folder) {
    const context: ReadContext = { folder, warnings: [] };
    const { total: past, allocation } = await readClassTotal(spec.total, 'policies', context);
    const written = {
      policies: spec.policies ?? allocation?.policies ?? 0,
      premium: spec.premium ?? (allocation?.premium || null),
    };
    if (written.policies === 0) throw errorAt('policies')('Give the number of policies written in the year.');
    const { total, policies, premium, projection } = project(spec, past, written, context);

    const rows = await readNamedRows(spec.operations, OperationRow, ['operations', 'operation'], context);
    if (sumOf(rows, ({ time, frequency }) => time * frequency) === 0) {
      throw errorAt('operations')(
        `The cost of ${money(total)} cannot be shared among the operations. Give at least one a \`time\` and a \`frequency\` above zero.`,
      );
    }
    const { operations, perPolicy, premiumRelated } = costPolicies(
      total,
      policies,
      rows.map(({ fault: _, ...operation }) => operation),
    );
    const kept = 1 - (spec.commission ?? 0);
    const expenses = ratioOf(premiumRelated, premium && premium * kept);
    if (expenses !== null && expenses >= 1) {
      throw errorAt('premium')(
        `The premium-related cost is ${percent(expenses)} of the net premium. Give \`premium\` for the whole class, in the units of \`total\`.`,
      );
    }
    const newBusiness = fixedCostOf(operations, 'newBusiness');
    const starts = startsPerPolicy(operations);
    if (starts !== null && Math.abs(starts - 1) > 0.1) {
      context.warnings.push(
        `The frequencies of new business and renewal sum to ${figure(starts)}, but every policy is one or the other, so they should sum to 1. Give each as a fraction of the policies, or the costs per transaction will be wrong.`,
      );
    }
    const sizes = await readSizes(spec, context);
    if (sizes.length > 0 && premium === null) throw errorAt('sizes')("Give the class's `premium` too.");
    const result: PolicyCostingResult = {
      total,
      policies,
      premium,
      commission: spec.commission ?? null,
      allocation,
      projection,
      operations: Object.fromEntries(operations.map((operation) => [operation.name, operation])),
      perPolicy,
      premiumRelated,
      expenses,
      overheadShare:
        spec.overheadShare ?? (allocation && Math.min(1, Math.max(0, allocation.policyOverhead / past))),
      newBusiness,
      renewal: fixedCostOf(operations, 'renewal'),
      minimumPremium: newBusiness === null ? null : newBusiness / (1 - (expenses ?? 0)) / kept,
      crossSubsidy: crossSubsidy(sizes, perPolicy, ratioOf(premiumRelated, premium) ?? 0),
    };
    return { result, exhibits: policyCostingExhibits(result), warnings: context.warnings };
  },
};

function project(
  { projection }: PolicyCostingSpec,
  past: number,
  written: { policies: number; premium: number | null },
  { warnings }: ReadContext,
) {
  if (!projection) return { ...written, total: past, projection: null };
  const fault = errorAt('projection');
  const { years, inflation, salaryShare, salaryInflation = inflation, staffing = 0, oneOff = 0 } = projection;
  if (salaryShare === undefined && (salaryInflation !== inflation || staffing !== 0)) {
    throw fault(
      '`salaryInflation` and `staffing` move only staff costs. Give their `salaryShare` of the total.',
    );
  }
  if (oneOff >= past) throw fault(`\`oneOff\` leaves nothing of the total, ${money(past)}. Lower it.`);
  if (written.premium !== null && projection.premium === undefined) {
    warnings.push(
      'The costs are projected but the premium is not, which distorts the expense rate. Give `projection.premium`.',
    );
  }
  const factor = projectionFactor({
    years,
    inflation,
    salaryShare: salaryShare ?? 0,
    salaryInflation,
    staffing,
  });
  return {
    total: (past - oneOff) * factor,
    policies: projection.policies ?? written.policies,
    premium: projection.premium ?? written.premium,
    projection: { past, oneOff, factor },
  };
}
