// What the reserving methods read. Each takes the parts that it needs.
import { Type, type Static, type TObject } from '@sinclair/typebox';
import { NonNegative, Positive, Strict, Text } from '../../../core/schema/types.js';
import { triangleKeys } from '../../development/triangle-source.js';
import { TableOf } from '../expense-tables.js';
import { YearNumber } from '../yearly-triangles.js';

const Amount = (description: string) => Type.Optional(Type.Number({ description }));

export const HistoryRow = Strict({
  year: Type.Integer({ description: 'The calendar year.' }),
  paidExpense: Type.Optional(NonNegative('The unallocated claims expense that was paid in the year.')),
  paidClaims: Amount('The claims paid in the year, on all origins.'),
  reportedClaims: Amount('The claims reported in the year: payments plus the change in case reserves.'),
  expectedPaid: Amount('The claim payments that were expected in the year.'),
  activity: Amount(
    "The year's loss activity. Default: the sum of `currentReported`, `currentDefence`, " +
      '`priorReported`, `priorPaid` and `priorDefence`.',
  ),
  currentReported: Amount('Payments and case reserves on the claims that happened in the year.'),
  currentDefence: Amount('The defence costs paid on the claims that happened in the year.'),
  priorReported: Amount(
    "The change during the year in payments plus case reserves on earlier years' claims.",
  ),
  priorPaid: Amount("The payments during the year on earlier years' claims."),
  priorDefence: Amount("The defence costs paid during the year on earlier years' claims."),
  shockActivity: Type.Optional(
    NonNegative(
      'The part of the loss activity that was due to catastrophes. The loss-activity method leaves it out.',
    ),
  ),
  shockExpense: Type.Optional(
    NonNegative(
      'The part of `paidExpense` that was due to catastrophes. The loss-activity method leaves it out.',
    ),
  ),
  opened: Type.Optional(NonNegative('The number of claims opened in the year.')),
  closed: Type.Optional(NonNegative('The number of claims closed in the year.')),
  open: Type.Optional(NonNegative('The number of claims open at the end of the year.')),
  staff: Type.Optional(Positive('The number of claims staff in the year.')),
  weight: Type.Optional(
    NonNegative("The year's weight in the average ratio. 0 leaves the year out of every method. Default: 1."),
  ),
});
export type HistoryRow = Static<typeof HistoryRow>;

export const OriginRow = Strict({
  origin: Text('The origin (accident) year.'),
  caseReserve: Amount("The origin's case reserves. Default: worked out from the triangles."),
  ibnr: Amount(
    "The origin's reserve for claims incurred but not reported (IBNR). Default: worked out from " +
      'the triangles.',
  ),
  unpaidDefence: Amount(
    "The origin's defence costs that are still to be paid. Default: worked out from the triangles.",
  ),
  exposure: Type.Optional(
    NonNegative("The origin's exposure, for the Bornhuetter-Ferguson method. Default: its ultimate claims."),
  ),
  priorRatio: Type.Optional(
    NonNegative(
      "The origin's expected ultimate expense divided by its exposure, for the Bornhuetter-Ferguson method.",
    ),
  ),
});
export type OriginRow = Static<typeof OriginRow>;

export const FutureCountRow = Strict({
  year: YearNumber('The future year, counted from the valuation date: 1 is the coming year.'),
  origin: Type.Optional(Text('The origin year of the claims. Give it on every row or on none.')),
  opened: NonNegative('The number of claims expected to be opened in the year.'),
  closed: Type.Optional(NonNegative('The number of claims expected to be closed in the year.')),
  open: NonNegative('The number of claims expected to be open at the end of the year.'),
});
export type FutureCountRow = Static<typeof FutureCountRow>;

const Triangle = (description: string) => Type.Optional(Strict(triangleKeys, { description }));

export const dataKeys = {
  history: Type.Optional(
    TableOf(
      HistoryRow,
      'The figures of past calendar years, as a list of rows or a file. Any that it leaves out are ' +
        'worked out from the triangles.',
    ),
  ),
  latest: Type.Optional(
    YearNumber(
      "Uses only this many of the most recent calendar years. A triangle's early diagonals lack the " +
        'older origins, so using them gives a warning. Default: all the years.',
    ),
  ),
  caseReserve: Amount('The total case reserves, on all origins. Give `ibnr` too.'),
  ibnr: Amount(
    'The total reserve for claims incurred but not reported (IBNR), on all origins. Give ' +
      '`caseReserve` too.',
  ),
  future: Type.Optional(
    Strict(
      {
        unreported: Type.Number({ description: 'Ultimate claims, less payments and case reserves.' }),
        unpaid: Type.Number({ description: 'Ultimate claims, less payments.' }),
        unpaidDefence: Amount('Ultimate defence costs, less those already paid.'),
      },
      {
        description:
          'The claim reserves in the form that the loss-activity method uses, in place of `caseReserve` ' +
          'and `ibnr`.',
      },
    ),
  ),
  origins: Type.Optional(
    TableOf(OriginRow, 'The claim reserves and exposure of each origin year, as a list of rows or a file.'),
  ),
  futureCounts: Type.Optional(
    TableOf(
      FutureCountRow,
      'The future counts of the claims that have already happened, as a list of rows or a file. ' +
        'Default: projected from the `opened` and `closed` triangles.',
    ),
  ),
  triangles: Type.Optional(
    Strict(
      {
        expense: Triangle('The triangle of unallocated claims expense paid.'),
        paid: Triangle('The triangle of claims paid.'),
        incurred: Triangle(
          'The triangle of claims incurred. If it is given, ultimate claims are projected from it and ' +
            'not from `paid`.',
        ),
        defence: Triangle('The triangle of defence costs paid.'),
        opened: Triangle('The triangle of the number of claims opened.'),
        closed: Triangle('The triangle of the number of claims closed.'),
      },
      {
        description:
          'Yearly triangles, from which any figures that are not stated are worked out. They must have ' +
          'the same origins and ages, with no gaps.',
      },
    ),
  ),
  tailYears: Type.Optional(
    YearNumber(
      'The number of years over which the claims still open at the last age of the triangles are ' +
        'closed. Default: 1.',
    ),
  ),
};
export type DataSpec = Static<TObject<typeof dataKeys>>;
