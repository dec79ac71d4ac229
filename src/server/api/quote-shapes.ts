import { Type, type Static, type TObject } from '@sinclair/typebox';
import { Insurer } from '../../book/schema/quotation.js';
import { IsoDate, Named, OneOf, Strict } from '../../core/schema/types.js';
import { Movement } from '../../pricing/schema/movement.js';
import { chargeKeys, Premium, Quote } from '../../pricing/schema/quote.js';
import { RenewalSplit } from '../../pricing/schema/renewal-split.js';
import { Risk } from '../../pricing/schema/risk.js';
import { CoverOption, Terms } from '../../pricing/schema/terms.js';
import { OrNull } from '../../store/records/fields.js';
import {
  Conditions,
  QuoteAction,
  QuoteIdentity,
  QuoteKind,
  QuoteState,
  QuoteStatus,
  RequiredAuthority,
} from '../../store/records/quote.js';

const { book, simulated, currency, premium, referrals, warnings } = Quote.properties;

export const PremiumOnly = Strict(
  {
    book,
    simulated,
    currency,
    premium,
    referrals,
    warnings,
    options: Type.Optional(Type.Array(Strict({ name: Type.String(), premium, referrals }))),
  },
  { description: 'The answer with `detail=premium`.' },
);

export const AuthorityCheck = Strict(
  {
    refers: Type.Boolean({ description: 'Whether the quote needs approval before the caller can offer it.' }),
    reasons: Type.Array(
      Strict({
        kind: OneOf(['book', 'discount', 'premium', 'exposure', 'backdating', 'commission', 'term']),
        reason: Type.String(),
      }),
      { description: "The book's referrals, and each of the caller's limits that the quote exceeds." },
    ),
    demands: RequiredAuthority,
  },
  { description: "How the quote compares with the caller's authority." },
);
export type AuthorityCheck = Static<typeof AuthorityCheck>;

export const Assessment = Strict({
  ...Quote.properties,
  authority: AuthorityCheck,
  renewal: Type.Optional(RenewalSplit),
  movement: Type.Optional(Movement),
});
export type Assessment = Static<typeof Assessment>;

const storedQuote = Strict({
  ...QuoteIdentity.properties,
  ...QuoteState.properties,
  ...Assessment.properties,
  risk: Risk,
  actions: Type.Array(QuoteAction, { description: 'What the caller may do with it now.' }),
  notices: Type.Array(Type.String(), {
    description: 'Anything since it was priced that prevents its next step, such as a new book version.',
  }),
});
// Many routes answer with it. Without a name, their declarations are too long for the compiler to write.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface StoredQuoteSchema extends TObject<typeof storedQuote.properties> {}
export const StoredQuote: StoredQuoteSchema = storedQuote;
export type StoredQuote = Static<typeof StoredQuote>;

const source = { quote: Type.String(), reference: Type.String() };
const FullTerm = Type.Number({ description: 'The full-term quoted premium on these terms, as charged.' });

export const PolicyView = Strict({
  id: Type.String(),
  reference: Type.String(),
  revision: Type.Integer(),
  status: QuoteStatus,
  currency: Type.String(),
  inception: IsoDate(),
  expiry: IsoDate(),
  cancelledFrom: Type.Optional(IsoDate('The first day without cover.')),
  written: Type.Number({ description: 'The sum of the transactions.' }),
  terms: Strict({
    from: IsoDate(),
    premium: FullTerm,
    risk: Risk,
    quote: Quote,
    source: Strict(
      { id: Type.String(), revision: Type.Integer() },
      { description: 'The quote whose workbook holds this price.' },
    ),
  }),
  periods: Type.Array(
    Strict({ from: IsoDate(), to: IsoDate(), ...source, exposure: Type.Number(), premium: FullTerm }),
    { description: 'Each period with one set of terms, in date order, with the quote that started it.' },
  ),
  transactions: Type.Array(
    Strict({
      ...source,
      kind: QuoteKind,
      effective: IsoDate(),
      premium: Type.Number(),
      tax: Type.Number(),
      payable: Type.Number(),
    }),
    { description: 'What was charged or returned, in the order in which it was bound.' },
  ),
});
export type PolicyView = Static<typeof PolicyView>;

const Charge = Strict({
  quoted: Type.Number(),
  tax: Type.Number(),
  ...chargeKeys,
  whole: Type.Optional(
    Strict(
      { quoted: Type.Number(), payable: Type.Number() },
      { description: 'The premium at 100%, if we write a share.' },
    ),
  ),
  adjustable: Premium.properties.adjustable,
  payable: Type.Number(),
  commission: Type.Number({
    description: 'The commission due to the broker, which is part of the quoted premium.',
  }),
});

const QuotedTerms = Type.Unsafe<Static<typeof Terms>>({
  ...Terms,
  description: 'The terms, without the margins that price them.',
});

export const Quotation = Strict(
  {
    reference: Type.String(),
    kind: QuoteKind,
    standing: OneOf(['indication', 'offer', 'bound']),
    validUntil: Type.Optional(IsoDate()),
    underwriter: Type.String(),
    account: Type.Optional(Type.String()),
    broker: Type.Optional(Type.String()),
    product: Type.String(),
    simulated: Quote.properties.simulated,
    currency: Type.String(),
    inception: IsoDate(),
    expiry: IsoDate(),
    effective: Type.Optional(
      IsoDate(
        'The date of a change or cancellation. The premium is then the amount charged or returned for it.',
      ),
    ),
    settlement: Movement.properties.settlement,
    movements: Type.Optional(
      Type.Array(Strict({ kind: QuoteKind, effective: IsoDate() }), {
        description:
          'For a policy, the transactions since it was bound. The other fields show the policy as it was first bound.',
      }),
    ),
    exposure: Type.Number(),
    exposureUnit: Type.Optional(Type.String()),
    perils: Type.Array(Type.String()),
    factors: Risk.properties.factors,
    overrides: Risk.properties.overrides,
    items: Risk.properties.items,
    terms: QuotedTerms,
    premium: Charge,
    itemPremiums: Type.Optional(
      Type.Array(Type.Number(), {
        description: 'The premium for each of `items`. They add up to the quoted premium.',
      }),
    ),
    issued: Type.Optional(
      Strict(
        { revision: Type.Integer(), on: IsoDate() },
        { description: 'Present for an offer, whose quotation is kept as it was issued.' },
      ),
    ),
    insurer: Type.Optional(Insurer),
    title: Type.Optional(Type.String({ description: "The product's name for the broker." })),
    address: Type.Optional(Type.String({ description: "The client's address." })),
    business: Type.Optional(Type.String()),
    labels: Strict({ factors: Named(Type.String()), perils: Named(Type.String()) }),
    conditions: Conditions,
    wording: Type.Array(Type.String()),
    options: Type.Array(
      Strict({
        name: Type.String(),
        terms: QuotedTerms,
        factors: CoverOption.properties.factors,
        premium: Charge,
      }),
    ),
  },
  { description: 'What the broker sees. It has no technical premium, adjustment, referral or worksheet.' },
);
export type Quotation = Static<typeof Quotation>;

export const ApprovalSummary = Strict({
  referral: QuoteState.properties.referral,
  expiringPremium: Type.Optional(
    Type.Number({
      description: "The expiring policy's premium at renewal, or else the figure that the broker gave.",
    }),
  ),
  targetPremium: Type.Optional(Type.Number({ description: "The broker's target premium." })),
  submission: Type.Optional(
    Strict({
      id: Type.String(),
      reference: Type.String(),
      notes: Type.Optional(Type.String()),
      deadline: Type.Optional(IsoDate()),
      files: Type.Array(Type.String()),
    }),
  ),
  notes: Type.Array(
    Strict({
      by: Type.String(),
      at: Type.String(),
      action: QuoteState.properties.action,
      note: Type.String(),
    }),
  ),
  issued: Type.Array(
    Strict({ revision: Type.Integer(), at: Type.String(), by: Type.String(), quoted: Type.Number() }),
    {
      description: 'The offers whose quotations are kept.',
    },
  ),
});
export type ApprovalSummary = Static<typeof ApprovalSummary>;

export const Replay = Strict({
  id: Type.String(),
  reference: Type.String(),
  revision: Type.Integer(),
  matches: Type.Boolean(),
  cause: Type.Optional(
    OneOf(['engine', 'damage'], {
      description:
        'Why the result differs. `engine` means that the stored quote is intact, but was priced by another release.',
    }),
  ),
  pricedOn: OrNull(Type.String(), 'The release that priced it. Release 0.1.0 recorded none.'),
  replayedOn: Type.String({ description: 'The release that priced it again.' }),
  payable: Type.Number({ description: 'The amount payable on the stored quote.' }),
  differences: Type.Array(Type.String()),
});
export type Replay = Static<typeof Replay>;
