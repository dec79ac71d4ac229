import { Type, type Static } from '@sinclair/typebox';
import { OneOf, Strict } from '../../core/schema/types.js';

export const RenewalSplit = Strict({
  expiring: Type.Number({ description: 'The full-term quoted premium on the terms at expiry, as charged.' }),
  renewal: Type.Number(),
  steps: Type.Array(
    Strict({
      cause: OneOf(['exposure', 'cover', 'experience', 'book', 'rate']),
      label: Type.String(),
      amount: Type.Number(),
    }),
    { description: 'They sum exactly to the renewal less the expiring premium.' },
  ),
  engine: Type.Optional(
    Type.Number({
      description:
        "Within the book step: the part that comes of a release's pricing the same terms differently.",
    }),
  ),
  rateChange: Type.Union([Type.Number(), Type.Null()], {
    description: 'The renewal premium over the expiring premium after every other step, less 1.',
  }),
  notes: Type.Array(Type.String()),
});
export type RenewalSplit = Static<typeof RenewalSplit>;
