// API tokens and sessions. Each is 256 random bits, so a quick hash is enough to store it safely.
import { hash, randomBytes, randomUUID } from 'node:crypto';
import type { Selectable } from 'kysely';
import { InputError } from '../../core/errors.js';
import { audit } from '../audit.js';
import { inSharedChange, inTransaction, now } from '../database.js';
import type { Token } from '../records/user.js';
import { found } from '../refusal.js';
import type { Database, Tables } from '../tables.js';
import { readUser } from './users.js';

export const SESSION_SECONDS = 12 * 60 * 60;

export type Credential = Selectable<Tables['credentials']>;

export const hashSecret = (secret: string): string => hash('sha256', secret, 'base64url');

async function issue(tx: Database, fields: Pick<Credential, 'kind' | 'userName' | 'label' | 'expiresAt'>) {
  const secret = `rb_${randomBytes(32).toString('base64url')}`;
  const credential = await tx
    .insertInto('credentials')
    .values({ ...fields, id: randomUUID(), hash: hashSecret(secret), createdAt: now(), revoked: 0 })
    .returningAll()
    .executeTakeFirstOrThrow();
  return { credential, secret };
}

const toToken = ({ id, userName, label, createdAt, expiresAt, revoked }: Credential): Token => ({
  id,
  user: userName,
  label,
  createdAt,
  expires: expiresAt?.slice(0, 10) ?? null,
  revoked: revoked === 1,
});

export const findCredential = (db: Database, hashed: string): Promise<Credential | undefined> =>
  db
    .selectFrom('credentials')
    .selectAll()
    .where('hash', '=', hashed)
    .where('revoked', '=', 0)
    .executeTakeFirst();

export const unrevokedTokens = (db: Database): Promise<Credential[]> =>
  db
    .selectFrom('credentials')
    .selectAll()
    .where((row) => row.and({ kind: 'token', revoked: 0 }))
    .execute();

export async function createToken(
  db: Database,
  actor: string,
  { user, label, expires }: { user: string; label: string; expires?: string },
): Promise<Token & { secret: string }> {
  const expiresAt = expires === undefined ? null : `${expires}T23:59:59.999Z`;
  if (expiresAt !== null && expiresAt < now()) {
    throw new InputError({
      path: 'expires',
      message: `${expires} has passed. Give a later date, or leave it out.`,
    });
  }
  return inSharedChange(db, async (tx) => {
    await readUser(tx, user);
    const { credential, secret } = await issue(tx, { kind: 'token', userName: user, label, expiresAt });
    await audit(tx, actor, 'token.create', user, { id: credential.id, label, expires });
    return { ...toToken(credential), secret };
  });
}

export async function listTokens(db: Database, user?: string): Promise<Token[]> {
  const rows = await db
    .selectFrom('credentials')
    .selectAll()
    .where((row) => row.and({ kind: 'token', userName: user }))
    .orderBy('seq', 'desc')
    .execute();
  return rows.map(toToken);
}

/** With `owner`, only a token of that user's. */
export const revokeToken = (db: Database, actor: string, id: string, owner?: string): Promise<Token> =>
  inSharedChange(db, async (tx) => {
    const row = await tx
      .updateTable('credentials')
      .set({ revoked: 1 })
      .where((each) => each.and({ id, kind: 'token', userName: owner }))
      .returningAll()
      .executeTakeFirst();
    const token = toToken(found(row, `token ${id}`));
    await audit(tx, actor, 'token.revoke', token.user, { id, label: token.label });
    return token;
  });

export const startSession = (db: Database, userName: string): Promise<string> =>
  inTransaction(db, async (tx) => {
    await tx.deleteFrom('credentials').where('kind', '=', 'session').where('expiresAt', '<', now()).execute();
    const expiresAt = new Date(Date.now() + SESSION_SECONDS * 1000).toISOString();
    const { secret } = await issue(tx, { kind: 'session', userName, label: '', expiresAt });
    await audit(tx, userName, 'session.start', userName);
    return secret;
  });

export const endSession = (db: Database, userName: string, secret: string): Promise<void> =>
  inSharedChange(db, async (tx) => {
    await tx
      .deleteFrom('credentials')
      .where('kind', '=', 'session')
      .where('hash', '=', hashSecret(secret))
      .execute();
    await audit(tx, userName, 'session.end', userName);
  });
