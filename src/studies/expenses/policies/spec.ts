import { Type, type Static } from '@sinclair/typebox';
import { Loading, NonNegative, Positive, Rate, Share, Strict, Text } from '../../../core/schema/types.js';
import { Method } from '../../study.js';
import { ClassTotal } from '../allocation/class-total.js';
import { NamedTableOf, TableOf } from '../expense-tables.js';

export const OperationRow = Strict({
  time: NonNegative('The time that one such transaction takes, in any unit.'),
  frequency: NonNegative('The number of these transactions a year for each policy.'),
  fixedShare: Share("The share of the operation's cost that does not depend on the size of the premium."),
});

export const SizeRow = Strict({
  premium: NonNegative('The total premium of the policies in the row.'),
  policies: Type.Optional(Positive('The number of policies in the row. Default: 1.')),
  band: Type.Optional(Text("The name of the row's size band.")),
});

export const PolicyCostingSpec = Strict({
  method: Method('policy-costing'),
  total: ClassTotal(
    "The class's expenses for a year, without commission and claims handling. Give an amount, or " +
      '`{ study, class }` to take it from a `class-allocation` study.',
  ),
  policies: Type.Optional(
    Positive('The number of policies written in that year. Default: the number in the allocation.'),
  ),
  premium: Type.Optional(
    Positive(
      'The premium written in that year, gross of commission. Default: the premium in the allocation.',
    ),
  ),
  commission: Type.Optional(
    Loading(
      "The average rate of commission on that premium. Default: the model's rate, or 0 when the " +
        'study is run alone.',
    ),
  ),
  overheadShare: Type.Optional(
    Share('The share of `total` that is overhead. Default: the share in the allocation.'),
  ),
  operations: NamedTableOf(
    OperationRow,
    'The kinds of policy transaction, by name; in a file, the names are in the column ' +
      '`operation`. Use the names `newBusiness`, `renewal`, `endorsement` and `cancellation` for ' +
      'those four, and any name for others.',
  ),
  projection: Type.Optional(
    Strict(
      {
        years: Type.Number({
          minimum: 0,
          maximum: 20,
          description:
            'The years from the middle of the year that was analysed to the middle of the rating period.',
        }),
        inflation: Rate('The yearly rate of expense inflation.'),
        salaryShare: Type.Optional(
          Share(
            'The share of `total` that is staff cost. It is needed with `salaryInflation` or `staffing`.',
          ),
        ),
        salaryInflation: Type.Optional(
          Rate('The yearly rate of increase in salaries. Default: `inflation`.'),
        ),
        staffing: Type.Optional(Rate('The yearly rate of change in the number of staff. Default: 0.')),
        oneOff: Type.Optional(NonNegative('The part of `total` that will not recur. Default: 0.')),
        policies: Type.Optional(
          Positive('The number of policies expected in a year of the rating period. Default: unchanged.'),
        ),
        premium: Type.Optional(
          Positive(
            'The premium expected in a year of the rating period. Default: unchanged, with a warning.',
          ),
        ),
      },
      {
        description:
          'Projects the costs from the year that was analysed to the rating period. A change in the ' +
          'volume of business does not change the total.',
      },
    ),
  ),
  sizes: Type.Optional(
    TableOf(
      SizeRow,
      'Policies or bands of policies by premium, as a list of rows or a file, for the table of ' +
        'cross-subsidy. A policy file will do. Default: specimen policies from a tenth to ten times ' +
        'the average premium.',
    ),
  ),
  bands: Type.Optional(
    Type.Array(Positive(), {
      minItems: 1,
      description:
        'The premiums at which to divide `sizes` into bands. Default: the bands named in `sizes`, or ' +
        'otherwise round numbers.',
    }),
  ),
});
export type PolicyCostingSpec = Static<typeof PolicyCostingSpec>;
