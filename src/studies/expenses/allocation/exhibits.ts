import { FUNCTIONS } from '../../../actuarial/expenses/allocation.js';
import { ratioOf } from '../../../core/ratio-of.js';
import { sumOf } from '../../../core/sum-of.js';
import type { Exhibit } from '../../../exhibits/exhibit.js';
import { tabulate, type Column } from '../../../exhibits/tabulate.js';
import { money } from '../wording.js';
import type { AllocationResult, ClassExpenses } from './result.js';

type ClassRow = ClassExpenses & { name: string };

export function allocationExhibits(result: AllocationResult): Exhibit[] {
  const classes = Object.entries(result.classes).map(([name, own]): ClassRow => ({ name, ...own }));
  const departments = [...new Set(classes.flatMap((own) => Object.keys(own.departments)))];
  const costIn = (own: ClassRow, department: string) =>
    new Map(Object.entries(own.departments)).get(department) ?? 0;
  const isShifted = classes.some((own) => own.shifted !== 0);
  const overall = ratioOf(
    result.allocated,
    sumOf(classes, (own) => own.premium ?? NaN),
  );
  const outside = Object.entries(result.elsewhere).map(([name, amount]) => `${name} ${money(amount)}`);
  const branches = Object.entries(result.branches);
  const hasCentres = branches.some(([, branch]) => branch.ratio !== null);
  return [
    tabulate(
      'Expenses by class',
      classes,
      [
        ['Class', 'text', (own) => own.name],
        ['Direct', 'money', (own) => own.direct, 'sum'],
        ['Indirect', 'money', (own) => own.indirect, 'sum'],
        ['Of which overhead moved', 'money', (own) => (isShifted ? own.shifted : null), 'sum'],
        ['Total', 'money', (own) => own.total, result.allocated],
        ['Share of premium', 'percent', (own) => ratioOf(own.total, own.premium), overall],
        ['If shared by premium', 'money', (own) => own.byPremium, result.allocated],
      ],
      [
        outside.length > 0 &&
          `Of the ledger's ${money(result.total)}, these amounts are charged to no class: ${outside.join('; ')}.`,
      ],
    ),
    tabulate(
      'Expenses by function',
      classes,
      [
        ['Class', 'text', (own) => own.name],
        ...FUNCTIONS.map((purpose): Column<ClassRow> => [
          purpose[0].toUpperCase() + purpose.slice(1),
          'money',
          (own) => own.functions[purpose],
          result.functions[purpose],
        ]),
      ],
      ['A claims-handling study uses the claims function, and a policy-costing study uses the other three.'],
    ),
    tabulate('Expenses by department', departments, [
      ['Booked to', 'text', (department) => department],
      ...classes.map((own): Column<string> => [
        own.name,
        'money',
        (department) => costIn(own, department),
        own.total,
      ]),
    ]),
    tabulate('Expenses by type', Object.entries(result.types), [
      ['Type', 'text', ([type]) => type],
      ['Amount', 'money', ([, amount]) => amount, result.allocated],
      ['Share', 'percent', ([, amount]) => ratioOf(amount, result.allocated)],
    ]),
    tabulate('Expenses by branch', branches, [
      ['Branch', 'text', ([name]) => name],
      ['Own expenses', 'money', ([, branch]) => (hasCentres ? branch.own : null), 'sum'],
      ['Head office', 'money', ([, branch]) => (hasCentres ? branch.headOffice : null), 'sum'],
      ['Total', 'money', ([, branch]) => branch.total, result.allocated],
      ['Share of premium', 'percent', ([, branch]) => branch.ratio],
    ]),
  ].filter((exhibit) => exhibit.rows.length > 0);
}
