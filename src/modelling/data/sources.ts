import { Type, type Static } from '@sinclair/typebox';
import { ColumnType, PortfolioLayout } from '../../book/schema/assumptions.js';
import { Named, OneOf, Strict, Text } from '../../core/schema/types.js';
import { claimNumberKey, reverseSignsKey, tableSourceKeys, type ColumnRequest } from '../../tables/table.js';

/** Where there is no claims file. */
export const claimColumnKeys = {
  claimCount: Type.Optional(Text("The policy file's column of claim counts.")),
  claimAmount: Type.Optional(Text('Its column of their total cost.')),
};

const preparationKeys = {
  derive: PortfolioLayout.properties.derive,
  where: Type.Optional(Text('An expression that picks the rows to use.')),
  types: Type.Optional(
    Named(ColumnType, { description: 'What the columns that these read hold. Omitted: told from the file.' }),
  ),
};

export const PolicySource = Strict({
  ...tableSourceKeys,
  ...preparationKeys,
  exposure: Type.Optional(Text('A column of unit-years. Omitted: one unit a row.')),
  account: Type.Optional(Text('A column: the insured, across periods.')),
  period: Type.Optional(Text('A column, such as the year.')),
  premium: Type.Optional(Text('A column: what was charged.')),
  excess: Type.Optional(
    Text("A column: the row's own excess. Its claims are net of it. A blank is that of `cover`, or none."),
  ),
  limit: Type.Optional(
    Text("A column: the most paid on one of the row's claims. A blank is that of `cover`, or none."),
  ),
  start: Type.Optional(Text("A column: the first day of the row's cover.")),
  end: Type.Optional(Text('A column: its last day.')),
  ...claimColumnKeys,
  reverseSigns: reverseSignsKey,
  claimsWithoutExposure: Type.Optional(
    OneOf(['error', 'drop'], { description: 'For claims on a row with no exposure. Default: error.' }),
  ),
});
export type PolicySource = Static<typeof PolicySource>;

export const ClaimSource = Strict({
  ...tableSourceKeys,
  ...preparationKeys,
  join: Type.Union([Text(), Type.Array(Text(), { minItems: 1 }), Named(Text(), { minProperties: 1 })], {
    description: "The columns that find a claim's policy: shared names, or policy column to claim column.",
  }),
  amount: Type.Optional(
    Type.Union([Text(), Type.Array(Text(), { minItems: 1 })], {
      description: 'A column, or several to add up, such as paid and outstanding. Omitted: counts alone.',
    }),
  ),
  reverseSigns: reverseSignsKey,
  claim: claimNumberKey,
  peril: Type.Optional(Text('A column. Omitted: there is one peril.')),
  perils: Type.Optional(Named(Text(), { description: "The file's causes and the book's perils." })),
  date: Type.Optional(Text('A column: the date of loss.')),
  open: Type.Optional(
    Text('A column that says whether the claim is still open: yes or no, or open or closed.'),
  ),
  catastrophe: Type.Optional(Text('A column that marks the claims of catastrophe events: yes or no.')),
});
export type ClaimSource = Static<typeof ClaimSource>;

/** The request for a column, if the model names one. */
export const columnIfNamed = (
  name: string | undefined,
  type: ColumnRequest['type'],
  options?: Partial<ColumnRequest>,
): ColumnRequest[] => (name === undefined ? [] : [{ name, type, ...options }]);
