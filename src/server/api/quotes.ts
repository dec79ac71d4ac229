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

const revision = Type.Integer({
  minimum: 1,
  description: 'The revision that you last saw. If the quote has changed since, the answer is 409.',
});
const note = Type.Optional(Note);
const effective = IsoDate('The first day on which the new terms apply, or the first day without cover.');
const atRevision = Strict({
  revision: Type.Optional(
    Type.Integer({ minimum: 1, maximum: 1e9, description: 'The default is the latest revision.' }),
  ),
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
  search: Type.Optional(Words(200, 'Text to find in the account name, the broker or the reference.')),
  status: Type.Optional(QuoteStatus),
  kind: Type.Optional(QuoteKind),
  book: Type.Optional(Words(100)),
  underwriter: Type.Optional(Words(100)),
  owner: Type.Optional(Words(100)),
  team: Type.Optional(Words(100)),
  parent: Type.Optional(Words(100, 'The id of a policy, to list its changes and renewals.')),
  from: Type.Optional(IsoDate('The earliest inception.')),
  to: Type.Optional(IsoDate('The latest inception.')),
  sort: Type.Optional(QuoteOrder),
  order: Type.Optional(
    OneOf(['asc', 'desc'], { description: 'The direction of `sort`. The default is asc.' }),
  ),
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
            'With `premium`, the answer has the premium, referrals and warnings but no worksheet, and is faster. The default is full.',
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
      team: Type.Optional(Words(100, "One of the caller's teams. The default is their first team.")),
      submission: Type.Optional(
        Words(100, "The submission to add the quote to. The quote takes the submission's team."),
      ),
    }),
    body: RiskInput,
    large: true,
    example: risk,
  },
  listQuotes: {
    ...reads,
    path: '/v1/quotes',
    summary: "Search the quotes. Use status=referred for the approvers' queue.",
    query: Strict({
      ...searchKeys,
      ...pageKeys,
    }),
    response: Page(QuoteSummary),
  },
  exportQuotes: {
    ...reads,
    path: '/v1/quotes.csv',
    summary: 'Download the results of a search as a CSV file, up to 50,000 quotes.',
    query: Strict(searchKeys),
    produces: 'text/csv',
  },
  getQuote: {
    ...reads,
    path: '/v1/quotes/:id',
    summary: 'Get a stored quote.',
    query: atRevision,
    response: StoredQuote,
  },
  getPolicy: {
    ...reads,
    path: '/v1/quotes/:id/policy',
    summary: "Get a bound policy's current terms and its timeline.",
    query: Strict({
      on: Type.Optional(
        IsoDate('Give the terms in force on this date. The default is the latest terms agreed.'),
      ),
    }),
    response: PolicyView,
  },
  quoteHistory: {
    ...reads,
    path: '/v1/quotes/:id/history',
    summary: 'List the revisions of a quote, oldest first.',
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
    summary: 'Price an edit to a quote, or a mid-term change to a bound policy. Nothing is stored.',
    ignoresKey: true,
    access: 'user',
    body: Strict({ risk: RiskInput, effective: Type.Optional(effective) }),
    large: true,
    example: { risk },
    response: Assessment,
  },
  referQuote: step('refer', 'Ask for approval.', { note }),
  approveQuote: step('approve', "Approve someone else's referred quote, within your own authority.", {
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
  sendBackQuote: step('send-back', 'Return a referred quote to draft, with a note of what must change.', {
    note: Note,
  }),
  offerQuote: step('offer', 'Offer the quote to the broker.', {
    note,
    validUntil: Type.Optional(
      IsoDate('The last day of the offer, at most 90 days from today. The default is 30 days.'),
    ),
  }),
  bindQuote: step('bind', 'Bind an offer. A mid-term transaction can be bound without being offered.', {
    note,
    option: Type.Optional(Type.String({ description: 'The name of the option taken, if any.' })),
  }),
  declineQuote: step('decline', 'Decline the risk.', { note: Note }),
  lapseQuote: step('lapse', 'Record that the quote was not taken up.', { note }),
  assignQuote: {
    ...step(
      'assign',
      'Assign a quote, or a policy and its mid-term transactions, to another owner or team.',
      {
        owner: Words(100),
        team: Type.Optional(
          Words(
            100,
            "By default it stays in its team if the new owner belongs to it, and otherwise moves to the owner's first team.",
          ),
        ),
        note,
      },
    ),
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
      effective: Type.Optional(IsoDate('The date of the declared figures. The default is today.')),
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
    summary: 'Get the quotation for the broker. It is not available while the quote needs approval.',
    query: Strict({
      revision: Type.Optional(
        Type.Integer({
          minimum: 1,
          maximum: 1e9,
          description: 'The revision of an offer, to get its quotation as it was issued.',
        }),
      ),
    }),
    response: Quotation,
  },
  quoteWorkbook: {
    ...reads,
    path: '/v1/quotes/:id/worksheet.xlsx',
    summary: 'Download the worksheet as a workbook.',
    query: atRevision,
    produces: WORKBOOK,
  },
  replayQuote: {
    ...reads,
    path: '/v1/quotes/:id/replay',
    summary: 'Price a stored quote again on its own book version, and compare the results.',
    query: atRevision,
    response: Replay,
  },
  events: {
    ...reads,
    path: '/v1/events',
    summary: 'Read the events on quotes, policies and books, in the order in which they were committed.',
    query: Strict({
      after: Type.Optional(
        Type.Integer({
          minimum: 0,
          maximum: 2 ** 31 - 1,
          description: 'The `next` of your previous answer. By default the feed is read from the start.',
        }),
      ),
      limit: Type.Optional(Type.Integer({ minimum: 1, maximum: 1000, description: 'The default is 100.' })),
    }),
    response: Strict({
      items: Type.Array(FeedEvent, { description: 'Oldest first.' }),
      next: Type.Integer({ description: 'Send this as `after` to continue, now or later.' }),
      more: Type.Boolean({ description: 'More events are waiting now.' }),
    }),
  },
  portfolio: {
    ...reads,
    path: '/v1/portfolio',
    summary: 'Get the premium adequacy and rate change of the bound policies.',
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
