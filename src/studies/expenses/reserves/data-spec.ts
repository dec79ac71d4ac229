// What the reserving methods read. Each takes the parts that it needs.
import { Type, type Static, type TObject } from '@sinclair/typebox';
import { NonNegative, Positive, Strict, Text } from '../../../core/schema/types.js';
import { TriangleSource } from '../../development/triangle-source.js';
import { TableOf } from '../expense-tables.js';
import { YearNumber } from '../yearly-triangles.js';

const Amount = (description: string) => Type.Optional(Type.Number({ description }));

export const HistoryRow = Strict({
  year: Type.Integer({ description: 'The calendar year.' }),
  paidExpense: Type.Optional(NonNegative('Unallocated expense paid in it.')),
  paidClaims: Amount('On all origins.'),
  reportedClaims: Amount('Paid, plus the change in case reserves.'),
  expectedPaid: Amount('The claims that were expected to be paid.'),
  activity: Amount('Loss activity, or else its five components.'),
  currentReported: Amount("Paid and case reserves on the year's own claims."),
  currentDefence: Amount('Defence costs paid on them.'),
  priorReported: Amount('The change in paid and case reserves on earlier years.'),
  priorPaid: Amount('Claims paid on earlier years.'),
  priorDefence: Amount('Defence costs paid on earlier years.'),
  shockActivity: Type.Optional(NonNegative('The part of loss activity due to catastrophes.')),
  shockExpense: Type.Optional(NonNegative('The part of the expense due to them.')),
  opened: Type.Optional(NonNegative('Claims opened in the year.')),
  closed: Type.Optional(NonNegative('Claims closed in it.')),
  open: Type.Optional(NonNegative('Claims open at its end.')),
  staff: Type.Optional(Positive('Claims staff.')),
  weight: Type.Optional(NonNegative('In the average ratio; 0 leaves the year out. Default: 1.')),
});
export type HistoryRow = Static<typeof HistoryRow>;

export const OriginRow = Strict({
  origin: Text(),
  caseReserve: Amount('Default: from the triangles.'),
  ibnr: Amount('Default: from the triangles.'),
  unpaidDefence: Amount('Default: from the triangles.'),
  exposure: Type.Optional(NonNegative('For Bornhuetter-Ferguson. Default: ultimate claims.')),
  priorRatio: Type.Optional(NonNegative('The expected ultimate expense, over exposure.')),
});
export type OriginRow = Static<typeof OriginRow>;

export const FutureCountRow = Strict({
  year: YearNumber('From the valuation date: 1 is the coming year.'),
  origin: Type.Optional(Text()),
  opened: NonNegative(),
  closed: Type.Optional(NonNegative()),
  open: NonNegative('At the end of the year.'),
});
export type FutureCountRow = Static<typeof FutureCountRow>;

const Triangle = Type.Optional(TriangleSource);

export const dataKeys = {
  history: Type.Optional(
    TableOf(HistoryRow, 'By calendar year. What it leaves out comes from the triangles.'),
  ),
  latest: Type.Optional(YearNumber('Average over only this many of the newest calendar years.')),
  caseReserve: Amount('On all origins.'),
  ibnr: Amount('On all origins.'),
  future: Type.Optional(
    Strict(
      {
        unreported: Type.Number({ description: 'Ultimate less paid and case reserves.' }),
        unpaid: Type.Number({ description: 'Ultimate less paid.' }),
        unpaidDefence: Amount('Ultimate defence costs less those paid.'),
      },
      { description: 'Or the same reserves, as the loss-activity method states them.' },
    ),
  ),
  origins: Type.Optional(TableOf(OriginRow, 'Or the reserves by origin year.')),
  futureCounts: Type.Optional(
    TableOf(FutureCountRow, 'Of claims that have happened. Default: from the triangles.'),
  ),
  triangles: Type.Optional(
    Strict(
      {
        expense: Triangle,
        paid: Triangle,
        incurred: Triangle,
        defence: Triangle,
        opened: Triangle,
        closed: Triangle,
      },
      {
        description: 'Unallocated expense paid; claims paid and incurred; defence costs paid; claim counts.',
      },
    ),
  ),
  tailYears: Type.Optional(
    YearNumber('Over which claims close after the last age of the triangles. Default: 1.'),
  ),
};
export type DataSpec = Static<TObject<typeof dataKeys>>;
