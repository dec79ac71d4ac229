import { Type, type Static } from '@sinclair/typebox';
import { ExposureBase } from '../../book/schema/pricing.js';
import { Named, NonNegative, Positive, Share, Strict, Text } from '../../core/schema/types.js';

const Exposed = Strict({
  sumInsured: NonNegative(),
  inFootprint: Type.Optional(Share("The share of it in the event's area. Default: 1.")),
  affected: Type.Optional(Share('The share of that which is damaged. Default: 1.')),
  damage: Share('The cost of the damage, as a share of the sum insured.'),
});

const Event = Strict({
  name: Text(),
  returnPeriod: Type.Number({ minimum: 0.01, description: 'The mean years between such events.' }),
  segments: Named(
    Type.Union([Exposed, Strict({ loss: NonNegative('As a model or a past event gives it.') })]),
    {
      minProperties: 1,
    },
  ),
});

const Layer = Strict({
  limit: Positive(),
  retention: NonNegative(),
  placed: Type.Optional(Share('Default: 1.')),
  reinstatements: Type.Optional(
    Type.Union([Type.Integer({ minimum: 0 }), Type.Literal('unlimited')], { description: 'Default: 0.' }),
  ),
  reinstatementRate: Type.Optional(
    NonNegative('The price of reinstating the whole limit, as a share of the premium. Default: 1.'),
  ),
  premium: NonNegative('For the share that is placed.'),
});

const RateBasis = Strict(
  {
    name: Type.Optional(Text("For the worksheet. Default: the events' names.")),
    peril: Type.Optional(Text('Charged only where this peril is covered.')),
    by: Type.Optional(Text('The factor whose levels are the segments. Omitted: one rate for all.')),
    on: Type.Optional(ExposureBase),
    sumInsured: Type.Optional(
      Text('The factor that `damage` is a share of. Omitted: that of `on`, unless `exposure` is given.'),
    ),
    exposure: Type.Optional(
      Type.Union([Positive(), Named(Positive())], {
        description:
          "What the cost is spread over, by segment: unit-years, or with `on` that factor's total. " +
          "Omitted: the segments' sums insured.",
      }),
    ),
    otherwise: Type.Optional(NonNegative('The rate of levels that are in no segment. Omitted: an error.')),
  },
  { description: 'How the cost becomes rates in a book.' },
);

export const CatastropheSpec = Strict({
  method: Type.Literal('catastrophe'),
  events: Type.Array(Event, { minItems: 1, maxItems: 10_000 }),
  reinsurance: Type.Optional(Type.Array(Layer, { maxItems: 50 })),
  exhaustion: Type.Optional(
    Type.Boolean({
      description: 'Let several events in one year use up a layer. Default: each finds it whole.',
    }),
  ),
  passedOn: Type.Optional(Share("The share of reinsurance's net cost that policyholders bear. Default: 1.")),
  rates: Type.Optional(RateBasis),
});
export type CatastropheSpec = Static<typeof CatastropheSpec>;

/** An event's loss to one segment. */
export const lossOf = (given: CatastropheSpec['events'][number]['segments'][string]): number =>
  'loss' in given
    ? given.loss
    : given.sumInsured * (given.inFootprint ?? 1) * (given.affected ?? 1) * given.damage;
