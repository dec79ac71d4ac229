import { toWorkbook } from '../../exhibits/workbook.js';
import { now } from '../../store/database.js';
import { readFeed } from '../../store/events.js';
import { portfolioView } from '../../store/quotes/portfolio.js';
import { readHistory } from '../../store/quotes/quotes.js';
import { searchQuotes } from '../../store/quotes/search.js';
import type { QuoteAction, QuoteState } from '../../store/records/quote.js';
import type { Database } from '../../store/tables.js';
import { newOwnership, scopeOf } from '../access/teams.js';
import type { Call, Context, Handlers, Writing } from '../context.js';
import { saveAs } from '../files/download.js';
import { forApprover } from '../quotes/authority.js';
import { bind, takeOption } from '../quotes/binding.js';
import { withApproverConditions, withConditions } from '../quotes/conditions.js';
import { draftQuote } from '../quotes/creation.js';
import { pricedExhibits } from '../quotes/exhibits.js';
import { quotesCsv } from '../quotes/export.js';
import { policyView, timelineOf } from '../quotes/policy.js';
import { prepareOffer, quotation } from '../quotes/quotation.js';
import { replay } from '../quotes/replay.js';
import { priceOnly, priceRequest, purposeOf } from '../quotes/requests.js';
import {
  advance,
  assign,
  loadForStep,
  offerEnd,
  priceEdit,
  readVisibleQuote,
  situationOf,
} from '../quotes/steps.js';
import { approvalSummary } from '../quotes/summary.js';
import { assessment, storedQuote } from '../quotes/views.js';
import { requireAllowed, unapprovedReasons, type Situation } from '../quotes/workflow.js';

type OnQuote = Context & { params: { id: string } };

const load = async (call: OnQuote, revision?: number) =>
  situationOf(call, await readVisibleQuote(call, call.params.id, revision));

const answer = (call: Writing, write: (db: Database) => Promise<Situation>) =>
  call.commit(async (db) => storedQuote(await write(db)));

async function step(call: Call<'referQuote'>, action: QuoteAction, changes: Partial<QuoteState>) {
  const situation = await loadForStep(call, call.params.id, action, call.body.revision);
  return answer(call, (db) => advance(db, situation, action, { note: call.body.note, ...changes }));
}

export const quoteHandlers = {
  price: (call) => priceOnly(call, call.body, call.query.detail),

  assess: async (call) => assessment(call, await priceRequest(call, { kind: 'new' }, call.body)),

  createQuote: (call) => draftQuote(call, { kind: 'new', risk: call.body, ...call.query }),
  changePolicy: (call) => draftQuote(call, { kind: 'change', of: call.params.id, ...call.body }),
  cancelPolicy: (call) => draftQuote(call, { kind: 'cancellation', of: call.params.id, ...call.body }),
  reinstatePolicy: (call) => draftQuote(call, { kind: 'reinstatement', of: call.params.id, ...call.body }),
  declareOnPolicy(call) {
    const { effective = call.service.today(), note, ...declared } = call.body;
    return draftQuote(call, { kind: 'declaration', of: call.params.id, effective, note, declared });
  },
  renewPolicy: (call) => draftQuote(call, { kind: 'renewal', of: call.params.id, ...call.body }),

  async editQuote(call) {
    const { revision, risk, effective, note } = call.body;
    const situation = await loadForStep(call, call.params.id, 'edit', revision);
    const priced = await priceEdit(situation, risk, effective);
    const basis = situation.parent?.state.policy?.movements.length;
    const changes = {
      status: 'draft',
      approval: undefined,
      referral: undefined,
      pricedBy: call.caller.name,
      basis,
      note,
    } as const;
    return answer(call, (db) => advance(db, situation, 'edit', changes, priced));
  },

  async assessEdit(call) {
    const { risk, effective } = call.body;
    const situation = await load(call);
    if (!situation.record.state.policy) return assessment(call, await priceEdit(situation, risk, effective));
    requireAllowed('change', situation);
    const purpose = purposeOf('change', await timelineOf(call.service, situation.record), effective);
    return assessment(call, await priceRequest(call, purpose, risk));
  },

  async referQuote(call) {
    const { revision, note } = call.body;
    const situation = await loadForStep(call, call.params.id, 'refer', revision);
    const reasons = forApprover(unapprovedReasons(situation), call.caller.name);
    const referral = { by: call.caller.name, at: now(), note: note ?? null, reasons };
    return answer(call, (db) =>
      advance(db, situation, 'refer', { status: 'referred', approval: undefined, referral, note }),
    );
  },

  sendBackQuote: (call) => step(call, 'send-back', { status: 'draft' }),
  declineQuote: (call) => step(call, 'decline', { status: 'declined' }),
  lapseQuote: (call) => step(call, 'lapse', { status: 'lapsed' }),

  async approveQuote(call) {
    const { name, authority } = call.caller;
    const { revision, note, conditions: required } = call.body;
    const situation = await loadForStep(call, call.params.id, 'approve', revision);
    const conditions = withApproverConditions(situation.record.state, name, required);
    const approval = { by: name, at: now(), authority };
    return answer(call, (db) =>
      advance(db, situation, 'approve', { status: 'approved', approval, conditions, note }),
    );
  },

  async setConditions(call) {
    const { revision, note, conditions } = call.body;
    const situation = await loadForStep(call, call.params.id, 'edit', revision);
    const changes = withConditions(situation.record.state, conditions);
    return answer(call, (db) => advance(db, situation, 'conditions', { ...changes, note }));
  },

  async offerQuote(call) {
    const validUntil = offerEnd(call.service.today(), call.body.validUntil);
    const situation = await loadForStep(call, call.params.id, 'offer', call.body.revision);
    return answer(call, await prepareOffer(situation, validUntil, call.body.note));
  },

  async bindQuote(call) {
    const { revision, note, option: name } = call.body;
    const situation = await loadForStep(call, call.params.id, 'bind', revision);
    const option = name === undefined ? undefined : { name, priced: await takeOption(situation, name) };
    return answer(call, (db) => bind(db, situation, note, option));
  },

  async assignQuote(call) {
    const situation = await loadForStep(call, call.params.id, 'assign', call.body.revision);
    const to = newOwnership(call.shared, situation.record.identity, call.body);
    return answer(call, (db) => assign(db, situation, to, call.body.note));
  },

  async getQuote(call) {
    const latest = await load(call);
    const { revision = latest.record.state.revision } = call.query;
    if (revision === latest.record.state.revision) return storedQuote(latest);
    // Nothing can be done to an earlier revision.
    return { ...storedQuote(await load(call, revision)), actions: [], notices: [] };
  },

  getPolicy: async (call) =>
    policyView(call.service, await readVisibleQuote(call, call.params.id), call.query.on),

  listQuotes: (call) => searchQuotes(call.service.db, { ...call.query, scope: scopeOf(call) }),

  async exportQuotes(call) {
    saveAs(call.reply, 'quotes.csv');
    return quotesCsv(call.service.db, { ...call.query, scope: scopeOf(call) });
  },

  async quoteHistory(call) {
    return {
      items: await readHistory(call.service.db, (await readVisibleQuote(call, call.params.id)).identity.id),
    };
  },

  quotation: async (call) => quotation(await load(call), call.query.revision),

  quoteSummary: async (call) => approvalSummary(await load(call)),

  async quoteWorkbook(call) {
    const { identity, state, priced } = await readVisibleQuote(call, call.params.id, call.query.revision);
    saveAs(call.reply, `${identity.reference}-r${state.revision}.xlsx`);
    return toWorkbook(pricedExhibits(priced));
  },

  replayQuote: async (call) =>
    replay(call.service, await readVisibleQuote(call, call.params.id, call.query.revision)),

  events: (call) => readFeed(call.service.db, call.query, scopeOf(call)),

  async portfolio(call) {
    const { by = 'class', ...asked } = call.query;
    const [{ db }, filter] = [call.service, { ...asked, scope: scopeOf(call) }];
    return { items: await portfolioView(db, filter, by), totals: await portfolioView(db, filter) };
  },
} satisfies Partial<Handlers>;
