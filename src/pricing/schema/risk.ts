import { Type, type Static, type TObject } from '@sinclair/typebox';
import { Grade } from '../../book/schema/assumptions.js';
import { FactorValues } from '../../book/schema/examples.js';
import { Instalments } from '../../book/schema/pricing.js';
import {
  Described,
  Flag,
  Fraction,
  IsoDate,
  Loading,
  Named,
  NonNegative,
  OneOf,
  Patterned,
  Positive,
  Rate,
  Share,
  Strict,
  Text,
} from '../../core/schema/types.js';
import { claimNumberKey, OneOrMore, reverseSignsKey, tableSourceKeys } from '../../tables/table.js';

export const MAX_ITEMS = 100_000;
export const MAX_CLAIMS = 100_000;

export type { FactorValues };

const ByPeril = (amount: ReturnType<typeof NonNegative>, description: string) =>
  Type.Union([amount, Named(amount)], {
    description: `${description} Give one figure for all perils, or figures by peril name.`,
  });

/** What cuts each claim. An item's own come before the policy's. */
const claimTermKeys = {
  excess: Type.Optional(
    ByPeril(
      NonNegative(),
      "The excess (deductible): the amount of each claim that the insured bears. Default: the rate book's.",
    ),
  ),
  excessShare: Type.Optional(
    ByPeril(
      Loading(),
      "An excess as a share of the item's value, with `excess` as its minimum. The value is the peril's exposure base, or else its maximum loss.",
    ),
  ),
  limit: Type.Optional(
    ByPeril(
      Positive(),
      "The most that the insurer pays on one claim, after the excess. An item's limit may not be above the policy's. Default: the rate book's.",
    ),
  ),
  indemnityMonths: Type.Optional(
    Type.Number({
      exclusiveMinimum: 0,
      maximum: 120,
      description:
        "For business interruption, the indemnity period: the number of months from the damage for which lost profit is paid. Default: the rate book's, or else 12.",
    }),
  ),
  waitingDays: Type.Optional(
    Type.Number({
      minimum: 0,
      maximum: 365,
      description:
        "For business interruption, the number of days at the start of an interruption that are not paid. If there is an excess too, the larger of the two applies. Default: the rate book's, or else 0.",
    }),
  ),
};

export type ClaimTerms = Static<TObject<typeof claimTermKeys>>;
export const CLAIM_TERMS = Object.keys(claimTermKeys) as (keyof ClaimTerms)[];

export const Item = Strict({
  id: Type.Optional(
    Type.Union([Type.String(), Type.Number()], {
      description: 'Your reference for the item, such as a registration number or an address.',
    }),
  ),
  exposure: Type.Optional(
    NonNegative(
      'The number of units on cover, such as 12 for twelve like vehicles. Do not adjust it for the length of the term. Default: 1.',
    ),
  ),
  factors: Type.Optional(
    Described(
      FactorValues,
      "The item's rating factors, as in `{ VehicleType: Van }`. They take precedence over the risk's `factors`.",
    ),
  ),
  from: Type.Optional(
    IsoDate(
      "The item's first day on cover. An item with dates is charged by the day. Default: the inception date.",
    ),
  ),
  to: Type.Optional(IsoDate("The item's last day on cover. Default: the expiry date.")),
  ...claimTermKeys,
  details: Type.Optional(
    Named(Type.String(), {
      description: 'Any other information about the item, such as its make. It does not affect the price.',
    }),
  ),
});
export type Item = Static<typeof Item>;

const Items = Type.Array(Item, {
  maxItems: MAX_ITEMS,
  description:
    "The things insured, such as vehicles or locations. A risk needs at least one, here or in a `schedule`. An item's own excess, limit and other terms take precedence over the policy's.",
});

const Overrides = (description: string) => Named(Type.Union([Type.String(), Type.Number()]), { description });

const reported = {
  claimCount: Type.Optional(NonNegative('The number of claims reported.')),
  paid: Type.Optional(
    Type.Number({ description: "The total paid on those claims, net of the period's excess." }),
  ),
  outstanding: Type.Optional(
    Type.Number({ description: 'The total still estimated to be paid on them (the case reserves).' }),
  ),
};

export const ExperiencePeriod = Strict({
  start: IsoDate('The first day of the period.'),
  end: IsoDate('The last day of the period.'),
  exposure: Type.Optional(
    NonNegative(
      'The exposure from start to end in unit-years, such as vehicle-years. Give exactly one of `exposure`, `units` and `items`.',
    ),
  ),
  units: Type.Optional(
    NonNegative(
      'The average number of units on cover. It is multiplied by the length of the period, so 40 vehicles for six months are 20 vehicle-years.',
    ),
  ),
  items: Type.Optional(
    Type.Array(Item, {
      maxItems: MAX_ITEMS,
      description: "The items that were insured in the period, with each one's `exposure` in unit-years.",
    }),
  ),
  excess: Type.Optional(
    ByPeril(
      NonNegative(),
      "The excess that applied in the period. Give 0 if the claims are stated before any excess (from the ground up). Default: the rate book's.",
    ),
  ),
  overrides: Type.Optional(Overrides('Factor values that applied to every item in the period.')),
  asAt: Type.Optional(
    IsoDate(
      "The date at which this period's claims were valued, if it is earlier than the experience's `asAt`.",
    ),
  ),
  ...reported,
  byPeril: Type.Optional(
    Named(Strict(reported), {
      description:
        'The same figures for each peril. One name may cover several perils, as in `property + injury`. If the number of claims is given only for the whole period, all perils are blended together.',
    }),
  ),
  caseAdequacy: Type.Optional(
    Fraction({
      exclusiveMinimum: 0,
      description:
        "Multiplies this period's outstanding amounts, in place of the experience's `caseAdequacy`.",
    }),
  ),
});
export type ExperiencePeriod = Static<typeof ExperiencePeriod>;

/** Joins the perils that one heading of an experience form spans. */
export const PERIL_JOINER = ' + ';

export const Claim = Strict({
  date: IsoDate('The date of loss. It must fall within one of the periods.'),
  paid: Type.Optional(
    Type.Number({
      description:
        "The amount paid so far, net of the period's excess. A claim needs this or `outstanding`: give 0 for a nil claim.",
    }),
  ),
  outstanding: Type.Optional(
    Type.Number({ description: 'The amount still estimated to be paid (the case reserve).' }),
  ),
  peril: Type.Optional(Text("The rate book's peril that the claim falls under.")),
  description: Type.Optional(Type.String({ description: 'What happened. It does not affect the price.' })),
  catastrophe: Type.Optional(
    Flag(
      'True leaves the claim out of the experience as part of a catastrophe, which the rate book charges for separately. False confirms that it is not part of one.',
    ),
  ),
  exclude: Type.Optional(
    Text('A reason for leaving the claim out of the experience. The quote repeats it in a warning.'),
  ),
});
export type Claim = Static<typeof Claim>;

const experienceKeys = {
  asAt: IsoDate('The date at which the claims were valued.'),
  periods: Type.Array(ExperiencePeriod, {
    minItems: 1,
    maxItems: 240,
    description: 'The past periods of insurance, usually one for each year. They may not overlap.',
  }),
  items: Type.Optional(
    Type.Array(Item, {
      maxItems: MAX_ITEMS,
      description:
        'The mix of items in the past, for the periods that do not list their own. Default: the same mix as the items being quoted.',
    }),
  ),
  largeClaims: Type.Optional(
    Type.Array(Claim, {
      maxItems: MAX_CLAIMS,
      description:
        "The large claims that are included in the periods' totals. An empty list, `[]`, says that there were none.",
    }),
  ),
  largeClaimThreshold: Type.Optional(
    Positive(
      'The amount above which `largeClaims` lists every claim. Default: the list is taken as complete.',
    ),
  ),
  claims: Type.Optional(
    Type.Array(Claim, {
      maxItems: MAX_CLAIMS,
      description: "Every claim, in place of the periods' totals and `largeClaims`.",
    }),
  ),
  catastropheDates: Type.Optional(
    Type.Array(IsoDate(), {
      description:
        'The dates of catastrophes. Listed claims with these dates of loss are left out of the experience.',
    }),
  ),
  caseAdequacy: Type.Optional(
    Fraction({
      exclusiveMinimum: 0,
      description:
        'Multiplies every outstanding amount. For example, 1.1 adds 10% where you think that the current insurer under-reserves. Default: 1.',
    }),
  ),
};

const EXPERIENCE = {
  description: "The risk's own claims record, which is blended with the rate book's rates.",
};

export const Experience = Strict(experienceKeys, EXPERIENCE);
export type Experience = Static<typeof Experience>;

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
const termKeys = {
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

const Change = Fraction({
  exclusiveMinimum: -1,
  maximum: 10,
  description: 'The change as a fraction: -0.1 takes off 10%, and 0.25 adds 25%.',
});
const Reason = Patterned('\\S', 'a reason in words', {
  description: 'The reason for the adjustment, which is shown on the worksheet.',
});

const RiskAdjustment = Strict({
  change: Change,
  reason: Reason,
  peril: Type.Optional(Text('The peril to adjust. Default: every peril.')),
});

export const CommercialAdjustment = Strict({
  change: Type.Optional(Change),
  amount: Type.Optional(
    Type.Number({ description: 'An amount to add to the premium, or to take off if it is negative.' }),
  ),
  target: Type.Optional(Positive('The premium to quote, before tax.')),
  reason: Reason,
});
export type CommercialAdjustment = Static<typeof CommercialAdjustment>;

const riskKeys = {
  book: Type.Optional(
    Text('The name of the rate book to price on. It is needed only where the service has several.'),
  ),
  account: Type.Optional(Type.String({ maxLength: 500, description: 'The name of the insured.' })),
  broker: Type.Optional(Type.String({ maxLength: 500, description: 'The name of the broker.' })),
  business: Type.Optional(
    OneOf(['new', 'renewal'], {
      description:
        'Whether this is new business or a renewal, which the rate book may charge differently. Default: `new`.',
    }),
  ),
  expiringPremium: Type.Optional(
    Positive(
      "For a rate book with a `renewalCap`: what the renewal's own exposure, cover and term would cost at the expiring rates, before commercial adjustments.",
    ),
  ),
  expiry: Type.Optional(IsoDate('The last day of cover. Default: the term is one year.')),
  factors: Type.Optional(
    Described(
      FactorValues,
      'Rating factors that the items share, as in `{ Area: Town }`. Each applies to every item that does not give its own value.',
    ),
  ),
  overrides: Type.Optional(
    Overrides(
      "Factor values that change at inception. They replace every item's own values in the quote, but do not apply to its past experience.",
    ),
  ),
  perils: Type.Optional(
    Type.Array(Text(), { minItems: 1, description: "The perils to cover. Default: all of the rate book's." }),
  ),
  exposurePotential: Type.Optional(
    Described(
      Grade,
      "Your grade of the risk's potential for large claims. It chooses the column of the rate book's `limitTable`, and so the attritional limit. Default: `medium`.",
    ),
  ),
  runAway: Type.Optional(
    Described(
      Grade,
      "Your grade of how far a large claim could run. It chooses the column of the rate book's `loadTable`, and so the large-claim load. The quote warns if the book has no such table. Default: `medium`.",
    ),
  ),
  ...termKeys,
  riskAdjustments: Type.Optional(
    Type.Array(RiskAdjustment, {
      maxItems: 100,
      description:
        'Loads and discounts for the quality of the risk. They change the expected claims, and so the technical premium, but not catastrophe or latent rates.',
    }),
  ),
  commercialAdjustments: Type.Optional(
    Type.Array(CommercialAdjustment, {
      maxItems: 100,
      description:
        'Loads and discounts that change only the quoted premium. Each gives one of `change`, `amount` and `target`, and they apply in order.',
    }),
  ),
  openQuestions: Type.Optional(
    Type.Array(Text(), {
      maxItems: 1000,
      description:
        "Questions about the broker's files that `ratebook intake` could not answer. The quote is referred until they are removed.",
    }),
  ),
  outcomes: Type.Optional(
    Flag(
      'True adds the range of outcomes to the quote: the chance of a loss, and the claims in a bad year. Default: false.',
    ),
  ),
  options: Type.Optional(
    Type.Array(CoverOption, {
      maxItems: 20,
      description:
        "Alternative terms to price beside the main quote. An option replaces each key that it gives, except that an excess or limit for some perils leaves the other perils on the risk's.",
    }),
  ),
};

/** A risk that stands alone: dated, and naming no files. */
export const Risk = Strict({
  ...riskKeys,
  inception: IsoDate('The first day of cover (the effective date).'),
  items: Items,
  experience: Type.Optional(Experience),
});
export type Risk = Static<typeof Risk>;

/** What is needed to price a risk once its expected claims are known. */
export type PolicyTerms = Terms &
  Pick<Risk, 'business' | 'commercialAdjustments' | 'expiringPremium' | 'outcomes'>;

export const ScheduleFile = Strict(
  {
    ...tableSourceKeys,
    id: Type.Optional(
      Text(
        'The column that identifies each item. A value that repeats gets a warning. Default: a column headed `id`, if there is one.',
      ),
    ),
    exposure: Type.Optional(
      Text(
        'The column with the number of units in each row. Default: a column headed `exposure` if there is one, and otherwise each row is one unit.',
      ),
    ),
    columns: Type.Optional(
      Named(Text(), {
        description:
          "The column for each factor whose heading is not the factor's name, as in `{ VehicleType: Body }`.",
      }),
    ),
    levels: Type.Optional(
      Named(Named(Text()), {
        description:
          "For each factor, the file's words and the levels that they mean, as in `{ Cover: { Comp: Comprehensive } }`.",
      }),
    ),
  },
  {
    description:
      'A file with a row for each item and a column for each factor. Its rows are added to any `items`.',
  },
);
export type ScheduleFile = Static<typeof ScheduleFile>;

export const LossRunFile = Strict(
  {
    ...tableSourceKeys,
    lossDate: Text('The column with the date of loss.'),
    claim: claimNumberKey,
    paid: Type.Optional(
      OneOrMore(
        'The column of amounts paid, or several columns to add up. Name at least this or `incurred`.',
      ),
    ),
    outstanding: Type.Optional(
      OneOrMore('The column of outstanding amounts (case reserves), or several columns to add up.'),
    ),
    incurred: Type.Optional(
      OneOrMore(
        'The column of incurred amounts, or several columns to add up. Any two of paid, outstanding and incurred give the third, and incurred alone is treated as paid.',
      ),
    ),
    reverseSigns: reverseSignsKey,
    peril: Type.Optional(Text("The column with each claim's peril or cause.")),
    description: Type.Optional(Text('The column that says what happened.')),
    exclude: Type.Optional(
      Text(
        'The column that gives a reason for leaving a claim out. A blank, or a value such as "no", keeps the claim in.',
      ),
    ),
    catastrophe: Type.Optional(
      Text('The column that marks catastrophe claims, with yes or no, or with the name of the event.'),
    ),
    perils: Type.Optional(
      Named(Text(), {
        description:
          "The file's causes and the rate book's perils that they mean, as in `{ Own damage: damage }`.",
      }),
    ),
  },
  { description: "A loss run: a file that lists every claim, in place of the periods' totals." },
);
export type LossRunFile = Static<typeof LossRunFile>;

/** A risk file, or the body of a quote request. */
export const RiskInput = Strict({
  ...riskKeys,
  inception: Type.Optional(
    IsoDate(
      "The first day of cover (the effective date). Default: today's date in UTC. The library's `price` has no default.",
    ),
  ),
  items: Type.Optional(Items),
  schedule: Type.Optional(ScheduleFile),
  experience: Type.Optional(Strict({ ...experienceKeys, lossRun: Type.Optional(LossRunFile) }, EXPERIENCE)),
});
export type RiskInput = Static<typeof RiskInput>;
