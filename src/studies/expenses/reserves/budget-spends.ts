import { sharesOf } from '../../../actuarial/expenses/amounts.js';
import {
  CATEGORIES,
  withoutOther,
  type Category,
  type Spend,
} from '../../../actuarial/expenses/budget-projection.js';
import { sumOf } from '../../../core/sum-of.js';
import { errorAt } from '../../error-at.js';
import { readRows, type ReadContext } from '../expense-tables.js';
import { Names } from '../names.js';
import { costTime } from '../timesheets.js';
import { money } from '../wording.js';
import { BudgetExpenseRow, BudgetTimeRow, type BudgetOptions } from './budget-spec.js';

/** The calendar year's expenses by type, year of account, class and category. */
export async function readSpends(options: BudgetOptions, year: number, context: ReadContext) {
  const categories = new Map<string, Category>([
    ...Object.entries(options.activities ?? {}),
    ...CATEGORIES.map((category) => [category, category] as const),
  ]);
  const activities = new Names('activity', 'activities', categories.keys());
  const [types, classes] = [
    new Names('cost type', 'cost types', ['salaries']),
    new Names('class', 'classes'),
  ];
  const timesheets = costTime(await readRows(options.timesheets, BudgetTimeRow, 'timesheets', context));
  const expenses = await readRows(options.expenses, BudgetExpenseRow, 'expenses', context);
  for (const { origin, fault } of [...timesheets, ...expenses]) {
    if (origin === undefined || (origin <= year + 1 && origin > year - 100)) continue;
    throw fault(
      `The year of account ${origin} cannot have costs in ${year}. Check it, and the study's \`year\`.`,
    );
  }

  const salaries = timesheets.map((row): Spend => ({
    type: 'salaries',
    origin: row.origin,
    class: row.class && classes.add(row.class),
    category: categories.get(activities.get(row.activity, row.fault))!,
    amount: row.cost,
  }));
  const others = expenses.flatMap(({ fault, amount, ...row }) => {
    const stated = { ...row, type: types.add(row.type), ...(row.class && { class: classes.add(row.class) }) };
    const keys = (['origin', 'class', 'category'] as const).filter((key) => stated[key] !== undefined);
    // It follows the salaries that agree with what it states, or all of them where none do.
    const alike = salaries.filter(
      (spend) => spend.amount > 0 && keys.every((key) => spend[key] === stated[key]),
    );
    const shares = sharesOf(
      (alike.length > 0 ? alike : salaries).map((spend) => [spend, spend.amount] as const),
    );
    if (shares.length === 0)
      throw fault(
        'This cost is shared in proportion to salaries, but there are none. Fill in the timesheets.',
      );
    return shares.map(([spend, share]) => ({ ...spend, ...stated, amount: amount * share }));
  });

  const spends = [...salaries, ...others];
  if (!spends.some((spend) => spend.category === 'claims' && spend.amount > 0)) {
    throw errorAt('timesheets')('No time or cost is in the category `claims`. Check the activities.');
  }
  const total = sumOf(spends, (spend) => spend.amount);
  if (options.total !== undefined && Math.abs(total - options.total) > 0.005 * options.total) {
    context.warnings.push(
      `The timesheets and expenses come to ${money(total)}, and the accounts to ${money(options.total)}. Look for costs that are missing or counted twice.`,
    );
  }
  return { spends: withoutOther(spends), total, types };
}
