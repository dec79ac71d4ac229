// What a policy pays besides its premium, and what it keeps paying if it is cancelled or renewed.
import { Type, type Static } from '@sinclair/typebox';
import { Fraction, IsoDate, NonNegative, OneOf, Share, Strict, Text } from '../../core/schema/types.js';
import { finishingKeys, Formula, StepId } from '../tariff/schema.js';

export const DatedRates = Type.Array(Strict({ from: IsoDate(), rate: Share() }), { minItems: 1 });

export const TRANSACTIONS = ['new', 'renewal', 'change', 'cancellation'] as const;
export type Transaction = (typeof TRANSACTIONS)[number];

export const Charge = Strict({
  id: StepId('What later charges call it.'),
  label: Type.Optional(Text('Its name on the quotation.')),
  kind: OneOf(['tax', 'fee']),
  when: Type.Optional(Text('It is charged only where this holds.')),
  rate: Type.Optional(
    Type.Union([Text(), Share(), DatedRates], {
      description: 'A share of its base: a figure, an expression, or one from each date of inception.',
    }),
  ),
  base: Type.Optional(Formula('What the rate is charged on. Omitted: the quoted premium.')),
  amount: Type.Optional(Formula('Or an amount, in place of a rate.')),
  ...finishingKeys,
  on: Type.Optional(
    Type.Array(OneOf(TRANSACTIONS), {
      minItems: 1,
      description: 'When it is charged in full. Omitted: on new business and at renewal.',
    }),
  ),
  onChange: Type.Optional(
    OneOf(['proRata', 'flat'], {
      description:
        'Mid-term, whether it follows the premium, or is never refunded and any rise is charged in full. Omitted: flat for a fee with an `amount`, and otherwise pro rata.',
    }),
  ),
});
export type Charge = Static<typeof Charge>;

export const Cancellation = Strict({
  shortRate: Type.Optional(
    Text(
      "The share of a year's premium that is kept when the insured cancels, from `daysInForce` or `elapsed`.",
    ),
  ),
  minimumEarned: Type.Optional(
    Strict(
      { share: Type.Optional(Share('Of the premium at binding.')), amount: Type.Optional(NonNegative()) },
      { description: 'The least that is kept when the insured cancels: the greater of the two.' },
    ),
  ),
});

export const RenewalCap = Strict(
  { up: Type.Optional(Fraction({ minimum: 0, maximum: 10 })), down: Type.Optional(Share()) },
  { description: 'The most that a renewal can rise or fall from the expiring premium, as shares of it.' },
);
