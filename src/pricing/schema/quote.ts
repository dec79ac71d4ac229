import { Type, type Static } from '@sinclair/typebox';
import { Described, Named, OneOf, Strict } from '../../core/schema/types.js';

const Figure = (description: string) => Type.Number({ description });
const Words = (description: string) => Type.String({ description });
const Ratio = (description: string) => Type.Union([Type.Number(), Type.Null()], { description });

export const ExpectedClaims = Strict(
  {
    claimCount: Figure('The expected number of claims.'),
    attritional: Figure('The expected cost of claims up to the attritional limit.'),
    large: Figure('The expected cost of the part of claims above the attritional limit.'),
    catastrophe: Figure('The expected cost of catastrophes.'),
    latent: Figure('The expected cost of latent claims, which emerge many years later.'),
  },
  {
    description:
      "The claims that the insurer expects to pay for the term, after allowing for the risk's experience and the cover. The figures are not rounded.",
  },
);
export type ExpectedClaims = Static<typeof ExpectedClaims>;

export const ChargeDue = Strict({
  id: Words("The charge's `id` in the rate book."),
  label: Words('Its name on the quotation.'),
  kind: OneOf(['tax', 'fee'], { description: 'Whether it is counted in `tax` or in `fees`.' }),
  amount: Figure('The amount charged.'),
});
export type ChargeDue = Static<typeof ChargeDue>;

/** What a book's `charges` add to a premium or a movement. Other books have neither key. */
export const chargeKeys = {
  fees: Type.Optional(
    Figure(
      'The fees that are payable besides the premium and tax. Present only if the rate book has `charges`.',
    ),
  ),
  charges: Type.Optional(
    Type.Array(ChargeDue, {
      description: "Each of the rate book's `charges` that is included in `tax` or `fees`.",
    }),
  ),
};

export const Premium = Strict(
  {
    net: Figure('The technical premium before commission.'),
    commission: Figure('The commission or broker fee in the technical premium: `technical` less `net`.'),
    technical: Figure(
      'The premium that covers expected claims, costs, profit and commission. It is 0 if the rate book has a tariff and no cost model.',
    ),
    tariff: Type.Optional(
      Figure(
        "The premium from the rate book's tariff, if it has one, before any renewal cap or commercial adjustment.",
      ),
    ),
    capped: Type.Optional(
      Figure("The premium after the rate book's renewal cap. Present only if the cap changed it."),
    ),
    quoted: Figure(
      'The premium to charge, after commercial adjustments and the minimum premium, and before tax and fees.',
    ),
    tax: Figure('All taxes on the policy.'),
    ...chargeKeys,
    payable: Figure('What the insured pays: the quoted premium, tax and fees.'),
    commissionDue: Figure('The commission or fee that the broker is owed on the quoted premium.'),
    adequacy: Ratio(
      'The quoted premium divided by the technical premium. Below 1, the risk is priced under its technical rate. Null if there is no technical premium.',
    ),
    lossRatio: Ratio(
      'Expected claims divided by the quoted premium. Null if the rate book has no cost model, or the premium is 0.',
    ),
    marginalFloor: Figure(
      'The premium that would cover claims and variable costs, with nothing for overheads or profit. A quote below it gets a warning.',
    ),
    whole: Type.Optional(
      Strict(
        {
          share: Figure('Our share of the risk.'),
          technical: Figure('The technical premium at 100%.'),
          beforeAdjustment: Figure('The premium at 100% before any commercial adjustment.'),
          quoted: Figure('The quoted premium at 100%.'),
          payable: Figure('The amount payable at 100%.'),
        },
        {
          description:
            'For a co-insured risk, the premium at 100%. The other amounts in `premium` and `expected` are our share.',
        },
      ),
    ),
    adjustable: Type.Optional(
      Strict(
        {
          on: Words('The figure to be declared: `exposure`, or the name of a factor.'),
          estimate: Figure(
            'The estimate of that figure on which the deposit is based, added up over the items.',
          ),
          rate: Figure(
            'The premium added for each unit declared above the estimate, or returned for each unit below it.',
          ),
          minimum: Figure('The amount of the deposit that is never returned.'),
        },
        { description: 'If the quoted premium is a deposit, how a declaration will adjust it.' },
      ),
    ),
  },
  { description: 'The premium and its parts.' },
);
export type Premium = Static<typeof Premium>;

/** The book's own rate for the risk: its tariff's, or else the technical premium. */
export const bookPremium = ({ tariff, technical }: Pick<Premium, 'tariff' | 'technical'>): number =>
  tariff ?? technical;

/** False where the book has a tariff and no cost model. */
export const hasTechnical = ({ tariff, technical }: Pick<Premium, 'tariff' | 'technical'>): boolean =>
  tariff === undefined || technical > 0;

/** What commercial adjustments start from, and so what a discount is measured against. */
export const premiumBeforeAdjustment = (premium: Premium): number => premium.capped ?? bookPremium(premium);

const WORKSHEET_SECTIONS = [
  'items',
  'book',
  'experience',
  'large claims',
  'cover',
  'cost',
  'tariff',
  'premium',
] as const;

export const WorksheetLine = Strict({
  id: Words('The name by which later formulas refer to this line.'),
  section: OneOf(WORKSHEET_SECTIONS, { description: 'The part of the worksheet that the line belongs to.' }),
  label: Words('What the line is, in words.'),
  value: Figure('The figure. It is an input, unless the line has a `formula` or `parts`.'),
  format: OneOf(['money', 'number', 'factor', 'percent'], { description: 'How to display the value.' }),
  formula: Type.Optional(
    Words(
      "How the value follows from earlier lines, by their ids. It uses `+ - * / ^`, `min`, `max`, `round` (to the currency's minor unit) and `sum(a.*)`, which adds `a.1`, `a.2` and so on.",
    ),
  ),
  parts: Type.Optional(
    Type.Array(
      Strict({
        label: Words('What the part is, such as a base rate or a relativity.'),
        value: Figure('Its figure.'),
      }),
      {
        description: 'Figures that multiply together to give the value.',
      },
    ),
  ),
  note: Type.Optional(Words('An explanation, such as the reason for an adjustment.')),
});
export type WorksheetLine = Static<typeof WorksheetLine>;

export const Referral = Strict({
  kind: OneOf(['level', 'range', 'cover', 'experience', 'rule'], {
    description:
      "What caused it: a factor's level, a value outside the rate book's range, the cover asked for, the claims record, or one of the book's referral rules.",
  }),
  reason: Words('Why the quote needs approval, in words.'),
});
export type Referral = Static<typeof Referral>;

/** A past period, step by step. Each amount after `incurred` includes the steps before it. */
export const BurningCostYear = Strict({
  start: Words('The first day of the period.'),
  end: Words('Its last day, or the as-at date if that is earlier.'),
  exposure: Figure('The unit-years earned by the as-at date.'),
  claimCount: Figure('The number of claims reported, without any that were left out.'),
  incurred: Figure('Their paid and outstanding amounts, after `caseAdequacy`.'),
  ultimateCount: Figure('The number of claims expected once all have been reported.'),
  developed: Figure('The incurred cost, developed to its expected final amount.'),
  restated: Figure('The developed cost, restated from the past excess to the quoted one.'),
  trended: Figure('The restated cost, trended to the quoted term.'),
  topSliced: Figure('The part of the trended cost that is above the attritional limit, and is taken off.'),
  capped: Figure('The trended cost less the top-sliced part.'),
  scaled: Figure('The capped cost, scaled to the quoted exposure.'),
  scaledTopSliced: Figure('The top-sliced part, scaled to the quoted exposure.'),
  perUnit: Figure('The scaled cost for each quoted unit-year.'),
});
export type BurningCostYear = Static<typeof BurningCostYear>;

export const ExperienceRating = Strict({
  peril: Type.Union([Type.String(), Type.Null()], {
    description: 'The peril. It is `a + b` where some perils are blended together, and null where all are.',
  }),
  method: Words('The credibility method used.'),
  years: Type.Array(BurningCostYear, { description: 'The burning cost of each past period, step by step.' }),
  book: Figure("The attritional cost for the quoted exposure and excess, at the rate book's rates."),
  experience: Figure("The same cost, from the risk's own burning cost."),
  blend: Figure('The same cost after blending the two. This is the one that is charged.'),
  weight: Figure(
    "The weight given to the risk's own experience, from 0 to 1. Under the `frequency-severity` method, it is the weight on the number of claims.",
  ),
  severityWeight: Type.Optional(
    Figure("Under the `frequency-severity` method, the weight on the risk's own average claim size."),
  ),
  trend: Ratio(
    "The yearly trend that remains in the burning cost after the rate book's own trend. Null with fewer than three periods, or if any period has no cost.",
  ),
  volatility: Ratio(
    'How much the burning cost varies between periods: its standard deviation divided by its mean. Null with only one period, or no cost.',
  ),
  explanation: Words('Why the experience has that weight, in words.'),
});
export type ExperienceRating = Static<typeof ExperienceRating>;

export const Outcomes = Strict(
  {
    chanceOfClaim: Figure('The chance that the insurer pays anything.'),
    chanceOfLoss: Figure('The chance that claims and costs come to more than the premium.'),
    breakEven: Figure('The cost of claims at which the policy makes neither a profit nor a loss.'),
    oneIn10: Figure("The insurer's cost of claims that is exceeded in one term in 10."),
    oneIn200: Figure("The insurer's cost of claims that is exceeded in one term in 200."),
  },
  {
    description:
      'The range of outcomes before reinsurance, if the risk has `outcomes: true`. Catastrophe and latent claims are counted at their expected cost.',
  },
);
export type Outcomes = Static<typeof Outcomes>;

const pricedKeys = {
  expected: ExpectedClaims,
  premium: Premium,
  outcomes: Type.Optional(Outcomes),
  referrals: Type.Array(Referral, {
    description: 'The reasons why the quote needs approval. The list is empty if there are none.',
  }),
  worksheet: Type.Array(WorksheetLine, {
    description:
      'Every step of the calculation, from which the premium can be recomputed. Like items share a line. Beyond about 6,000 lines, the remaining items are shown as one.',
  }),
};

export const OptionQuote = Strict(
  { name: Words('The name of the option.'), ...pricedKeys },
  { description: "An option's worksheet starts at the first step that differs from the main quote's." },
);
export type OptionQuote = Static<typeof OptionQuote>;

export const ItemPremium = Strict({
  id: Type.Optional(
    Type.Union([Type.String(), Type.Number()], { description: "The item's `id`, if the risk gave one." }),
  ),
  quoted: Figure("The item's part of the quoted premium, for all its units and its days on cover."),
});
export type ItemPremium = Static<typeof ItemPremium>;

export const Simulated = Type.Optional(
  Type.Literal(true, { description: 'Present if the rate book was fitted on simulated data.' }),
);
export const SIMULATED = 'The rate book was fitted on simulated data, so this is not a price to trade on.';

export const Quote = Strict({
  book: Strict(
    {
      name: Words("The rate book's name."),
      version: Words('Its version, which is a hash of everything in it that affects a quote.'),
    },
    { description: 'The rate book that priced the risk.' },
  ),
  simulated: Simulated,
  currency: Words('The currency of every amount, such as GBP.'),
  account: Type.Optional(Words('The name of the insured, if the risk gave one.')),
  inception: Words('The first day of cover.'),
  expiry: Words('The last day of cover.'),
  exposure: Figure('The number of units on cover.'),
  ...pricedKeys,
  perils: Named(Described(ExpectedClaims, undefined), { description: 'The expected claims for each peril.' }),
  items: Type.Optional(
    Type.Array(ItemPremium, {
      description:
        "The quoted premium divided among the items, in the risk's order. The parts add up to it exactly. A quote stored by an earlier release may not have this.",
    }),
  ),
  breakdown: Type.Array(
    Strict({
      step: Words('A fixed id for the step.'),
      label: Words('Its name in words.'),
      amount: Figure('What it adds. A credit is negative.'),
    }),
    {
      description:
        "The steps from the expected claims at the rate book's rates to the amount payable. They add up to that amount exactly.",
    },
  ),
  experience: Type.Optional(
    Type.Array(ExperienceRating, {
      description:
        "How the risk's claims record was blended with the rate book, for each peril or group of perils.",
    }),
  ),
  options: Type.Optional(
    Type.Array(OptionQuote, { description: "The price of each of the risk's options." }),
  ),
  warnings: Type.Array(Type.String(), {
    description: 'What was assumed, and what should be checked. A warning does not refer the quote.',
  }),
});
export type Quote = Static<typeof Quote>;
