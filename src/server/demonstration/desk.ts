// Calls the handlers directly, as any user on any day, to simulate an underwriter's work.
import type { Database } from '../../store/tables.js';
import { LOCAL_USER } from '../access/callers.js';
import type { StoredQuote } from '../api/quote-shapes.js';
import { createBookCache } from '../book-cache.js';
import type { Call, Commit, Service } from '../context.js';
import { quoteHandlers } from '../handlers/quotes.js';
import { submissionHandlers } from '../handlers/submissions.js';
import { Readiness } from '../health.js';
import { BoundBusiness } from '../monitor/bound-business.js';
import { runTask } from '../pool/tasks.js';
import { SharedState } from '../shared-state.js';

const HANDLERS = { ...quoteHandlers, ...submissionHandlers };
type Name = keyof typeof HANDLERS;
type Asked<N extends Name> = Partial<Pick<Call<N>, 'params' | 'query' | 'body'>>;

export async function openDesk(db: Database) {
  const records = { db, bookCache: createBookCache(db), pricer: { run: runTask } };
  const business = new BoundBusiness(records);
  const shared = await (await SharedState.open(db)).read(0);
  const commit: Commit = (write) => write(db);

  function on(day: string, name: string) {
    const service: Service = {
      ...records,
      business,
      readiness: new Readiness(db),
      today: () => day,
      wakeJobs() {},
    };
    const context = { service, shared, caller: { ...LOCAL_USER, name }, commit, query: {} };
    const send = <N extends Name>(operation: N, asked: Asked<N>) =>
      HANDLERS[operation]({ ...context, ...asked } as never) as ReturnType<(typeof HANDLERS)[N]>;
    const step = (
      action: 'refer' | 'approve' | 'offer' | 'bind' | 'decline' | 'lapse',
      { id, revision }: StoredQuote,
      note?: string,
    ) => send(`${action}Quote`, { params: { id }, body: { revision, note } });
    const approvedIfNeeded = async (quote: StoredQuote) =>
      quote.authority.refers ? step('approve', await step('refer', quote)) : quote;
    const offer = async (quote: StoredQuote) => step('offer', await approvedIfNeeded(quote));
    return { send, step, offer, bind: async (quote: StoredQuote) => step('bind', await offer(quote)) };
  }
  return { records, business, on };
}
