// Claim sizes that the market publishes, for an insurer with too few losses to fit its own.
import { Type, type Static, type TObject } from '@sinclair/typebox';
import { Named, Positive, Share, Strict, Text } from '../../core/schema/types.js';

const points = <Keys extends Parameters<typeof Strict>[0]>(keys: Keys, description: string) =>
  Type.Optional(Type.Array(Strict(keys), { minItems: 1, maxItems: 1000, description }));

const shapeKeys = {
  swissRe: Type.Optional(
    Type.Number({ minimum: 0, maximum: 10, description: "The c of Swiss Re's MBBEFD curves." }),
  ),
  firstLoss: points(
    { share: Share(), cost: Share() },
    'The share of the cost that lies below each share of the maximum loss.',
  ),
  increasedLimits: points(
    { limit: Positive(), factor: Positive() },
    "The cost at each limit, above the book's excess.",
  ),
  outages: points(
    { days: Positive(), cumulative: Share() },
    'For business interruption, the share of outages that end within so many days.',
  ),
};

export const CURVE_SHAPES = Object.keys(shapeKeys) as (keyof typeof shapeKeys)[];
export type CurveShape = Static<TObject<typeof shapeKeys>>;

export const statedCurveKeys = {
  ...shapeKeys,
  by: Type.Optional(Text('The factor that chooses the curve.')),
  curves: Type.Optional(
    Named(Strict(shapeKeys), { description: 'For a level of that factor, its own curve.' }),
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
