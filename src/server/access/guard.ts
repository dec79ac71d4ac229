import rateLimit from '@fastify/rate-limit';
import type { FastifyContextConfig, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Refusal } from '../../store/refusal.js';
import type { Operation } from '../api/operation.js';
import type { Caller, Service } from '../context.js';
import { promptly } from '../health.js';
import { ADDRESS_GUESS_RATE, ANONYMOUS_RATE, GUESS_RATE, USER_RATE } from '../limits.js';
import type { Shared, SharedState } from '../shared-state.js';
import { hasRole, identify, LOCAL_USER } from './callers.js';
import { clientNetwork } from './client-address.js';
import { requireLocalRequest } from './loopback.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Operation['access'];
    /** How old, in ms, its view of the books and users may be. */
    lag?: number;
    outlastsOutage?: boolean;
  }
  interface FastifyRequest {
    /** Both are set before any handler runs, except the caller of a public route. */
    caller: Caller;
    shared: Shared;
  }
  interface FastifyReply {
    /** Counts a request against the limit for those without valid credentials. */
    limitStrangers(): Promise<void>;
    /** Runs a check of a password, unless too many have failed of late. */
    limitGuesses<T>(check: () => Promise<T | undefined>): Promise<T | undefined>;
  }
}

function limiter(app: FastifyInstance, max: number, keyGenerator = clientNetwork) {
  const count = app.createRateLimit({ max, timeWindow: 60_000, keyGenerator });
  return {
    async take(reply: FastifyReply): Promise<void> {
      const use = await count(reply.request);
      if (use.isAllowed || !use.isExceeded) return;
      reply.header('retry-after', use.ttlInSeconds);
      throw new Refusal('too-often', `The limit is ${max} a minute. Try again in ${use.ttlInSeconds} s.`);
    },
    refund: (reply: FastifyReply) => count(reply.request, { refund: true }),
  };
}

function limitGuesses(app: FastifyInstance): void {
  const name = ({ caller, body }: FastifyRequest) => caller?.name ?? (body as { name: string }).name;
  const limiters = [
    limiter(app, GUESS_RATE, (request) => `${clientNetwork(request)} ${name(request).trim().toLowerCase()}`),
    limiter(app, ADDRESS_GUESS_RATE),
  ];
  // Each try counts before it is checked, so that many at once cannot slip under the limit.
  app.decorateReply('limitGuesses', async function <T>(this: FastifyReply, check: () => Promise<T>) {
    for (const each of limiters) await each.take(this);
    const result = await check();
    if (result !== undefined) for (const each of limiters) await each.refund(this);
    return result;
  });
}

/** Guards every route added after it, before its body is read. One that states no access needs a user. */
export async function guardRoutes(app: FastifyInstance, service: Service, state: SharedState, rate?: number) {
  await app.register(rateLimit, { global: false });
  const users = limiter(app, rate ?? USER_RATE, ({ caller }) => caller.name);
  const strangers = limiter(app, ANONYMOUS_RATE);
  limitGuesses(app);
  app.decorateReply('limitStrangers', function (this: FastifyReply) {
    return strangers.take(this);
  });
  app.decorateRequest('caller');
  app.decorateRequest('shared');

  async function admit(request: FastifyRequest, reply: FastifyReply, config: FastifyContextConfig) {
    const { access = 'user', lag, outlastsOutage } = config;
    if (access === 'public') request.shared = state.last;
    else if (outlastsOutage) request.shared = await promptly(state.read()).catch(() => state.last);
    else request.shared = await state.read(lag);
    const { shared } = request;
    const local = shared.users.size === 0 && !service.identityProvider;
    if (local) requireLocalRequest(request.headers);
    if (access === 'public') return;
    const caller = local ? LOCAL_USER : await identify(service.db, shared, request);
    if (!caller) {
      await reply.limitStrangers();
      throw new Refusal('unknown-caller', 'Sign in, or send an API token as "Authorization: Bearer TOKEN".');
    }
    request.caller = caller;
    if (!local || rate !== undefined) await users.take(reply);
    if (access !== 'user' && !hasRole(caller, access)) {
      throw new Refusal('forbidden', `This needs the role of ${access.join(' or ')}.`);
    }
  }

  app.addHook('onRoute', (route) => {
    const guard = (request: FastifyRequest, reply: FastifyReply) => admit(request, reply, route.config ?? {});
    route.onRequest = [guard, ...[route.onRequest ?? []].flat()];
  });
}
