import { isDeepStrictEqual } from 'node:util';
import { audit } from '../audit.js';
import { inSharedChange } from '../database.js';
import { STARTING_AUTHORITY, type Role, type User } from '../records/user.js';
import type { Database } from '../tables.js';
import { ACTORS, endSessions, saveUser, toUser, USER_NAME, userRow } from './users.js';

/** What the identity provider says of someone who has signed in. */
export interface Identity {
  /** The issuer and its permanent id for the user. */
  subject: string;
  name: string;
  roles: Role[];
  /** Undefined where teams are kept here, and not by the provider. */
  teams?: string[];
}

type Outcome = { user: User } | { refused: 'no-role' | 'disabled' | 'name-taken' | 'no-name' };

const nameFrom = (given: string) =>
  given
    .toLowerCase()
    .replace(/[^a-z0-9._@-]+/g, '-')
    .replace(/^[^a-z0-9]+/, '')
    .slice(0, 100);

/**
 * Finds or adds the user, with the roles and teams that they now have. A name alone never opens an
 * account, unless an administrator has set that one to single sign-on and nobody has yet used it.
 */
export const userForIdentity = (
  db: Database,
  { subject, roles, teams, ...identity }: Identity,
): Promise<Outcome> =>
  inSharedChange(db, async (tx) => {
    let row = await tx.selectFrom('users').selectAll().where('subject', '=', subject).executeTakeFirst();
    const name = row?.name ?? nameFrom(identity.name);
    if (!row) {
      if (roles.length === 0) return { refused: 'no-role' };
      if (!USER_NAME.test(name)) return { refused: 'no-name' };
      row = await userRow(tx, name);
      const isReserved =
        row?.singleSignOn === 1 && row.subject === null && name === identity.name.toLowerCase();
      if (row && !isReserved) return { refused: 'name-taken' };
    }
    const before = row && toUser(row);
    if (before?.disabled) return { refused: 'disabled' };
    const user: User = {
      name,
      roles,
      authority: before?.authority ?? STARTING_AUTHORITY,
      teams: teams ?? before?.teams ?? [],
      singleSignOn: true,
      disabled: false,
    };
    if (row?.subject !== subject || !isDeepStrictEqual(user, before)) {
      await saveUser(tx, user, { subject });
      if (before)
        await audit(tx, ACTORS.identityProvider, 'user.update', name, { before, after: user, subject });
      else await audit(tx, ACTORS.identityProvider, 'user.create', name, { ...user, subject });
    }
    if (roles.length > 0) return { user };
    await endSessions(tx, name);
    return { refused: 'no-role' };
  });
