// Claim sizes that the market publishes, for an insurer with too few losses to fit its own.
import { Type, type Static, type TObject } from '@sinclair/typebox';
import { Named, Positive, Share, Strict, Text } from '../../core/schema/types.js';

const points = <Keys extends Parameters<typeof Strict>[0]>(keys: Keys, description: string) =>
  Type.Optional(Type.Array(Strict(keys), { minItems: 1, maxItems: 1000, description }));

const shapeKeys = {
  swissRe: Type.Optional(
    Type.Number({
      minimum: 0,
      maximum: 10,
      description:
        "The parameter c of a Swiss Re (MBBEFD) exposure curve. A higher c puts more of the cost in small losses. It needs the peril's `maximumLoss`.",
    }),
  ),
  firstLoss: points(
    {
      share: Share('A share of the maximum loss.'),
      cost: Share('The share of the expected cost that lies below it.'),
    },
    "A first-loss scale, whose last row has a `share` and a `cost` of 1. It needs the peril's `maximumLoss`.",
  ),
  increasedLimits: points(
    {
      limit: Positive("A limit, measured above the rate book's excess."),
      factor: Positive('The cost at that limit, relative to the other rows.'),
    },
    "A table of increased limit factors. The peril's `cover.limit` is the limit that its rates are for.",
  ),
  outages: points(
    {
      days: Positive('A length of interruption, in days.'),
      cumulative: Share('The share of interruptions that have ended by then.'),
    },
    "For business interruption, how long interruptions last. The peril's `maximumLoss` must be a year's gross profit.",
  ),
};

export const CURVE_SHAPES = Object.keys(shapeKeys) as (keyof typeof shapeKeys)[];
export type CurveShape = Static<TObject<typeof shapeKeys>>;

export const statedCurveKeys = {
  ...shapeKeys,
  by: Type.Optional(Text('The name of the factor whose level chooses among `curves`.')),
  curves: Type.Optional(
    Named(Strict(shapeKeys), {
      description:
        'A curve for each level of the factor in `by`. Levels that are not listed use the curve given beside `by`.',
    }),
  ),
};
export type StatedCurve = Static<TObject<typeof statedCurveKeys>>;

export const isStated = (curve: object | undefined): curve is StatedCurve =>
  curve !== undefined && Object.keys(statedCurveKeys).some((key) => key in curve);

export const shapeKindOf = (shape: CurveShape) => CURVE_SHAPES.find((key) => shape[key] !== undefined);

/** Every shape of a curve: the usual one, if it has one, and each level's. */
export const shapesOf = (curve: StatedCurve): CurveShape[] =>
  [curve, ...Object.values(curve.curves ?? {})].filter(shapeKindOf);

export const isInterruption = (curve: object | undefined): boolean =>
  isStated(curve) && shapesOf(curve).some(({ outages }) => outages);
