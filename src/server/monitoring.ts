import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { countOpenJobs } from '../store/jobs.js';
import type { Service } from './context.js';
import { withProbeTimeout } from './health.js';
import type { PricingPool } from './pool/pool.js';

/** A proxy's own id is kept, if it is fit for a log and a header. */
export function requestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:-]{1,100}$/.test(given) ? given : randomUUID();
}

/** Lines logged in one turn of the event loop go out in one write. */
export function batchedLog(target: { write(text: string): unknown }): { write(line: string): void } {
  let pending = '';
  const flush = () => {
    target.write(pending);
    pending = '';
  };
  return {
    write(line) {
      if (pending === '') setImmediate(flush);
      pending += line;
    },
  };
}

/** Logs and times each request. A log line has no header, query or body, and so no secret. */
export function monitorRequests(
  app: FastifyInstance,
  { db, readiness }: Service,
  pool: PricingPool,
): Registry {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const durations = new Histogram({
    name: 'ratebook_request_seconds',
    help: 'Requests answered, and how long they took.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [registry],
  });
  new Gauge({
    name: 'ratebook_jobs',
    help: 'Jobs that have not finished, over all instances.',
    labelNames: ['status'],
    registers: [registry],
    async collect() {
      const counts = await withProbeTimeout(countOpenJobs(db)).catch(() => ({}));
      this.reset();
      for (const [status, count] of Object.entries<number>(counts)) this.set({ status }, count);
    },
  });
  new Gauge({
    name: 'ratebook_heavy_requests',
    help: 'Requests on the pricing threads of this instance, and those waiting for one.',
    labelNames: ['status'],
    registers: [registry],
    collect() {
      this.set({ status: 'running' }, pool.running);
      this.set({ status: 'queued' }, pool.waiting.size);
    },
  });
  new Gauge({
    name: 'ratebook_database_up',
    help: '1 while the database answers and takes writes, as /health reports it; otherwise 0.',
    registers: [registry],
    async collect() {
      this.set(
        await readiness.require().then(
          () => 1,
          () => 0,
        ),
      );
    },
  });

  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id).header('x-content-type-options', 'nosniff');
    done();
  });
  app.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const { id, method, url, caller } = request;
    const route = request.routeOptions.url ?? 'none';
    durations.observe({ method, route, status }, elapsedTime / 1000);
    const routine = status === 200 && (route.startsWith('/health') || route === '/metrics');
    const ms = Math.round(elapsedTime * 10) / 10;
    const entry = { requestId: id, method, path: url.split('?', 1)[0], status, ms, user: caller?.name };
    app.log[routine ? 'debug' : 'info'](entry, 'request');
    done();
  });
  return registry;
}
