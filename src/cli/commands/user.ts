import type { Command } from 'commander';
import type { Authority, User } from '../../store/records/user.js';
import { databaseOption, withDatabase, type DatabaseOptions } from '../database-option.js';
import { print, subcommand } from '../output.js';

const LIMITS: Record<keyof Authority, string> = {
  discount: 'the most discount, such as 0.1',
  premium: 'the largest premium',
  exposure: 'the most units on cover',
  backdating: 'the most days of backdating',
  commission: 'the most commission, such as 0.2',
  term: 'the longest term, in months',
};

interface UserOptions extends DatabaseOptions, Partial<Record<keyof Authority, string>> {
  roles?: string;
  teams?: string;
  password?: boolean;
  singleSignOn?: boolean;
  disable?: boolean;
  enable?: boolean;
}

/** What is not a number stays text, for the schema to refuse in its own words. */
const limitValue = (text: string) =>
  text === 'none' ? null : /^[\d.]+$/.test(text) && +text >= 0 ? +text : text;

async function given(options: UserOptions) {
  const { readPassword } = await import('../read-password.js');
  const limits = (Object.keys(LIMITS) as (keyof Authority)[]).flatMap((key) =>
    options[key] === undefined ? [] : [[key, limitValue(options[key])] as const],
  );
  return {
    roles: options.roles?.split(',').map((role) => role.trim()),
    authority: Object.fromEntries(limits),
    teams: options.teams === 'none' ? [] : options.teams?.split(',').map((team) => team.trim()),
    singleSignOn: options.singleSignOn,
    password: options.password && !options.singleSignOn ? await readPassword() : undefined,
  };
}

function describe({ name, roles, authority, teams, singleSignOn, disabled }: User): string {
  const limits = Object.entries(authority).map(([key, limit]) => `${key} ${limit ?? 'unlimited'}`);
  const marks = `${singleSignOn ? ' (single sign-on)' : ''}${disabled ? ' (disabled)' : ''}`;
  const inTeams = teams.length > 0 ? `; teams ${teams.join(', ')}` : '';
  return `${name}${marks}: ${roles.join(', ')}${inTeams}; ${limits.join(', ')}`;
}

const store = async () => ({
  ...(await import('../../store/access/users.js')),
  ...(await import('../../store/access/credentials.js')),
  ...(await import('../../store/records/user.js')),
  ...(await import('../../core/schema/check.js')),
});

async function add(name: string, options: UserOptions): Promise<void> {
  const { ACTORS, checkShape, createUser, NewUser } = await store();
  const wanted = checkShape(NewUser, { name, ...(await given(options)) });
  const user = await withDatabase(options, (db) => createUser(db, ACTORS.commandLine, wanted), {
    create: true,
  });
  print(options, { ...user, warnings: [] }, () => describe(user));
}

async function set(name: string, options: UserOptions): Promise<void> {
  const { ACTORS, checkShape, updateUser, UserChange } = await store();
  const disabled = options.disable ?? (options.enable ? false : undefined);
  const change = checkShape(UserChange, { ...(await given(options)), disabled });
  const user = await withDatabase(options, (db) => updateUser(db, ACTORS.commandLine, name, change));
  print(options, { ...user, warnings: [] }, () => describe(user));
}

async function list(options: DatabaseOptions): Promise<void> {
  const { listTokens, listUsers } = await store();
  const [users, tokens] = await withDatabase(options, (db) => Promise.all([listUsers(db), listTokens(db)]));
  const lines = users.flatMap((user) => [
    describe(user),
    ...tokens
      .filter((each) => each.user === user.name && !each.revoked)
      .map(({ id, label }) => `  token ${id}: ${label}`),
  ]);
  print(options, { users, tokens, warnings: [] }, () => lines.join('\n') || 'There are no users.');
}

async function token(user: string, options: DatabaseOptions & { label: string; expires?: string }) {
  const { ACTORS, checkShape, createToken, NewToken } = await store();
  const wanted = checkShape(NewToken, { label: options.label, expires: options.expires });
  const made = await withDatabase(options, (db) => createToken(db, ACTORS.commandLine, { ...wanted, user }));
  print(options, { ...made, warnings: [] }, () => made.secret);
}

async function revoke(id: string, options: DatabaseOptions): Promise<void> {
  const { ACTORS, revokeToken } = await store();
  const revoked = await withDatabase(options, (db) => revokeToken(db, ACTORS.commandLine, id));
  print(options, { ...revoked, warnings: [] }, () => `Revoked "${revoked.label}" of ${revoked.user}.`);
}

export function addUser(program: Command): Command {
  const first = 'user add admin --roles administrator --db quotes.db';
  const user = program
    .command('user')
    .description("Manage the service's users and API tokens.")
    .addHelpText('after', `\nExample:\n  ratebook ${first}`);
  const verb = (usage: string, description: string, example: string) =>
    subcommand(user, usage, description, example).addOption(databaseOption());
  const withAuthority = (command: Command, roles?: string) => {
    command.option('--roles <list>', 'any of underwriter,approver,actuary,administrator', roles);
    command.option('--teams <list>', 'whose business they see; "*" for every team, or "none"');
    command.option('--single-sign-on', 'they sign in through the identity provider, under this name');
    for (const [key, meaning] of Object.entries(LIMITS))
      command.option(`--${key} <n>`, `${meaning}, or "none" for no limit`);
    return command;
  };

  withAuthority(
    verb('add <name>', 'Add a user, and ask for a password. The first must be an administrator.', first),
    'underwriter',
  )
    .option('--no-password', 'for a system that will use an API token')
    .action(add);
  withAuthority(verb('set <name>', 'Change a user.', 'user set desk1 --discount 0.15 --premium 250000'))
    .option('--password', 'ask for a new password')
    .option('--no-single-sign-on', 'part them from the identity provider')
    .option('--disable', 'refuse their password and tokens')
    .option('--enable', 'accept them again')
    .action(set);
  verb('list', 'List the users and their tokens.', 'user list').action(list);
  verb('token <name>', 'Make an API token, and print its secret this once.', 'user token policy-system')
    .option('--label <text>', 'what it is for', 'From the command line')
    .option('--expires <date>', 'the last day on which it works')
    .action(token);
  verb('revoke <token-id>', 'Revoke an API token.', 'user revoke TOKEN-ID').action(revoke);
  return user;
}
