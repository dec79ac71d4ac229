import { Type, type Static } from '@sinclair/typebox';
import { CATEGORIES } from '../../../actuarial/expenses/budget-projection.js';
import { Named, NonNegative, OneOf, Positive, Rate, Strict, Text } from '../../../core/schema/types.js';
import { TableOf } from '../expense-tables.js';
import { timesheetKeys } from '../timesheets.js';
import { YearNumber } from '../yearly-triangles.js';

const Category = OneOf(CATEGORIES);
const Origin = Type.Integer({ description: 'The year of account.' });

export const BudgetTimeRow = Strict({
  ...timesheetKeys,
  origin: Origin,
  activity: Text('A category, or one of `activities`.'),
  class: Type.Optional(Text()),
});

export const BudgetExpenseRow = Strict({
  type: Text(),
  amount: NonNegative(),
  origin: Type.Optional(Origin),
  class: Type.Optional(Text()),
  category: Type.Optional(Category),
});

const Factor = (description: string) => Type.Optional(Type.Number({ minimum: 0, maximum: 2, description }));

const decayKeys = {
  timeReduction: Factor("A year of account's share of the budget, over its own share a year before."),
  efficiency: Factor('Or its share, over that of the year of account before at the same age.'),
  efficiencyUntil: Type.Optional(
    YearNumber('With both factors: the last development year to go by efficiency.'),
  ),
  tailYears: Type.Optional(YearNumber('The last development year with any cost.')),
};

export const BudgetOptions = Strict({
  year: Type.Optional(Type.Integer({ description: 'The calendar year of the timesheets and expenses.' })),
  timesheets: Type.Optional(TableOf(BudgetTimeRow, 'They carry salaries and the costs that go with them.')),
  activities: Type.Optional(
    Named(Category, { description: "The category of each of the timesheets' activities." }),
  ),
  expenses: Type.Optional(
    TableOf(BudgetExpenseRow, 'All other costs. What a row leaves blank follows salaries.'),
  ),
  total: Type.Optional(Positive("The year's expenses in the accounts, to check these against.")),
  budgets: Type.Optional(Type.Array(NonNegative(), { description: 'Total expenses in each coming year.' })),
  growth: Type.Optional(Rate('Of the budget, after the last one given. Default: 0.')),
  ...decayKeys,
  types: Type.Optional(
    Named(Strict(decayKeys), { description: 'Types of cost, salaries too, that run off differently.' }),
  ),
});
export type BudgetOptions = Static<typeof BudgetOptions>;
