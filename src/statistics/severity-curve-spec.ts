import { Type, type Static } from '@sinclair/typebox';
import { NonNegative, Positive, Share, Strict } from '../core/schema/types.js';

/** A distribution of sizes: one body, lognormal or empirical, and perhaps a generalised Pareto tail. */
export const SeverityCurveSpec = Strict({
  lognormal: Type.Optional(Strict({ mu: Type.Number(), sigma: Positive() })),
  empirical: Type.Optional(
    Type.Array(Strict({ amount: NonNegative(), cumulative: Share() }), {
      minItems: 1,
      description: 'Points on the distribution function, joined by straight lines from (0, 0).',
    }),
  ),
  tail: Type.Optional(
    Strict({
      threshold: NonNegative(),
      probability: Type.Optional(Share("The chance of passing the threshold; by default the body's.")),
      shape: Type.Number(),
      scale: Positive(),
    }),
  ),
});
export type SeverityCurveSpec = Static<typeof SeverityCurveSpec>;
