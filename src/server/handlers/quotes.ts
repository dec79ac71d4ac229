import { toWorkbook } from '../../exhibits/workbook.js';
import { priceResolved } from '../../intake/quote-risk.js';
import { now } from '../../store/database.js';
import { portfolioView } from '../../store/portfolio.js';
import { searchQuotes } from '../../store/quote-search.js';
import { readHistory, readQuote } from '../../store/quotes.js';
import type { QuoteAction, QuoteState } from '../../store/records/quote.js';
import type { Call, Context, Handlers } from '../context.js';
import { saveAs } from '../files/download.js';
import { bind } from '../quotes/binding.js';
import { draftQuote, type Draft } from '../quotes/creation.js';
import { pricedExhibits } from '../quotes/exhibits.js';
import { policyInForce } from '../quotes/policy.js';
import { priceRequest, purposeOf, submit } from '../quotes/pricing.js';
import { replay } from '../quotes/replay.js';
import { advance, approach, offerEnd, priceEdit, situationOf } from '../quotes/steps.js';
import { assessment, quotation, storedQuote } from '../quotes/views.js';
import { requireOpen } from '../quotes/workflow.js';

type OnQuote = Context & { params: { id: string } };

const load = async (call: OnQuote, revision?: number) =>
  situationOf(call, await readQuote(call.service.db, call.params.id, revision));

async function step(call: Call<'referQuote'>, action: QuoteAction, changes: Partial<QuoteState>) {
  const situation = await approach(call, call.params.id, action, call.body.revision);
  return storedQuote(await advance(situation, action, { note: call.body.note, ...changes }));
}

async function create(call: Context & Pick<Call<'createQuote'>, 'request' | 'reply'>, draft: Draft) {
  const quote = storedQuote(await draftQuote(call, draft));
  call.reply.header('location', `/v1/quotes/${quote.id}`);
  return quote;
}

export const quoteHandlers = {
  async price(call) {
    const submission = await submit(call, call.body);
    return priceResolved(submission.compiled, submission);
  },

  assess: async (call) => assessment(call, await priceRequest(call, { kind: 'new' }, call.body)),

  createQuote: (call) => create(call, { kind: 'new', risk: call.body }),
  changePolicy: (call) => create(call, { kind: 'change', of: call.params.id, ...call.body }),
  cancelPolicy: (call) => create(call, { kind: 'cancellation', of: call.params.id, ...call.body }),
  renewPolicy: (call) => create(call, { kind: 'renewal', of: call.params.id, ...call.body }),

  async editQuote(call) {
    const { revision, risk, effective, note } = call.body;
    const situation = await approach(call, call.params.id, 'edit', revision);
    const priced = await priceEdit(situation, risk, effective);
    const basis = situation.parent?.state.policy?.movements.length;
    const changes = {
      status: 'draft',
      approval: undefined,
      pricedBy: call.caller.name,
      basis,
      note,
    } as const;
    return storedQuote(await advance(situation, 'edit', changes, priced));
  },

  async assessEdit(call) {
    const { risk, effective } = call.body;
    const situation = await load(call);
    if (!situation.record.state.policy) return assessment(call, await priceEdit(situation, risk, effective));
    requireOpen('change', situation);
    const purpose = purposeOf('change', await policyInForce(call.service, situation.record), effective);
    return assessment(call, await priceRequest(call, purpose, risk));
  },

  referQuote: (call) => step(call, 'refer', { status: 'referred', approval: undefined }),
  sendBackQuote: (call) => step(call, 'send-back', { status: 'draft' }),
  declineQuote: (call) => step(call, 'decline', { status: 'declined' }),
  lapseQuote: (call) => step(call, 'lapse', { status: 'lapsed' }),

  approveQuote(call) {
    const { name, authority } = call.caller;
    return step(call, 'approve', { status: 'approved', approval: { by: name, at: now(), authority } });
  },

  offerQuote: (call) =>
    step(call, 'offer', {
      status: 'offered',
      validUntil: offerEnd(call.service.today(), call.body.validUntil),
    }),

  async bindQuote(call) {
    const { revision, note, option } = call.body;
    return storedQuote(await bind(await approach(call, call.params.id, 'bind', revision), note, option));
  },

  async getQuote(call) {
    const latest = await load(call);
    const { revision = latest.record.state.revision } = call.query;
    if (revision === latest.record.state.revision) return storedQuote(latest);
    // Nothing can be done to an earlier revision.
    return { ...storedQuote(await load(call, revision)), actions: [], notices: [] };
  },

  listQuotes: ({ service, query }) => searchQuotes(service.db, query),

  async quoteHistory({ service: { db }, params }) {
    return { items: await readHistory(db, (await readQuote(db, params.id)).identity.id) };
  },

  quotation: async (call) => quotation(await load(call)),

  async quoteWorkbook({ service, params, query, reply }) {
    const { identity, state, priced } = await readQuote(service.db, params.id, query.revision);
    saveAs(reply, `${identity.reference}-r${state.revision}.xlsx`);
    return toWorkbook(pricedExhibits(priced));
  },

  replayQuote: async ({ service, params, query }) =>
    replay(service, await readQuote(service.db, params.id, query.revision)),

  portfolio: async ({ service: { db }, query: { by = 'class', ...filter } }) => ({
    items: await portfolioView(db, filter, by),
    totals: await portfolioView(db, filter),
  }),
} satisfies Partial<Handlers>;
