import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, NonNegative, OneOf, Strict, Text } from '../../core/schema/types.js';
import { chargeKeys } from './quote.js';

const Repriced = Strict(
  { before: Type.Number(), after: Type.Number() },
  {
    description:
      'The premiums before and after the movement as this release calculates them. Present only if that differs from what was charged, in which case the movement is measured from these.',
  },
);

const CombinedYear = Strict(
  {
    before: Type.Number({
      description: 'What has been charged for the term, without endorsement or cancellation fees.',
    }),
    after: Type.Number({ description: 'The same amount, including this movement.' }),
    repriced: Type.Optional(Repriced),
  },
  {
    description:
      'The premium for the whole term, with the days before and after the movement priced together. It is used under an aggregate or a retrospective plan, or where items have their own dates.',
  },
);

export const Declaration = Strict({
  amount: Type.Optional(
    NonNegative(
      'For an adjustable premium, the actual figure: the average units on cover, or a year of wages, turnover or stock.',
    ),
  ),
  claims: Type.Optional(
    Type.Array(
      Strict({
        amount: NonNegative('Paid and outstanding, at 100%, after the excess.'),
        peril: Type.Optional(Text("The rate book's peril that the claim falls under.")),
        excess: Type.Optional(
          NonNegative('The excess that applied to the claim, if the items have different excesses.'),
        ),
      }),
      {
        maxItems: 100_000,
        description: "For a retrospective plan, the term's claims. An empty list says that there were none.",
      },
    ),
  ),
});
export type Declaration = Static<typeof Declaration>;

export const CancelledBy = OneOf(['insured', 'insurer'], {
  description:
    "Who cancels. The rate book's short rate and minimum earned premium apply only if the insured does. Default: `insured`.",
});

const ownKeys = {
  effective: IsoDate('The first day on the new terms, or without cover.'),
  days: Type.Integer({ description: 'The number of days from that date to expiry, including both.' }),
  termDays: Type.Integer({ description: 'The number of days in the whole term.' }),
  cancelledBy: Type.Optional(CancelledBy),
  before: Type.Number({ description: 'The full-term quoted premium on the old terms, as charged.' }),
  after: Type.Number({
    description:
      'The full-term quoted premium on the new terms. For a cancellation, the part that is never refunded.',
  }),
  repriced: Type.Optional(Repriced),
  combined: Type.Optional(CombinedYear),
  proRata: Type.Number({
    description:
      'The pro rata premium: (`after` − `before`) × `days` ÷ `termDays`. If `combined` is present, it is the difference between its two amounts.',
  }),
  shortRate: Type.Optional(
    Type.Number({
      description: "The part of the refund that is kept under the rate book's short-rate rule.",
    }),
  ),
  minimumRetained: Type.Number({
    description:
      'The part of the refund that is kept to reach the minimum premium or the minimum earned premium.',
  }),
  movementCost: Type.Number({
    description: "The rate book's endorsement or cancellation fee, with expenses, profit and commission.",
  }),
  premium: Type.Number({
    description: 'The sum of `proRata`, the amounts after it and any `later` premiums.',
  }),
  commission: Type.Number({ description: 'The commission included in that premium.' }),
  tax: Type.Number(),
  ...chargeKeys,
  payable: Type.Number(),
  declared: Type.Optional(Declaration),
  settlement: Type.Optional(
    Type.Array(Strict({ label: Type.String(), amount: Type.Number() }), {
      description:
        'For a declaration, the steps to `after`, the final premium. `before` is what has been charged, and `proRata` the difference.',
    }),
  ),
};

const LaterMovement = Strict({
  quote: Type.String(),
  reference: Type.String(),
  kind: OneOf(['change', 'cancellation', 'declaration']),
  effective: IsoDate(),
  reversed: Type.Number({
    description: 'The reversal of what the later movement had charged, without its fee.',
  }),
  reapplied: Type.Optional(
    Strict(ownKeys, { description: 'What it charges now, if it still takes effect.' }),
  ),
  premium: Type.Number({ description: 'The sum of the reversal and the new charge.' }),
  commission: Type.Number({ description: 'The commission included in that premium.' }),
  charges: chargeKeys.charges,
});
export type LaterMovement = Static<typeof LaterMovement>;

export const Movement = Strict(
  {
    ...ownKeys,
    later: Type.Optional(
      Type.Array(LaterMovement, {
        description: 'Movements already bound for later dates, which this one reverses or applies again.',
      }),
    ),
    reinstates: Type.Optional(
      Type.String({
        description:
          'The reference of the cancellation that this reinstatement undoes. `proRata` is then the premium that the cancellation returned.',
      }),
    ),
  },
  {
    description:
      'What a mid-term change, a cancellation, a reinstatement or a declaration costs. A refund is negative.',
  },
);
export type Movement = Static<typeof Movement>;

type Figure = [label: string, amount: number];

const laterSteps = ({ later = [] }: Movement) =>
  later.flatMap(({ reference, reversed, reapplied }): Figure[] => [
    ...(reversed !== 0 || !reapplied ? [[`${reference} reversed`, reversed] as Figure] : []),
    ...(reapplied ? [[`${reference} applied again`, reapplied.premium] as Figure] : []),
  ]);

/** The labelled figures that lead to the premium for the cover, then those of later movements, as the workbench and the workbook show them. */
export function movementSteps(movement: Movement): Figure[] {
  const { combined, days, termDays, proRata, shortRate, reinstates } = movement;
  if (movement.settlement) {
    const steps = movement.settlement.map(({ label, amount }): Figure => [label, amount]);
    return [...steps, ['Final premium', movement.after], ['Charged so far', movement.before]];
  }
  if (reinstates) return [[`Returned by ${reinstates}`, proRata], ...laterSteps(movement)];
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
    ...laterSteps(movement),
  ];
}

/** What those figures do not say for themselves. */
export function movementNotes(movement: Movement): string[] {
  const notes = [];
  if (
    movement.later?.some(({ reapplied, kind }) => reapplied && kind !== 'declaration') &&
    !movement.reinstates
  ) {
    notes.push(
      'These are the terms from this date only. What was bound for later dates is applied on top of them, so leave it out here.',
    );
  }
  if (movement.combined) {
    notes.push(
      'This premium is not earned evenly, because the policy has an aggregate, a retrospective plan, extended reporting or items with their own dates. The days already run and the days left are therefore priced together. Claims so far are not taken into account.',
    );
  }
  if ((movement.combined ?? movement).repriced) {
    notes.push(
      'This release prices the policy differently from what was charged. That difference is neither billed nor refunded.',
    );
  }
  return notes;
}
