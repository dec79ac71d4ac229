import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, OneOf, Strict } from '../../core/schema/types.js';
import { Movement } from '../../pricing/schema/movement.js';
import { Quote } from '../../pricing/schema/quote.js';
import { RenewalSplit } from '../../pricing/schema/renewal-split.js';
import { Risk } from '../../pricing/schema/risk.js';
import { Instant, OrNull } from './fields.js';
import { Authority } from './user.js';

export const QuoteStatus = OneOf([
  'draft',
  'referred',
  'approved',
  'offered',
  'bound',
  'declined',
  'lapsed',
  'cancelled',
]);
export type QuoteStatus = Static<typeof QuoteStatus>;

export const QuoteKind = OneOf(['new', 'renewal', 'change', 'cancellation', 'reinstatement', 'declaration'], {
  description:
    'A mid-term change, a cancellation, a reinstatement or a declaration is a separate quote, linked to its policy.',
});
export type QuoteKind = Static<typeof QuoteKind>;

export const isMovement = (kind: QuoteKind): boolean => kind !== 'new' && kind !== 'renewal';

export const QuoteAction = OneOf([
  'edit',
  'refer',
  'approve',
  'send-back',
  'offer',
  'bind',
  'decline',
  'lapse',
  'change',
  'cancel',
  'reinstate',
  'declare',
  'renew',
  'assign',
]);
export type QuoteAction = Static<typeof QuoteAction>;

export const RequiredAuthority = Strict(
  {
    discount: Type.Number(),
    causes: Type.Optional(
      Type.Array(Type.String(), { description: 'What the discount comes from, besides adjustments.' }),
    ),
    premium: Type.Number(),
    exposure: Type.Number(),
    commission: Type.Optional(Type.Number()),
    term: Type.Optional(Type.Integer({ description: 'In months.' })),
  },
  {
    description:
      'The authority needed to offer the quote. Each figure is the highest over the quote and its options.',
  },
);
export type RequiredAuthority = Static<typeof RequiredAuthority>;

/** A risk and all that came of pricing it. It never changes once it is stored. */
export const Priced = Strict({
  risk: Risk,
  quote: Quote,
  demands: RequiredAuthority,
  renewal: Type.Optional(RenewalSplit),
  movement: Type.Optional(Movement),
  reapplied: Type.Optional(
    Type.Array(Strict({ risk: Risk, quote: Quote }), {
      description: 'For a backdated movement, the terms of each later change once it has been applied again.',
    }),
  ),
  release: Type.Optional(Type.String({ description: 'The release that set the premium.' })),
  checksum: Type.Optional(Type.String({ description: 'A hash of the other keys, to detect damage.' })),
});
export type Priced = Static<typeof Priced>;

export const Approval = Strict({
  by: Type.String(),
  at: Instant(),
  authority: Type.Partial(Authority, {
    description: "The approver's limits at the time. An earlier release did not record them all.",
  }),
});
export type Approval = Static<typeof Approval>;

export const Policy = Strict(
  {
    movements: Type.Array(Strict({ quote: Type.String(), kind: QuoteKind, ...Movement.properties })),
    written: Type.Number({ description: 'The quoted premium plus the premium of every movement.' }),
    account: Type.Optional(Type.String({ description: 'The account name after any mid-term changes.' })),
    isDeclarable: Type.Optional(
      Type.Literal(true, {
        description: 'Present if a change added an adjustable premium or a retrospective plan.',
      }),
    ),
    renewedBy: Type.Optional(Type.String({ description: 'The id of the renewal, once that is bound.' })),
  },
  { description: 'What has happened since binding.' },
);
export type Policy = Static<typeof Policy>;

export const Condition = Strict({
  kind: OneOf(['condition', 'subjectivity'], {
    description:
      'A condition applies throughout the cover. A subjectivity must be met for the offer to be valid.',
  }),
  text: Type.String({ pattern: '\\S', maxLength: 2000 }),
});
export type Condition = Static<typeof Condition>;

export const Conditions = Type.Array(Condition, { maxItems: 100 });

/** Where a quote stands after one step. */
export const QuoteState = Strict({
  revision: Type.Integer({ description: 'Goes up by one at every step. Send it with your next step.' }),
  status: QuoteStatus,
  action: Type.Union([Type.Literal('create'), Type.Literal('conditions'), QuoteAction]),
  updatedBy: Type.String(),
  updatedAt: Instant(),
  note: OrNull(Type.String()),
  pricedBy: Type.String(),
  release: Type.Optional(
    Type.String({ description: 'The release of Ratebook that took the step. Release 0.1.0 recorded none.' }),
  ),
  approval: Type.Optional(Approval),
  referral: Type.Optional(
    Strict(
      { by: Type.String(), at: Instant(), note: OrNull(Type.String()), reasons: Type.Array(Type.String()) },
      {
        description:
          'Why the quote was last referred, measured against the limits of the user who referred it.',
      },
    ),
  ),
  conditions: Type.Optional(
    Type.Array(
      Strict({
        ...Condition.properties,
        approver: Type.Optional(Type.String({ description: 'The approver who added the condition.' })),
      }),
    ),
  ),
  validUntil: Type.Optional(IsoDate('The last day on which the offer can be bound.')),
  policy: Type.Optional(Policy),
  basis: Type.Optional(
    Type.Integer({ description: "How many of the parent policy's movements it takes into account." }),
  ),
});
export type QuoteState = Static<typeof QuoteState>;

export const Ownership = Strict({
  owner: Type.String({ description: 'The user who is now responsible for it.' }),
  team: OrNull(Type.String(), 'The team that it now belongs to.'),
});
export type Ownership = Static<typeof Ownership>;

export const QuoteIdentity = Strict({
  id: Type.String(),
  reference: Type.String({ description: 'A short reference, such as Q-000042.' }),
  kind: QuoteKind,
  parent: OrNull(Type.String(), 'For a renewal or a movement, the id of the policy.'),
  underwriter: Type.String({ description: 'The user who created the quote.' }),
  ...Ownership.properties,
  createdAt: Instant(),
});
export type QuoteIdentity = Static<typeof QuoteIdentity>;

export const QuoteSummary = Strict({
  ...QuoteIdentity.properties,
  revision: Type.Integer(),
  status: QuoteStatus,
  updatedAt: Instant(),
  account: OrNull(Type.String()),
  broker: OrNull(Type.String()),
  book: Quote.properties.book,
  currency: Type.String(),
  inception: IsoDate(),
  expiry: IsoDate(),
  quoted: Type.Number({
    description: 'The quoted premium. For a movement, the additional or return premium.',
  }),
  adequacy: OrNull(Type.Number()),
});
export type QuoteSummary = Static<typeof QuoteSummary>;

export const QuoteOrder = OneOf([
  'reference',
  'account',
  'broker',
  'book',
  'status',
  'inception',
  'expiry',
  'quoted',
  'adequacy',
  'owner',
  'updatedAt',
]);
export type QuoteOrder = Static<typeof QuoteOrder>;

export const Revision = Strict({
  ...QuoteState.properties,
  book: Quote.properties.book,
  quoted: QuoteSummary.properties.quoted,
});
export type Revision = Static<typeof Revision>;

export const Grouping = OneOf(['underwriter', 'owner', 'team', 'broker', 'class', 'month'], {
  description: '`class` groups by book, and `month` by the month of inception.',
});
export type Grouping = Static<typeof Grouping>;

export const PortfolioRow = Strict({
  group: OrNull(Type.String()),
  currency: Type.String(),
  policies: Type.Integer(),
  quoted: Type.Number({ description: 'The quoted premium at the time of binding.' }),
  technical: Type.Number(),
  written: Type.Number({ description: 'The premium after changes and cancellations.' }),
  adequacy: OrNull(Type.Number()),
  lossRatio: OrNull(Type.Number()),
  renewals: Type.Integer(),
  rateChange: OrNull(Type.Number(), 'The pure rate change on renewals, weighted by premium.'),
});
export type PortfolioRow = Static<typeof PortfolioRow>;
