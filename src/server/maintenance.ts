import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { DAY_MS } from '../core/calendar.js';
import { listListings } from '../store/claims/listings.js';
import { Unavailable } from '../store/refusal.js';
import { removeUnfinishedUploads } from '../store/uploads.js';
import type { Service } from './context.js';
import { removeCopies } from './files/copies.js';
import type { JobRunner } from './jobs/runner.js';
import { lapseExpiredOffers } from './quotes/expired-offers.js';
import type { SharedState } from './shared-state.js';

const POLL_MS = 1000;
const MONITOR_MS = 60_000;

/** Background work: refreshes the shared state, starts waiting jobs, and cleans up once a day. */
export function scheduleMaintenance(
  app: FastifyInstance,
  service: Service,
  state: SharedState,
  runner?: JobRunner,
): void {
  const stopping = new AbortController();
  const { signal } = stopping;
  let cleanedOn: string | undefined;
  let monitorDue = 0;

  async function poll(): Promise<void> {
    await state.read(POLL_MS);
    runner?.wake();
    await service.readiness.retryWriting();
  }

  async function cleanUpDaily(): Promise<void> {
    const today = service.today();
    if (today === cleanedOn) return;
    await lapseExpiredOffers(service.db, today, signal);
    const dayAgo = new Date(Date.now() - DAY_MS);
    await removeUnfinishedUploads(service.db, dayAgo);
    await removeCopies(dayAgo);
    cleanedOn = today;
  }

  /** Once claims are being loaded, the monitor's figures are kept ready. */
  async function keepMonitorReady(): Promise<void> {
    if (performance.now() < monitorDue) return;
    monitorDue = performance.now() + MONITOR_MS;
    if ((await listListings(service.db)).length > 0) await service.business.catchUp(signal);
  }

  async function repeat(work: () => Promise<void>): Promise<void> {
    while (!signal.aborted) {
      await work().catch((error: Error) => {
        service.readiness.note(error);
        if (error instanceof Unavailable) app.log.warn(error.message);
        else app.log.error({ failure: error.stack }, 'maintenance failed');
      });
      await sleep(POLL_MS, undefined, { signal }).catch(() => {});
    }
  }

  let loops: Promise<void>[] = [];
  app.addHook('onReady', (done) => {
    // Separate loops, so that a long clean-up does not delay jobs.
    loops = [poll, cleanUpDaily, keepMonitorReady].map(repeat);
    done();
  });
  app.addHook('onClose', async () => {
    stopping.abort();
    await Promise.all(loops);
    await runner?.stop();
  });
}
