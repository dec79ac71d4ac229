// A distribution of ground-up loss for each item: a Pareto whose shape changes from band to band.
import { Type, type Static } from '@sinclair/typebox';
import { Flag, NonNegative, Positive, Strict, Text } from '../../core/schema/types.js';
import { RateTable, Relativities } from './relativities.js';

/** The heading of the bands in a table of shapes, as if they were a factor. */
export const SIZE_BAND = 'Ground-up loss';

export const SizeBand = Strict({
  from: NonNegative(
    'The loss at which the band starts. The first band starts at 0 and is exponential, and the last has no end.',
  ),
  shape: Positive('The Pareto shape within the band. A lower shape means a longer tail.'),
  slope: Type.Optional(
    Type.Number({
      description:
        'Makes the shape depend on the factor in `scale`. The shape is multiplied by exp(slope × z + curvature × z²), where z = log(factor ÷ reference). Default: 0.',
    }),
  ),
  curvature: Type.Optional(
    Type.Number({ description: 'The coefficient of z² in the formula under `slope`. Default: 0.' }),
  ),
});

export const ClaimSizes = Strict(
  {
    bands: Type.Array(SizeBand, {
      minItems: 2,
      maxItems: 200,
      description: 'The bands of loss size in ascending order, each with its own Pareto shape.',
    }),
    tables: Type.Optional(
      Type.Array(RateTable, {
        description: `Relativities that multiply the shape. Each table's last factor is \`${SIZE_BAND}\`, which is the band. A row that is left out has a relativity of 1.`,
      }),
    ),
    scale: Type.Optional(
      Strict(
        {
          factor: Text('The name of a numeric factor, such as the sum insured.'),
          reference: Positive('The value of the factor at which the bands are as written.'),
          power: Type.Number({
            minimum: 0,
            maximum: 1,
            description: 'How strongly losses follow the factor: 0 for not at all, and 1 for in proportion.',
          }),
          range: Type.Array(Positive(), {
            minItems: 2,
            maxItems: 2,
            description:
              'The lowest and highest values of the factor that the fit supports. A quote outside them is referred.',
          }),
        },
        {
          description:
            "Makes losses grow with the size of the item. An item's bands are multiplied by (factor ÷ reference) ^ power.",
        },
      ),
    ),
    tail: Type.Optional(
      Strict(
        {
          above: Positive('The loss above which the shapes are adjusted.'),
          factor: Positive('The number that multiplies those shapes.'),
        },
        {
          description:
            'Adjusts every shape above an amount, so that the expected cost of large claims matches the actual cost.',
        },
      ),
    ),
    groundUpFrequency: Type.Optional(
      Flag(
        "True if the peril's tables are for every loss. Default: false, so they are only for losses above the excess in `cover`.",
      ),
    ),
    lowestExcess: Type.Optional(
      NonNegative(
        'The lowest excess that the data supports. A quote with a lower one is referred. Default: the excess in `cover`.',
      ),
    ),
    claimCount: Type.Optional(
      Positive(
        "The number of claims in the data. A quote is referred if fewer than 5 of that many claims like the risk's would exceed its excess.",
      ),
    ),
    largestClaim: Type.Optional(
      Positive('The largest loss in the data. A quote is referred if over half of its cost lies above this.'),
    ),
    stop: Type.Optional(
      Positive(
        'The largest possible loss. It is required unless the peril has a `maximumLoss` or a `cover.limit`.',
      ),
    ),
    implied: Type.Optional(
      Strict(Relativities.properties, {
        description:
          "The severity rates that these sizes imply. An item's cost from its sizes is multiplied by the peril's own severity divided by this one, so that an edit to a severity table changes the price. For a new level, copy the rows of a similar level here and in `tables`.",
      }),
    ),
  },
  {
    description:
      'Gives each item its own distribution of ground-up loss (the loss before any excess), in the money of the cost date. It sets the large-claim load and prices excesses, limits and retentions. It cannot be combined with `curve`.',
  },
);
export type ClaimSizes = Static<typeof ClaimSizes>;

/** The factors that an item's sizes depend on. */
export const sizeFactorsOf = ({ tables = [], scale }: ClaimSizes): string[] =>
  [...new Set([...(scale ? [scale.factor] : []), ...tables.flatMap(({ factors }) => factors)])].filter(
    (factor) => factor !== SIZE_BAND,
  );
