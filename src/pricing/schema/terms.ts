import { Type, type Static } from '@sinclair/typebox';
import { Instalments } from '../../book/schema/pricing.js';
import {
  Flag,
  Fraction,
  IsoDate,
  Loading,
  NonNegative,
  Positive,
  Rate,
  Share,
  Strict,
  Text,
} from '../../core/schema/types.js';
import { claimTermKeys, Overrides } from './item.js';

export const Retention = Strict(
  {
    perClaim: Type.Optional(Positive('The most that the insured keeps of each claim.')),
    aggregate: Type.Optional(Positive('The most that the insured keeps of all claims in the term.')),
    indexation: Type.Optional(
      Strict(
        {
          rate: Rate('The yearly rise in the index.'),
          years: Type.Optional(
            NonNegative(
              "The average number of years from inception until claims are paid. Default: calculated from the rate book's `pricing.discount.payments`.",
            ),
          ),
        },
        { description: 'Makes both amounts rise with an index until the claims are paid.' },
      ),
    ),
    margin: Type.Optional(
      Share(
        'A margin for uncertainty, as a share of the claims that the insurer expects to pay. Default: 0.',
      ),
    ),
    creditRisk: Type.Optional(
      Share(
        'A charge for the risk that the insured does not repay retained claims that the insurer has paid first, as a share of those claims. Default: 0.',
      ),
    ),
    handlesRetained: Type.Optional(
      Flag(
        'Whether the insurer handles the retained claims, and so charges claims handling on them. Default: true.',
      ),
    ),
  },
  {
    description:
      'A self-insured retention: the insured pays each claim up to `perClaim`, until its payments in the term reach `aggregate`. Give either or both.',
  },
);
export type Retention = Static<typeof Retention>;

export const RetrospectivePlan = Type.Union(
  [
    Strict({
      plan: Type.Literal('rebate', { description: 'Part of the premium is returned if claims are low.' }),
      lossRatio: Fraction({
        exclusiveMinimum: 0,
        description:
          'The rebate is due if attritional claims divided by the net premium are at or below this.',
      }),
      rebate: Loading('The rebate, as a share of the net premium.'),
    }),
    Strict({
      plan: Type.Literal('profit-share', { description: 'The insured gets back a share of any profit.' }),
      share: Loading(
        "The insured's share of the profit, which is the net premium less the allowance, the fund for large claims and the attritional claims.",
      ),
      allowance: Loading(
        'What the insurer keeps before any profit is shared, as a share of the net premium.',
      ),
    }),
    Strict({
      plan: Type.Literal('minimum-maximum', {
        description: 'The final premium follows the claims, between a minimum and a maximum.',
      }),
      minimum: Share('The lowest final net premium, as a share of the net premium without the plan.'),
      maximum: Fraction({
        minimum: 1,
        description: 'The highest final net premium, as a multiple of the net premium without the plan.',
      }),
      conversion: Type.Optional(
        Positive(
          'The loss conversion factor: the premium charged for each 1 of attritional claims. Default: 1.',
        ),
      ),
    }),
  ],
  {
    description:
      "A retrospective plan, under which the final premium depends on the term's claims. It cannot be combined with a `retention`.",
  },
);
export type RetrospectivePlan = Static<typeof RetrospectivePlan>;

export const BuyOut = Strict(
  {
    asAt: IsoDate('The date at which the retained losses were valued.'),
    periods: Type.Array(
      Strict({
        start: IsoDate('The first day of the period.'),
        end: IsoDate('The last day of the period.'),
        paid: NonNegative('What the insured has paid so far on its retained losses.'),
        outstanding: NonNegative('What is still estimated to be paid on them.'),
        aggregate: Type.Optional(
          Positive("The period's aggregate retention, at which its retained losses stop. Default: none."),
        ),
      }),
      { minItems: 1, maxItems: 240, description: 'The past periods whose retained losses are bought out.' },
    ),
    margin: Type.Optional(
      Share('A margin for uncertainty, as a share of what is still to be paid. Default: 0.'),
    ),
  },
  {
    description:
      'A buy-out: the insurer takes over what is still to be paid on losses that the insured retained in past years.',
  },
);
export type BuyOut = Static<typeof BuyOut>;

export const ClaimsMade = Strict(
  {
    retroactiveDate: Type.Optional(
      IsoDate(
        'Accidents before this date are not covered. Default: accidents of any earlier date are covered.',
      ),
    ),
    extendedReportingMonths: Type.Optional(
      Type.Integer({
        minimum: 0,
        maximum: 600,
        description: 'The number of months after expiry in which claims may still be made. Default: 0.',
      }),
    ),
  },
  {
    description:
      'Claims-made cover, which pays for claims that are made in the term rather than for accidents that happen in it. `{}` gives it with no retroactive date.',
  },
);
export type ClaimsMade = Static<typeof ClaimsMade>;

export const Facultative = Strict(
  {
    premium: NonNegative("The reinsurer's premium after its commission, at 100% and for the full term."),
    retention: Type.Optional(NonNegative('The reinsurer pays the part of each claim above this amount.')),
    limit: Type.Optional(Positive('The most that the reinsurer pays on one claim, above the retention.')),
    share: Type.Optional(
      Share("The reinsurer's share of that layer, or of every claim if no layer is given."),
    ),
  },
  {
    description:
      'Facultative reinsurance, which is bought for this risk alone. The policy is charged its premium, less the claims that the reinsurer is expected to pay.',
  },
);
export type Facultative = Static<typeof Facultative>;

export const Adjustable = Strict(
  {
    on: Text(
      'The figure that is estimated now and declared later: `exposure`, or the name of a numeric factor such as wage roll.',
    ),
    minimum: Type.Optional(Share('The share of the deposit that is never returned. Default: 0.')),
  },
  {
    description:
      'Makes the quoted premium a deposit, which is adjusted when the insured declares the actual figure.',
  },
);
export type Adjustable = Static<typeof Adjustable>;

/** What an option may vary. */
export const termKeys = {
  ...claimTermKeys,
  aggregateLimit: Type.Optional(
    Positive(
      'The most that the insurer pays for all claims in the term, after the excess, limit and retention.',
    ),
  ),
  claimsMade: Type.Optional(ClaimsMade),
  share: Type.Optional(
    Fraction({
      exclusiveMinimum: 0,
      maximum: 1,
      description: 'Our share of a co-insured risk. State every other term at 100%. Default: 1.',
    }),
  ),
  facultative: Type.Optional(Facultative),
  adjustable: Type.Optional(Adjustable),
  retention: Type.Optional(Retention),
  retrospective: Type.Optional(RetrospectivePlan),
  buyOut: Type.Optional(BuyOut),
  commission: Type.Optional(
    Loading(
      "The broker's commission, as a share of the gross premium, or of the net premium if the rate book's `commissionBasis` is `markup`. Default: the rate book's.",
    ),
  ),
  brokerFee: Type.Optional(NonNegative('A flat fee for the broker, in place of commission.')),
  instalments: Type.Optional(Instalments),
};

export const Terms = Strict(termKeys);
export type Terms = Static<typeof Terms>;

export const CoverOption = Strict({
  name: Text('The name of the option on the quote.'),
  ...termKeys,
  factors: Type.Optional(Overrides('Factor values that the option sets on every item.')),
});
export type CoverOption = Static<typeof CoverOption>;
