import { Type, type Static } from '@sinclair/typebox';
import { Grade } from '../../book/schema/assumptions.js';
import { FactorValues } from '../../book/schema/examples.js';
import {
  Described,
  Flag,
  Fraction,
  IsoDate,
  Named,
  OneOf,
  Patterned,
  Positive,
  Strict,
  Text,
} from '../../core/schema/types.js';
import { claimNumberKey, OneOrMore, reverseSignsKey, tableSourceKeys } from '../../tables/table.js';
import { Experience, EXPERIENCE, experienceKeys } from './experience.js';
import { Items, Overrides } from './item.js';
import { CoverOption, termKeys, Terms } from './terms.js';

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
