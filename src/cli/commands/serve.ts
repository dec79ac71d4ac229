import { InvalidArgumentError, Option, type Command } from 'commander';
import type { SingleSignOnOptions } from '../../server/access/identity-provider.js';
import type { PoolOptions } from '../../server/pool/pool.js';
import type { RunningService } from '../../server/start.js';
import { databaseOption, type DatabaseOptions } from '../database-option.js';
import { optionsFromEnvironment } from '../environment.js';
import { print, subcommand } from '../output.js';

interface ServeOptions extends DatabaseOptions, PoolOptions, SingleSignOnOptions {
  book?: string[];
  host: string;
  port: number;
  examples: boolean;
  jobs: boolean;
  rateLimit?: number;
  trustProxy?: string;
  logLevel: string;
}

const GRACE_MS = 25_000;

const wholeNumber = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && +text >= least && +text <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};

/** A terminal sends its interrupt to npm too, which passes it on, so a second signal means nothing more. */
function stopOnSignal(service: RunningService): void {
  let stopping: Promise<void> | undefined;
  for (const signal of ['SIGTERM', 'SIGINT']) {
    process.on(signal, () => {
      setTimeout(() => {
        console.error(
          `Requests were still running after ${GRACE_MS / 1000} s, so the service stopped without them.`,
        );
        process.exit(1);
      }, GRACE_MS).unref();
      stopping ??= service.stop();
    });
  }
}

const serveCommand = (program: Command): Command =>
  subcommand(
    program,
    'serve',
    'Run the HTTP service and the workbench.',
    'serve --book rating-tables/fleet --port 8080 --db quotes.db',
  )
    .option(
      '--book <dir>',
      'store a rate book, or every book in a folder, and put it in force without approval; may be repeated, and the environment variable separates folders as PATH does (default: the example books, if the database has no others)',
      (folder: string, earlier: string[] = []) => [...earlier, folder],
    )
    .option('--port <n>', 'the port to listen on; 0 takes any free port', wholeNumber(0, 65_535), 3000)
    .option(
      '--host <address>',
      'the address to listen on; any address but loopback needs at least one user, or single sign-on',
      '127.0.0.1',
    )
    .addOption(databaseOption())
    .option('--no-examples', 'do not put the example books in an empty database')
    .option('--demo', 'fill a new database with simulated submissions, policies and claims')
    .option('--no-jobs', 'do not run background jobs, and leave them to other instances')
    .option(
      '--rate-limit <n>',
      'the most requests a minute from each user; while there are no users, there is no limit unless this is given (default: 60000)',
      wholeNumber(1, 1e9),
    )
    .option(
      '--pricing-threads <n>',
      'the number of threads for heavy pricing requests, such as those that read files (default: 2 to 4, depending on the number of cores)',
      wholeNumber(1, 256),
    )
    .option(
      '--pricing-queue <n>',
      'the number of heavy requests that may wait for a thread; further ones get status 503 (default: 100)',
      wholeNumber(0, 100_000),
    )
    .option(
      '--pricing-seconds <n>',
      'the longest that a heavy request may wait, and also the longest that it may then run (default: 60)',
      wholeNumber(1, 3600),
    )
    .option(
      '--trust-proxy <addresses>',
      'trust the X-Forwarded-For header from these proxy addresses or ranges, separated by commas',
    )
    .option('--oidc-issuer <url>', 'turn on single sign-on through this OpenID Connect provider')
    .option('--oidc-client-id <id>', 'the client id that the provider gave this service')
    .option(
      '--oidc-client-secret <secret>',
      'the client secret; give it in the environment, where other users of the machine cannot see it',
    )
    .option(
      '--public-url <url>',
      'the address at which browsers reach this service, to which the provider sends them back after sign-in',
    )
    .option(
      '--oidc-scope <scopes>',
      'the scopes to ask the provider for; add any that it needs for groups (default: openid profile email)',
    )
    .option(
      '--oidc-name-claim <claim>',
      "the claim that gives a new user's name, which is put in lower case; an email address marked as unverified is not used (default: preferred_username, or else email)",
    )
    .option(
      '--oidc-roles-claim <claim>',
      "the claim that gives a user's roles, as a list or one value; use dots for a nested claim, as in realm_access.roles (default: roles)",
    )
    .option(
      '--oidc-roles <pairs>',
      "translate that claim's values to roles, as VALUE=ROLE,VALUE=ROLE, and ignore other values (default: the values are the roles)",
    )
    .option(
      '--oidc-teams-claim <claim>',
      "the claim that gives a user's teams (default: teams are managed in Ratebook)",
    )
    .option(
      '--oidc-teams <pairs>',
      "translate that claim's values to teams, as VALUE=TEAM,VALUE=TEAM, and ignore other values (default: the values are the teams)",
    )
    .addOption(
      new Option('--log-level <level>', 'the least severe level to write to the JSON log on standard error')
        .choices(['debug', 'info', 'warn', 'error', 'silent'])
        .default('info'),
    )
    .action(async ({ book: books = [], logLevel: level, ...options }: ServeOptions) => {
      const { startService } = await import('../../server/start.js');
      const { describeLocation } = await import('../../store/database.js');
      const service = await startService({ ...options, books, log: { level, to: process.stderr } });
      stopOnSignal(service);
      const { url, local, warnings } = service;
      const db = describeLocation(options.db);
      print(options, { url, books: service.books, db, local, warnings }, () =>
        [
          `Workbench  ${url}/`,
          `API        ${url}/docs`,
          `Books      ${service.books.join(', ') || 'none is published'}`,
          `Database   ${db}`,
          ...(local
            ? ['There are no users, so anyone on this machine may do anything. See "ratebook user".']
            : []),
        ].join('\n'),
      );
    });

export const addServe = (program: Command): Command =>
  optionsFromEnvironment(serveCommand(program), ['book']);
