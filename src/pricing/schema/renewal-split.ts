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
    {
      description:
        'The change by cause. The steps add up exactly to the renewal premium less the expiring premium.',
    },
  ),
  engine: Type.Optional(
    Type.Number({
      description:
        'The part of the `book` step that arises because this release prices the same terms differently.',
    }),
  ),
  rateChange: Type.Union([Type.Number(), Type.Null()], {
    description:
      'The change in rate: the renewal premium divided by the expiring premium after every other step, less 1.',
  }),
  notes: Type.Array(Type.String()),
});
export type RenewalSplit = Static<typeof RenewalSplit>;
