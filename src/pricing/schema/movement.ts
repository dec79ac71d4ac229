import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Strict } from '../../core/schema/types.js';

export const Movement = Strict(
  {
    effective: IsoDate('The first day on the new terms, or without cover.'),
    days: Type.Integer({ description: 'From then to expiry, both included.' }),
    termDays: Type.Integer(),
    before: Type.Number({ description: 'The full-term quoted premium on the old terms.' }),
    after: Type.Number({
      description: 'On the new terms; on cancellation, the part that is never refunded.',
    }),
    proRata: Type.Number({ description: '(after − before) × days ÷ termDays.' }),
    minimumRetained: Type.Number({ description: 'Held back so that the minimum premium is kept.' }),
    movementCost: Type.Number({ description: "The book's cost of the movement, with its loadings." }),
    premium: Type.Number({ description: 'The sum of the last three.' }),
    commission: Type.Number({ description: 'Within that premium.' }),
    tax: Type.Number(),
    payable: Type.Number(),
  },
  { description: 'What a mid-term change or cancellation costs. A refund is negative.' },
);
export type Movement = Static<typeof Movement>;
