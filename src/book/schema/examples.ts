import { Type, type Static } from '@sinclair/typebox';
import { Named, Strict, Text } from '../../core/schema/types.js';

export const FactorValues = Named(Type.Union([Type.String(), Type.Number(), Type.Boolean(), Type.Null()]));
export type FactorValues = Static<typeof FactorValues>;

const withFactors = { factors: Type.Optional(FactorValues) };

/** A risk with a known result, such as a manual's worked example. */
export const Example = Strict({
  name: Text(),
  // Checked in full when it is priced. Factors are named here so that a code such as 0042 stays text.
  risk: Type.Object(
    { ...withFactors, items: Type.Optional(Type.Array(Type.Object(withFactors))) },
    { description: 'As in a risk file, with its `inception`.' },
  ),
  expect: Named(Type.Union([Type.Number(), Type.Array(Type.Number())]), {
    minProperties: 1,
    description:
      'Figures of the premium, such as `quoted`, and the results of steps: a list, for one that runs several times.',
  }),
  refers: Type.Optional(
    Type.Boolean({ description: 'Whether it must refer, or must not. Omitted: either.' }),
  ),
});
export type Example = Static<typeof Example>;
