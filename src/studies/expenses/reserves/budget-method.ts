import { totalsBy } from '../../../actuarial/expenses/amounts.js';
import {
  projectBudget,
  type Category,
  type Decay,
  type Spend,
} from '../../../actuarial/expenses/budget-projection.js';
import { groupBy } from '../../../core/group-by.js';
import { sumOf } from '../../../core/sum-of.js';
import { tabulate } from '../../../exhibits/tabulate.js';
import { errorAt, type ErrorFactory } from '../../error-at.js';
import { BudgetOptions } from './budget-spec.js';
import { readSpends } from './budget-spends.js';
import { reserveOf, type ReserveMethod } from './method.js';

function decayOf(
  { timeReduction, efficiency, efficiencyUntil, tailYears }: BudgetOptions,
  fault: ErrorFactory,
): Decay {
  if (tailYears === undefined) throw fault('Give `tailYears`, the last development year with any cost.');
  const given = [timeReduction, efficiency].filter((factor) => factor !== undefined).length;
  if (given === 0) throw fault('Give `timeReduction`, `efficiency` or both.');
  if ((given === 2) !== (efficiencyUntil !== undefined)) {
    throw fault(
      'Give `efficiencyUntil` when, and only when, you give both `timeReduction` and `efficiency`.',
    );
  }
  const until = efficiencyUntil ?? (efficiency === undefined ? 0 : tailYears);
  return {
    timeReduction: timeReduction ?? 0,
    efficiency: efficiency ?? 0,
    efficiencyUntil: until,
    tailYears,
  };
}

const amount = (part: { amount: number }) => part.amount;
const spentOn = (own: Spend[], category: Category) =>
  sumOf(own, (spend) => (spend.category === category ? spend.amount : 0));

export const expenseBudget: ReserveMethod<typeof BudgetOptions> = {
  method: 'expense-budget',
  summary: "Reserve unallocated expenses as each year of account's share of future budgets, from timesheets.",
  options: BudgetOptions,
  async estimate(_data, options, context) {
    const { year, budgets = [], growth = 0 } = options;
    if (year === undefined || !options.timesheets) return { needs: '`timesheets` and their `year`' };
    const { spends, total, types } = await readSpends(options, year, context);
    const usual = decayOf(options, errorAt('timeReduction'));
    const decays = new Map(
      Object.entries(options.types ?? {}).map(([type, own]) => {
        const fault = errorAt(`types.${type}`);
        // A type that states a factor does not inherit the other one.
        const inherited =
          (own.timeReduction ?? own.efficiency) === undefined ? options : { tailYears: options.tailYears };
        return [types.get(type, fault), decayOf({ ...inherited, ...own }, fault)];
      }),
    );
    const age = year - Math.min(...new Set(spends.map((spend) => spend.origin))) + 1;
    if ([usual, ...decays.values()].some((decay) => Math.min(decay.efficiencyUntil, decay.tailYears) > age)) {
      context.warnings.push(
        `No year of account is past development year ${age}, so the efficiency factor gives nothing after it. Give \`efficiencyUntil: ${age}\` and a \`timeReduction\`.`,
      );
    }

    const budget = (ahead: number) =>
      budgets[ahead - 1] ?? (budgets.at(-1) ?? total) * (1 + growth) ** (ahead - budgets.length);
    const future = projectBudget(spends, year, budget, (type) => decays.get(type) ?? usual);
    const reserves = totalsBy(future, (part) => part.origin, amount);
    const accounts = [...groupBy(spends, (spend) => spend.origin)]
      .sort(([a], [b]) => a - b)
      .map(([origin, own]) => ({
        origin: String(origin),
        claims: spentOn(own, 'claims'),
        acquisition: spentOn(own, 'acquisition'),
        operating: spentOn(own, 'operating'),
        share: spentOn(own, 'claims') / total,
        reserve: reserves.get(origin) ?? 0,
      }));
    const years = [...totalsBy(future, (part) => part.year, amount)]
      .sort(([a], [b]) => a - b)
      .map(([ahead, expense]) => ({ year: ahead, budget: budget(ahead - year), expense }));
    const hasClasses = future.some((part) => part.class !== undefined);
    const classes = [...totalsBy(hasClasses ? future : [], (part) => part.class ?? '(no class)', amount)];
    const parts = accounts.map(({ origin, reserve }) => ({ origin, amount: reserve }));
    return {
      result: { total, accounts, years, classes: Object.fromEntries(classes), ...reserveOf(parts) },
      exhibits: [
        tabulate(
          `Budget projection: the expenses of ${year}, and the reserve`,
          accounts,
          [
            ['Year of account', 'text', (row) => row.origin],
            ['Acquisition', 'money', (row) => row.acquisition, 'sum'],
            ['Operating', 'money', (row) => row.operating, 'sum'],
            ['Claims handling', 'money', (row) => row.claims, 'sum'],
            ['Claims handling ÷ all expenses', 'percent', (row) => row.share, 'sum'],
            ['Reserve', 'money', (row) => row.reserve, 'sum'],
          ],
          ['Costs in the category "other" are shared among these three.'],
        ),
        tabulate('Budget projection: by calendar year', years, [
          ['Year', 'text', (row) => row.year],
          ['Budget', 'money', (row) => row.budget],
          ['Reserve', 'money', (row) => row.expense, 'sum'],
        ]),
        tabulate('Budget projection: by class', classes, [
          ['Class', 'text', ([name]) => name],
          ['Reserve', 'money', ([, reserve]) => reserve, 'sum'],
        ]),
      ],
    };
  },
};
