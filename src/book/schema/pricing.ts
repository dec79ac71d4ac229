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
    factor: Text('The name of a numeric factor, such as wage roll or sum insured.'),
    per: Type.Optional(
      Positive(
        'The amount of the factor that one rate is for, such as 1000 for a rate per mille. Default: 1.',
      ),
    ),
  },
  { description: "An exposure base. Each item's exposure is multiplied by this factor divided by `per`." },
);
export type ExposureBase = Static<typeof ExposureBase>;

export const EventDamage = Strict({
  segment: Type.Optional(Text('The level of the factor in `by` that this applies to. Default: every item.')),
  share: Share(
    "The share of the segment's rate that is for events of this kind. A segment's shares may not add up to more than 1.",
  ),
  damage: Positive(
    'The ground-up loss to an item that such an event hits: a share of the factor in `of`, or otherwise an amount.',
  ),
});
export type EventDamage = Static<typeof EventDamage>;

export const ExposureRate = Strict({
  name: Type.Optional(Text('The name of the rate on the worksheet.')),
  peril: Type.Optional(
    Text('The rate is charged only on items that are covered for this peril. Default: every item.'),
  ),
  perExposure: Type.Optional(
    Type.Number({
      description:
        'The yearly cost for each unit of exposure. With `by`, it applies to the levels that `rates` leaves out. Only a reinsurance rate may be negative.',
    }),
  ),
  on: Type.Optional(ExposureBase),
  by: Type.Optional(
    Text(
      'The name of a categorical or banded factor by which the rate varies. Its levels are called segments.',
    ),
  ),
  rates: Type.Optional(
    Named(Type.Number(), {
      description: 'The yearly cost for each unit of exposure, for each level of the factor in `by`.',
    }),
  ),
  damage: Type.Optional(
    Strict(
      {
        of: Type.Optional(
          Text(
            "The factor that each event's `damage` is a share of, such as the sum insured. Default: `damage` is an amount.",
          ),
        ),
        events: Type.Array(EventDamage, {
          minItems: 1,
          description: 'The kinds of event that make up the rate.',
        }),
      },
      {
        description:
          'The loss that events cause to an item. With this, the rate allows for the excess and limit. Without it, the rate is the same on any terms.',
      },
    ),
  ),
});
export type ExposureRate = Static<typeof ExposureRate>;

export const RATE_KINDS = ['catastrophe', 'latent', 'reinsurance'] as const;
export type RateKind = (typeof RATE_KINDS)[number];

export const Instalments = Type.Array(
  Strict({
    month: NonNegative('When the instalment is paid, in months after inception.'),
    share: Share('Its share of the premium. The shares must add up to 1.'),
  }),
  {
    minItems: 1,
    maxItems: 600,
    description:
      "When the premium is paid. Later payment costs more if the rate book allows for investment return. A risk's instalments replace the book's. With neither, the premium is paid at inception.",
  },
);

const ProfitShare = (description?: string) =>
  Type.Number({ exclusiveMinimum: -1, exclusiveMaximum: 1, description });

export const Pricing = Strict(
  {
    catastrophe: Type.Optional(
      Type.Array(ExposureRate, {
        description: 'Rates for the expected cost of catastrophes, such as storms and floods.',
      }),
    ),
    latent: Type.Optional(
      Type.Array(ExposureRate, {
        description:
          'Rates for the expected cost of latent claims, such as industrial disease, which emerge many years later.',
      }),
    ),
    reinsurance: Type.Optional(
      Type.Array(ExposureRate, {
        description: 'Rates for the net cost of reinsurance: its premium less the expected recoveries.',
      }),
    ),
    perRiskReinsurance: Type.Optional(
      Strict(
        {
          retention: Positive('The reinsurer pays the part of each claim above this amount.'),
          limit: Type.Optional(Positive('The most that the reinsurer pays on one claim. Default: no limit.')),
          loading: Type.Optional(
            Type.Number({
              minimum: -1,
              description:
                "The reinsurer's margin, as a share of the expected recoveries. Give either this or `rate`.",
            }),
          ),
          rate: Type.Optional(
            Loading(
              "The treaty's premium, as a share of what the net premium would be with no self-insured retention and no treaty.",
            ),
          ),
        },
        {
          description:
            "A per-risk excess-of-loss treaty. Each policy is charged the treaty's premium less its expected recoveries.",
        },
      ),
    ),
    claimsHandling: Type.Optional(
      Type.Union([Share(), Strict({ perClaim: NonNegative('The cost of handling one claim.') })], {
        description:
          'The cost of handling claims, as a share of their cost or as an amount for each expected claim.',
      }),
    ),
    discount: Type.Optional(
      Strict(
        {
          investmentReturn: Rate('The yearly rate of return.'),
          payments: Type.Array(Share(), {
            minItems: 1,
            description:
              'The share of claims that is paid in each year from inception, adding up to 1. Payments are taken to fall in the middle of each year.',
          }),
          instalments: Type.Optional(Instalments),
        },
        {
          description: 'Discounts the claims for the investment return that is earned before they are paid.',
        },
      ),
    ),
    perPolicy: Type.Optional(
      Type.Union(
        [
          NonNegative(),
          Strict({
            newBusiness: NonNegative('The cost of a new policy.'),
            renewal: NonNegative('The cost of a renewal.'),
          }),
        ],
        {
          description: 'The fixed cost of a policy, which is charged once whatever its term.',
        },
      ),
    ),
    movements: Type.Optional(
      Strict(
        {
          endorsement: Type.Optional(NonNegative('The cost of one mid-term change.')),
          cancellation: Type.Optional(NonNegative('The cost of one cancellation.')),
        },
        {
          description:
            'The cost of processing a change or a cancellation. It is charged when that happens, with expenses, profit and commission added.',
        },
      ),
    ),
    expenses: Type.Optional(Loading('Expenses, as a share of the net premium.')),
    variableExpenses: Type.Optional(
      Loading(
        "The part of `expenses` that is not overhead, also as a share of the net premium. It sets a quote's marginal floor, and does not change the premium.",
      ),
    ),
    profit: Type.Optional(ProfitShare('Profit, as a share of the net premium.')),
    profitByClass: Type.Optional(
      Strict(
        {
          by: Text('The name of the factor whose levels are the classes.'),
          shares: Named(ProfitShare(), {
            description:
              'For each level, its profit as a share of the net premium. Levels that are not listed use `profit`.',
          }),
        },
        {
          description:
            'A different profit margin for some classes of risk. A policy with several classes gets their average, weighted by cost.',
        },
      ),
    ),
    capital: Type.Optional(
      Strict(
        {
          return: Share('The yearly return required on the capital.'),
          percentile: Type.Optional(
            Type.Number({
              minimum: 0.5,
              maximum: 0.9999,
              description:
                "A risk's own capital is its claims at this percentile, less their mean. Default: 0.995.",
            }),
          ),
          diversification: Type.Optional(
            Share(
              'The share of its own capital that a risk needs once it is part of the portfolio. Default: 1.',
            ),
          ),
        },
        {
          description:
            'Sets profit as a return on the capital that each risk needs, in place of `profit`. It makes batch rating much slower.',
        },
      ),
    ),
    commission: Type.Optional(
      Loading(
        "The broker's commission, as a share of the gross premium, or of the net premium under `commissionBasis: markup`. A risk may give its own.",
      ),
    ),
    commissionBasis: Type.Optional(
      OneOf(['net', 'traditional', 'markup'], {
        description:
          'How commission enters the technical premium. `net` gives net ÷ (1 − commission). `traditional` gives cost ÷ (1 − expenses − profit − commission), so expenses and profit are then shares of the gross premium. `markup` gives net × (1 + commission). Default: `net`.',
      }),
    ),
    minimumPremium: Type.Optional(
      NonNegative(
        'The lowest premium that is quoted, before tax, whatever the term. It is also kept on cancellation.',
      ),
    ),
    renewalCap: Type.Optional(RenewalCap),
    tax: Type.Optional(
      Type.Union([Share(), DatedRates], {
        description:
          'Premium tax, as a share of the quoted premium: one rate, or a list of rates by inception date.',
      }),
    ),
    charges: Type.Optional(
      Type.Array(Charge, {
        maxItems: 100,
        description:
          "Other taxes and fees, which are added to the amount payable. Each is rounded to the currency's minor unit, and bears no commission.",
      }),
    ),
    cancellation: Type.Optional(Cancellation),
  },
  {
    description:
      'The loadings, commission and taxes that turn expected claims into the amount payable. Any that is left out is zero.',
  },
);
export type Pricing = Static<typeof Pricing>;
