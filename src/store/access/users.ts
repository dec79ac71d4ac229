import type { Selectable } from 'kysely';
import { InputError } from '../../core/errors.js';
import { audit } from '../audit.js';
import { inSharedChange } from '../database.js';
import {
  STARTING_AUTHORITY,
  type Authority,
  type NewUser,
  type Role,
  type User,
  type UserChange,
} from '../records/user.js';
import { found, Refusal } from '../refusal.js';
import type { Database, Tables } from '../tables.js';
import { hashPassword, passwordMatches } from './passwords.js';
import { homeTeam } from './teams.js';

/** Those who act without an account. A user's name cannot hold brackets. */
export const ACTORS = {
  local: '(local)',
  commandLine: '(command line)',
  service: '(service)',
  examples: '(examples)',
  identityProvider: '(identity provider)',
};

export const USER_NAME = /^[a-z0-9][a-z0-9._@-]*$/;

export const toUser = (row: Selectable<Tables['users']>): User => ({
  name: row.name,
  roles: JSON.parse(row.roles) as Role[],
  authority: JSON.parse(row.authority) as Authority,
  teams: JSON.parse(row.teams) as string[],
  singleSignOn: row.singleSignOn === 1,
  disabled: row.disabled === 1,
});

/** Adds a user, or changes the one of that name. */
export async function saveUser(
  tx: Database,
  user: User,
  secrets: { password?: string | null; subject?: string | null },
): Promise<void> {
  const columns = {
    roles: JSON.stringify(user.roles),
    authority: JSON.stringify(user.authority),
    teams: JSON.stringify(user.teams),
    singleSignOn: Number(user.singleSignOn),
    disabled: Number(user.disabled),
    ...secrets,
  };
  await tx
    .insertInto('users')
    .values({ name: user.name, ...columns })
    .onConflict((conflict) => conflict.column('name').doUpdateSet(columns))
    .execute();
  // Quotes and submissions that they own from before they had a team move into their first team.
  const team = homeTeam(user);
  if (team === null) return;
  for (const table of ['quotes', 'submissions'] as const)
    await tx
      .updateTable(table)
      .set({ team })
      .where('owner', '=', user.name)
      .where('team', 'is', null)
      .execute();
}

export async function endSessions(tx: Database, name: string): Promise<void> {
  await tx.deleteFrom('credentials').where('userName', '=', name).where('kind', '=', 'session').execute();
}

function refusePasswordWithSingleSignOn({ name, singleSignOn }: User, password: string | undefined): void {
  if (!singleSignOn || password === undefined) return;
  throw new InputError({
    path: 'password',
    message: `${name} uses single sign-on, and so has no password. Leave it out, or turn single sign-on off.`,
  });
}

export const userRow = (db: Database, name: string) =>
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
  if (!USER_NAME.test(given.name)) {
    throw new InputError({
      path: 'name',
      message: `"${given.name}" cannot be a user's name. Use lower-case letters, digits and . _ - @.`,
    });
  }
  const user: User = {
    name: given.name,
    roles: [...new Set(given.roles)],
    authority: { ...STARTING_AUTHORITY, ...given.authority },
    teams: [...new Set(given.teams)],
    singleSignOn: given.singleSignOn ?? false,
    disabled: false,
  };
  refusePasswordWithSingleSignOn(user, password);
  const hash = password === undefined ? null : await hashPassword(password);
  return inSharedChange(db, async (tx) => {
    if (await userRow(tx, user.name))
      throw new Refusal('conflict', `There is already a user "${user.name}".`);
    const isFirst = (await listUsers(tx)).length === 0;
    await saveUser(tx, user, { password: hash });
    if (isFirst && !(await hasAdministrator(tx)))
      throw new Refusal('conflict', 'The first user must be an administrator with a password.');
    await audit(tx, actor, 'user.create', user.name, user);
    return user;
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
      teams: [...new Set(change.teams ?? before.teams)],
      singleSignOn: change.singleSignOn ?? before.singleSignOn,
      disabled: change.disabled ?? before.disabled,
    };
    refusePasswordWithSingleSignOn(user, password);
    const hadAdministrator = await hasAdministrator(tx);
    await saveUser(tx, user, user.singleSignOn ? { password: null } : { password: hash, subject: null });
    if (hash !== undefined || user.disabled || user.singleSignOn !== before.singleSignOn)
      await endSessions(tx, name);
    if (hadAdministrator && !(await hasAdministrator(tx)))
      throw new Refusal(
        'conflict',
        'That would leave no administrator who can sign in. Add another administrator first.',
      );
    await audit(tx, actor, 'user.update', name, { before, after: user, passwordChanged: hash !== undefined });
    return user;
  });
}

async function hasAdministrator(tx: Database): Promise<boolean> {
  const able = await tx
    .selectFrom('users')
    .selectAll()
    .where('disabled', '=', 0)
    .where((row) => row('password', 'is not', null).or('singleSignOn', '=', 1))
    .execute();
  return able.some((row) => toUser(row).roles.includes('administrator'));
}
