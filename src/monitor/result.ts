import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, OneOf, Strict } from '../core/schema/types.js';

const Figure = (description?: string) => Type.Number(description ? { description } : {});
const Perhaps = (description: string) => Type.Union([Type.Number(), Type.Null()], { description });

export const Comparison = Strict({
  actual: Figure(),
  expected: Figure('What should have been reported by the as-at date, on the exposure earned by then.'),
  low: Figure(
    'The lower end of the range in which the actual figure falls 95% of the time, if the rates are right.',
  ),
  high: Figure('The upper end of that range.'),
});
export type Comparison = Static<typeof Comparison>;

const Compared = (description: string) => Type.Union([Comparison, Type.Null()], { description });

export const MonitoredSegment = Strict({
  label: Type.String(),
  policies: Type.Integer(),
  exposure: Figure('Unit-years earned.'),
  earnedPremium: Figure(),
  actual: Figure('The total incurred: attritional, large and catastrophe.'),
  expected: Figure(
    'The expected attritional, large and catastrophe cost. It is 0 where the book has no cost model.',
  ),
  claimCount: Compared(
    'The number of claims, excluding catastrophe claims. Null where the book expects none.',
  ),
  attritional: Compared("The part of each claim under its policy's attritional limit."),
  largeCount: Compared('The number of claims above the attritional limit.'),
  large: Compared('The part of each claim above the attritional limit.'),
  catastrophe: Strict({ actual: Figure(), expected: Figure() }),
  adequacy: Perhaps('The quoted premium divided by the technical premium, as bound.'),
  rateChange: Perhaps('The pure rate change on the renewals.'),
  isDrifting: Type.Boolean({ description: 'Whether a finding reports a drift in this segment.' }),
});
export type MonitoredSegment = Static<typeof MonitoredSegment>;

export const Finding = Strict({
  kind: OneOf(['claimCount', 'attritional', 'largeCount', 'adequacy', 'rateChange']),
  by: Type.Optional(Type.String({ description: 'The key of a breakdown. Omitted: the whole book.' })),
  segment: Type.Optional(Type.String()),
  isAdverse: Type.Boolean(),
  words: Type.String(),
});
export type Finding = Static<typeof Finding>;

export const Targets = Strict({ adequacy: Figure(), rateChange: Figure() });
export type Targets = Static<typeof Targets>;

export const BookMonitor = Strict({
  book: Type.String(),
  currency: Type.String(),
  asAt: IsoDate('The date of the latest listing that covers the book.'),
  summary: Type.String({ description: 'A summary of actual against expected claims, in words.' }),
  findings: Type.Array(Finding),
  total: MonitoredSegment,
  breakdowns: Type.Array(
    Strict({
      by: Type.String({
        description: 'version, peril, underwriter, broker, discount, month or factor:NAME.',
      }),
      label: Type.String(),
      segments: Type.Array(MonitoredSegment),
      notes: Type.Array(Type.String()),
    }),
  ),
  warnings: Type.Array(Type.String()),
});
export type BookMonitor = Static<typeof BookMonitor>;

export const MonitorReport = Strict({
  total: Type.Union(
    [Strict({ currency: Type.String(), actual: Figure(), expected: Figure() }), Type.Null()],
    {
      description: 'Over all the books. Null where there are none, or their currencies differ.',
    },
  ),
  targets: Targets,
  books: Type.Array(BookMonitor),
  warnings: Type.Array(Type.String()),
});
export type MonitorReport = Static<typeof MonitorReport>;

const claimTotals = { claimCount: Type.Integer(), incurred: Figure() };

export const Unmatched = Strict(
  {
    ...claimTotals,
    claims: Type.Array(
      Strict({
        place: Type.String(),
        policy: Type.String(),
        claim: Type.String(),
        date: IsoDate(),
        incurred: Figure(),
        reason: Type.String(),
      }),
      { description: 'Up to 1,000 of the claims, largest first.' },
    ),
  },
  { description: 'The claims that match no policy, or fall outside its cover. They are not counted.' },
);
export type Unmatched = Static<typeof Unmatched>;

export const ListingOutcome = Strict({
  matched: Strict(claimTotals),
  unmatched: Unmatched,
  warnings: Type.Array(Type.String()),
});
export type ListingOutcome = Static<typeof ListingOutcome>;
