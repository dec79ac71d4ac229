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
      setTimeout(() => process.exit(1), GRACE_MS).unref();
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
      'put a book, or a folder of books, in force; may be repeated (default: the examples)',
      (folder: string, earlier: string[] = []) => [...earlier, folder],
    )
    .option('--port <n>', 'the port; 0 takes any that is free', wholeNumber(0, 65_535), 3000)
    .option('--host <address>', 'any but loopback needs a user', '127.0.0.1')
    .addOption(databaseOption())
    .option('--no-examples', 'do not put the example books in an empty database')
    .option('--demo', 'fill a new database with a simulated year of submissions, policies and claims')
    .option('--no-jobs', 'leave background jobs to other instances')
    .option('--rate-limit <n>', 'requests a minute for each user (default: 60000)', wholeNumber(1, 1e9))
    .option(
      '--pricing-threads <n>',
      'for heavy requests (default: 2 to 4, by the cores)',
      wholeNumber(1, 256),
    )
    .option(
      '--pricing-queue <n>',
      'heavy requests that may wait for a thread (default: 100)',
      wholeNumber(0, 100_000),
    )
    .option(
      '--pricing-seconds <n>',
      'the longest that one may wait, and then run (default: 60)',
      wholeNumber(1, 3600),
    )
    .option('--trust-proxy <addresses>', 'believe X-Forwarded-For from these addresses or ranges')
    .option('--oidc-issuer <url>', 'turn on single sign-on through this OpenID Connect provider')
    .option('--oidc-client-id <id>', "the provider's id for this service")
    .option('--oidc-client-secret <secret>', 'better given in the environment')
    .option('--public-url <url>', 'where browsers reach this service, for the provider to send them back')
    .option('--oidc-scope <scopes>', 'to ask for (default: "openid profile email")')
    .option('--oidc-name-claim <claim>', 'that names a new user (default: preferred_username, or email)')
    .option('--oidc-roles-claim <claim>', 'that gives the roles (default: roles)')
    .option('--oidc-roles <pairs>', "that claim's values and their roles, as VALUE=ROLE,VALUE=ROLE")
    .option('--oidc-teams-claim <claim>', 'that gives the teams (default: they are kept here)')
    .option('--oidc-teams <pairs>', "that claim's values and their teams, as VALUE=TEAM,VALUE=TEAM")
    .addOption(
      new Option('--log-level <level>', 'of the JSON log on standard error')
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
