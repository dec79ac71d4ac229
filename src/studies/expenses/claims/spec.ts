import { Type, type Static } from '@sinclair/typebox';
import { byEvent, EVENTS } from '../../../actuarial/expenses/claims-handling.js';
import {
  Described,
  NonNegative,
  OneOf,
  Positive,
  Rate,
  Share,
  Strict,
  Text,
} from '../../../core/schema/types.js';
import { TriangleSource } from '../../development/triangle-source.js';
import { Method } from '../../study.js';
import { ClassTotal } from '../allocation/class-total.js';
import { TableFile, TableOf } from '../expense-tables.js';
import { YearNumber } from '../yearly-triangles.js';

const EVENT_WORK = {
  report: 'taking the report of a claim',
  finalise: 'finalising a claim',
  open: 'keeping a claim open',
};

export const CountRow = Strict({
  development: Type.Optional(
    YearNumber(
      'The development year of these claims, counting from 1. It is needed if the study has `effortByYear`.',
    ),
  ),
  openAtStart: NonNegative('The number of claims that were open at the start of the year.'),
  reported: NonNegative('The number of claims that were reported in the year.'),
  finalised: NonNegative('The number of claims that were finalised (closed) in the year.'),
});

export const TaskRow = Strict({
  task: Text('The name of the task.'),
  event: OneOf(EVENTS, {
    description:
      'The event that the task belongs to: the `report` of a claim, the work to `finalise` it, or a ' +
      'year in which it is `open`.',
  }),
  hours: NonNegative('The hours that it takes to do the task once.'),
  times: Type.Optional(
    NonNegative(
      'How many times the task is done for each event, or in a year for an open claim. Default: 1.',
    ),
  ),
});

export const EventRow = Strict({
  year: YearNumber('The future year, counted from the valuation date: 1 is the coming year.'),
  origin: Type.Optional(
    Text('The accident year of the claims. With it, the results are also shown by origin.'),
  ),
  development: Type.Optional(
    YearNumber(
      'The development year of these claims, counting from 1. Rows of `outstanding` need it if the ' +
        'study has `effortByYear`. For rows of `premium`, the default is `year`.',
    ),
  ),
  reported: NonNegative('The number of claims that are expected to be reported in the year.'),
  finalised: NonNegative('The number of claims that are expected to be finalised in the year.'),
  open: NonNegative('The average number of claims that are open during the year.'),
  payments: Type.Number({
    description: 'The claim payments expected in the year: gross, with inflation, and not discounted.',
  }),
});

export const ClaimsHandlingSpec = Strict({
  method: Method('claims-handling'),
  total: ClassTotal(
    'The claims handling expense of the year that is analysed, including its overheads. Give an ' +
      "amount, or `{ study, class }` to take the class's claims function from a `class-allocation` " +
      'study.',
  ),
  oneOff: Type.Optional(NonNegative('The part of `total` that will not recur. Default: 0.')),
  paid: Type.Optional(
    Positive(
      'The claims paid in the year that is analysed. It gives the paid-to-paid ratio, for comparison.',
    ),
  ),
  counts: Type.Optional(
    Type.Union([CountRow, Type.Array(CountRow, { minItems: 1 }), TableFile], {
      description: 'The claim counts of the year that is analysed: one row, a list of rows or a file.',
    }),
  ),
  effort: Type.Optional(
    Strict(
      byEvent((event) => Share(`The share of effort that goes on ${EVENT_WORK[event]}.`)),
      {
        description:
          'How the handling effort divides among the three events. The shares must sum to 1. Give ' +
          'either this or `tasks`.',
      },
    ),
  ),
  tasks: Type.Optional(
    TableOf(
      TaskRow,
      'The tasks in handling a claim and the time that each takes, as a list of rows or a file. The ' +
        'shares of effort are worked out from them.',
    ),
  ),
  hoursWorked: Type.Optional(
    Positive(
      'The hours that claims staff worked in the year. The study warns if `tasks` account for under ' +
        '50% or over 110% of them.',
    ),
  ),
  effortByYear: Type.Optional(
    Type.Partial(
      Strict(
        byEvent((event) =>
          Type.Array(Positive(), {
            minItems: 1,
            description: `The relative effort of ${EVENT_WORK[event]} in development years 1, 2 and so on.`,
          }),
        ),
      ),
      {
        description:
          'For each event, the relative effort in development years 1, 2 and so on. The last figure ' +
          'applies to all later years. Default: the same effort in every year.',
      },
    ),
  ),
  fixed: Type.Optional(
    Strict(
      {
        amount: Positive('The part of `total` that is fixed.'),
        steps: Type.Optional(
          Type.Array(Share(), {
            minItems: 1,
            description:
              'The share of the fixed cost that remains in future years 1, 2 and so on. The last share ' +
              'applies to all later years. Default: all of it remains.',
          }),
        ),
      },
      {
        description:
          'For a business in run-off: a yearly cost that does not depend on the number of claims, and ' +
          'lasts until the last claim is settled. The two liabilities share it in proportion to their ' +
          'work.',
      },
    ),
  ),
  inflation: Type.Optional(Rate('The yearly rate of expense inflation. Default: 0.')),
  costAge: Type.Optional(
    Type.Number({
      minimum: 0,
      maximum: 20,
      description:
        'The years of inflation between `total` and the valuation date. Give 0.5 if the total is for ' +
        'the year just ended. Default: 0.',
    }),
  ),
  discount: Type.Optional(Rate('The yearly rate at which expenses and payments are discounted. Default: 0.')),
  outstanding: Type.Optional(
    TableOf(
      EventRow,
      'The future events and payments of claims that have already happened, as a list of rows or a file.',
    ),
  ),
  premium: Type.Optional(
    TableOf(
      EventRow,
      'The future events and payments of claims that have not yet happened (the premium liability), ' +
        'as a list of rows or a file. Pricing uses this loading.',
    ),
  ),
  triangles: Type.Optional(
    Strict(
      {
        reported: Described(TriangleSource, 'The triangle of the number of claims reported.'),
        finalised: Described(TriangleSource, 'The triangle of the number of claims finalised.'),
        paid: Described(TriangleSource, 'The triangle of claim payments.'),
      },
      {
        description:
          'Yearly triangles from which `counts`, `paid`, `outstanding` and `premium` are worked out, in ' +
          'place of those keys. They must have the same origins and ages, with no gaps.',
      },
    ),
  ),
  projection: Type.Optional(
    Strict(
      {
        tailYears: Type.Optional(
          YearNumber(
            'The number of years over which the claims still open at the last age are closed. Default: 1.',
          ),
        ),
        paidTail: Type.Optional(
          Type.Number({
            minimum: 1,
            description: 'The tail factor for the payments in those years. Default: 1.',
          }),
        ),
        claimsInflation: Type.Optional(
          Rate(
            'The yearly rate that brings past claims to the prices of the coming year. Default: `inflation`.',
          ),
        ),
        claims: Type.Optional(
          Positive(
            'The number of claims expected in the coming year. Default: the ultimate count of the latest origin.',
          ),
        ),
        averageCost: Type.Optional(
          Positive(
            "The average cost of the coming year's claims. Default: the average of all origins, inflated " +
              'by `claimsInflation`.',
          ),
        ),
      },
      { description: 'Adjusts how the future is projected from `triangles`.' },
    ),
  ),
  sensitivities: Type.Optional(
    Strict(
      {
        effort: Type.Optional(
          Share('The share of all effort that is moved from open claims to reports. Default: 0.1.'),
        ),
        finalisation: Type.Optional(
          Share('The share of finalisations that is delayed by a year. Default: 0.1.'),
        ),
        rates: Type.Optional(
          Share(
            'The amount added in turn to the rates of inflation, discount and superimposed inflation. ' +
              'Default: 0.01.',
          ),
        ),
        total: Type.Optional(Share('The share by which `total` is increased. Default: 0.1.')),
      },
      { description: 'How far each assumption is moved in the table of sensitivities.' },
    ),
  ),
});
export type ClaimsHandlingSpec = Static<typeof ClaimsHandlingSpec>;
