import { Type, type Static } from '@sinclair/typebox';
import { NonNegative, Positive, Share, Strict } from '../core/schema/types.js';

/** A distribution of sizes: one body, lognormal or empirical, and perhaps a generalised Pareto tail. */
export const SeverityCurveSpec = Strict({
  lognormal: Type.Optional(
    Strict(
      {
        mu: Type.Number({ description: 'The mean of the natural logarithm of the claim size.' }),
        sigma: Positive('The standard deviation of the natural logarithm of the claim size.'),
      },
      {
        description:
          'A lognormal body for the curve. A curve has one body, either `lognormal` or `empirical`.',
      },
    ),
  ),
  empirical: Type.Optional(
    Type.Array(
      Strict({
        amount: NonNegative('A claim size.'),
        cumulative: Share('The share of claims that are no larger than `amount`.'),
      }),
      {
        minItems: 1,
        description:
          'A body given as points on the cumulative distribution function. They are joined by straight ' +
          'lines, starting from (0, 0).',
      },
    ),
  ),
  tail: Type.Optional(
    Strict(
      {
        threshold: NonNegative('The claim size at which the tail begins.'),
        probability: Type.Optional(
          Share('The chance that a claim exceeds the threshold. Default: the chance that the body gives.'),
        ),
        shape: Type.Number({
          description:
            'The generalised Pareto shape. A higher shape is a heavier tail, and at 1 or more the mean is ' +
            'not finite.',
        }),
        scale: Positive('The generalised Pareto scale, in the same money as the claims.'),
      },
      { description: 'A generalised Pareto distribution that takes over from the body above a threshold.' },
    ),
  ),
});
export type SeverityCurveSpec = Static<typeof SeverityCurveSpec>;
