import { Type, type Static } from '@sinclair/typebox';
import {
  Loading,
  Named,
  NonNegative,
  OneOf,
  Positive,
  Rate,
  Share,
  Strict,
  Text,
} from '../../core/schema/types.js';
import { Cancellation, Charge, DatedRates, RenewalCap } from './charges.js';

export const ExposureBase = Strict(
  {
    factor: Text('A numeric factor, such as wage roll.'),
    per: Type.Optional(Positive('1000 for a rate per mille.')),
  },
  { description: "Multiplies an item's exposure." },
);
export type ExposureBase = Static<typeof ExposureBase>;

export const EventDamage = Strict({
  segment: Type.Optional(Text('A level of `by`. Omitted: every item.')),
  share: Share("The share of the segment's rate that is for such events."),
  damage: Positive('The ground-up loss to an item that one of them reaches.'),
});
export type EventDamage = Static<typeof EventDamage>;

export const ExposureRate = Strict({
  name: Type.Optional(Text()),
  peril: Type.Optional(Text('Charged only on items that have this peril covered.')),
  perExposure: Type.Optional(
    Type.Number({ description: 'The rate, or that of segments without their own.' }),
  ),
  on: Type.Optional(ExposureBase),
  by: Type.Optional(Text('The factor whose levels are the segments.')),
  rates: Type.Optional(Named(Type.Number())),
  damage: Type.Optional(
    Strict(
      {
        of: Type.Optional(
          Text('The factor that `damage` is a share of: the sum insured. Omitted: it is an amount.'),
        ),
        events: Type.Array(EventDamage, { minItems: 1 }),
      },
      { description: 'With this, the rate responds to the excess and the limit.' },
    ),
  ),
});
export type ExposureRate = Static<typeof ExposureRate>;

export const RATE_KINDS = ['catastrophe', 'latent', 'reinsurance'] as const;
export type RateKind = (typeof RATE_KINDS)[number];

export const Instalments = Type.Array(Strict({ month: NonNegative('After inception.'), share: Share() }), {
  minItems: 1,
  maxItems: 600,
});

export const Pricing = Strict({
  catastrophe: Type.Optional(Type.Array(ExposureRate)),
  latent: Type.Optional(Type.Array(ExposureRate)),
  reinsurance: Type.Optional(Type.Array(ExposureRate, { description: 'Premium less expected recoveries.' })),
  perRiskReinsurance: Type.Optional(
    Strict({
      retention: Positive(),
      limit: Type.Optional(Positive()),
      loading: Type.Optional(
        Type.Number({ minimum: -1, description: "The reinsurer's margin on expected recoveries." }),
      ),
      rate: Type.Optional(Loading('Or its premium, as a share of the as-if ground-up net premium.')),
    }),
  ),
  claimsHandling: Type.Optional(
    Type.Union([
      Share('A share of claims.'),
      Strict({ perClaim: NonNegative('An amount per expected claim.') }),
    ]),
  ),
  discount: Type.Optional(
    Strict({
      investmentReturn: Rate(),
      payments: Type.Array(Share(), {
        minItems: 1,
        description: 'The share of claims paid in each year from inception, taken at mid-year.',
      }),
      instalments: Type.Optional(Instalments),
    }),
  ),
  perPolicy: Type.Optional(
    Type.Union([NonNegative(), Strict({ newBusiness: NonNegative(), renewal: NonNegative() })]),
  ),
  movements: Type.Optional(
    Strict(
      { endorsement: Type.Optional(NonNegative()), cancellation: Type.Optional(NonNegative()) },
      { description: 'The cost of one movement, charged when it happens.' },
    ),
  ),
  expenses: Type.Optional(Loading('A share of the net premium.')),
  variableExpenses: Type.Optional(
    Loading('The part of `expenses` that is not overhead; it sets the marginal floor.'),
  ),
  profit: Type.Optional(
    Type.Number({ exclusiveMinimum: -1, exclusiveMaximum: 1, description: 'A share of the net premium.' }),
  ),
  profitByClass: Type.Optional(
    Strict(
      { by: Text('A factor.'), shares: Named(Type.Number({ exclusiveMinimum: -1, exclusiveMaximum: 1 })) },
      { description: 'For some levels, a share of the net premium in place of `profit`.' },
    ),
  ),
  capital: Type.Optional(
    Strict(
      {
        return: Share('The yearly return that is wanted on it.'),
        percentile: Type.Optional(
          Type.Number({
            minimum: 0.5,
            maximum: 0.9999,
            description: "Of the risk's claims. Omitted: 0.995.",
          }),
        ),
        diversification: Type.Optional(
          Share('The share of its own capital that a risk needs within the portfolio. Omitted: 1.'),
        ),
      },
      { description: 'Profit as a return on the capital that each risk needs, in place of `profit`.' },
    ),
  ),
  commission: Type.Optional(Loading('A share of the gross premium.')),
  commissionBasis: Type.Optional(OneOf(['net', 'traditional', 'markup'])),
  minimumPremium: Type.Optional(NonNegative()),
  renewalCap: Type.Optional(RenewalCap),
  tax: Type.Optional(Type.Union([Share(), DatedRates])),
  charges: Type.Optional(Type.Array(Charge, { maxItems: 100, description: 'Further taxes, and fees.' })),
  cancellation: Type.Optional(Cancellation),
});
export type Pricing = Static<typeof Pricing>;
