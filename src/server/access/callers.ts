import { timingSafeEqual } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import { findCredential, hashSecret, type Credential } from '../../store/access/credentials.js';
import { ACTORS } from '../../store/access/users.js';
import { now } from '../../store/database.js';
import { NO_LIMITS, ROLES, type Role, type User } from '../../store/records/user.js';
import { Refusal } from '../../store/refusal.js';
import type { Database } from '../../store/tables.js';
import type { Caller } from '../context.js';
import type { Shared } from '../shared-state.js';
import { SESSION_COOKIE } from './cookies.js';

export const LOCAL_USER: Caller = {
  name: ACTORS.local,
  roles: [...ROLES],
  authority: NO_LIMITS,
  teams: [],
  singleSignOn: false,
  disabled: false,
  local: true,
};

/** Another site can make a browser send the cookie, but cannot read it to compute this token. */
export const csrfToken = (session: string): string => hashSecret(`csrf ${session}`);

function requireCsrfToken({ method, headers }: FastifyRequest, session: string): void {
  if (method === 'GET' || method === 'HEAD') return;
  const digest = (token: string) => Buffer.from(hashSecret(token));
  if (!timingSafeEqual(digest(String(headers['x-csrf-token'])), digest(csrfToken(session)))) {
    throw new Refusal(
      'forbidden',
      'The X-CSRF-Token header is missing or wrong. Send the csrfToken that GET /v1/session returns.',
    );
  }
}

async function userWithSecret(db: Database, shared: Shared, kind: Credential['kind'], secret: string) {
  const hash = hashSecret(secret);
  const credential = shared.credentials.get(hash) ?? (await findCredential(db, hash));
  if (credential?.kind !== kind) return undefined;
  shared.credentials.set(hash, credential);
  const user = shared.users.get(credential.userName);
  const expired = credential.expiresAt !== null && credential.expiresAt < now();
  return expired || user?.disabled || user?.roles.length === 0 ? undefined : user;
}

/** The user whose API token or session cookie came with a request. */
export async function identify(
  db: Database,
  shared: Shared,
  request: FastifyRequest,
): Promise<Caller | undefined> {
  const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  if (token !== undefined) {
    const user = await userWithSecret(db, shared, 'token', token);
    return user && { ...user, local: false };
  }
  const session = request.server.parseCookie(request.headers.cookie ?? '')[SESSION_COOKIE];
  const user = session ? await userWithSecret(db, shared, 'session', session) : undefined;
  if (!session || !user) return undefined;
  requireCsrfToken(request, session);
  return { ...user, local: false, session };
}

export const hasRole = (user: User, roles: readonly Role[]): boolean =>
  roles.some((role) => user.roles.includes(role));
