import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Named, OneOf, Positive, Strict, Text } from '../../core/schema/types.js';
import { SeverityCurveSpec } from '../../statistics/severity-curve-spec.js';
import { Per, Tariff as Manual } from '../tariff/schema.js';
import {
  Credibility,
  DevelopmentPattern,
  FittedCover,
  LargeClaims,
  PortfolioLayout,
  ReferralRule,
  Trend,
} from './assumptions.js';
import { ClaimSizes } from './claim-sizes.js';
import { Example } from './examples.js';
import { BookIntake } from './intake.js';
import { ExposureBase, Pricing } from './pricing.js';
import { QuotationWording } from './quotation.js';
import { statedCurveKeys } from './stated-curves.js';
import { Tariff } from './tariff.js';

export const BOOK_FORMAT_VERSION = 1;

const anyFactor = {
  label: Type.Optional(Text('A name for people.')),
  expression: Type.Optional(Text('Derives the value from other factors; a risk does not give it.')),
  judgement: Type.Optional(
    Type.Boolean({
      description: 'The underwriter chooses it, so what it saves against its `blank` counts as a discount.',
    }),
  ),
  per: Type.Optional(
    Per('For steps and charges, what has one value of it: policy, or a group of items. Omitted: each item.'),
  ),
};
const numericFactor = {
  min: Type.Optional(Type.Number({ description: 'A lower value is an error.' })),
  max: Type.Optional(Type.Number({ description: 'A higher value is an error.' })),
  blank: Type.Optional(Type.Number({ description: 'What a blank stands for. Omitted: an error.' })),
};

export const CategoricalFactor = Strict({
  kind: Type.Literal('categorical'),
  ...anyFactor,
  levels: Type.Array(Text(), { minItems: 1 }),
  base: Type.Optional(Text()),
  groups: Type.Optional(
    Named(Type.Array(Text()), { description: 'For a level, the values that it stands for.' }),
  ),
  unknown: Type.Optional(
    Type.Union([OneOf(['error', 'refer']), Strict({ fallback: Text() })], {
      description: 'For a level that the book lacks. `refer` prices it at the base level.',
    }),
  ),
  blank: Type.Optional(Text('The level that a blank stands for. Omitted: an error.')),
});

export const BandedFactor = Strict({
  kind: Type.Literal('banded'),
  ...anyFactor,
  bands: Type.Array(Type.Number(), { description: 'The edges. Bands are [low, high), open at both ends.' }),
  base: Type.Optional(Text()),
  ...numericFactor,
});

export const CurveFactor = Strict({
  kind: Type.Literal('curve'),
  ...anyFactor,
  curve: OneOf(['log', 'linear']),
  reference: Type.Optional(
    Type.Number({ description: 'Where the relativity is 1: by default 1 for log, 0 for linear.' }),
  ),
  range: Type.Optional(
    Type.Array(Type.Number(), { minItems: 2, maxItems: 2, description: 'Outside it, a quote refers.' }),
  ),
  ...numericFactor,
});

/** Values with no relativities of their own: an exposure base, or what an expression reads. */
export const NumberFactor = Strict({
  kind: Type.Literal('number'),
  ...anyFactor,
  ...numericFactor,
  optional: Type.Optional(
    Type.Boolean({ description: 'An expression may read it when it is blank, as "".' }),
  ),
});
export const TextFactor = Strict({ kind: Type.Literal('text'), ...anyFactor, blank: Type.Optional(Text()) });

export const Factor = Type.Union([CategoricalFactor, BandedFactor, CurveFactor, NumberFactor, TextFactor]);
export type Factor = Static<typeof Factor>;

export const Peril = Strict({
  exposure: Type.Optional(ExposureBase),
  appliesTo: Type.Optional(
    Named(Type.Array(Text()), { description: 'Covers only items with these levels.' }),
  ),
  frequency: Type.Optional(Tariff),
  severity: Type.Optional(Tariff),
  purePremium: Type.Optional(Tariff),
  balance: Type.Optional(Positive('Multiplies attritional cost, so that fitted equals actual.')),
  cap: Type.Optional(Positive('Claims are top-sliced here.')),
  large: Type.Optional(LargeClaims),
  curve: Type.Optional(Strict({ ...SeverityCurveSpec.properties, ...statedCurveKeys })),
  sizes: Type.Optional(ClaimSizes),
  maximumLoss: Type.Optional(Text("The numeric factor at which an item's ground-up loss stops.")),
  cover: Type.Optional(FittedCover),
  development: Type.Optional(
    Strict({
      counts: Type.Optional(DevelopmentPattern),
      amounts: Type.Optional(DevelopmentPattern),
      attritional: Type.Optional(DevelopmentPattern),
      large: Type.Optional(DevelopmentPattern),
    }),
  ),
  trend: Type.Optional(Strict({ frequency: Type.Optional(Trend), severity: Type.Optional(Trend) })),
  credibility: Type.Optional(Credibility),
});
export type Peril = Static<typeof Peril>;

export const BookContent = Strict({
  name: Type.String({ minLength: 1, maxLength: 100 }),
  description: Type.Optional(Text()),
  currency: Type.String({ pattern: '^[A-Z]{3}$', description: 'An ISO 4217 code, such as GBP.' }),
  simulated: Type.Optional(
    Type.Boolean({ description: 'It was fitted on made-up data, and every quote says so.' }),
  ),
  exposureUnit: Type.Optional(Text('What one unit of exposure is, such as "vehicles".')),
  costDate: Type.Optional(IsoDate('The date whose money the rates, caps and curves are in.')),
  layout: Type.Optional(PortfolioLayout),
  factors: Named(Factor),
  perils: Named(Peril, { description: 'The cost model. A book with a tariff need have none.' }),
  tariff: Type.Optional(Manual),
  credibility: Type.Optional(Credibility),
  pricing: Type.Optional(Pricing),
  referrals: Type.Optional(Type.Array(ReferralRule)),
  intake: Type.Optional(BookIntake),
  quotation: Type.Optional(QuotationWording),
  examples: Type.Optional(Type.Array(Example, { maxItems: 1000 })),
  provenance: Type.Optional(
    Type.Record(Type.String(), Type.Unknown(), {
      description: 'The model, data and studies that it came from.',
    }),
  ),
});
export type BookContent = Static<typeof BookContent>;

export const RateBook = Strict({
  formatVersion: Type.Literal(BOOK_FORMAT_VERSION),
  version: Text('A hash of whatever affects a price.'),
  ...BookContent.properties,
});
export type RateBook = Static<typeof RateBook>;

/** Whether it can price an excess, a limit or a retention. */
export const hasClaimSizes = ({ curve, sizes }: Peril): boolean => (curve ?? sizes) !== undefined;

export const hasCostModel = ({ perils }: Pick<BookContent, 'perils'>): boolean =>
  Object.keys(perils).length > 0;
