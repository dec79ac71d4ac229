import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { counted } from '../../core/format.js';
import { Refusal } from '../../store/refusal.js';
import { ADDRESS_GUESS_RATE, ANONYMOUS_RATE, GUESS_RATE, USER_RATE } from '../limits.js';
import { clientNetwork } from './client-address.js';

declare module 'fastify' {
  interface FastifyReply {
    /** Counts a request against the limit for those without valid credentials. */
    limitAnonymous(): Promise<void>;
    /** Runs a check of a password, unless too many have failed recently. */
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
      throw new Refusal(
        'too-often',
        `There have been too many requests. The limit is ${max} a minute. Try again in ${counted(use.ttlInSeconds, 'second')}.`,
      );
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

/** Returns a function that counts a request against its user's limit. */
export async function addRateLimits(app: FastifyInstance, userRate = USER_RATE) {
  await app.register(rateLimit, { global: false });
  const users = limiter(app, userRate, ({ caller }) => caller.name);
  const anonymous = limiter(app, ANONYMOUS_RATE);
  limitGuesses(app);
  app.decorateReply('limitAnonymous', function (this: FastifyReply) {
    return anonymous.take(this);
  });
  return (reply: FastifyReply) => users.take(reply);
}
