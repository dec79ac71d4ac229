import { Type, type Static, type TObject } from '@sinclair/typebox';
import { Grade } from '../../book/schema/assumptions.js';
import { FactorValues } from '../../book/schema/examples.js';
import { Instalments } from '../../book/schema/pricing.js';
import {
  Fraction,
  IsoDate,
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
import { claimNumberKey, OneOrMore, reverseSignsKey, tableSourceKeys } from '../../tables/table.js';

export const MAX_ITEMS = 100_000;
export const MAX_CLAIMS = 100_000;

export type { FactorValues };

const ByPeril = (amount: ReturnType<typeof NonNegative>, description: string) =>
  Type.Union([amount, Named(amount)], {
    description: `${description} One amount, or one for each peril named.`,
  });

/** What cuts each claim. An item's own come before the policy's. */
const claimTermKeys = {
  excess: Type.Optional(ByPeril(NonNegative(), 'On each claim.')),
  excessShare: Type.Optional(
    ByPeril(Loading(), "An excess as a share of the item's value. `excess` is then its minimum."),
  ),
  limit: Type.Optional(ByPeril(Positive(), 'The most paid on a claim, after the excess.')),
  indemnityMonths: Type.Optional(
    Type.Number({ exclusiveMinimum: 0, maximum: 120, description: 'For business interruption.' }),
  ),
  waitingDays: Type.Optional(
    Type.Number({
      minimum: 0,
      maximum: 365,
      description: 'The first days of an interruption, which are not paid.',
    }),
  ),
};

export type ClaimTerms = Static<TObject<typeof claimTermKeys>>;
export const CLAIM_TERMS = Object.keys(claimTermKeys) as (keyof ClaimTerms)[];

export const Item = Strict({
  id: Type.Optional(
    Type.Union([Type.String(), Type.Number()], { description: 'A registration, an address.' }),
  ),
  exposure: Type.Optional(NonNegative('Units on cover, such as vehicles; the term scales them. Omitted: 1.')),
  factors: Type.Optional(FactorValues),
  from: Type.Optional(IsoDate('Its first day on cover. Omitted: inception.')),
  to: Type.Optional(IsoDate('Its last day on cover. Omitted: expiry.')),
  ...claimTermKeys,
  details: Type.Optional(
    Named(Type.String(), {
      description: 'What else the schedule says of it, such as its make. It is not rated.',
    }),
  ),
});
export type Item = Static<typeof Item>;

const Items = Type.Array(Item, { maxItems: MAX_ITEMS });

const Overrides = (description: string) => Named(Type.Union([Type.String(), Type.Number()]), { description });

const reported = {
  claimCount: Type.Optional(NonNegative()),
  paid: Type.Optional(Type.Number()),
  outstanding: Type.Optional(Type.Number()),
};

export const ExperiencePeriod = Strict({
  start: IsoDate(),
  end: IsoDate(),
  exposure: Type.Optional(NonNegative('Unit-years from start to end, such as vehicle-years.')),
  units: Type.Optional(NonNegative('Or the average units on cover; the length of the period scales them.')),
  items: Type.Optional(
    Type.Array(Item, { maxItems: MAX_ITEMS, description: 'Or its own items, in unit-years.' }),
  ),
  excess: Type.Optional(ByPeril(NonNegative(), "The excess then in force; by default the book's.")),
  overrides: Type.Optional(Overrides('Factors then in force on every item.')),
  asAt: Type.Optional(IsoDate('The date of its figures, where they are older than the rest.')),
  ...reported,
  byPeril: Type.Optional(
    Named(Strict(reported), {
      description:
        'A name may span several perils, as "a + b". The number of claims may be left to the period.',
    }),
  ),
  caseAdequacy: Type.Optional(
    Fraction({
      exclusiveMinimum: 0,
      description: "For this period's outstanding estimates, in place of the experience's.",
    }),
  ),
});
export type ExperiencePeriod = Static<typeof ExperiencePeriod>;

/** Joins the perils that one heading of an experience form spans. */
export const PERIL_JOINER = ' + ';

export const Claim = Strict({
  date: IsoDate('The date of loss.'),
  paid: Type.Optional(Type.Number()),
  outstanding: Type.Optional(Type.Number()),
  peril: Type.Optional(Text()),
  description: Type.Optional(Type.String()),
  catastrophe: Type.Optional(Type.Boolean({ description: 'Part of an event that is loaded apart.' })),
  exclude: Type.Optional(Text('The reason for leaving it out.')),
});
export type Claim = Static<typeof Claim>;

const experienceKeys = {
  asAt: IsoDate('The date of the figures.'),
  periods: Type.Array(ExperiencePeriod, { minItems: 1, maxItems: 240 }),
  items: Type.Optional(
    Type.Array(Item, {
      maxItems: MAX_ITEMS,
      description: 'The mix of items in the periods that list none. Omitted: the quoted items.',
    }),
  ),
  largeClaims: Type.Optional(
    Type.Array(Claim, {
      maxItems: MAX_CLAIMS,
      description: "Claims within the periods' totals. An empty list says that there were none.",
    }),
  ),
  largeClaimThreshold: Type.Optional(Positive('The size above which that list is complete.')),
  claims: Type.Optional(
    Type.Array(Claim, { maxItems: MAX_CLAIMS, description: 'Every claim, in place of totals.' }),
  ),
  catastropheDates: Type.Optional(
    Type.Array(IsoDate(), { description: 'Listed claims of these days are left out.' }),
  ),
  caseAdequacy: Type.Optional(
    Fraction({ exclusiveMinimum: 0, description: "Multiplies the holding insurer's outstanding estimates." }),
  ),
};

export const Experience = Strict(experienceKeys);
export type Experience = Static<typeof Experience>;

export const Retention = Strict(
  {
    perClaim: Type.Optional(Positive()),
    aggregate: Type.Optional(Positive('For the term.')),
    indexation: Type.Optional(
      Strict(
        {
          rate: Rate(),
          years: Type.Optional(NonNegative("To the mean payment; by default the book's pattern.")),
        },
        { description: 'Both amounts rise with an index until claims are paid.' },
      ),
    ),
    margin: Type.Optional(Share('For uncertainty, on the insured claims.')),
    creditRisk: Type.Optional(Share('On the retained claims, which the insurer pays first.')),
    handlesRetained: Type.Optional(
      Type.Boolean({ description: 'The insurer handles retained claims. Default: true.' }),
    ),
  },
  { description: 'The insured keeps min(Σ min(claim, perClaim), aggregate).' },
);
export type Retention = Static<typeof Retention>;

export const RetrospectivePlan = Type.Union([
  Strict({
    plan: Type.Literal('rebate'),
    lossRatio: Fraction({
      exclusiveMinimum: 0,
      description: 'Attritional claims over net premium, at or below which the rebate is due.',
    }),
    rebate: Loading('A share of the net premium.'),
  }),
  Strict({
    plan: Type.Literal('profit-share'),
    share: Loading('Of the net premium less the allowance, the large-claim fund and attritional claims.'),
    allowance: Loading("The insurer's part, as a share of the net premium."),
  }),
  Strict({
    plan: Type.Literal('minimum-maximum'),
    minimum: Share('A share of the fixed-price net premium.'),
    maximum: Fraction({ minimum: 1, description: 'A multiple of it.' }),
    conversion: Type.Optional(Positive('Premium for each unit of attritional claims. Default: 1.')),
  }),
]);
export type RetrospectivePlan = Static<typeof RetrospectivePlan>;

export const BuyOut = Strict(
  {
    asAt: IsoDate(),
    periods: Type.Array(
      Strict({
        start: IsoDate(),
        end: IsoDate(),
        paid: NonNegative(),
        outstanding: NonNegative(),
        aggregate: Type.Optional(Positive()),
      }),
      { minItems: 1, maxItems: 240 },
    ),
    margin: Type.Optional(Share()),
  },
  { description: 'The insurer takes over what is still to pay on losses that the insured retained.' },
);
export type BuyOut = Static<typeof BuyOut>;

export const ClaimsMade = Strict(
  {
    retroactiveDate: Type.Optional(
      IsoDate('Nothing that happened before this day is covered. Omitted: no such date.'),
    ),
    extendedReportingMonths: Type.Optional(
      Type.Integer({ minimum: 0, maximum: 600, description: 'After expiry.' }),
    ),
  },
  { description: 'It covers the claims that are made in the term, and not the accidents that happen in it.' },
);
export type ClaimsMade = Static<typeof ClaimsMade>;

export const Facultative = Strict(
  {
    premium: NonNegative("The reinsurer's, after its commission."),
    retention: Type.Optional(NonNegative('The reinsurer pays the part of each claim above this…')),
    limit: Type.Optional(Positive('…up to this much…')),
    share: Type.Optional(Share('…or this share of that, or of every claim.')),
  },
  {
    description:
      'Reinsurance bought for this risk. It costs its premium, less the claims that it is expected to pay.',
  },
);
export type Facultative = Static<typeof Facultative>;

export const Adjustable = Strict(
  {
    on: Text('What is estimated and later declared: `exposure`, or a numeric factor such as wage roll.'),
    minimum: Type.Optional(Share('The share of the deposit that is never returned. Omitted: none.')),
  },
  { description: 'The quoted premium is a deposit, which a declaration settles.' },
);
export type Adjustable = Static<typeof Adjustable>;

/** What an option may vary. */
const termKeys = {
  ...claimTermKeys,
  aggregateLimit: Type.Optional(
    Positive('The most that the insurer pays in the term, after excess, limit and retention.'),
  ),
  claimsMade: Type.Optional(ClaimsMade),
  share: Type.Optional(
    Fraction({
      exclusiveMinimum: 0,
      maximum: 1,
      description: 'Our part of the whole. Every other term is stated at 100%.',
    }),
  ),
  facultative: Type.Optional(Facultative),
  adjustable: Type.Optional(Adjustable),
  retention: Type.Optional(Retention),
  retrospective: Type.Optional(RetrospectivePlan),
  buyOut: Type.Optional(BuyOut),
  commission: Type.Optional(Loading("A share of the gross premium; overrides the book's.")),
  brokerFee: Type.Optional(NonNegative('A flat fee in place of commission.')),
  instalments: Type.Optional(Instalments),
};

export const Terms = Strict(termKeys);
export type Terms = Static<typeof Terms>;

export const CoverOption = Strict({
  name: Text(),
  ...termKeys,
  factors: Type.Optional(Overrides('Set on every item.')),
});
export type CoverOption = Static<typeof CoverOption>;

const Change = Fraction({ exclusiveMinimum: -1, maximum: 10, description: '−0.1 is 10% off.' });
const Reason = Type.String({ pattern: '\\S', description: 'Why, in words.' });

const RiskAdjustment = Strict({ change: Change, reason: Reason, peril: Type.Optional(Text()) });

export const CommercialAdjustment = Strict({
  change: Type.Optional(Change),
  amount: Type.Optional(Type.Number({ description: 'Or an amount to add.' })),
  target: Type.Optional(Positive('Or the premium to quote.')),
  reason: Reason,
});
export type CommercialAdjustment = Static<typeof CommercialAdjustment>;

const riskKeys = {
  book: Type.Optional(Text("The book's name, where several are served.")),
  account: Type.Optional(Type.String({ maxLength: 500 })),
  broker: Type.Optional(Type.String({ maxLength: 500 })),
  business: Type.Optional(OneOf(['new', 'renewal'], { description: 'Default: new.' })),
  expiringPremium: Type.Optional(
    Positive(
      'For a book that caps the move at renewal: what this exposure and cover cost on the expiring terms.',
    ),
  ),
  expiry: Type.Optional(IsoDate('The last day of cover. Omitted: the term is a year.')),
  factors: Type.Optional(FactorValues),
  overrides: Type.Optional(
    Overrides('Factors that change at inception, set on every item. Past experience was without them.'),
  ),
  perils: Type.Optional(
    Type.Array(Text(), { minItems: 1, description: 'The perils covered. Omitted: all.' }),
  ),
  exposurePotential: Type.Optional(Grade),
  runAway: Type.Optional(Grade),
  ...termKeys,
  riskAdjustments: Type.Optional(
    Type.Array(RiskAdjustment, { maxItems: 100, description: 'These move expected claims.' }),
  ),
  commercialAdjustments: Type.Optional(
    Type.Array(CommercialAdjustment, { maxItems: 100, description: 'These move the quoted premium only.' }),
  ),
  openQuestions: Type.Optional(
    Type.Array(Text(), {
      maxItems: 1000,
      description:
        "What intake could not settle from the broker's files. The quote refers until they are removed.",
    }),
  ),
  outcomes: Type.Optional(
    Type.Boolean({ description: 'Also give the range of outcomes: the chance of a loss, and bad years.' }),
  ),
  options: Type.Optional(
    Type.Array(CoverOption, { maxItems: 20, description: 'Other terms, priced side by side.' }),
  ),
};

/** A risk that stands alone: dated, and naming no files. */
export const Risk = Strict({
  ...riskKeys,
  inception: IsoDate(),
  items: Items,
  experience: Type.Optional(Experience),
});
export type Risk = Static<typeof Risk>;

/** What is needed to price a risk once its expected claims are known. */
export type PolicyTerms = Terms &
  Pick<Risk, 'business' | 'commercialAdjustments' | 'expiringPremium' | 'outcomes'>;

export const ScheduleFile = Strict({
  ...tableSourceKeys,
  id: Type.Optional(Text('A column.')),
  exposure: Type.Optional(Text('A column. Omitted: one unit a row.')),
  columns: Type.Optional(Named(Text(), { description: 'For a factor, its column, where the names differ.' })),
  levels: Type.Optional(
    Named(Named(Text()), { description: "For a factor, the file's words and the book's levels." }),
  ),
});
export type ScheduleFile = Static<typeof ScheduleFile>;

export const LossRunFile = Strict({
  ...tableSourceKeys,
  lossDate: Text('A column.'),
  claim: claimNumberKey,
  paid: Type.Optional(OneOrMore('A column, or several to add up.')),
  outstanding: Type.Optional(OneOrMore('A column, or several to add up.')),
  incurred: Type.Optional(OneOrMore('A column, or several to add up.')),
  reverseSigns: reverseSignsKey,
  peril: Type.Optional(Text('A column, as are the next three.')),
  description: Type.Optional(Text()),
  exclude: Type.Optional(Text('Where filled, the reason for leaving the claim out.')),
  catastrophe: Type.Optional(Text('Yes or no, or where filled the name of an event.')),
  perils: Type.Optional(Named(Text(), { description: "The file's causes and the book's perils." })),
});
export type LossRunFile = Static<typeof LossRunFile>;

/** A risk file, or the body of a quote request. */
export const RiskInput = Strict({
  ...riskKeys,
  inception: Type.Optional(IsoDate('Omitted: today.')),
  items: Type.Optional(Items),
  schedule: Type.Optional(ScheduleFile),
  experience: Type.Optional(Strict({ ...experienceKeys, lossRun: Type.Optional(LossRunFile) })),
});
export type RiskInput = Static<typeof RiskInput>;
