import type { Selectable } from 'kysely';
import { InputError } from '../core/errors.js';
import { audit } from './audit.js';
import { inSharedChange } from './database.js';
import { hashPassword, passwordMatches } from './passwords.js';
import type { Authority, NewUser, Role, User, UserChange } from './records/user.js';
import { found, Refusal } from './refusal.js';
import type { Database, Tables } from './tables.js';

/** Those who act without an account. A user's name cannot hold brackets. */
export const ACTORS = {
  local: '(local)',
  commandLine: '(command line)',
  service: '(service)',
  examples: '(examples)',
};

const STARTING_AUTHORITY: Authority = { discount: 0, premium: null, exposure: null, backdating: 0 };

const toUser = ({ name, roles, authority, disabled }: Selectable<Tables['users']>): User => ({
  name,
  roles: JSON.parse(roles) as Role[],
  authority: JSON.parse(authority) as Authority,
  disabled: disabled === 1,
});

const userRow = (db: Database, name: string) =>
  db.selectFrom('users').selectAll().where('name', '=', name).executeTakeFirst();

export async function listUsers(db: Database): Promise<User[]> {
  return (await db.selectFrom('users').selectAll().orderBy('seq').execute()).map(toUser);
}

export const readUser = async (db: Database, name: string): Promise<User> =>
  toUser(found(await userRow(db, name), `user "${name}"`));

export async function userWithPassword(
  db: Database,
  name: string,
  password: string,
): Promise<User | undefined> {
  const row = await userRow(db, name);
  const matches = await passwordMatches(password, row?.password);
  return row && matches && !row.disabled ? toUser(row) : undefined;
}

export async function createUser(
  db: Database,
  actor: string,
  { password, ...given }: NewUser,
): Promise<User> {
  if (!/^[a-z0-9][a-z0-9._@-]*$/.test(given.name)) {
    throw new InputError({
      path: 'name',
      message: `"${given.name}" cannot be a user's name. Use lower-case letters, digits and . _ - @.`,
    });
  }
  const user = {
    name: given.name,
    roles: [...new Set(given.roles)],
    authority: { ...STARTING_AUTHORITY, ...given.authority },
  };
  const hash = password === undefined ? null : await hashPassword(password);
  return inSharedChange(db, async (tx) => {
    if (await userRow(tx, user.name))
      throw new Refusal('conflict', `There is already a user "${user.name}".`);
    await tx
      .insertInto('users')
      .values({
        name: user.name,
        roles: JSON.stringify(user.roles),
        authority: JSON.stringify(user.authority),
        password: hash,
        disabled: 0,
      })
      .execute();
    await requireAdministrator(tx, 'The first user must be an administrator with a password.');
    await audit(tx, actor, 'user.create', user.name, user);
    return { ...user, disabled: false };
  });
}

/** Users are disabled, never deleted, so a name in the history always means the same person. */
export async function updateUser(
  db: Database,
  actor: string,
  name: string,
  { password, ...change }: UserChange,
): Promise<User> {
  const hash = password === undefined ? undefined : await hashPassword(password);
  return inSharedChange(db, async (tx) => {
    const before = await readUser(tx, name);
    const user: User = {
      name,
      roles: [...new Set(change.roles ?? before.roles)],
      authority: { ...before.authority, ...change.authority },
      disabled: change.disabled ?? before.disabled,
    };
    await tx
      .updateTable('users')
      .set({
        roles: JSON.stringify(user.roles),
        authority: JSON.stringify(user.authority),
        disabled: Number(user.disabled),
        password: hash,
      })
      .where('name', '=', name)
      .execute();
    if (hash !== undefined || user.disabled) {
      await tx.deleteFrom('credentials').where('userName', '=', name).where('kind', '=', 'session').execute();
    }
    await requireAdministrator(tx, 'That would leave no administrator who can sign in. Make another first.');
    await audit(tx, actor, 'user.update', name, { before, after: user, passwordChanged: hash !== undefined });
    return user;
  });
}

async function requireAdministrator(tx: Database, otherwise: string): Promise<void> {
  const able = await tx
    .selectFrom('users')
    .selectAll()
    .where('disabled', '=', 0)
    .where('password', 'is not', null)
    .execute();
  if (!able.some((row) => toUser(row).roles.includes('administrator')))
    throw new Refusal('conflict', otherwise);
}
