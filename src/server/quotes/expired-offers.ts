import { setImmediate as nextTurn } from 'node:timers/promises';
import { ACTORS } from '../../store/access/users.js';
import { readQuote, reviseQuote } from '../../store/quotes/quotes.js';
import { expiredOffers } from '../../store/quotes/search.js';
import { Refusal } from '../../store/refusal.js';
import type { Database } from '../../store/tables.js';
import { nextState } from './steps.js';

export async function lapseExpiredOffers(db: Database, today: string, stop: AbortSignal): Promise<void> {
  for (const id of await expiredOffers(db, today)) {
    // Requests come first. An offer that has run out cannot be bound meanwhile.
    await nextTurn();
    if (stop.aborted) return;
    const record = await readQuote(db, id);
    const { status, validUntil = today } = record.state;
    if (status !== 'offered' || validUntil >= today) continue;
    const note = `The offer expired on ${validUntil}.`;
    const state = nextState(record.state, ACTORS.service, 'lapse', { status: 'lapsed', note });
    await reviseQuote(db, record, state).catch((error: unknown) => {
      // Another instance, or an underwriter, got there first.
      if (!(error instanceof Refusal)) throw error;
    });
  }
}
