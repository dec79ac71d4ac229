import { Type, type Static } from '@sinclair/typebox';
import { FittedCover, ReferralRule } from '../book/schema/assumptions.js';
import { IntakeWithTables } from '../book/schema/intake.js';
import { BookContent, CategoricalFactor, NumberFactor, Peril } from '../book/schema/rate-book.js';
import { Described, Named, OneOf, Positive, Strict, Text } from '../core/schema/types.js';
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
      description:
        'Makes the factor a plain `number` or `text` value with no relativities. Use it for an ' +
        'exposure base, or for a value that an expression reads.',
    }),
  ),
  levels: Type.Optional(
    Type.Array(Level(), {
      minItems: 1,
      description:
        'Every level of a categorical factor, in order. Any other value in the data is an error, ' +
        'unless `unknown` gives a fallback. Default: the values in the data.',
    }),
  ),
  groups: Type.Optional(
    Named(Type.Array(Level(), { minItems: 1 }), {
      description: 'Rates several values as one level. `{ North: [A, B] }` rates A and B as the level North.',
    }),
  ),
  unknown: Type.Optional(
    Type.Union(
      [
        OneOf(['error', 'refer']),
        Strict({ fallback: Level('The level whose relativity is used for an unknown one.') }),
      ],
      {
        description:
          'What happens when a quote has a level that the book does not have: an `error` (the default), ' +
          'a referral (`refer`) priced at the base level, or `{ fallback: LEVEL }`.',
      },
    ),
  ),
  bands: Type.Optional(
    Type.Union(
      [
        Type.Literal('auto', { description: 'The fit chooses the bands.' }),
        Type.Array(Type.Number(), {
          description: 'The edges. Each band includes its lower edge and excludes its upper edge.',
        }),
        Strict({
          count: Type.Integer({
            minimum: 2,
            maximum: 100,
            description:
              'The number of bands to make. There may be fewer if one value holds much of the exposure.',
          }),
          method: Type.Optional(
            OneOf(['exposure', 'clusters'], {
              description:
                'How the edges are chosen. `exposure` (the default) gives each band about the same exposure, ' +
                'and `clusters` puts the edges between clusters of values (k-means).',
            }),
          ),
        }),
      ],
      {
        description:
          'Rates a number in bands. Give the edges: `[21, 26]` makes the bands `under 21`, `21 to under ' +
          '26` and `26 and over`. Or give `{ count }` for that many bands with round edges, or `auto` ' +
          'to let the fit make fine bands, smooth them and merge those that are alike.',
      },
    ),
  ),
  base: Type.Optional(
    Level(
      "The level or band whose relativity is 1. Default: the last book's base, or otherwise the " +
        'level with most exposure.',
    ),
  ),
  curve: Type.Optional(
    OneOf(['log', 'linear'], {
      description:
        'Rates a number on a curve with one fitted coefficient, b. `log` gives a relativity of (x ÷ ' +
        '`reference`)^b, and `linear` gives exp(b × (x − `reference`)).',
    }),
  ),
  reference: Type.Optional(
    Type.Number({
      description:
        "The value at which a curve's relativity is 1. Default: the last book's reference, or " +
        'otherwise a round figure near the mean.',
    }),
  ),
  range: Type.Optional(
    Type.Array(Type.Number(), {
      minItems: 2,
      maxItems: 2,
      description:
        'The lowest and highest values that a curve is used for. A quote outside them is referred. ' +
        'Default: the range of the data.',
    }),
  ),
  blank: Type.Optional(Level('The value that a blank cell stands for. Default: a blank is an error.')),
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
      description:
        'Values that each get a relativity of their own, apart from the curve or bands, such as `[0, ' +
        'blank]`. For a factor `Value`, the book then has tables on `Value curve` (or `Value band`) ' +
        'and `Value level`, and a risk still gives `Value`.',
    }),
  ),
  coordinates: Type.Optional(
    Strict(
      {
        latitude: Text('The column that holds the latitude in degrees, or the northing on a grid.'),
        longitude: Text('The column that holds the longitude in degrees, or the easting on a grid.'),
        file: Type.Optional(
          Text(
            "A list of places to take the coordinates from. It must also have the factor's column. A " +
              'listed place with no policies takes its relativity from its neighbours, and is not referred. ' +
              'Default: the policy file.',
          ),
        ),
        sheet: tableSourceKeys.sheet,
        decimal: tableSourceKeys.decimal,
      },
      {
        description:
          'Places each level on a map, at the mean position of its rows. Each level is then pulled ' +
          'toward its six nearest neighbours and toward the average, with `neighbours: auto` and ' +
          '`shrink: auto` unless its `shape` says otherwise. There may be up to 12,000 places.',
      },
    ),
  ),
  control: Type.Optional(
    Type.Boolean({
      description:
        'If true, the factor is fitted as a term so that other terms do not absorb its effect, but it ' +
        'has no table in the book. The base rate includes its average effect over the fitted data, so ' +
        'a control for the year is not a trend. Default: false.',
    }),
  ),
});
export type ModelFactor = Static<typeof ModelFactor>;

const glmKeys = {
  terms: Type.Optional(
    Type.Union(
      [
        Type.Array(Text(), { description: 'Factors, and interactions written "Area:Age".' }),
        Type.Literal('auto', { description: "One-way and two-way tables, chosen from the model's factors." }),
      ],
      {
        description:
          'The rating factors in this GLM, with interactions written as `Area:Age`. `auto` chooses ' +
          "one-way and two-way tables from the model's factors. Default: no terms, which gives a flat " +
          'rate.',
      },
    ),
  ),
  shape: Type.Optional(
    Named(TermShape, {
      description:
        'Smoothing, ordering or fixed relativities to impose, by term. They are applied again at each ' +
        'fit, and the other terms are refitted around them.',
    }),
  ),
};
const cap = Type.Optional(
  Positive(
    'The amount at which each claim is capped for this GLM. The cost above it is charged as the ' +
      'large-claim load. Default: no cap.',
  ),
);

/** At the top level these are every peril's defaults. */
const perilKeys = {
  frequency: Type.Optional(
    Strict(glmKeys, {
      description:
        'The model of claim frequency: a Poisson GLM with a log link, fitted to every claim, ' +
        'including nil and negative ones.',
    }),
  ),
  severity: Type.Optional(
    Strict(
      { ...glmKeys, cap },
      {
        description:
          'The model of average claim size: a Gamma GLM with a log link, fitted to the positive claims ' +
          "after any `cap`. Its terms are also the factors that each item's claim sizes may depend on.",
      },
    ),
  ),
  purePremium: Type.Optional(
    Strict(
      {
        ...glmKeys,
        cap,
        power: Type.Optional(
          Type.Number({
            exclusiveMinimum: 1,
            exclusiveMaximum: 2,
            description: 'The Tweedie variance power. Default: 1.5.',
          }),
        ),
      },
      {
        description:
          'A Tweedie GLM of capped cost for each unit of exposure, in place of `severity`. Give ' +
          '`frequency` too if the book should have expected claim counts.',
      },
    ),
  ),
  cover: Type.Optional(
    Described(
      FittedCover,
      'The excess and limit on which the claims were paid, for rows that have none of their own. A ' +
        'quote that gives no terms gets these. With `policies.excess` or `policies.limit`, the ' +
        'default is the highest limit in the data, and the lowest excess that has 10 claims at or ' +
        'below it.',
    ),
  ),
  maximumLoss: Peril.properties.maximumLoss,
  ...assumptionKeys,
};

export const ModelPeril = Strict({
  exposure: Peril.properties.exposure,
  appliesTo: Type.Optional(
    Named(Type.Array(Level(), { minItems: 1 }), {
      description:
        'Limits the peril to the rows and items that have these levels, such as `{ Section: ' +
        '[Buildings] }`. A claim on any other row is a claim without exposure. Default: the peril ' +
        'applies to all.',
    }),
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
  factors: Type.Optional(
    Named(ModelFactor, {
      description:
        "The rating factors, by name. Each is the policy file's column of that name, or the value of " +
        'its `expression`. A factor is categorical unless it has `bands`, `curve` or `kind`.',
    }),
  ),
  ...perilKeys,
  perils: Type.Optional(
    Named(ModelPeril, {
      description:
        "The perils, by name, each with any settings of its own. The model's top-level settings are " +
        "every peril's defaults. Default: the causes in `claims.peril`, or one peril called `all` if " +
        'there is no such column.',
    }),
  ),
  lastBook: Type.Optional(LastBook),
  tariff: Type.Optional(
    Strict(
      { book: Text('The folder of a rate book that has a tariff, relative to the model file.') },
      {
        description:
          "Copies another book's tariff into the fitted book, with its factors, examples and charges.",
      },
    ),
  ),
  credibility: Type.Optional(CredibilitySpec),
  pricing: Type.Optional(ModelPricing),
  referrals: Type.Optional(
    Type.Array(ReferralRule, {
      description: 'Rules that refer a quote for approval. They are copied to the book.',
    }),
  ),
  intake: Type.Optional(IntakeWithTables),
  quotation: BookContent.properties.quotation,
  refresh: Type.Optional(RefreshSpec),
});
export type Model = Static<typeof Model>;
