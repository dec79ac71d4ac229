import { Type, type Static } from '@sinclair/typebox';
import { byEvent, EVENTS } from '../../../actuarial/expenses/claims-handling.js';
import { NonNegative, OneOf, Positive, Rate, Share, Strict, Text } from '../../../core/schema/types.js';
import { TriangleSource } from '../../development/triangle-source.js';
import { ClassTotal } from '../allocation/class-total.js';
import { TableFile, TableOf } from '../expense-tables.js';
import { YearNumber } from '../yearly-triangles.js';

export const CountRow = Strict({
  development: Type.Optional(YearNumber('The development year, where effort depends on it.')),
  openAtStart: NonNegative(),
  reported: NonNegative(),
  finalised: NonNegative(),
});

export const TaskRow = Strict({
  task: Text(),
  event: OneOf(EVENTS),
  hours: NonNegative('To do it once.'),
  times: Type.Optional(
    NonNegative('How often it is done for one event, or in a year on an open claim. Default: 1.'),
  ),
});

export const EventRow = Strict({
  year: YearNumber('From the valuation date: 1 is the coming year.'),
  origin: Type.Optional(Text()),
  development: Type.Optional(
    YearNumber('Where effort depends on it. For premium liability, the default is `year`.'),
  ),
  reported: NonNegative(),
  finalised: NonNegative(),
  open: NonNegative('The average number open in the year.'),
  payments: Type.Number({ description: 'Gross and inflated, not discounted.' }),
});

export const ClaimsHandlingSpec = Strict({
  method: Type.Literal('claims-handling'),
  total: ClassTotal('The claims handling expense of the analysis year, with its overheads.'),
  oneOff: Type.Optional(NonNegative('The part of the total that will not recur.')),
  paid: Type.Optional(Positive('Claims paid in that year, for the paid-to-paid ratio.')),
  counts: Type.Optional(
    Type.Union([CountRow, Type.Array(CountRow, { minItems: 1 }), TableFile], {
      description: "That year's claims.",
    }),
  ),
  effort: Type.Optional(
    Strict(
      byEvent(() => Share()),
      { description: 'Shares that sum to 1.' },
    ),
  ),
  tasks: Type.Optional(TableOf(TaskRow, 'Or the steps of a claim, and the time that each takes.')),
  hoursWorked: Type.Optional(Positive('By claims staff in that year, to check the tasks against.')),
  effortByYear: Type.Optional(
    Type.Partial(Strict(byEvent(() => Type.Array(Positive(), { minItems: 1 }))), {
      description: 'Relative effort in development year 1, 2…; the last goes on.',
    }),
  ),
  fixed: Type.Optional(
    Strict(
      {
        amount: Positive('The part of the total that events do not drive.'),
        steps: Type.Optional(
          Type.Array(Share(), {
            minItems: 1,
            description: 'The share left in year 1, 2…; the last goes on.',
          }),
        ),
      },
      { description: 'For a run-off: a cost that lasts until the last claim is settled.' },
    ),
  ),
  inflation: Type.Optional(Rate('Of expenses.')),
  costAge: Type.Optional(
    Type.Number({
      minimum: 0,
      maximum: 20,
      description: 'Years of inflation from the total to the valuation date. Default: 0.',
    }),
  ),
  discount: Type.Optional(Rate()),
  outstanding: Type.Optional(TableOf(EventRow, 'The future of claims that have happened.')),
  premium: Type.Optional(TableOf(EventRow, 'The future of claims yet to happen.')),
  triangles: Type.Optional(
    Strict(
      { reported: TriangleSource, finalised: TriangleSource, paid: TriangleSource },
      { description: 'Two of counts and one of amounts, in place of `counts`, `outstanding` and `premium`.' },
    ),
  ),
  projection: Type.Optional(
    Strict({
      tailYears: Type.Optional(YearNumber('Over which claims close after the last age. Default: 1.')),
      paidTail: Type.Optional(Type.Number({ minimum: 1, description: 'The tail factor on payments.' })),
      claimsInflation: Type.Optional(Rate('Brings past claims to the coming year. Default: inflation.')),
      claims: Type.Optional(Positive("In the coming year. Default: the latest origin's.")),
      averageCost: Type.Optional(Positive('Of those claims. Default: that of all origins, inflated.')),
    }),
  ),
  sensitivities: Type.Optional(
    Strict({
      effort: Type.Optional(Share('Remapped from open claims to reports. Default: 0.1.')),
      finalisation: Type.Optional(Share('The share that slips a year. Default: 0.1.')),
      rates: Type.Optional(Share('Added to each yearly rate. Default: 0.01.')),
      total: Type.Optional(Share('Added to the total. Default: 0.1.')),
    }),
  ),
});
export type ClaimsHandlingSpec = Static<typeof ClaimsHandlingSpec>;
