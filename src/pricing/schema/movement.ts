import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Strict } from '../../core/schema/types.js';
import { chargeKeys } from './quote.js';

const Repriced = Strict(
  { before: Type.Number(), after: Type.Number() },
  {
    description:
      'Both sides as this release prices them, where that is not what was charged. They measure the movement.',
  },
);

const CombinedYear = Strict(
  {
    before: Type.Number({ description: 'What has been charged for the term, without movement costs.' }),
    after: Type.Number({ description: 'The same with this movement.' }),
    repriced: Type.Optional(Repriced),
  },
  {
    description:
      'Under an aggregate retention or a retrospective plan: the premium for the term on its combined exposure.',
  },
);

export const Movement = Strict(
  {
    effective: IsoDate('The first day on the new terms, or without cover.'),
    days: Type.Integer({ description: 'From then to expiry, both included.' }),
    termDays: Type.Integer(),
    before: Type.Number({ description: 'The full-term quoted premium on the old terms, as charged.' }),
    after: Type.Number({
      description: 'On the new terms; on cancellation, the part that is never refunded.',
    }),
    repriced: Type.Optional(Repriced),
    combined: Type.Optional(CombinedYear),
    proRata: Type.Number({
      description: '(after − before) × days ÷ termDays; or with `combined`, its after − before.',
    }),
    shortRate: Type.Optional(Type.Number({ description: "Held back by the book's short-rate rule." })),
    minimumRetained: Type.Number({
      description: 'Held back so that the minimum premium, or the minimum earned, is kept.',
    }),
    movementCost: Type.Number({ description: "The book's cost of the movement, with its loadings." }),
    premium: Type.Number({ description: 'The sum of `proRata` and the amounts after it.' }),
    commission: Type.Number({ description: 'Within that premium.' }),
    tax: Type.Number(),
    ...chargeKeys,
    payable: Type.Number(),
  },
  { description: 'What a mid-term change or cancellation costs. A refund is negative.' },
);
export type Movement = Static<typeof Movement>;

/** The labelled figures that lead to the premium for the cover, as the workbench and the workbook show them. */
export function movementSteps(movement: Movement): [label: string, amount: number][] {
  const { combined, days, termDays, proRata, shortRate } = movement;
  const { before, after, repriced } = combined ?? movement;
  const what = combined ? 'Combined premium' : 'Full term';
  const measured: [string, number][] = repriced
    ? [
        ['Priced today, before', repriced.before],
        ['Priced today, after', repriced.after],
      ]
    : [];
  return [
    ...measured,
    [`${what}, ${repriced ? 'as charged' : 'before'}`, before],
    [`${what}, after`, after],
    [combined ? 'Difference' : `Pro rata, ${days} of ${termDays} days`, proRata],
    ...(shortRate ? [['Kept at short rate', shortRate] as [string, number]] : []),
  ];
}

/** What those figures do not say for themselves. */
export function movementNotes(movement: Movement): string[] {
  const notes = [];
  if (movement.combined) {
    notes.push(
      'The aggregate or plan covers the whole term, so the days already run and the days left are priced together. Claims so far are not taken into account.',
    );
  }
  if ((movement.combined ?? movement).repriced) {
    notes.push(
      'This release prices the policy differently from what was charged. That difference is neither billed nor refunded.',
    );
  }
  return notes;
}
