import { EVENTS, type Liability, type Valuation } from '../../../actuarial/expenses/claims-handling.js';
import type { Sensitivity } from '../../../actuarial/expenses/handling-sensitivities.js';
import { percent } from '../../../core/format.js';
import type { Exhibit } from '../../../exhibits/exhibit.js';
import { tabulate, type Column } from '../../../exhibits/tabulate.js';
import { figure, money } from '../wording.js';
import type { ClaimsHandlingResult } from './result.js';

const EVENT_NAMES = { report: 'Report', finalise: 'Finalisation', open: 'Open for a year' };

const CHANGES: Record<Sensitivity, string> = {
  effort: 'Effort moved from open claims to reports',
  finalisation: 'Finalisations delayed by a year',
  inflation: 'More inflation, on expenses and claims',
  discount: 'A higher discount rate',
  superimposed: 'Superimposed inflation, on claims alone',
  total: 'A higher total expense',
};

export function claimsHandlingExhibits(result: ClaimsHandlingResult): Exhibit[] {
  const { allocation, hours, outstanding, premium, fixed } = result;
  const liabilities = [
    ...(outstanding ? [{ name: 'Outstanding claims', ...outstanding }] : []),
    ...(premium ? [{ name: 'Premium liability', ...premium }] : []),
  ];
  const stated = { step: null, outstanding: outstanding?.loading, premium: premium?.loading };
  const moved = Object.entries(result.sensitivities).map(([key, row]) => ({
    name: CHANGES[key as Sensitivity],
    ...row,
  }));
  return [
    tabulate(
      'Hours by task',
      hours?.tasks ?? [],
      [
        ['Task', 'text', (task) => task.task],
        ['Event', 'text', (task) => EVENT_NAMES[task.event]],
        ['Hours per event', 'number', (task) => task.perEvent],
        ['Hours in the year', 'integer', (task) => task.hours, 'sum'],
      ],
      hours?.worked
        ? [`That is ${percent(hours.explained)} of the ${figure(hours.worked)} hours worked.`]
        : [],
    ),
    tabulate(
      'Cost per claim event',
      EVENTS,
      [
        ['Event', 'text', (event) => EVENT_NAMES[event]],
        ['Effort', 'percent', (event) => result.effort[event], 'sum'],
        ['Cost', 'money', (event) => (result.total - fixed) * result.effort[event], 'sum'],
        ['Count', 'number', (event) => result.counts[event]],
        ['Per event', 'money', (event) => result.perEvent[event]],
      ],
      [
        allocation !== null &&
          `The total is the claims function of ${allocation.class} in ${allocation.study}.`,
        fixed > 0 &&
          `A fixed cost of ${money(fixed)} a year is not included here. It is added to the liabilities separately.`,
      ],
    ),
    tabulate(
      'Claims handling loadings',
      liabilities,
      [
        ['Liability', 'text', (row) => row.name],
        ['Expense', 'money', (row) => row.expense],
        ['Payments', 'money', (row) => row.payments],
        ['Expense per claim', 'money', (row) => row.expensePerClaim],
        ['Payment per claim', 'money', (row) => row.paymentPerClaim],
        ['Loading', 'percent', (row) => row.loading],
        ['Paid-to-paid', 'percent', () => result.paidToPaid],
      ],
      [
        `Expenses are inflated at ${percent(result.inflation)} a year, and expenses and payments are discounted at ${percent(result.discount)}.`,
        premium !== null && "Pricing takes the premium liability's loading.",
      ],
    ),
    ...liabilities.flatMap((liability) => [
      projection(`${liability.name} by year`, 'Year', liability.years, (row) => row.year, liability),
      projection(`${liability.name} by origin`, 'Origin', liability.origins, (row) => row.origin, liability),
    ]),
    tabulate(
      'Sensitivity of the loadings',
      moved.length > 0 ? [{ name: 'As stated', ...stated }, ...moved] : [],
      [
        ['Change', 'text', (row) => row.name],
        ['Size of change', 'percent', (row) => row.step],
        ['Outstanding claims', 'percent', (row) => row.outstanding],
        ['Premium liability', 'percent', (row) => row.premium],
      ],
    ),
  ].filter((exhibit) => exhibit.rows.length > 0);
}

const projection = <Row extends Valuation>(
  title: string,
  heading: string,
  rows: Row[],
  label: Column<Row>[2],
  whole: Liability,
): Exhibit =>
  tabulate(title, rows, [
    [heading, 'text', label],
    ['Reported', 'integer', (row) => row.counts.report, 'sum'],
    ['Finalised', 'integer', (row) => row.counts.finalise, 'sum'],
    ['Open', 'integer', (row) => row.counts.open, 'sum'],
    ['Cost of reports', 'money', (row) => row.byEvent.report, 'sum'],
    ['Cost of finalising', 'money', (row) => row.byEvent.finalise, 'sum'],
    ['Cost of open claims', 'money', (row) => row.byEvent.open, 'sum'],
    ['Fixed cost', 'money', (row) => (whole.fixed > 0 ? row.fixed : null), 'sum'],
    ['Payments', 'money', (row) => row.payments, 'sum'],
    ['Loading', 'percent', (row) => row.loading, whole.loading],
  ]);
