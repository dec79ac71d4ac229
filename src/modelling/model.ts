import { Type, type Static } from '@sinclair/typebox';
import { FittedCover, ReferralRule } from '../book/schema/assumptions.js';
import { IntakeWithTables } from '../book/schema/intake.js';
import { BookContent, CategoricalFactor, NumberFactor, Peril } from '../book/schema/rate-book.js';
import { Named, OneOf, Positive, Strict, Text } from '../core/schema/types.js';
import { tableSourceKeys } from '../tables/table.js';
import { assumptionKeys } from './assumptions/keys.js';
import { claimColumnKeys, ClaimSource, PolicySource } from './data/sources.js';
import { ModelPricing } from './loadings/model-pricing.js';
import { RefreshSpec } from './refresh/spec.js';
import { LastBook, TermShape } from './shaping/shape.js';
import { CredibilitySpec } from './tuning/spec.js';

/** YAML reads `7` and `true` as a number and a boolean; as levels they are words. */
const Level = (description?: string) => Type.Union([Text(), Type.Number(), Type.Boolean()], { description });

export const ModelFactor = Strict({
  label: CategoricalFactor.properties.label,
  expression: CategoricalFactor.properties.expression,
  kind: Type.Optional(
    OneOf(['number', 'text'], {
      description: 'A value with no relativities: an exposure base, or what an expression reads.',
    }),
  ),
  levels: Type.Optional(
    Type.Array(Level(), { minItems: 1, description: 'Every level, in order. Omitted: those of the data.' }),
  ),
  groups: Type.Optional(
    Named(Type.Array(Level(), { minItems: 1 }), {
      description: 'For a level, the values that it stands for.',
    }),
  ),
  unknown: Type.Optional(
    Type.Union([OneOf(['error', 'refer']), Strict({ fallback: Level() })], {
      description: 'For a quote with a level that the book lacks. Default: error.',
    }),
  ),
  bands: Type.Optional(
    Type.Union([
      Type.Literal('auto', { description: 'Fine bands, smoothed, and then merged where they are alike.' }),
      Type.Array(Type.Number(), { description: 'The edges. Bands are [low, high), open at both ends.' }),
      Strict({
        count: Type.Integer({ minimum: 2, maximum: 100 }),
        method: Type.Optional(
          OneOf(['exposure', 'clusters'], {
            description: 'Equal exposure (the default), or breaks between clusters of values.',
          }),
        ),
      }),
    ]),
  ),
  base: Type.Optional(Level('The level whose relativity is 1. Omitted: the one with most exposure.')),
  curve: Type.Optional(OneOf(['log', 'linear'])),
  reference: Type.Optional(
    Type.Number({ description: "Where a curve's relativity is 1. Omitted: a round figure near the median." }),
  ),
  range: Type.Optional(
    Type.Array(Type.Number(), {
      minItems: 2,
      maxItems: 2,
      description: "Outside it, a quote refers. Omitted: the data's.",
    }),
  ),
  blank: Type.Optional(Level('What a blank stands for. Omitted: a blank is an error.')),
  optional: NumberFactor.properties.optional,
  per: NumberFactor.properties.per,
  min: NumberFactor.properties.min,
  max: NumberFactor.properties.max,
  judgement: NumberFactor.properties.judgement,
  ownLevel: Type.Optional(
    Type.Array(Type.Union([Type.Number(), Type.Literal('blank')]), {
      minItems: 1,
      maxItems: 10,
      uniqueItems: true,
      description: 'Values that each get a relativity of their own, beside the curve or bands.',
    }),
  ),
  coordinates: Type.Optional(
    Strict(
      {
        latitude: Text('A column.'),
        longitude: Text('A column.'),
        file: Type.Optional(Text("A list of places, with the factor's column. Omitted: the policy file.")),
        sheet: tableSourceKeys.sheet,
        decimal: tableSourceKeys.decimal,
      },
      { description: 'Each level borrows from its nearest on the map.' },
    ),
  ),
  control: Type.Optional(
    Type.Boolean({ description: 'It is fitted, so that other terms do not take its effect, but not rated.' }),
  ),
});
export type ModelFactor = Static<typeof ModelFactor>;

const tariffKeys = {
  terms: Type.Optional(
    Type.Union([
      Type.Array(Text(), { description: 'Factors, and interactions written "Area:Age".' }),
      Type.Literal('auto', { description: "One-way and two-way tables, chosen from the model's factors." }),
    ]),
  ),
  shape: Type.Optional(Named(TermShape, { description: 'By term.' })),
};
const cap = Type.Optional(Positive('Claims are top-sliced here.'));

/** At the top level these are every peril's defaults. */
const perilKeys = {
  frequency: Type.Optional(Strict(tariffKeys)),
  severity: Type.Optional(Strict({ ...tariffKeys, cap })),
  purePremium: Type.Optional(
    Strict(
      {
        ...tariffKeys,
        cap,
        power: Type.Optional(
          Type.Number({ exclusiveMinimum: 1, exclusiveMaximum: 2, description: 'Default: 1.5.' }),
        ),
      },
      { description: 'A Tweedie model of cost, in place of severity.' },
    ),
  ),
  cover: Type.Optional(FittedCover),
  maximumLoss: Peril.properties.maximumLoss,
  ...assumptionKeys,
};

export const ModelPeril = Strict({
  exposure: Peril.properties.exposure,
  appliesTo: Type.Optional(
    Named(Type.Array(Level(), { minItems: 1 }), { description: 'Covers only items with these levels.' }),
  ),
  ...claimColumnKeys,
  ...perilKeys,
  credibility: Type.Optional(CredibilitySpec),
});
export type ModelPeril = Static<typeof ModelPeril>;

/** A model file: the data, and how to make a rate book of it. */
export const Model = Strict({
  name: BookContent.properties.name,
  description: BookContent.properties.description,
  simulated: BookContent.properties.simulated,
  currency: BookContent.properties.currency,
  exposureUnit: BookContent.properties.exposureUnit,
  costDate: BookContent.properties.costDate,
  policies: PolicySource,
  claims: Type.Optional(ClaimSource),
  factors: Type.Optional(Named(ModelFactor)),
  ...perilKeys,
  perils: Type.Optional(Named(ModelPeril)),
  lastBook: Type.Optional(LastBook),
  tariff: Type.Optional(
    Strict(
      { book: Text("A book's folder.") },
      { description: "The fitted book takes that book's tariff, with its factors, examples and charges." },
    ),
  ),
  credibility: Type.Optional(CredibilitySpec),
  pricing: Type.Optional(ModelPricing),
  referrals: Type.Optional(Type.Array(ReferralRule)),
  intake: Type.Optional(IntakeWithTables),
  quotation: BookContent.properties.quotation,
  refresh: Type.Optional(RefreshSpec),
});
export type Model = Static<typeof Model>;
