import type { FastifyInstance } from 'fastify';
import { takesKey, type Operation } from './api/operation.js';
import { operations, type OperationName } from './api/operations.js';
import type { Handlers, Service } from './context.js';
import { atMostOnce } from './idempotency.js';
import { BODY_BYTES, LARGE_BODY_BYTES, PRICING_LAG_MS } from './limits.js';
import { restOfTurn } from './next-turn.js';
import type { SharedState } from './shared-state.js';

/** Adds a route for each operation. */
export function addRoutes(app: FastifyInstance, service: Service, state: SharedState, handlers: Handlers) {
  for (const name of Object.keys(operations) as OperationName[]) {
    const operation: Operation = operations[name];
    const { method, path, access, outlastsOutage, query, body, large, status = 200 } = operation;
    const { produces, location } = operation;
    const handle: (call: never) => unknown = handlers[name];
    const onlyPrices = name === 'price' || name === 'assess';
    const writes = (method !== 'GET' && !onlyPrices) || name === 'finishSingleSignOn';
    app.route({
      method,
      url: path,
      config: { access, outlastsOutage, lag: onlyPrices ? PRICING_LAG_MS : 0 },
      bodyLimit: large ? LARGE_BODY_BYTES : BODY_BYTES,
      schema: { ...(query && { querystring: query }), ...(body && { body }) },
      async handler(request, reply) {
        if (onlyPrices) await restOfTurn();
        const { shared, caller, params, query, body } = request;
        const call = { service, shared, caller, params, query, body, request, reply };
        // The operation's own schemas have checked this call.
        const answer = await (takesKey(operation)
          ? atMostOnce(operation, call, (commit) => handle({ ...call, commit } as never))
          : handle(call as never));
        if (location) reply.header('location', `${location}/${(answer as { id: string }).id}`);
        if (writes) state.expire();
        if (produces) reply.type(produces.startsWith('text/') ? `${produces}; charset=utf-8` : produces);
        reply.code(status).header('cache-control', 'no-store');
        return answer ?? reply.send();
      },
    });
  }
}
