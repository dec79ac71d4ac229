import { Type, type Static } from '@sinclair/typebox';
import { ExposureBase } from '../../book/schema/pricing.js';
import { Described, Named, NonNegative, Positive, Share, Strict, Text } from '../../core/schema/types.js';
import { Method } from '../study.js';

const Exposed = Strict({
  sumInsured: NonNegative(
    "The total sum insured in the segment. The event's loss is `sumInsured` × `inFootprint` × " +
      '`affected` × `damage`.',
  ),
  inFootprint: Type.Optional(
    Share('The share of the sum insured that lies in the area that the event reaches. Default: 1.'),
  ),
  affected: Type.Optional(
    Share('The share of the sum insured in that area that suffers damage. Default: 1.'),
  ),
  damage: Share('The cost of the damage, as a share of the sum insured of the damaged property.'),
});

const Event = Strict({
  name: Text('The name of the event.'),
  returnPeriod: Type.Number({
    minimum: 0.01,
    description:
      "The average number of years between such events. The event's annual cost is its loss divided " +
      "by this. Events' costs are added together, so do not enter the points of an exceedance curve " +
      'as separate events.',
  }),
  segments: Named(
    Type.Union([
      Exposed,
      Strict({
        loss: NonNegative(
          'The loss to the segment, from a catastrophe model or a past event. A rate that comes from a ' +
            "stated loss does not respond to a policy's excess or limit.",
        ),
      }),
    ]),
    {
      minProperties: 1,
      description:
        "The event's loss in each segment of the portfolio, by the segment's name. Give a sum insured " +
        'and its damage, or the `loss` itself.',
    },
  ),
});

const Layer = Strict({
  limit: Positive(
    'The width of the layer: the most that it pays for one event, before the placed share is applied.',
  ),
  retention: NonNegative("The amount of an event's loss above which the layer starts to pay."),
  placed: Type.Optional(Share('The share of the layer that is placed with reinsurers. Default: 1.')),
  reinstatements: Type.Optional(
    Type.Union([Type.Integer({ minimum: 0 }), Type.Literal('unlimited')], {
      description:
        'The number of times that the limit can be reinstated in a year, or `unlimited`. Default: 0.',
    }),
  ),
  reinstatementRate: Type.Optional(
    NonNegative(
      'The cost of reinstating the whole limit, as a share of the premium. It is pro rata to the ' +
        'amount reinstated, and is not reduced for time. Default: 1.',
    ),
  ),
  premium: NonNegative('The yearly premium for the share of the layer that is placed.'),
});

const RateBasis = Strict(
  {
    name: Type.Optional(
      Text("The name of the rate on a quote's worksheet. Default: the names of the events."),
    ),
    peril: Type.Optional(
      Text('Charges the rate only to items that are covered for this peril. Default: every item is charged.'),
    ),
    by: Type.Optional(Text('The factor whose levels are the segments. Default: one rate for all segments.')),
    on: Type.Optional(
      Described(
        ExposureBase,
        'The factor, such as the sum insured, that the rates are charged on. Default: they are ' +
          'charged on unit-years.',
      ),
    ),
    sumInsured: Type.Optional(
      Text(
        "The factor that `damage` is a share of, which lets the rates respond to a policy's excess " +
          'and limit. Default: the factor in `on`, unless `exposure` is given. With no `on`, an item is ' +
          "taken to have its segment's average sum insured.",
      ),
    ),
    exposure: Type.Optional(
      Type.Union([Positive(), Named(Positive())], {
        description:
          'The total that the cost is spread over, as one figure or one for each segment. It is in ' +
          'unit-years, or with `on` it is the total of that factor. With `on`, the default is the sums ' +
          'insured in the events, which must then be those of the whole level.',
      }),
    ),
    otherwise: Type.Optional(
      NonNegative(
        'The rate for levels of `by` that are in no segment. If it is left out, such a level is an error.',
      ),
    ),
  },
  {
    description:
      'How the annual cost is turned into rates. It is needed when a model names this study in ' +
      '`pricing.catastrophe`.',
  },
);

export const CatastropheSpec = Strict({
  method: Method('catastrophe'),
  events: Type.Array(Event, {
    minItems: 1,
    maxItems: 10_000,
    description: 'The catastrophe events to allow for, each with its return period and its losses.',
  }),
  reinsurance: Type.Optional(
    Type.Array(Layer, {
      maxItems: 50,
      description: 'The layers of the catastrophe excess of loss programme.',
    }),
  ),
  exhaustion: Type.Optional(
    Type.Boolean({
      description:
        'If true, several events in one year can use up a layer and its reinstatements; the events ' +
        'are treated as independent Poisson processes. By default the whole layer is available for ' +
        'each event, and the study warns if that overstates recoveries by more than a tenth.',
    }),
  ),
  passedOn: Type.Optional(
    Share('The share of the net cost of reinsurance that is charged to policyholders. Default: 1.'),
  ),
  rates: Type.Optional(RateBasis),
});
export type CatastropheSpec = Static<typeof CatastropheSpec>;

/** An event's loss to one segment. */
export const lossOf = (given: CatastropheSpec['events'][number]['segments'][string]): number =>
  'loss' in given
    ? given.loss
    : given.sumInsured * (given.inFootprint ?? 1) * (given.affected ?? 1) * given.damage;
