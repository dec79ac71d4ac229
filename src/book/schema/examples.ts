import { Type, type Static } from '@sinclair/typebox';
import { Described, Flag, Named, Strict, Text } from '../../core/schema/types.js';

export const FactorValues = Named(Type.Union([Type.String(), Type.Number(), Type.Boolean(), Type.Null()]));
export type FactorValues = Static<typeof FactorValues>;

const withFactors = { factors: Type.Optional(Described(FactorValues, 'Rating factors, as in a risk file.')) };

/** A risk with a known result, such as a manual's worked example. */
export const Example = Strict({
  name: Text('The name of the example, which is shown if it fails.'),
  // Checked in full when it is priced. Factors are named here so that a code such as 0042 stays text.
  risk: Type.Object(
    {
      ...withFactors,
      items: Type.Optional(
        Type.Array(Type.Object(withFactors), {
          description: 'The items, with any of the keys that they have in a risk file.',
        }),
      ),
    },
    {
      description:
        'The risk to price. It takes the keys of a risk file, must give its `inception`, and cannot name other files.',
    },
  ),
  expect: Named(Type.Union([Type.Number(), Type.Array(Type.Number())]), {
    minProperties: 1,
    description:
      'The results to check: figures of the premium, such as `quoted` and `payable`, or any step or charge by its `id`. Give a list for a step that runs several times.',
  }),
  refers: Type.Optional(
    Flag('True if the quote must be referred, and false if it must not be. Default: this is not checked.'),
  ),
});
export type Example = Static<typeof Example>;
