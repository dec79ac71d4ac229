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
import { Method } from '../study.js';

const Change = (subject: string) =>
  Fraction({ exclusiveMinimum: -1, maximum: 3, description: `${subject} 0.05 is a rise of 5%.` });
const Months = (description: string) =>
  Type.Optional(Type.Integer({ minimum: 1, maximum: 120, description }));

export const Rerating = Strict(
  {
    book: Text('The folder of the current rate book, relative to this file.'),
    ...tableSourceKeys,
    year: ColumnName(
      "The column that holds the year to which each policy's premium belongs. Default: `year`.",
    ),
    earned: Type.Optional(
      Text(
        "The column that holds the share of each policy's yearly premium that was earned in that " +
          'year. Default: all of it.',
      ),
    ),
  },
  {
    description:
      'Brings premium to current rates by pricing each past policy again on the current book. Give ' +
      'either this or `rateChanges`. A policy that cannot be priced is an error.',
  },
);
export type Rerating = Static<typeof Rerating>;

export const IndicationSpec = Strict({
  method: Method('indication'),
  ...studyTableKeys,
  year: ColumnName('The column that holds the year, such as 2024. Each year has one row. Default: `year`.'),
  premium: ColumnName(
    "The column that holds the year's earned premium, at the rates charged at the time. It is not " +
      'needed with `rerate`. Default: `premium`.',
  ),
  losses: ColumnName("The column that holds the year's reported losses. Default: `losses`."),
  years: Type.Optional(
    OneOf(['accident', 'policy'], {
      description:
        'Whether the rows are `accident` years with calendar-year premium (the default), or `policy` years.',
    }),
  ),
  termMonths: Months('The term of a policy, in months. Default: 12.'),
  rateChanges: Type.Optional(
    Type.Array(
      Strict({
        date: IsoDate('The date from which the change applied to the policies written.'),
        change: Change('The change in rates.'),
      }),
      {
        description:
          'Every past rate change, for bringing premium to current rates by the parallelogram method. ' +
          'It assumes that policies are written evenly, and that a change applies only to new and ' +
          'renewed policies. Give an empty list if there were none.',
      },
    ),
  ),
  rerate: Type.Optional(Rerating),
  development: Type.Optional(
    Type.Union(
      [Text('The name of a column of factors to ultimate.'), Type.Pick(Development, ['asAt', 'amounts'])],
      {
        description:
          'How losses are developed to ultimate: `asAt` and a pattern of `amounts`, or the name of a ' +
          'column of factors to ultimate. If it is left out, losses are taken as ultimate, with a ' +
          'warning.',
      },
    ),
  ),
  effective: IsoDate('The date on which the new rates start.'),
  inForceMonths: Months('The number of months for which the new rates will be used. Default: 12.'),
  trend: Type.Optional(
    Strict(
      {
        losses: Type.Optional(Rate('The yearly trend in losses. 0.05 is 5% a year. Default: 0.')),
        premium: Type.Optional(Rate('The yearly trend in premium at current rates. Default: 0.')),
      },
      {
        description:
          "Yearly trends, applied from each year's average accident date to the average accident date " +
          'under the new rates.',
      },
    ),
  ),
  claimsHandling: Type.Optional(Share('Claims handling expenses, as a share of losses. Default: 0.')),
  catastrophe: Type.Optional(
    Share('The cost of catastrophes that the losses leave out, as a share of premium. Default: 0.'),
  ),
  fixedExpenses: Type.Optional(
    Loading('Fixed expenses, as a share of premium at current rates. Default: 0.'),
  ),
  variableExpenses: Type.Optional(
    Loading('Variable expenses, including commission, as a share of premium. Default: 0.'),
  ),
  profit: Type.Optional(
    Fraction({
      exclusiveMinimum: -1,
      exclusiveMaximum: 1,
      description: 'The target profit, as a share of premium. Default: 0.',
    }),
  ),
  credibility: Type.Optional(
    Strict(
      {
        claimCount: NonNegative('The number of claims in the experience.'),
        fullCredibility: Positive('The number of claims that earns full credibility.'),
        complement: Change('The rate change that gets the remaining weight.'),
      },
      {
        description:
          'Weighs the indicated change against another estimate, by the square-root rule. Default: the ' +
          'experience has full weight.',
      },
    ),
  ),
});
export type IndicationSpec = Static<typeof IndicationSpec>;
