// OpenID Connect's authorisation code flow, with PKCE. What a sign-in must remember is kept in the
// browser, so it may start on one instance and end on another.
import type * as Oidc from 'openid-client';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import type { Identity } from '../../store/access/single-sign-on.js';
import { claimReader, type ClaimOptions } from './claims.js';
import { isLoopback } from './loopback.js';

export interface SingleSignOnOptions extends ClaimOptions {
  oidcIssuer?: string;
  oidcClientId?: string;
  oidcClientSecret?: string;
  /** Default: openid profile email. */
  oidcScope?: string;
  /** Where browsers reach the service. */
  publicUrl?: string;
}

export interface SignInAttempt {
  state: string;
  nonce: string;
  verifier: string;
}

export interface IdentityProvider {
  /** The origin at which browsers reach this service. */
  origin: string;
  begin(): Promise<{ url: string; attempt: SignInAttempt }>;
  /** `query` is the query string of the provider's redirect. */
  finish(query: string, attempt: SignInAttempt): Promise<Identity>;
}

export const CALLBACK_PATH = '/v1/session/oidc/callback';
const TIMEOUT_SECONDS = 10;

function secureUrl(flag: string, text: string | undefined): URL {
  if (text === undefined) throw new InputError(`Single sign-on needs ${flag}.`);
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url.host))) return url;
  throw new InputError(
    `${flag} is ${quoted(text)}. Give an https:// address; http:// is allowed only for localhost.`,
  );
}

/** Undefined where single sign-on is not asked for. The provider need not be up until someone signs in. */
export function identityProvider(options: SingleSignOnOptions): IdentityProvider | undefined {
  if (!Object.entries(options).some(([key, value]) => key.startsWith('oidc') && value !== undefined))
    return undefined;
  const { oidcClientId: clientId, oidcClientSecret: secret, oidcScope = 'openid profile email' } = options;
  const issuer = secureUrl('--oidc-issuer', options.oidcIssuer);
  if (!clientId) throw new InputError('Single sign-on needs --oidc-client-id.');
  const { origin, href } = secureUrl('--public-url', options.publicUrl);
  if (href !== `${origin}/`)
    throw new InputError(`--public-url is ${quoted(href)}. Give it without a path, as ${origin}.`);
  const scope = [...new Set(['openid', ...oidcScope.split(/[\s,]+/).filter(Boolean)])].join(' ');
  const readClaims = claimReader(options);

  async function discover(): Promise<[typeof Oidc, Oidc.Configuration]> {
    const oidc = await import('openid-client');
    const authenticate: Oidc.ClientAuth = (server, ...rest) => {
      const isBasic = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
      const method = !secret ? oidc.None : isBasic ? oidc.ClientSecretBasic : oidc.ClientSecretPost;
      return method(secret)(server, ...rest);
    };
    const execute = [
      oidc.enableNonRepudiationChecks,
      ...(issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : []),
    ];
    return [
      oidc,
      await oidc.discovery(issuer, clientId!, undefined, authenticate, { execute, timeout: TIMEOUT_SECONDS }),
    ];
  }
  let discovered: ReturnType<typeof discover> | undefined;
  function configured() {
    discovered ??= discover();
    discovered.catch(() => (discovered = undefined));
    return discovered;
  }

  return {
    origin,
    async begin() {
      const [oidc, config] = await configured();
      const attempt = {
        state: oidc.randomState(),
        nonce: oidc.randomNonce(),
        verifier: oidc.randomPKCECodeVerifier(),
      };
      const url = oidc.buildAuthorizationUrl(config, {
        redirect_uri: origin + CALLBACK_PATH,
        scope,
        state: attempt.state,
        nonce: attempt.nonce,
        code_challenge: await oidc.calculatePKCECodeChallenge(attempt.verifier),
        code_challenge_method: 'S256',
      });
      return { url: url.href, attempt };
    },
    async finish(query, { state, nonce, verifier }) {
      const [oidc, config] = await configured();
      const tokens = await oidc.authorizationCodeGrant(
        config,
        new URL(`${origin}${CALLBACK_PATH}?${query}`),
        {
          expectedState: state,
          expectedNonce: nonce,
          pkceCodeVerifier: verifier,
        },
      );
      const claims = tokens.claims()!;
      const identity = readClaims(claims);
      // Many providers keep the ID token small, and give the other claims when asked.
      const isComplete = identity.name !== '' && identity.roles.length > 0 && identity.teams?.length !== 0;
      if (isComplete || !config.serverMetadata().userinfo_endpoint) return identity;
      return readClaims({
        ...(await oidc.fetchUserInfo(config, tokens.access_token, claims.sub)),
        ...claims,
      });
    },
  };
}
