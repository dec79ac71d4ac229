// What the reserving methods read. Each takes the parts that it needs.
import { Type, type Static } from '@sinclair/typebox';
import { NonNegative, Positive, Strict, Text } from '../../../../schema.js';
import { TriangleSource } from '../../development/triangle-source.js';
import { TableOf } from '../expense-tables.js';
import { YearNumber } from '../yearly-triangles.js';

const { Optional } = Type;
const Amount = (description: string) => Optional(Type.Number({ description }));

export const HistoryRow = Strict({
  year: Type.Integer({ description: 'The calendar year.' }),
  paidExpense: Optional(NonNegative('Unallocated expense paid in it.')),
  paidClaims: Amount('On all origins.'),
  reportedClaims: Amount('Paid, plus the change in case reserves.'),
  expectedPaid: Amount('The claims that were expected to be paid.'),
  activity: Amount('Loss activity, or else its five components.'),
  currentReported: Amount("Paid and case reserves on the year's own claims."),
  currentDefence: Amount('Defence costs paid on them.'),
  priorReported: Amount('The change in paid and case reserves on earlier years.'),
  priorPaid: Amount('Claims paid on earlier years.'),
  priorDefence: Amount('Defence costs paid on earlier years.'),
  shockActivity: Optional(NonNegative('The part of loss activity due to catastrophes.')),
  shockExpense: Optional(NonNegative('The part of the expense due to them.')),
  opened: Optional(NonNegative('Claims opened in the year.')),
  closed: Optional(NonNegative('Claims closed in it.')),
  open: Optional(NonNegative('Claims open at its end.')),
  staff: Optional(Positive('Claims staff.')),
  weight: Optional(NonNegative('In the average ratio; 0 leaves the year out. Default: 1.')),
});
export type HistoryRow = Static<typeof HistoryRow>;

export const OriginRow = Strict({
  origin: Text(),
  caseReserve: Amount('Default: from the triangles.'),
  ibnr: Amount('Default: from the triangles.'),
  unpaidDefence: Amount('Default: from the triangles.'),
  exposure: Optional(NonNegative('For Bornhuetter-Ferguson. Default: ultimate claims.')),
  priorRatio: Optional(NonNegative('The expected ultimate expense, over exposure.')),
});
export type OriginRow = Static<typeof OriginRow>;

export const FutureCountRow = Strict({
  year: YearNumber('From the valuation date: 1 is the coming year.'),
  origin: Optional(Text()),
  opened: NonNegative(),
  closed: Optional(NonNegative()),
  open: NonNegative('At the end of the year.'),
});
export type FutureCountRow = Static<typeof FutureCountRow>;

const Triangle = Optional(TriangleSource);

export const dataKeys = {
  history: Optional(TableOf(HistoryRow, 'By calendar year. What it leaves out comes from the triangles.')),
  latest: Optional(YearNumber('Average over only this many of the newest calendar years.')),
  caseReserve: Amount('On all origins.'),
  ibnr: Amount('On all origins.'),
  future: Optional(
    Strict(
      {
        unreported: Type.Number({ description: 'Ultimate less paid and case reserves.' }),
        unpaid: Type.Number({ description: 'Ultimate less paid.' }),
        unpaidDefence: Amount('Ultimate defence costs less those paid.'),
      },
      { description: 'Or the same reserves, as the loss-activity method states them.' },
    ),
  ),
  origins: Optional(TableOf(OriginRow, 'Or the reserves by origin year.')),
  futureCounts: Optional(
    TableOf(FutureCountRow, 'Of claims that have happened. Default: from the triangles.'),
  ),
  triangles: Optional(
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
  tailYears: Optional(YearNumber('Over which claims close after the last age of the triangles. Default: 1.')),
};
const DataSpec = Strict(dataKeys);
export type DataSpec = Static<typeof DataSpec>;
