import { allocateLedger } from '../../../actuarial/expenses/allocation.js';
import { InputError } from '../../../core/errors.js';
import { quoted } from '../../../core/label.js';
import { nearest } from '../../../core/nearest.js';
import { sumOf } from '../../../core/sum-of.js';
import type { Study } from '../../study.js';
import type { ReadContext } from '../expense-tables.js';
import type { Names } from '../names.js';
import { money } from '../wording.js';
import { readCompany } from './company.js';
import { allocationExhibits } from './exhibits.js';
import { allocationResult, type AllocationResult } from './result.js';
import { routeDepartments, routeLedger } from './routes.js';
import { applyShifts } from './shifts.js';
import { AllocationSpec } from './spec.js';

export const classAllocation: Study<typeof AllocationSpec, AllocationResult> = {
  method: 'class-allocation',
  summary: "Share a ledger's expenses among classes of business, by premium, time or functional index.",
  schema: AllocationSpec,
  async run(spec, folder) {
    const context: ReadContext = { folder, warnings: [] };
    const company = await readCompany(spec, context);
    const allocation = allocateLedger(routeLedger(company, spec), routeDepartments(company, spec));
    if (allocation.stranded.length > 0) {
      const amount = money(sumOf(allocation.stranded, (cost) => cost.amount));
      throw new InputError(
        `${amount} is to be shared in proportion to direct cost, but no class has any direct cost. Give it another driver.`,
      );
    }
    const costs = applyShifts(allocation.costs, spec, company.classNames);
    const result = allocationResult(spec, company, allocation, costs);
    const commission = Object.keys(result.types).filter((type) => /commission|brokerage/i.test(type));
    const idle = Object.entries(result.classes).filter(([, own]) => own.total <= 0);
    const warnings = [
      ...context.warnings,
      ...misspeltTypeWarnings(spec, company.types),
      ...commission.map(
        (type) =>
          `The classes are charged for ${quoted(type)}, but a premium loads commission separately. To avoid loading it twice, give that type \`elsewhere: true\` in \`costTypes\`.`,
      ),
      ...idle.map(
        ([name, own]) =>
          `${quoted(name)} is allocated ${money(own.total)}. Check that the timesheets, volumes or drivers include it.`,
      ),
    ];
    return { result, exhibits: allocationExhibits(result), warnings };
  },
};

/** A mistake in a ledger's type would quietly take its cost out of a rule, or out of a driver. */
function misspeltTypeWarnings({ costTypes = {}, departments = {} }: AllocationSpec, types: Names): string[] {
  const drivers = [...Object.values(costTypes), ...Object.values(departments)].flatMap(
    ({ driver }) => driver ?? [],
  );
  const named = [...Object.keys(costTypes), ...drivers].flatMap((name) => types.find(name) ?? []);
  return types.all.flatMap((type) => {
    const meant = named.includes(type) ? undefined : nearest(type, named);
    return meant === undefined
      ? []
      : `The ledger's type ${quoted(type)} is not treated as ${quoted(meant)}. If it is the same type, correct the spelling. If not, list it in \`costTypes\`.`;
  });
}
