import { Type, type TProperties } from '@sinclair/typebox';
import { IsoDate, OneOf, Strict } from '../../core/schema/types.js';
import { CancelledBy, Declaration } from '../../pricing/schema/movement.js';
import { Quote } from '../../pricing/schema/quote.js';
import { RiskInput } from '../../pricing/schema/risk.js';
import { FeedEvent } from '../../store/records/audit.js';
import { Words } from '../../store/records/fields.js';
import {
  Conditions,
  Grouping,
  PortfolioRow,
  QuoteKind,
  QuoteOrder,
  QuoteStatus,
  QuoteSummary,
  Revision,
  type QuoteAction,
} from '../../store/records/quote.js';
import { QUOTING_ROLES, type Role } from '../../store/records/user.js';
import { List, Note, Page, pageKeys, WORKBOOK, type Operations } from './operation.js';
import {
  ApprovalSummary,
  Assessment,
  PolicyView,
  PremiumOnly,
  Quotation,
  Replay,
  StoredQuote,
} from './quote-shapes.js';

export function rolesFor(action: QuoteAction): readonly Role[] {
  if (action === 'assign') return [...QUOTING_ROLES, 'administrator'];
  return action === 'approve' || action === 'send-back' ? ['approver'] : QUOTING_ROLES;
}

const revision = Type.Integer({ minimum: 1, description: 'The one you last saw. Any other gives 409.' });
const note = Type.Optional(Note);
const effective = IsoDate('The first day on the new terms, or without cover.');
const atRevision = Strict({
  revision: Type.Optional(Type.Integer({ minimum: 1, maximum: 1e9, description: 'Omitted: the latest.' })),
});

const risk = {
  book: 'fleet',
  account: 'Example Haulage',
  inception: '2027-01-01',
  factors: { Use: 'Own goods', Cover: 'Comprehensive', Area: 'Town' },
  items: [{ exposure: 12, factors: { VehicleType: 'Van' } }],
};

const step = <A extends QuoteAction, P extends TProperties>(action: A, summary: string, keys: P) =>
  ({
    method: 'POST',
    path: `/v1/quotes/:id/${action}`,
    summary,
    access: rolesFor(action),
    body: Strict({ revision, ...keys }),
    example: { revision: 1, note: 'Discussed with the broker.' },
    response: StoredQuote,
  }) as const;

const searchKeys = {
  search: Type.Optional(Words(200, 'Part of an account, a broker or a reference.')),
  status: Type.Optional(QuoteStatus),
  kind: Type.Optional(QuoteKind),
  book: Type.Optional(Words(100)),
  underwriter: Type.Optional(Words(100)),
  owner: Type.Optional(Words(100)),
  team: Type.Optional(Words(100)),
  parent: Type.Optional(Words(100, "A policy's id: its changes and renewals.")),
  from: Type.Optional(IsoDate('The earliest inception.')),
  to: Type.Optional(IsoDate('The latest inception.')),
  sort: Type.Optional(QuoteOrder),
  order: Type.Optional(OneOf(['asc', 'desc'], { description: 'With `sort`. Default: asc.' })),
};

const creates = {
  method: 'POST',
  access: QUOTING_ROLES,
  location: '/v1/quotes',
  status: 201,
  response: StoredQuote,
} as const;
const reads = { method: 'GET', access: 'user' } as const;

export const pricingOperations = {
  price: {
    method: 'POST',
    path: '/v1/price',
    summary: 'Price a risk. Nothing is stored.',
    ignoresKey: true,
    access: 'user',
    query: Type.Object({
      detail: Type.Optional(
        OneOf(['full', 'premium'], {
          description:
            'With `premium`, the answer has the premium, referrals and warnings but no worksheet, and is faster. Default: full.',
        }),
      ),
    }),
    body: RiskInput,
    large: true,
    example: risk,
    response: Type.Union([Quote, PremiumOnly]),
  },
  assess: {
    method: 'POST',
    path: '/v1/assess',
    summary: 'Price a risk, and say whether it would refer for the caller. Nothing is stored.',
    ignoresKey: true,
    access: 'user',
    body: RiskInput,
    large: true,
    example: risk,
    response: Assessment,
  },
} as const satisfies Operations;

export const quoteOperations = {
  createQuote: {
    ...creates,
    path: '/v1/quotes',
    summary: 'Price a risk and store it as a draft.',
    query: Strict({
      team: Type.Optional(Words(100, "One of the caller's teams. Omitted: their first.")),
      submission: Type.Optional(Words(100, "The submission whose line it is. It takes that one's team.")),
    }),
    body: RiskInput,
    large: true,
    example: risk,
  },
  listQuotes: {
    ...reads,
    path: '/v1/quotes',
    summary: "Search the quotes. With status=referred, it is the approvers' queue.",
    query: Strict({
      ...searchKeys,
      ...pageKeys,
    }),
    response: Page(QuoteSummary),
  },
  exportQuotes: {
    ...reads,
    path: '/v1/quotes.csv',
    summary: 'The same search, as a CSV file of up to 50,000 quotes.',
    query: Strict(searchKeys),
    produces: 'text/csv',
  },
  getQuote: {
    ...reads,
    path: '/v1/quotes/:id',
    summary: 'A stored quote, whole.',
    query: atRevision,
    response: StoredQuote,
  },
  getPolicy: {
    ...reads,
    path: '/v1/quotes/:id/policy',
    summary: 'A bound policy as it now stands, with its timeline.',
    query: Strict({
      on: Type.Optional(IsoDate('The day whose terms to give. Omitted: the last that were agreed.')),
    }),
    response: PolicyView,
  },
  quoteHistory: {
    ...reads,
    path: '/v1/quotes/:id/history',
    summary: 'Every revision, oldest first.',
    response: List(Revision),
  },
  editQuote: {
    method: 'PUT',
    path: '/v1/quotes/:id',
    summary: 'Replace the risk and price it again. The quote goes back to draft, and loses any approval.',
    access: QUOTING_ROLES,
    body: Strict({ revision, risk: RiskInput, effective: Type.Optional(effective), note }),
    large: true,
    example: { revision: 1, risk },
    response: StoredQuote,
  },
  assessEdit: {
    method: 'POST',
    path: '/v1/quotes/:id/assess',
    summary: 'What an edit would give, or on a bound policy a mid-term change. Nothing is stored.',
    ignoresKey: true,
    access: 'user',
    body: Strict({ risk: RiskInput, effective: Type.Optional(effective) }),
    large: true,
    example: { risk },
    response: Assessment,
  },
  referQuote: step('refer', 'Ask for approval.', { note }),
  approveQuote: step('approve', "Approve another's referred quote, within your own authority.", {
    note,
    conditions: Type.Optional(Conditions),
  }),
  setConditions: {
    method: 'PUT',
    path: '/v1/quotes/:id/conditions',
    summary:
      'Replace the conditions and subjectivities. An offer is withdrawn, and removing one loses any approval.',
    access: QUOTING_ROLES,
    body: Strict({ revision, conditions: Conditions, note }),
    example: { revision: 1, conditions: [{ kind: 'subjectivity', text: 'A signed statement of fact.' }] },
    response: StoredQuote,
  },
  quoteSummary: {
    ...reads,
    path: '/v1/quotes/:id/summary',
    summary:
      'What an approver needs besides the price: why it was referred, the expiring premium and the notes.',
    response: ApprovalSummary,
  },
  sendBackQuote: step('send-back', 'Return a referred quote to draft, with what must change.', {
    note: Note,
  }),
  offerQuote: step('offer', 'Offer it to the broker.', {
    note,
    validUntil: Type.Optional(IsoDate('Omitted: 30 days from today. At most 90.')),
  }),
  bindQuote: step('bind', 'Bind an offer. A movement need not be offered first.', {
    note,
    option: Type.Optional(Type.String({ description: 'The name of the option taken, if any.' })),
  }),
  declineQuote: step('decline', 'Decline the risk.', { note: Note }),
  lapseQuote: step('lapse', 'Record that it was not taken up.', { note }),
  assignQuote: {
    ...step('assign', 'Hand a quote, or a policy with its movements, to another owner or team.', {
      owner: Words(100),
      team: Type.Optional(
        Words(100, "Omitted: it stays in its team if the owner is in that, or goes to the owner's first."),
      ),
      note,
    }),
    example: { revision: 1, owner: 'desk2' },
  },
  changePolicy: {
    ...creates,
    path: '/v1/quotes/:id/change',
    summary: 'Draft a mid-term change to a bound policy, as a new quote.',
    body: Strict(
      { effective, risk: Type.Optional(RiskInput), note },
      {
        description:
          '`risk` is the whole risk on that date. Without it, the draft starts from the terms then in force.',
      },
    ),
    large: true,
    example: { effective: '2027-07-01' },
  },
  cancelPolicy: {
    ...creates,
    path: '/v1/quotes/:id/cancel',
    summary: 'Draft the cancellation of a bound policy, as a new quote.',
    body: Strict({ effective, cancelledBy: Type.Optional(CancelledBy), note }),
    example: { effective: '2027-10-01', note: 'The business has been sold.' },
  },
  reinstatePolicy: {
    ...creates,
    path: '/v1/quotes/:id/reinstate',
    summary: 'Draft the reinstatement of a cancelled policy, with no gap in cover, as a new quote.',
    body: Strict({ note }),
    example: { note: 'The arrears have been paid.' },
  },
  declareOnPolicy: {
    ...creates,
    path: '/v1/quotes/:id/declare',
    summary: 'Draft the settlement of an adjustable premium or a retrospective plan, as a new quote.',
    body: Strict({
      ...Declaration.properties,
      effective: Type.Optional(IsoDate('The date of the figures. Omitted: today.')),
      note,
    }),
    example: { amount: 112, effective: '2028-01-15' },
    large: true,
  },
  renewPolicy: {
    ...creates,
    path: '/v1/quotes/:id/renew',
    summary: 'Draft the renewal of a bound policy, as a new quote.',
    body: Strict(
      { risk: Type.Optional(RiskInput), note },
      { description: 'Without `risk`, the draft starts from the terms at expiry.' },
    ),
    large: true,
    example: {},
  },
  quotation: {
    ...reads,
    path: '/v1/quotes/:id/quotation',
    summary: "The broker's quotation. A quote that still needs approval has none.",
    query: Strict({
      revision: Type.Optional(
        Type.Integer({
          minimum: 1,
          maximum: 1e9,
          description: 'That of an offer, to get it as it was issued.',
        }),
      ),
    }),
    response: Quotation,
  },
  quoteWorkbook: {
    ...reads,
    path: '/v1/quotes/:id/worksheet.xlsx',
    summary: 'The worksheet as a workbook.',
    query: atRevision,
    produces: WORKBOOK,
  },
  replayQuote: {
    ...reads,
    path: '/v1/quotes/:id/replay',
    summary: 'Price it again on its own book version, and compare.',
    query: atRevision,
    response: Replay,
  },
  events: {
    ...reads,
    path: '/v1/events',
    summary: 'What has happened to quotes, policies and books, in the order in which it was committed.',
    query: Strict({
      after: Type.Optional(
        Type.Integer({
          minimum: 0,
          maximum: 2 ** 31 - 1,
          description: "The last answer's `next`. Omitted: from the start.",
        }),
      ),
      limit: Type.Optional(Type.Integer({ minimum: 1, maximum: 1000, description: 'Default: 100.' })),
    }),
    response: Strict({
      items: Type.Array(FeedEvent, { description: 'Oldest first.' }),
      next: Type.Integer({ description: 'Send it as `after`, now or later.' }),
      more: Type.Boolean({ description: 'More events are waiting now.' }),
    }),
  },
  portfolio: {
    ...reads,
    path: '/v1/portfolio',
    summary: 'Adequacy and rate change over the bound policies.',
    query: Strict({
      by: Type.Optional(Grouping),
      team: Type.Optional(Words(100)),
      book: Type.Optional(Words(100)),
      from: Type.Optional(IsoDate('The earliest inception.')),
      to: Type.Optional(IsoDate('The latest inception.')),
    }),
    response: Strict({
      items: Type.Array(PortfolioRow),
      totals: Type.Array(PortfolioRow, { description: 'One for each currency.' }),
    }),
  },
} as const satisfies Operations;
