import type { FastifyReply } from 'fastify';
import { SESSION_SECONDS, startSession } from '../../store/access/credentials.js';
import { userForIdentity, type Identity } from '../../store/access/single-sign-on.js';
import { found } from '../../store/refusal.js';
import { SESSION_COOKIE, setCookie } from '../access/cookies.js';
import type { SignInRefusal } from '../api/access.js';
import type { Handlers, Service } from '../context.js';

const ATTEMPT_COOKIE = 'ratebook_sign_in';
const ATTEMPT_SECONDS = 600;

/** Only a page of the workbench is allowed, so that the redirect cannot lead to another site. */
const workbenchPage = (text = '') => (/^#\/[\x21-\x7e]*$/.test(text) ? text : '#/');

const providerOf = ({ identityProvider }: Service) =>
  found(identityProvider, 'single sign-on on this service');

/** A person is sent back to the sign-in page, which explains the refusal. The log has the detail. */
function refuse(reply: FastifyReply, refused: SignInRefusal, detail: object): void {
  reply.log.warn({ requestId: reply.request.id, refused, ...detail }, 'single sign-on refused');
  reply.header('location', `/#/?refused=${refused}`);
}

/** Only the messages are logged, since the rest of the error may contain a token. */
function causeOf(error: unknown) {
  const { message, error: code, cause } = error as Error & { error?: string };
  return { failure: [message, code, cause instanceof Error && cause.message].filter(Boolean).join(': ') };
}

export const singleSignOnHandlers = {
  signInMethods: ({ service: { identityProvider } }) => ({
    singleSignOn: identityProvider ? `${identityProvider.origin}/v1/session/oidc` : null,
  }),

  async beginSingleSignOn({ service, query, reply }) {
    const provider = providerOf(service);
    try {
      const { url, attempt } = await provider.begin();
      const kept = new URLSearchParams({ ...attempt, to: workbenchPage(query.to) });
      // A strict cookie would not come back with the browser from the provider's site.
      setCookie(reply, ATTEMPT_COOKIE, String(kept), ATTEMPT_SECONDS, 'lax');
      reply.header('location', url);
    } catch (error) {
      refuse(reply, 'provider', causeOf(error));
    }
  },

  async finishSingleSignOn({ service, request, reply }) {
    const provider = providerOf(service);
    const kept = request.server.parseCookie(request.headers.cookie ?? '')[ATTEMPT_COOKIE];
    const { state, nonce, verifier, to } = Object.fromEntries(new URLSearchParams(kept));
    const query = request.url.replace(/^[^?]*\??/, '');
    if (!state || state !== new URLSearchParams(query).get('state')) return refuse(reply, 'expired', {});
    setCookie(reply, ATTEMPT_COOKIE, '', 0, 'lax');
    await reply.limitAnonymous();
    let identity: Identity;
    try {
      identity = await provider.finish(query, { state, nonce, verifier });
    } catch (error) {
      return refuse(reply, 'provider', causeOf(error));
    }
    const outcome = await userForIdentity(service.db, identity);
    if ('refused' in outcome)
      return refuse(reply, outcome.refused, { subject: identity.subject, name: identity.name });
    setCookie(reply, SESSION_COOKIE, await startSession(service.db, outcome.user.name), SESSION_SECONDS);
    reply.header('location', `/${workbenchPage(to)}`);
  },
} satisfies Partial<Handlers>;
