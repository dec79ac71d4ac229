import { Type, type Static } from '@sinclair/typebox';
import { Loading, NonNegative, Positive, Rate, Share, Strict, Text } from '../../../core/schema/types.js';
import { ClassTotal } from '../allocation/class-total.js';
import { NamedTableOf, TableOf } from '../expense-tables.js';

export const OperationRow = Strict({
  time: NonNegative('For one movement, in any unit.'),
  frequency: NonNegative('Movements a year for each policy.'),
  fixedShare: Share('The share of its cost that does not depend on the premium.'),
});

export const SizeRow = Strict({
  premium: NonNegative('Of all the policies of the row.'),
  policies: Type.Optional(Positive('Default: 1.')),
  band: Type.Optional(Text()),
});

export const PolicyCostingSpec = Strict({
  method: Type.Literal('policy-costing'),
  total: ClassTotal("The class's expenses for a year, without commission and claims handling."),
  policies: Type.Optional(Positive("Written in that year. Default: the allocation's.")),
  premium: Type.Optional(Positive("Written in that year, before commission. Default: the allocation's.")),
  commission: Type.Optional(Loading("The average rate on that premium. Default: the model's.")),
  overheadShare: Type.Optional(Share("The share of the total that is indirect. Default: the allocation's.")),
  operations: NamedTableOf(
    OperationRow,
    'newBusiness, renewal, endorsement, cancellation and any others. In a file, named in `operation`.',
  ),
  projection: Type.Optional(
    Strict({
      years: Type.Number({
        minimum: 0,
        maximum: 20,
        description: 'From the middle of the costed year to the middle of the rating period.',
      }),
      inflation: Rate(),
      salaryShare: Type.Optional(Share('The part of the total that is staff cost.')),
      salaryInflation: Type.Optional(Rate('Default: inflation.')),
      staffing: Type.Optional(Rate('The yearly change in staff numbers.')),
      oneOff: Type.Optional(NonNegative('The part of the total that will not recur.')),
      policies: Type.Optional(Positive('Expected in a year of the rating period.')),
      premium: Type.Optional(Positive('Expected in a year of the rating period.')),
    }),
  ),
  sizes: Type.Optional(TableOf(SizeRow, 'Policies, or bands of them, for the cross-subsidy.')),
  bands: Type.Optional(
    Type.Array(Positive(), { minItems: 1, description: 'Premium edges to group `sizes` by.' }),
  ),
});
export type PolicyCostingSpec = Static<typeof PolicyCostingSpec>;
