import { Type, type Static } from '@sinclair/typebox';
import {
  Described,
  Flag,
  IsoDate,
  Named,
  OneOf,
  Patterned,
  Positive,
  Strict,
  Text,
} from '../../core/schema/types.js';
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
import { Relativities } from './relativities.js';
import { statedCurveKeys } from './stated-curves.js';

export const BOOK_FORMAT_VERSION = 1;

const anyFactor = {
  label: Type.Optional(Text('The name to show for the factor on screen and on the worksheet.')),
  expression: Type.Optional(
    Text(
      'An expression that calculates this factor from others, so that a risk does not give it. It sees their values before they are grouped or banded.',
    ),
  ),
  judgement: Type.Optional(
    Flag(
      "True if the underwriter chooses the value. The factor then needs a `blank` as its neutral value, and any saving against that counts towards the underwriter's discount authority.",
    ),
  ),
  per: Type.Optional(
    Per(
      'For tariff steps and charges, what shares one value of the factor: `policy`, or the factors that group the items, such as `Location`. A risk whose values differ within that is an error. Default: each item has its own value.',
    ),
  ),
};
const numericFactor = {
  min: Type.Optional(Type.Number({ description: 'The lowest value allowed. A lower one is an error.' })),
  max: Type.Optional(Type.Number({ description: 'The highest value allowed. A higher one is an error.' })),
  blank: Type.Optional(
    Type.Number({
      description: 'The value to use when a risk gives none. Default: a missing value is an error.',
    }),
  ),
};

export const CategoricalFactor = Strict({
  kind: Type.Literal('categorical', {
    description: 'A factor with a fixed list of levels, such as vehicle type.',
  }),
  ...anyFactor,
  levels: Type.Array(Text(), {
    minItems: 1,
    description:
      "The values that the factor can take. Case and spacing do not matter when a risk's value is matched.",
  }),
  base: Type.Optional(
    Text('The base level, against which the others are measured. It is required with `unknown: refer`.'),
  ),
  groups: Type.Optional(
    Named(Type.Array(Text()), {
      description:
        'For each level, other values that are rated as that level, as in `{ North: [Leeds, York] }`.',
    }),
  ),
  unknown: Type.Optional(
    Type.Union(
      [
        OneOf(['error', 'refer']),
        Strict({ fallback: Text('The level at which to price an unknown value.') }),
      ],
      {
        description:
          'What to do with a value that is not one of the levels: refuse it (`error`), price it at the base level and refer the quote (`refer`), or price it at a `fallback` level. Default: `error`.',
      },
    ),
  ),
  blank: Type.Optional(
    Text('The level to use when a risk gives none. Default: a missing value is an error.'),
  ),
});

export const BandedFactor = Strict({
  kind: Type.Literal('banded', { description: 'A number that is rated in bands, such as age.' }),
  ...anyFactor,
  bands: Type.Array(Type.Number(), {
    description:
      'The edges of the bands, in ascending order. `[21, 26]` gives "under 21", "21 to under 26" and "26 and over".',
  }),
  base: Type.Optional(Text('The base band, against which the others are measured, such as `26 and over`.')),
  ...numericFactor,
});

export const CurveFactor = Strict({
  kind: Type.Literal('curve', {
    description: 'A number whose relativity follows a smooth curve, such as sum insured.',
  }),
  ...anyFactor,
  curve: OneOf(['log', 'linear'], {
    description:
      "With a table's coefficient b, the relativity of a value x is (x ÷ reference) ^ b for `log`, and exp(b × (x − reference)) for `linear`.",
  }),
  reference: Type.Optional(
    Type.Number({
      description: 'The value at which the relativity is 1. Default: 1 for `log`, and 0 for `linear`.',
    }),
  ),
  range: Type.Optional(
    Type.Array(Type.Number(), {
      minItems: 2,
      maxItems: 2,
      description:
        'The lowest and highest values that the curve is trusted for. A quote outside them is referred.',
    }),
  ),
  ...numericFactor,
});

export const NumberFactor = Strict({
  kind: Type.Literal('number', {
    description: 'A number with no relativities of its own: an exposure base, or an input to an expression.',
  }),
  ...anyFactor,
  ...numericFactor,
  optional: Type.Optional(
    Flag('True lets a risk leave the value blank. A derived factor then reads it as `""`. Default: false.'),
  ),
});
export const TextFactor = Strict({
  kind: Type.Literal('text', { description: 'Any text, such as a postcode, as an input to an expression.' }),
  ...anyFactor,
  blank: Type.Optional(Text('The text to use when a risk gives none.')),
});

export const Factor = Type.Union([CategoricalFactor, BandedFactor, CurveFactor, NumberFactor, TextFactor]);
export type Factor = Static<typeof Factor>;

const Pattern = (description: string) => Type.Optional(Described(DevelopmentPattern, description));

export const Peril = Strict({
  exposure: Type.Optional(ExposureBase),
  appliesTo: Type.Optional(
    Named(Type.Array(Text()), {
      description:
        'Limits the peril to items with these levels, as in `{ Cover: [Comprehensive] }`. Default: every item.',
    }),
  ),
  frequency: Type.Optional(
    Described(
      Relativities,
      'The expected number of claims a year for each unit of exposure. A peril needs either this and `severity`, or `purePremium`.',
    ),
  ),
  severity: Type.Optional(
    Described(Relativities, 'The average cost of a claim, counting each claim only up to the `cap`.'),
  ),
  purePremium: Type.Optional(
    Described(
      Relativities,
      'The expected cost of claims a year for each unit of exposure, counting each claim only up to the `cap`.',
    ),
  ),
  balance: Type.Optional(
    Positive(
      "Multiplies the attritional cost. A fit sets it so that the fitted total equals the data's. Default: 1.",
    ),
  ),
  cap: Type.Optional(
    Positive(
      'The amount at which each claim is capped (top-sliced). Cost below it is attritional, and cost above it is charged by the large-claim load.',
    ),
  ),
  large: Type.Optional(LargeClaims),
  curve: Type.Optional(
    Strict(
      { ...SeverityCurveSpec.properties, ...statedCurveKeys },
      {
        description:
          'One distribution of claim sizes for every item: `lognormal` or `empirical` with an optional `tail`, net of the excess in `cover`, or a market curve such as `swissRe`. Excesses, limits and retentions need this or `sizes`.',
      },
    ),
  ),
  sizes: Type.Optional(ClaimSizes),
  maximumLoss: Type.Optional(
    Text(
      "The name of the numeric factor that gives an item's largest possible ground-up loss, such as its sum insured or estimated maximum loss.",
    ),
  ),
  cover: Type.Optional(FittedCover),
  development: Type.Optional(
    Strict(
      {
        counts: Pattern('The pattern for the number of claims.'),
        amounts: Pattern('The pattern for their incurred cost. Default: `counts`.'),
        attritional: Pattern(
          "The pattern for the cost below the cap, which is used for a risk's experience. Default: `amounts`.",
        ),
        large: Pattern(
          "The pattern for the cost above the cap, which is used for a risk's experience. Default: `amounts`.",
        ),
      },
      {
        description:
          "Development patterns, which say how much of an accident year's claims has been reported at each age. Without them, past claims are taken as final and the quote warns of that.",
      },
    ),
  ),
  trend: Type.Optional(
    Strict(
      {
        frequency: Type.Optional(Described(Trend, 'The trend in the number of claims.')),
        severity: Type.Optional(Described(Trend, 'The trend in the size of claims (claims inflation).')),
      },
      {
        description:
          "How claims change over time. It brings the rates and a risk's past claims to the quoted term. Default: no trend.",
      },
    ),
  ),
  credibility: Type.Optional(
    Described(Credibility, "Credibility settings for this peril, in place of the rate book's."),
  ),
});
export type Peril = Static<typeof Peril>;

export const BookContent = Strict({
  name: Type.String({
    minLength: 1,
    maxLength: 100,
    description: "The rate book's name, by which quotes and the service refer to it.",
  }),
  description: Type.Optional(Text('What the rate book is for, in a sentence or two.')),
  currency: Patterned('^[A-Z]{3}$', 'a three-letter ISO 4217 currency code, such as GBP', {
    description: 'The currency of every amount, as an ISO 4217 code such as GBP.',
  }),
  simulated: Type.Optional(
    Flag('True if the data behind the rates is simulated. Every quote then says so. Default: false.'),
  ),
  exposureUnit: Type.Optional(
    Text('What the units of exposure are called, in the plural, such as "vehicles".'),
  ),
  costDate: Type.Optional(
    IsoDate(
      "The date at whose prices the rates, caps and claim sizes are stated. A quote trends them from there to the middle of its term. In a rate book without it, `trend` applies only to a risk's past claims.",
    ),
  ),
  layout: Type.Optional(PortfolioLayout),
  factors: Named(Factor, { description: 'The rating factors and other values that a risk gives, by name.' }),
  perils: Named(Peril, {
    description:
      'The cost model: the expected claims for each peril, by name. A rate book with a tariff does not need one.',
  }),
  tariff: Type.Optional(Manual),
  credibility: Type.Optional(Credibility),
  pricing: Type.Optional(Pricing),
  referrals: Type.Optional(
    Type.Array(ReferralRule, {
      description: 'Rules that refer a quote for approval. A rule that cannot be calculated also refers it.',
    }),
  ),
  intake: Type.Optional(BookIntake),
  quotation: Type.Optional(QuotationWording),
  examples: Type.Optional(
    Type.Array(Example, {
      maxItems: 1000,
      description:
        'Risks with known results, which `ratebook check` prices as a test. The service does not publish a tariff without one.',
    }),
  ),
  provenance: Type.Optional(
    Type.Record(Type.String(), Type.Unknown(), {
      description:
        'A record of the model, data and studies that the rate book came from. Ratebook writes it.',
    }),
  ),
});
export type BookContent = Static<typeof BookContent>;

export const RateBook = Strict({
  formatVersion: Type.Literal(BOOK_FORMAT_VERSION, { description: 'The version of the file format.' }),
  version: Text('A hash of everything in the rate book that affects a quote.'),
  ...BookContent.properties,
});
export type RateBook = Static<typeof RateBook>;

/** Whether it can price an excess, a limit or a retention. */
export const hasClaimSizes = ({ curve, sizes }: Peril): boolean => (curve ?? sizes) !== undefined;

export const hasCostModel = ({ perils }: Pick<BookContent, 'perils'>): boolean =>
  Object.keys(perils).length > 0;
