// A distribution of ground-up loss for each item: a Pareto whose shape changes from band to band.
import { Type, type Static } from '@sinclair/typebox';
import { NonNegative, Positive, Strict, Text } from '../../core/schema/types.js';
import { RateTable, Tariff } from './tariff.js';

/** The heading of the bands in a table of shapes, as if they were a factor. */
export const SIZE_BAND = 'Ground-up loss';

export const SizeBand = Strict({
  from: NonNegative('Where the band starts. The first starts at 0.'),
  shape: Positive('The Pareto shape: the lower it is, the further a loss runs.'),
  slope: Type.Optional(
    Type.Number({
      description:
        "The shape is multiplied by exp(slope × z + curvature × z²), where z is the log of the scale's factor over its reference.",
    }),
  ),
  curvature: Type.Optional(Type.Number()),
});

export const ClaimSizes = Strict(
  {
    bands: Type.Array(SizeBand, { minItems: 2, maxItems: 200 }),
    tables: Type.Optional(
      Type.Array(RateTable, {
        description: `Relativities of the shape, by "${SIZE_BAND}" and other factors. A row that is left out changes nothing.`,
      }),
    ),
    scale: Type.Optional(
      Strict(
        {
          factor: Text('A numeric factor, such as the sum insured.'),
          reference: Positive(),
          power: Type.Number({ minimum: 0, maximum: 1 }),
          range: Type.Array(Positive(), {
            minItems: 2,
            maxItems: 2,
            description: 'Outside it, a quote refers.',
          }),
        },
        { description: "An item's bands are multiplied by (factor ÷ reference) ^ power." },
      ),
    ),
    tail: Type.Optional(
      Strict(
        { above: Positive(), factor: Positive() },
        { description: 'Multiplies every shape above an amount, to balance the large claims.' },
      ),
    ),
    groundUpFrequency: Type.Optional(
      Type.Boolean({
        description:
          "The peril's tariffs are of every loss, and not only of those that pass the cover's excess.",
      }),
    ),
    lowestExcess: Type.Optional(NonNegative("A lower excess refers. Omitted: the cover's.")),
    claimCount: Type.Optional(
      Positive('The claims in the data. An excess that so many would hardly ever pass refers.'),
    ),
    largestClaim: Type.Optional(
      Positive('The largest loss in the data. Cover that lies mostly above it refers.'),
    ),
    stop: Type.Optional(Positive('No loss passes this.')),
    implied: Type.Optional(
      Strict(Tariff.properties, {
        description:
          "The severity tariff that these sizes come to. With it, an item costs what its sizes say, times the peril's own tariff over this one.",
      }),
    ),
  },
  { description: "Each item's distribution of ground-up loss, in the money of the cost date." },
);
export type ClaimSizes = Static<typeof ClaimSizes>;

/** The factors that an item's sizes depend on. */
export const sizeFactorsOf = ({ tables = [], scale }: ClaimSizes): string[] =>
  [...new Set([...(scale ? [scale.factor] : []), ...tables.flatMap(({ factors }) => factors)])].filter(
    (factor) => factor !== SIZE_BAND,
  );
