import type { Command } from 'commander';
import type { Authority, User } from '../../store/records/user.js';
import { databaseOption, withDatabase, type DatabaseOptions } from '../database-option.js';
import { print, subcommand } from '../output.js';

const LIMITS: Record<keyof Authority, string> = {
  discount: 'the largest discount that the user may give, such as 0.1 for 10%',
  premium: 'the largest premium that the user may quote',
  exposure: 'the most units on cover that the user may quote',
  backdating: 'the most days by which the user may backdate cover',
  commission: 'the highest commission that the user may give, such as 0.2 for 20%',
  term: 'the longest term that the user may quote, in months',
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
    command.option(
      '--roles <list>',
      "the user's roles, separated by commas: underwriter, approver, actuary or administrator",
      roles,
    );
    command.option(
      '--teams <list>',
      'the teams whose business the user can see, separated by commas; "*" for every team, or "none"',
    );
    command.option(
      '--single-sign-on',
      'the user signs in through the identity provider under this name, and has no password',
    );
    for (const [key, meaning] of Object.entries(LIMITS))
      command.option(`--${key} <n>`, `${meaning}, or "none" for no limit`);
    return command;
  };

  withAuthority(
    verb(
      'add',
      'Add a user. The first user must be an administrator. The password needs at least 12 characters, and is read from the terminal or standard input. By default a new user may not give a discount or backdate cover, and has no other limits.',
      first,
    ).argument('<name>', 'the name with which the user signs in'),
    'underwriter',
  )
    .option('--no-password', 'give the user no password, for a system that will use an API token')
    .action(add);
  withAuthority(
    verb(
      'set',
      "Change a user's roles, teams, limits or password. Anything that you do not give is left unchanged.",
      'user set desk1 --discount 0.15 --premium 250000',
    ).argument('<name>', "the user's name"),
  )
    .option('--password', 'ask for a new password')
    .option('--no-single-sign-on', 'unlink the user from the identity provider')
    .option('--disable', 'disable the user, so that their password and tokens stop working')
    .option('--enable', 'enable a disabled user again')
    .action(set);
  verb('list', 'List the users and their tokens.', 'user list').action(list);
  verb(
    'token',
    'Create an API token for a user. Its secret is printed now, and cannot be shown again.',
    'user token policy-system',
  )
    .argument('<name>', "the user's name")
    .option('--label <text>', 'what the token is for', 'From the command line')
    .option('--expires <date>', 'the last day on which the token works (default: it does not expire)')
    .action(token);
  verb('revoke', 'Revoke an API token.', 'user revoke TOKEN-ID')
    .argument('<token-id>', "the token's id, as the user list command shows it")
    .action(revoke);
  return user;
}
