// What a book assumes besides its relativities. A model file states these in the same shapes.
import { Type, type Static } from '@sinclair/typebox';
import { BlendConstants } from '../../actuarial/credibility/blend.js';
import {
  IsoDate,
  Named,
  NonNegative,
  OneOf,
  Positive,
  Rate,
  Share,
  Strict,
  Text,
} from '../../core/schema/types.js';

export const Credibility = Strict({
  method: Type.Optional(
    OneOf(['frequency-severity', 'buhlmann-straub', 'square-root', 'limited-fluctuation']),
  ),
  ...BlendConstants.properties,
  k: Type.Optional(
    Positive('Bühlmann-Straub: the expected claims that earn half weight. Omitted: no weight.'),
  ),
  fullCredibility: Type.Optional(Positive('Square-root rule: the claims that earn full weight.')),
  change: Type.Optional(Positive('Limited fluctuation: the move in premium that is tolerated…')),
  probability: Type.Optional(
    Type.Number({
      exclusiveMinimum: 0,
      exclusiveMaximum: 1,
      description: '…and how often it may be passed.',
    }),
  ),
  recursive: Type.Optional(
    Type.Boolean({ description: "Limited fluctuation: blend each year with the last one's result." }),
  ),
  floor: Type.Optional(Share('Below this weight the book rate stands.')),
});
export type Credibility = Static<typeof Credibility>;

export const Grade = OneOf(['low', 'medium', 'high']);
export type Grade = Static<typeof Grade>;

const byGrade = { low: NonNegative(), medium: NonNegative(), high: NonNegative() };

export const LimitTable = Type.Array(Strict({ expectedClaims: NonNegative(), ...byGrade }), {
  minItems: 1,
  description: 'The attritional limit, by yearly expected claims and exposure potential.',
});
export type LimitTable = Static<typeof LimitTable>;

export const LoadTable = Type.Array(Strict({ limit: Positive(), ...byGrade }), {
  minItems: 1,
  description: 'The large-claim load, by attritional limit and run-away exposure.',
});
export type LoadTable = Static<typeof LoadTable>;

export const LargeClaims = Strict({
  basis: Type.Optional(OneOf(['empirical', 'curve', 'table'])),
  load: Type.Optional(NonNegative('Empirical: cost between the cap and the maximum, over capped cost.')),
  maximum: Type.Optional(Positive('The part of a claim above this is catastrophe.')),
  catastropheLoad: Type.Optional(
    NonNegative("Cost above the maximum, over capped cost; by default the curve's."),
  ),
  meanExcess: Type.Optional(
    NonNegative('The mean cost above the cap, up to the maximum, of a claim that passes it.'),
  ),
  loadTable: Type.Optional(LoadTable),
  limitTable: Type.Optional(LimitTable),
  k: Type.Optional(
    Positive("The claim count that gives a risk's own large claims half weight. Omitted: none."),
  ),
  ownCost: Type.Optional(OneOf(['count', 'amounts'])),
});
export type LargeClaims = Static<typeof LargeClaims>;

export const DevelopmentPattern = Type.Array(Strict({ months: Positive(), developed: Positive() }), {
  minItems: 1,
  description: "The share of an accident year's ultimate that is reported, by months from its start.",
});
export type DevelopmentPattern = Static<typeof DevelopmentPattern>;

export const Trend = Type.Union([
  Rate('A yearly rate.'),
  Type.Array(Strict({ date: IsoDate(), index: Positive() }), { minItems: 2 }),
]);
export type Trend = Static<typeof Trend>;

export const FittedCover = Strict(
  {
    excess: Type.Optional(NonNegative('The excess that the claims were net of.')),
    limit: Type.Optional(Positive('The limit of indemnity on them.')),
    excessFactor: Type.Optional(Text('The factor that prices the excess, in place of the curve.')),
    indemnityMonths: Type.Optional(Positive('For business interruption. Omitted: 12.')),
    waitingDays: Type.Optional(NonNegative()),
  },
  { description: 'The cover that the base rates are for.' },
);

export const ReferralRule = Strict({ when: Text('An expression.'), reason: Text() });
export type ReferralRule = Static<typeof ReferralRule>;

export const ColumnType = OneOf(['number', 'text', 'date']);
export type ColumnType = Static<typeof ColumnType>;

export const PortfolioLayout = Strict(
  {
    exposure: Type.Optional(Text()),
    account: Type.Optional(Text()),
    period: Type.Optional(Text()),
    premium: Type.Optional(Text()),
    excess: Type.Optional(Text("Each row's own; a blank is the book's.")),
    limit: Type.Optional(Text()),
    expiring: Type.Optional(Text('The expiring premium, for a book with a `renewalCap`.')),
    derive: Type.Optional(Named(Text(), { description: 'New columns, each by an expression.' })),
    types: Type.Optional(
      Named(ColumnType, { description: 'What the columns that expressions read hold. Omitted: numbers.' }),
    ),
  },
  { description: 'The columns of a policy file, besides one for each factor.' },
);
export type PortfolioLayout = Static<typeof PortfolioLayout>;

/** The keys of `large` that state one load for every item. */
export const STATED_LOAD_KEYS = ['load', 'loadTable', 'catastropheLoad', 'meanExcess'] as const;
