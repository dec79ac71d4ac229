// A certified OpenID provider on loopback, with a sign-in page that asks only for the account.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';
import { onTestFinished } from 'vitest';

const CLIENT = { client_id: 'ratebook', client_secret: 'a secret: with + signs' };
const PAGE =
  '<!doctype html><title>Provider</title><link rel="icon" href="data:,"><form><label>Account <input name="account"></label><button>Go on</button></form>';
const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });

/** `accounts` has the claims of each, and may be changed. With `inIdToken`, there is no need to ask for them. */
export async function startProvider(publicUrl, accounts, { inIdToken = false } = {}) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const provider = new Provider(issuer, {
    clients: [{ ...CLIENT, redirect_uris: [`${publicUrl}/v1/session/oidc/callback`] }],
    jwks: { keys: [key] },
    cookies: { keys: ['test'] },
    pkce: { required: () => true },
    claims: {
      profile: ['preferred_username', 'roles', 'groups', 'realm_access'],
      email: ['email', 'email_verified'],
    },
    conformIdTokenClaims: !inIdToken,
    features: { devInteractions: { enabled: false } },
    ttl: Object.fromEntries(
      ['AccessToken', 'IdToken', 'Interaction', 'Session', 'Grant'].map((kind) => [kind, 600]),
    ),
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...accounts[sub] }) }),
  });
  const serve = provider.callback();
  const control = { isDown: false };
  server.on('request', async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, issuer);
    if (control.isDown) return response.writeHead(503).end();
    if (!pathname.startsWith('/interaction/')) return serve(request, response);
    const accountId = searchParams.get('account');
    if (accountId === null) return response.writeHead(200, { 'content-type': 'text/html' }).end(PAGE);
    if (!accounts[accountId])
      return provider.interactionFinished(request, response, { error: 'access_denied' });
    const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
    grant.addOIDCScope('openid profile email');
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  });
  const options = {
    oidcIssuer: issuer,
    oidcClientId: CLIENT.client_id,
    oidcClientSecret: CLIENT.client_secret,
    publicUrl,
  };
  return Object.assign(control, { options });
}

/** Signs in at the provider as a browser would, and returns the address that it sends the browser back to. */
export async function visitProvider(start, account) {
  const cookies = new Map();
  let url = new URL(start);
  for (const { origin } = url; url.origin === origin;) {
    if (url.pathname.startsWith('/interaction/')) url.searchParams.set('account', account);
    const response = await fetch(url, {
      redirect: 'manual',
      headers: { cookie: [...cookies.values()].join('; ') },
    });
    for (const cookie of response.headers.getSetCookie())
      cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
    if (!response.headers.has('location')) throw new Error(await response.text());
    url = new URL(response.headers.get('location'), url);
  }
  return url;
}
