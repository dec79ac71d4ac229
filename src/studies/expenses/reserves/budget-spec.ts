import { Type, type Static } from '@sinclair/typebox';
import { CATEGORIES } from '../../../actuarial/expenses/budget-projection.js';
import { Named, NonNegative, OneOf, Positive, Rate, Strict, Text } from '../../../core/schema/types.js';
import { TableOf } from '../expense-tables.js';
import { timesheetKeys } from '../timesheets.js';
import { YearNumber } from '../yearly-triangles.js';

const Category = OneOf(CATEGORIES, {
  description: 'The category of work that the cost belongs to. `other` is shared among the other three.',
});
const Origin = Type.Integer({ description: 'The year of account that the time or cost relates to.' });

export const BudgetTimeRow = Strict({
  ...timesheetKeys,
  origin: Origin,
  activity: Text('What the time was spent on: a category, or one of the names in `activities`.'),
  class: Type.Optional(Text('The class of business that the time was spent on.')),
});

export const BudgetExpenseRow = Strict({
  type: Text('The type of cost, such as rent.'),
  amount: NonNegative('The amount spent in the year.'),
  origin: Type.Optional(Origin),
  class: Type.Optional(Text('The class of business that the cost belongs to.')),
  category: Type.Optional(Category),
});

const Factor = (description: string) => Type.Optional(Type.Number({ minimum: 0, maximum: 2, description }));

const decayKeys = {
  timeReduction: Factor(
    "A year of account's share of the budget, divided by its own share a year earlier. Give this, " +
      '`efficiency` or both.',
  ),
  efficiency: Factor(
    "A year of account's share of the budget, divided by the share that the previous year of " +
      'account had at the same age.',
  ),
  efficiencyUntil: Type.Optional(
    YearNumber(
      'The last development year that uses `efficiency`; later years use `timeReduction`. Give it ' +
        'when, and only when, you give both.',
    ),
  ),
  tailYears: Type.Optional(YearNumber('The last development year that has any cost.')),
};

export const BudgetOptions = Strict({
  year: Type.Optional(Type.Integer({ description: 'The calendar year of the timesheets and expenses.' })),
  timesheets: Type.Optional(
    TableOf(
      BudgetTimeRow,
      'The time that each person spent on each year of account and activity, as a list of rows or a ' +
        'file. Salaries are shared by it.',
    ),
  ),
  activities: Type.Optional(
    Named(Category, {
      description:
        'The category of each activity in the timesheets: `claims`, `acquisition`, `operating`, or ' +
        '`other`, which is shared among those three.',
    }),
  ),
  expenses: Type.Optional(
    TableOf(
      BudgetExpenseRow,
      'The costs other than salaries, as a list of rows or a file. Where a row leaves `origin`, ' +
        '`class` or `category` blank, the cost is shared as salaries are.',
    ),
  ),
  total: Type.Optional(
    Positive(
      "The year's expenses in the accounts. The study warns if the timesheets and expenses differ " +
        'from it by more than 0.5%.',
    ),
  ),
  budgets: Type.Optional(
    Type.Array(NonNegative(), {
      description: 'The total expenses budgeted for each coming year, starting with the next.',
    }),
  ),
  growth: Type.Optional(
    Rate(
      'The yearly growth in expenses after the last budget, or after this year if there are no ' +
        'budgets. Default: 0.',
    ),
  ),
  ...decayKeys,
  types: Type.Optional(
    Named(Strict(decayKeys), {
      description:
        'Separate run-off settings for any type of cost that runs off differently, by type. ' +
        '`salaries` is a type too.',
    }),
  ),
});
export type BudgetOptions = Static<typeof BudgetOptions>;
