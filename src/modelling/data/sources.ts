import { Type, type Static } from '@sinclair/typebox';
import { ColumnType, PortfolioLayout } from '../../book/schema/assumptions.js';
import { Described, Named, OneOf, Strict, Text } from '../../core/schema/types.js';
import { claimNumberKey, reverseSignsKey, tableSourceKeys, type ColumnRequest } from '../../tables/table.js';

/** Where there is no claims file. */
export const claimColumnKeys = {
  claimCount: Type.Optional(
    Text(
      "The column of the policy file that holds each row's number of claims, when there is no " +
        'claims file. A blank is taken as no claims, with a warning.',
    ),
  ),
  claimAmount: Type.Optional(
    Text(
      "The column of the policy file that holds the total cost of each row's claims, when there is " +
        'no claims file.',
    ),
  ),
};

const preparationKeys = {
  derive: Described(
    PortfolioLayout.properties.derive,
    'New columns, each worked out by an expression, such as `{ Years: Days / 365 }`. A derived ' +
      'column is used like any other, and may read other derived columns. In its own expression, ' +
      "its name means the file's column of that name.",
  ),
  where: Type.Optional(
    Text(
      'An expression that picks the rows to use, such as `Status != "Void"`. The other rows are ' +
        'counted in the reconciliation, and their other cells need not be readable.',
    ),
  ),
  types: Type.Optional(
    Named(ColumnType, {
      description:
        'The type of each column that `derive` or `where` reads, such as `{ Code: text }`. Default: ' +
        'the type is worked out from the first 2,000 rows.',
    }),
  ),
};

export const PolicySource = Strict(
  {
    ...tableSourceKeys,
    ...preparationKeys,
    exposure: Type.Optional(
      Text(
        "The column that holds each row's exposure in unit-years, such as vehicle-years. Default: " +
          'each row is one unit-year.',
      ),
    ),
    account: Type.Optional(
      Text(
        'The column that identifies the insured from one period to the next. With this and `period`, ' +
          'credibility constants are chosen by back-test. Always name it if an insured has several ' +
          'rows.',
      ),
    ),
    period: Type.Optional(
      Text(
        "The column that holds each row's year or other period. A back-test holds out one of these " +
          'periods. Without `start` and `end`, it is also taken as the period in which the claims ' +
          'happened.',
      ),
    ),
    premium: Type.Optional(
      Text('The column that holds the premium that was charged. A back-test compares the model with it.'),
    ),
    excess: Type.Optional(
      Text(
        "The column that holds each row's own excess (deductible). The row's claims must be net of " +
          'it. A blank is taken as `cover.excess`, or as no excess, with a warning, if that is not ' +
          'given. It needs a claims file.',
      ),
    ),
    limit: Type.Optional(
      Text(
        "The column that holds each row's own limit: the most that is paid on one claim. A blank is " +
          'taken as `cover.limit`, or as no limit if that is not given. It needs a claims file.',
      ),
    ),
    start: Type.Optional(Text("The column that holds the first day of each row's cover. Give `end` too.")),
    end: Type.Optional(Text("The column that holds the last day of each row's cover. Give `start` too.")),
    ...claimColumnKeys,
    reverseSigns: reverseSignsKey,
    claimsWithoutExposure: Type.Optional(
      OneOf(['error', 'drop'], {
        description:
          'What to do when a row has claims but no exposure. `error` (the default) stops the fit, and ' +
          '`drop` leaves those claims out with a warning.',
      }),
    ),
  },
  {
    description:
      'The policy file, which has a row for each policy or item in each period, and what its columns hold.',
  },
);
export type PolicySource = Static<typeof PolicySource>;

export const ClaimSource = Strict(
  {
    ...tableSourceKeys,
    ...preparationKeys,
    join: Type.Union([Text(), Type.Array(Text(), { minItems: 1 }), Named(Text(), { minProperties: 1 })], {
      description:
        'The columns that match a claim to its policy row. Give one heading or a list of headings ' +
        'that both files share, or `{ PolicyColumn: ClaimColumn }` if they differ. Values are matched ' +
        'as text, so `007` does not match `7`.',
    }),
    amount: Type.Optional(
      Type.Union([Text(), Type.Array(Text(), { minItems: 1 })], {
        description:
          "The column that holds each claim's cost, or a list of columns to add up, such as `[Paid, " +
          'Outstanding]`. If it is left out, the model is of claim counts only.',
      }),
    ),
    reverseSigns: reverseSignsKey,
    claim: claimNumberKey,
    peril: Type.Optional(
      Text(
        "The column that holds each claim's cause. If it is left out, all claims belong to one peril, " +
          'called `all`.',
      ),
    ),
    perils: Type.Optional(
      Named(Text(), {
        description:
          "Maps the causes in the `peril` column to the book's perils, such as `{ Hail: storm, Wind: storm }`.",
      }),
    ),
    date: Type.Optional(
      Text(
        'The column that holds the date of loss. With `policies.start` and `policies.end`, a claim ' +
          'joins only the row that covers that date.',
      ),
    ),
    open: Type.Optional(
      Text(
        'The column that says whether each claim is still open: yes or no, or open or closed. A blank ' +
          'is taken as closed. Growth in claim size from development is given to the open claims.',
      ),
    ),
    catastrophe: Type.Optional(
      Text(
        'The column that marks the claims from catastrophe events: yes, no or blank. Marked claims ' +
          'are left out of the fit if `pricing.catastrophe` loads for them separately.',
      ),
    ),
  },
  {
    description:
      'The claims file, which lists the claims one by one, and what its columns hold. Without it, ' +
      'name `policies.claimCount` and `policies.claimAmount`.',
  },
);
export type ClaimSource = Static<typeof ClaimSource>;

/** The request for a column, if the model names one. */
export const columnIfNamed = (
  name: string | undefined,
  type: ColumnRequest['type'],
  options?: Partial<ColumnRequest>,
): ColumnRequest[] => (name === undefined ? [] : [{ name, type, ...options }]);
