import { Type, type Static } from '@sinclair/typebox';
import { Named, OneOf, Strict } from '../../core/schema/types.js';

const Figure = (description?: string) => Type.Number(description ? { description } : {});
const Ratio = (description: string) => Type.Union([Type.Number(), Type.Null()], { description });

export const ExpectedClaims = Strict(
  { claimCount: Figure(), attritional: Figure(), large: Figure(), catastrophe: Figure(), latent: Figure() },
  { description: "The insurer's expected claims for the term: unrounded, after blending and cover." },
);
export type ExpectedClaims = Static<typeof ExpectedClaims>;

export const ChargeDue = Strict({
  id: Type.String(),
  label: Type.String(),
  kind: OneOf(['tax', 'fee']),
  amount: Figure(),
});
export type ChargeDue = Static<typeof ChargeDue>;

/** What a book's `charges` add to a premium or a movement. Other books have neither key. */
export const chargeKeys = {
  fees: Type.Optional(Figure('Payable besides the premium and tax.')),
  charges: Type.Optional(Type.Array(ChargeDue, { description: 'Each of those within `tax` and `fees`.' })),
};

export const Premium = Strict({
  net: Figure(),
  commission: Figure('Technical less net.'),
  technical: Figure('0 where the book has a tariff and no cost model.'),
  tariff: Type.Optional(Figure("The tariff's premium, before any cap or commercial adjustment.")),
  capped: Type.Optional(Figure('The premium after the cap at renewal, where that moved it.')),
  quoted: Figure(),
  tax: Figure(),
  ...chargeKeys,
  payable: Figure(),
  commissionDue: Figure('The commission or fee on the quoted premium.'),
  adequacy: Ratio('Quoted over technical.'),
  lossRatio: Ratio('Expected claims over the quoted premium.'),
  marginalFloor: Figure('The premium that adds nothing to overheads and profit.'),
  whole: Type.Optional(
    Strict(
      {
        share: Figure(),
        technical: Figure(),
        beforeAdjustment: Figure('Before any commercial adjustment.'),
        quoted: Figure(),
        payable: Figure(),
      },
      { description: 'Where we write a share, the premium at 100%. Every other amount is ours.' },
    ),
  ),
  adjustable: Type.Optional(
    Strict(
      {
        on: Type.String(),
        estimate: Figure(),
        rate: Figure('The premium for each unit that is declared above the estimate, or below it.'),
        minimum: Figure(),
      },
      { description: 'Where the quoted premium is a deposit, how a declaration moves it.' },
    ),
  ),
});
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
  id: Type.String({ description: 'What later formulas call it.' }),
  section: OneOf(WORKSHEET_SECTIONS),
  label: Type.String(),
  value: Figure(),
  format: OneOf(['money', 'number', 'factor', 'percent']),
  formula: Type.Optional(
    Type.String({ description: 'Arithmetic on earlier lines. `sum(a.*)` adds a.1, a.2, …' }),
  ),
  parts: Type.Optional(
    Type.Array(Strict({ label: Type.String(), value: Figure() }), {
      description: 'These multiply to the value.',
    }),
  ),
  note: Type.Optional(Type.String()),
});
export type WorksheetLine = Static<typeof WorksheetLine>;

export const Referral = Strict({
  kind: OneOf(['level', 'range', 'cover', 'experience', 'rule']),
  reason: Type.String(),
});
export type Referral = Static<typeof Referral>;

/** A past period, step by step. Each amount after `incurred` includes the steps before it. */
export const BurningCostYear = Strict({
  start: Type.String(),
  end: Type.String(),
  exposure: Figure('Unit-years earned by the as-at date.'),
  claimCount: Figure('As reported, less exclusions.'),
  incurred: Figure('As reported, less exclusions, with the adequacy factor.'),
  ultimateCount: Figure(),
  developed: Figure(),
  restated: Figure('To the quoted excess.'),
  trended: Figure(),
  topSliced: Figure('The part above the attritional limit, which is taken off.'),
  capped: Figure(),
  scaled: Figure('The capped cost on the quoted exposure.'),
  scaledTopSliced: Figure('The top-sliced part on the quoted exposure.'),
  perUnit: Figure('The scaled cost for each quoted unit-year.'),
});
export type BurningCostYear = Static<typeof BurningCostYear>;

export const ExperienceRating = Strict({
  peril: Type.Union([Type.String(), Type.Null()], {
    description: 'Null where all perils are blended together; "a + b" where some are.',
  }),
  method: Type.String(),
  years: Type.Array(BurningCostYear),
  book: Figure('Attritional cost for the quoted exposure and excess, on the book…'),
  experience: Figure('…on the burning cost…'),
  blend: Figure('…and blended.'),
  weight: Figure('The weight on experience; under the default blend, that on claim frequency.'),
  severityWeight: Type.Optional(Figure()),
  trend: Ratio('The yearly trend left in the burning cost.'),
  volatility: Ratio('Its coefficient of variation between years.'),
  explanation: Type.String({ description: 'The weight, in plain words.' }),
});
export type ExperienceRating = Static<typeof ExperienceRating>;

export const Outcomes = Strict(
  {
    chanceOfClaim: Figure('That the insurer pays anything.'),
    chanceOfLoss: Figure('That claims and costs come to more than the premium.'),
    breakEven: Figure('The claims at which they equal it.'),
    oneIn10: Figure("The insurer's claims that one term in ten passes."),
    oneIn200: Figure(),
  },
  { description: 'Catastrophe and latent rates count at their expected cost.' },
);
export type Outcomes = Static<typeof Outcomes>;

const pricedKeys = {
  expected: ExpectedClaims,
  premium: Premium,
  outcomes: Type.Optional(Outcomes),
  referrals: Type.Array(Referral),
  worksheet: Type.Array(WorksheetLine),
};

export const OptionQuote = Strict(
  { name: Type.String(), ...pricedKeys },
  { description: "Its worksheet goes on from the quote's, and starts at the first step that differs." },
);
export type OptionQuote = Static<typeof OptionQuote>;

export const ItemPremium = Strict({
  id: Type.Optional(Type.Union([Type.String(), Type.Number()])),
  quoted: Figure('Its part of the quoted premium, for all its units and its days on cover.'),
});
export type ItemPremium = Static<typeof ItemPremium>;

export const Simulated = Type.Optional(
  Type.Literal(true, { description: 'The book was fitted on made-up data.' }),
);
export const SIMULATED = 'The rate book was fitted on simulated data, so this is not a price to trade on.';

export const Quote = Strict({
  book: Strict({ name: Type.String(), version: Type.String() }),
  simulated: Simulated,
  currency: Type.String(),
  account: Type.Optional(Type.String()),
  inception: Type.String(),
  expiry: Type.String(),
  exposure: Figure('Units on cover.'),
  ...pricedKeys,
  perils: Named(ExpectedClaims),
  items: Type.Optional(
    Type.Array(ItemPremium, {
      description: "In the order of the risk's items. A quote stored by an earlier release has none.",
    }),
  ),
  breakdown: Type.Array(Strict({ step: Type.String(), label: Type.String(), amount: Figure() }), {
    description: 'From the book cost to the amount payable, which the steps sum to exactly.',
  }),
  experience: Type.Optional(Type.Array(ExperienceRating)),
  options: Type.Optional(Type.Array(OptionQuote)),
  warnings: Type.Array(Type.String()),
});
export type Quote = Static<typeof Quote>;
