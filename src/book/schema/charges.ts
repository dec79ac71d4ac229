// What a policy pays besides its premium, and what it keeps paying if it is cancelled or renewed.
import { Type, type Static } from '@sinclair/typebox';
import { Fraction, IsoDate, NonNegative, OneOf, Share, Strict, Text } from '../../core/schema/types.js';
import { finishingKeys, Formula, StepId } from '../tariff/schema.js';

export const DatedRates = Type.Array(
  Strict({
    from: IsoDate('The first inception date to which the rate applies, in ascending order.'),
    rate: Share('The rate from that date.'),
  }),
  { minItems: 1 },
);

export const TRANSACTIONS = ['new', 'renewal', 'change', 'cancellation'] as const;
export type Transaction = (typeof TRANSACTIONS)[number];

export const Charge = Strict({
  id: StepId('The name by which later charges refer to this one.'),
  label: Type.Optional(Text('Its name on the quotation.')),
  kind: OneOf(['tax', 'fee'], {
    description: "Whether it is counted in the quote's `tax` or in its `fees`.",
  }),
  when: Type.Optional(
    Text('A condition, written as an expression. The charge applies only where it is true. Default: always.'),
  ),
  rate: Type.Optional(
    Type.Union([Text(), Share(), DatedRates], {
      description:
        'The charge as a share of `base`: a number, an expression, or a list of rates by inception date. Give either this or `amount`.',
    }),
  ),
  base: Type.Optional(
    Formula(
      'The amount that `rate` is charged on, such as `quoted + policyFee`. Default: the quoted premium.',
    ),
  ),
  amount: Type.Optional(
    Formula('The charge as an amount: a number, or an expression such as `5 * count(items)`.'),
  ),
  ...finishingKeys,
  on: Type.Optional(
    Type.Array(OneOf(TRANSACTIONS), {
      minItems: 1,
      description: 'The transactions on which it is charged in full. Default: `new` and `renewal`.',
    }),
  ),
  onChange: Type.Optional(
    OneOf(['proRata', 'flat'], {
      description:
        'What happens to it mid-term. A `proRata` charge rises and falls with the premium. A `flat` charge is never refunded, and any rise in it is charged in full. Default: `flat` for a fee with an `amount`, and otherwise `proRata`.',
    }),
  ),
});
export type Charge = Static<typeof Charge>;

export const Cancellation = Strict(
  {
    shortRate: Type.Optional(
      Text(
        "An expression for the share of a year's premium that is kept. It can read `daysInForce`, or `elapsed`, the share of a year that has run. For example, `0.1 + 0.9 * elapsed` keeps an extra 10% of the unearned premium. Default: pro rata.",
      ),
    ),
    minimumEarned: Type.Optional(
      Strict(
        {
          share: Type.Optional(Share('A share of the premium when the policy was bound.')),
          amount: Type.Optional(NonNegative('A fixed amount.')),
        },
        { description: 'The least premium that is kept: the greater of `share` and `amount`.' },
      ),
    ),
  },
  {
    description:
      'How much premium the insurer keeps when the insured cancels. A cancellation by the insurer is pro rata.',
  },
);

export const RenewalCap = Strict(
  {
    up: Type.Optional(
      Fraction({
        minimum: 0,
        maximum: 10,
        description: 'The largest rise, as a share of the expiring premium. Default: no limit.',
      }),
    ),
    down: Type.Optional(Share('The largest fall, as a share of the expiring premium. Default: no limit.')),
  },
  {
    description:
      "Limits how far a renewal premium can move from the risk's `expiringPremium`, before commercial adjustments.",
  },
);
