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
    'A mid-term change, a cancellation, a reinstatement or a declaration is a quote of its own, on a policy.',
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
  { description: 'The authority that it takes: the most that the quote or any of its options asks for.' },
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
      description: 'The terms that it gives each later change.',
    }),
  ),
  release: Type.Optional(Type.String({ description: 'The release that set the premium.' })),
  checksum: Type.Optional(Type.String({ description: 'Of the rest, as it was stored.' })),
});
export type Priced = Static<typeof Priced>;

export const Approval = Strict({
  by: Type.String(),
  at: Instant(),
  authority: Type.Partial(Authority, { description: 'Without the limits that its release did not have.' }),
});
export type Approval = Static<typeof Approval>;

export const Policy = Strict(
  {
    movements: Type.Array(Strict({ quote: Type.String(), kind: QuoteKind, ...Movement.properties })),
    written: Type.Number({ description: 'The quoted premium and that of every movement.' }),
    account: Type.Optional(Type.String({ description: 'As the changes have left it.' })),
    isDeclarable: Type.Optional(
      Type.Literal(true, { description: 'A change has given it an adjustable premium or a plan.' }),
    ),
    renewedBy: Type.Optional(Type.String({ description: 'The bound renewal.' })),
  },
  { description: 'What has happened since binding.' },
);
export type Policy = Static<typeof Policy>;

export const Condition = Strict({
  kind: OneOf(['condition', 'subjectivity'], {
    description: 'A condition holds throughout the cover. A subjectivity must be met for the offer to stand.',
  }),
  text: Type.String({ pattern: '\\S', maxLength: 2000 }),
});
export type Condition = Static<typeof Condition>;

export const Conditions = Type.Array(Condition, { maxItems: 100 });

/** Where a quote stands after one step. */
export const QuoteState = Strict({
  revision: Type.Integer({ description: 'Every step adds one. Send it back with the next step.' }),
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
      { description: 'Why it was last referred, against the authority of whoever referred it.' },
    ),
  ),
  conditions: Type.Optional(
    Type.Array(
      Strict({
        ...Condition.properties,
        approver: Type.Optional(Type.String({ description: 'Who required it.' })),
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
  owner: Type.String({ description: 'Who looks after it now.' }),
  team: OrNull(Type.String(), 'Whose business it is now.'),
});
export type Ownership = Static<typeof Ownership>;

export const QuoteIdentity = Strict({
  id: Type.String(),
  reference: Type.String({ description: 'For people, such as Q-000042.' }),
  kind: QuoteKind,
  parent: OrNull(Type.String(), 'The policy that it renews or moves.'),
  underwriter: Type.String({ description: 'Who made it.' }),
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
  quoted: Type.Number({ description: 'For a movement, its own premium.' }),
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
  description: 'A class is a book; the month is that of inception.',
});
export type Grouping = Static<typeof Grouping>;

export const PortfolioRow = Strict({
  group: OrNull(Type.String()),
  currency: Type.String(),
  policies: Type.Integer(),
  quoted: Type.Number({ description: 'As bound.' }),
  technical: Type.Number(),
  written: Type.Number({ description: 'After changes and cancellations.' }),
  adequacy: OrNull(Type.Number()),
  lossRatio: OrNull(Type.Number()),
  renewals: Type.Integer(),
  rateChange: OrNull(Type.Number(), 'Pure rate, over the renewals, weighted by premium.'),
});
export type PortfolioRow = Static<typeof PortfolioRow>;
