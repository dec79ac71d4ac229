import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Named, NonNegative, OneOf, Positive, Strict, Text } from '../../core/schema/types.js';
import { SeverityCurveSpec } from '../../statistics/severity-curve-spec.js';
import {
  Credibility,
  DevelopmentPattern,
  FittedCover,
  LargeClaims,
  PortfolioLayout,
  ReferralRule,
  Trend,
} from './assumptions.js';
import { ExposureBase, Pricing } from './pricing.js';

export const BOOK_FORMAT_VERSION = 1;

const anyFactor = {
  label: Type.Optional(Text('A name for people.')),
  expression: Type.Optional(Text('Derives the value from other factors; a risk does not give it.')),
};
const blankNumber = Type.Optional(
  Type.Number({ description: 'What a blank stands for. Omitted: an error.' }),
);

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
  blank: blankNumber,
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
  blank: blankNumber,
});

/** Values with no relativities of their own: an exposure base, or what an expression reads. */
export const NumberFactor = Strict({ kind: Type.Literal('number'), ...anyFactor, blank: blankNumber });
export const TextFactor = Strict({ kind: Type.Literal('text'), ...anyFactor, blank: Type.Optional(Text()) });

export const Factor = Type.Union([CategoricalFactor, BandedFactor, CurveFactor, NumberFactor, TextFactor]);
export type Factor = Static<typeof Factor>;

export const RateRow = Strict({
  levels: Type.Array(Type.String(), {
    description: 'One for each categorical or banded factor of the table.',
  }),
  value: Type.Number({
    description:
      'The relativity. In a table with curve factors it is the coefficient b, and the relativity is ' +
      'exp(b × t), where t is the product over them of log(x / reference) or (x − reference).',
  }),
  refer: Type.Optional(Text('Why a quote that uses this row must be referred.')),
  fitted: Type.Optional(
    Type.Number({ description: 'The value before shaping. It does not affect a price.' }),
  ),
  exposure: Type.Optional(NonNegative('In the fitted data. It does not affect a price.')),
});
export type RateRow = Static<typeof RateRow>;

/** A row for every combination of its factors' levels. */
export const RateTable = Strict({ factors: Type.Array(Text(), { minItems: 1 }), rows: Type.Array(RateRow) });
export type RateTable = Static<typeof RateTable>;

export const Tariff = Strict({ base: Positive(), tables: Type.Array(RateTable) });
export type Tariff = Static<typeof Tariff>;

export const TARIFF_KINDS = ['frequency', 'severity', 'purePremium'] as const;
export type TariffKind = (typeof TARIFF_KINDS)[number];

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
  curve: Type.Optional(SeverityCurveSpec),
  cover: Type.Optional(FittedCover),
  development: Type.Optional(
    Strict({ counts: Type.Optional(DevelopmentPattern), amounts: Type.Optional(DevelopmentPattern) }),
  ),
  trend: Type.Optional(Strict({ frequency: Type.Optional(Trend), severity: Type.Optional(Trend) })),
  credibility: Type.Optional(Credibility),
});
export type Peril = Static<typeof Peril>;

export const BookContent = Strict({
  name: Type.String({ minLength: 1, maxLength: 100 }),
  description: Type.Optional(Text()),
  currency: Type.String({ pattern: '^[A-Z]{3}$', description: 'An ISO 4217 code, such as GBP.' }),
  exposureUnit: Type.Optional(Text('What one unit of exposure is, such as "vehicles".')),
  costDate: Type.Optional(IsoDate('The date whose money the rates, caps and curves are in.')),
  layout: Type.Optional(PortfolioLayout),
  factors: Named(Factor),
  perils: Named(Peril, { minProperties: 1 }),
  credibility: Type.Optional(Credibility),
  pricing: Type.Optional(Pricing),
  referrals: Type.Optional(Type.Array(ReferralRule)),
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
