import type { FastifyContextConfig, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Refusal } from '../../store/refusal.js';
import type { Operation } from '../api/operation.js';
import type { Caller, Service } from '../context.js';
import { withProbeTimeout } from '../health.js';
import type { Shared, SharedState } from '../shared-state.js';
import { hasRole, identify, LOCAL_USER } from './callers.js';
import { requireLocalRequest } from './loopback.js';
import { addRateLimits } from './rate-limits.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Operation['access'];
    /** How many milliseconds out of date the route's copy of the books and users may be. */
    lag?: number;
    outlastsOutage?: boolean;
  }
  interface FastifyRequest {
    /** Both are set before any handler runs, except the caller of a public route. */
    caller: Caller;
    shared: Shared;
  }
}

/** Guards every route added after it, before its body is read. By default a route needs a signed-in user. */
export async function guardRoutes(app: FastifyInstance, service: Service, state: SharedState, rate?: number) {
  const limitUser = await addRateLimits(app, rate);
  app.decorateRequest('caller');
  app.decorateRequest('shared');

  async function admit(request: FastifyRequest, reply: FastifyReply, config: FastifyContextConfig) {
    const { access = 'user', lag, outlastsOutage } = config;
    if (access === 'public') request.shared = state.last;
    else if (outlastsOutage) request.shared = await withProbeTimeout(state.read()).catch(() => state.last);
    else request.shared = await state.read(lag);
    const { shared } = request;
    const local = shared.users.size === 0 && !service.identityProvider;
    if (local) requireLocalRequest(request.headers);
    if (access === 'public') return;
    const caller = local ? LOCAL_USER : await identify(service.db, shared, request);
    if (!caller) {
      await reply.limitAnonymous();
      throw new Refusal('unknown-caller', 'Sign in, or send an API token as "Authorization: Bearer TOKEN".');
    }
    request.caller = caller;
    if (!local || rate !== undefined) await limitUser(reply);
    if (access !== 'user' && !hasRole(caller, access)) {
      throw new Refusal('forbidden', `This needs the role of ${access.join(' or ')}.`);
    }
  }

  app.addHook('onRoute', (route) => {
    const guard = (request: FastifyRequest, reply: FastifyReply) => admit(request, reply, route.config ?? {});
    route.onRequest = [guard, ...[route.onRequest ?? []].flat()];
  });
}
