import cookie from '@fastify/cookie';
import multipart from '@fastify/multipart';
import Fastify, { LogController, type FastifyError, type FastifyInstance } from 'fastify';
import { today as calendarToday } from '../core/calendar.js';
import { Refusal } from '../store/refusal.js';
import type { Database } from '../store/tables.js';
import { guardRoutes } from './access/guard.js';
import { identityProvider, type SingleSignOnOptions } from './access/identity-provider.js';
import { createBookCache } from './book-cache.js';
import type { Service } from './context.js';
import { accessHandlers } from './handlers/access.js';
import { bookHandlers } from './handlers/books.js';
import { fileHandlers } from './handlers/files.js';
import { jobHandlers } from './handlers/jobs.js';
import { monitorHandlers } from './handlers/monitor.js';
import { quoteHandlers } from './handlers/quotes.js';
import { singleSignOnHandlers } from './handlers/single-sign-on.js';
import { submissionHandlers } from './handlers/submissions.js';
import { Readiness } from './health.js';
import { JobRunner } from './jobs/runner.js';
import { MAX_UPLOAD_BYTES, MAX_UPLOAD_FILES } from './limits.js';
import { scheduleMaintenance } from './maintenance.js';
import { BoundBusiness } from './monitor/bound-business.js';
import { batchedLog, monitorRequests, requestId } from './monitoring.js';
import { openApiDocument } from './openapi.js';
import { pages } from './pages.js';
import { PricingPool, type PoolOptions } from './pool/pool.js';
import { sendProblem } from './problems.js';
import { addRoutes } from './routes.js';
import { SharedState } from './shared-state.js';
import { checkRequests } from './validation.js';

export interface ServerOptions extends PoolOptions, SingleSignOnOptions {
  db: Database;
  defaultBook?: string;
  /** Requests a minute for each user. Given, it also binds the local user. */
  rateLimit?: number;
  /** The addresses of the proxies whose X-Forwarded-For is believed. */
  trustProxy?: string;
  /** False leaves the jobs to other instances. */
  jobs?: boolean;
  log?: { level: string; to: { write(text: string): unknown } };
  today?: () => string;
}

/** The whole service, not yet listening. Closing it leaves the database open. */
export async function buildServer(options: ServerOptions): Promise<FastifyInstance> {
  const { db, defaultBook, log, today = calendarToday } = options;
  const provider = identityProvider(options);
  const app = Fastify({
    logger: log ? { level: log.level, stream: batchedLog(log.to) } : false,
    logController: new LogController({ disableRequestLogging: true }),
    childLoggerFactory: (logger) => logger,
    genReqId: requestId,
    trustProxy: options.trustProxy,
    requestTimeout: 300_000,
    // A request already on its way when the service stops is still answered.
    return503OnClosing: false,
    routerOptions: { maxParamLength: 1000 },
    frameworkErrors: sendProblem,
  });
  const state = await SharedState.open(db);
  const runner = options.jobs === false ? undefined : new JobRunner(db, app.log, today);
  const pricer = new PricingPool(options);
  app.addHook('onClose', () => pricer.close());
  const bookCache = createBookCache(db);
  const service: Service = {
    db,
    defaultBook,
    bookCache,
    pricer,
    business: new BoundBusiness({ db, bookCache, pricer }),
    identityProvider: provider,
    readiness: new Readiness(db),
    today,
    wakeJobs: () => runner?.wake(),
  };

  app.setErrorHandler((error: FastifyError, request, reply) => {
    service.readiness.note(error);
    sendProblem(error, request, reply);
  });
  app.setNotFoundHandler(({ method, url }) => {
    throw new Refusal('not-found', `There is no route ${method} ${url.split('?', 1)[0]}. See /docs.`);
  });
  checkRequests(app);
  const registry = monitorRequests(app, service, pricer);
  await app.register(cookie, { hook: false });
  await app.register(multipart, {
    preservePath: true,
    limits: { fileSize: MAX_UPLOAD_BYTES, files: MAX_UPLOAD_FILES },
  });
  await guardRoutes(app, service, state, options.rateLimit);
  addRoutes(app, service, state, {
    ...submissionHandlers,
    ...quoteHandlers,
    ...bookHandlers,
    ...monitorHandlers,
    ...fileHandlers,
    ...jobHandlers,
    ...accessHandlers,
    ...singleSignOnHandlers,
    health: () => service.readiness.require().then(() => ({ status: 'ok' })),
    liveness: () => ({ status: 'ok' }),
    metrics: () => registry.metrics(),
    openApi: openApiDocument,
  });
  await app.register(pages);
  scheduleMaintenance(app, service, state, runner);
  return app;
}
