import { Type, type Static } from '@sinclair/typebox';
import {
  Fraction,
  IsoDate,
  Loading,
  NonNegative,
  OneOf,
  Positive,
  Rate,
  Share,
  Strict,
  Text,
} from '../../core/schema/types.js';
import { tableSourceKeys } from '../../tables/table.js';
import { Development } from '../development/keys.js';
import { ColumnName, studyTableKeys } from '../study-table.js';

const Change = Fraction({ exclusiveMinimum: -1, maximum: 3, description: '0.05 is a rise of 5%.' });
const Months = (description: string) =>
  Type.Optional(Type.Integer({ minimum: 1, maximum: 120, description }));

export const Rerating = Strict(
  {
    book: Text("The folder of today's rate book."),
    ...tableSourceKeys,
    year: ColumnName("the year that each policy's premium counts in."),
    earned: Type.Optional(
      Text("A column: the share of the policy's yearly premium that was earned in that year. Omitted: all."),
    ),
  },
  { description: "Past policies, to price again on today's book." },
);
export type Rerating = Static<typeof Rerating>;

export const IndicationSpec = Strict({
  method: Type.Literal('indication'),
  ...studyTableKeys,
  year: ColumnName('the year, such as 2024.'),
  premium: ColumnName('premium as it was earned. Not needed with `rerate`.'),
  losses: ColumnName('claims cost, as reported.'),
  years: Type.Optional(
    OneOf(['accident', 'policy'], { description: 'Omitted: accident years, with calendar-year premium.' }),
  ),
  termMonths: Months('Of a policy. Omitted: 12.'),
  rateChanges: Type.Optional(
    Type.Array(Strict({ date: IsoDate('For policies written from this day.'), change: Change }), {
      description:
        'Every change up to today, for the parallelogram method. An empty list says that there were none.',
    }),
  ),
  rerate: Type.Optional(Rerating),
  development: Type.Optional(
    Type.Union([Text('A column of factors to ultimate.'), Type.Pick(Development, ['asAt', 'amounts'])]),
  ),
  effective: IsoDate('When the new rates start.'),
  inForceMonths: Months('How long they will be used. Omitted: 12.'),
  trend: Type.Optional(
    Strict({ losses: Type.Optional(Rate()), premium: Type.Optional(Rate("At today's rates.")) }),
  ),
  claimsHandling: Type.Optional(Share('A share of claims.')),
  catastrophe: Type.Optional(Share('A share of premium, for events that the losses leave out.')),
  fixedExpenses: Type.Optional(Loading("A share of premium at today's rates.")),
  variableExpenses: Type.Optional(Loading('A share of premium, with commission.')),
  profit: Type.Optional(Fraction({ exclusiveMinimum: -1, exclusiveMaximum: 1 })),
  credibility: Type.Optional(
    Strict({
      claimCount: NonNegative(),
      fullCredibility: Positive('The claims that earn full weight, by the square-root rule.'),
      complement: Change,
    }),
  ),
});
export type IndicationSpec = Static<typeof IndicationSpec>;
