import { isIPv6, type AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { today } from '../core/calendar.js';
import { InputError } from '../core/errors.js';
import { quoted } from '../core/label.js';
import { ACTORS, listUsers } from '../store/access/users.js';
import { listActivePublications } from '../store/books/publications.js';
import { adoptBook } from '../store/books/publishing.js';
import { listVersions } from '../store/books/versions.js';
import { openDatabase } from '../store/database.js';
import type { Database } from '../store/tables.js';
import { checkTrustedProxies } from './access/client-address.js';
import { identityProvider } from './access/identity-provider.js';
import { isLoopback } from './access/loopback.js';
import { buildServer, type ServerOptions } from './app.js';
import { readBooks, type BookOnDisk } from './books/on-disk.js';
import { EXAMPLE_BOOKS } from './examples.js';

export interface StartOptions extends Omit<ServerOptions, 'db' | 'defaultBook'> {
  db: string;
  host: string;
  port: number;
  /** Each a book's folder, or a folder of them. */
  books: string[];
  /** Whether to serve the package's books, where no others are named or stored. */
  examples: boolean;
  /** Fill a new database with simulated business on those books. */
  demo?: boolean;
}

export interface RunningService {
  url: string;
  books: string[];
  local: boolean;
  warnings: string[];
  /** Answers the requests under way, and then lets go of the port and the database. */
  stop(): Promise<void>;
}

/** Examples never join, or displace, a user's own books. */
async function holdsOwnBooks(db: Database): Promise<boolean> {
  const versions = await listVersions(db);
  const examples = versions.filter(({ createdBy }) => createdBy === ACTORS.examples).map(({ name }) => name);
  return versions.some(({ name, createdBy }) => createdBy === ACTORS.commandLine || !examples.includes(name));
}

function listenError(error: NodeJS.ErrnoException, { host, port }: StartOptions): Error {
  if (error.code === 'EADDRINUSE') return new InputError(`Port ${port} is in use. Give another with --port.`);
  if (error.code === 'EACCES')
    return new InputError(`Port ${port} is not allowed. Give another with --port.`);
  const isHost = ['EADDRNOTAVAIL', 'ENOTFOUND', 'EAI_AGAIN'].includes(error.code ?? '');
  return isHost ? new InputError(`${quoted(host)} is not an address of this machine. Check --host.`) : error;
}

const IDLE_SWEEP_MS = 100;

async function serve(db: Database, named: BookOnDisk[], options: StartOptions): Promise<RunningService> {
  const { host, port } = options;
  const local = options.oidcIssuer === undefined && (await listUsers(db)).length === 0;
  if (local && !isLoopback(host)) {
    throw new InputError(
      `There are no users, so anyone who reached ${host} could do anything. Add a user with "ratebook user add", or leave out --host.`,
    );
  }
  const warnings = named.flatMap((each) => each.warnings);
  const useExamples = named.length === 0 && options.examples && !(await holdsOwnBooks(db));
  if (options.demo && !useExamples)
    throw new InputError(
      '--demo works only with the example books. Leave out --book and --no-examples, and name a new database with --db.',
    );
  const demonstration = options.demo ? await import('./demonstration/fill.js') : undefined;
  const isFilled = await demonstration?.holdsDemonstration(db);
  for (const { book } of useExamples ? await readBooks(EXAMPLE_BOOKS) : named) {
    warnings.push(...(await adoptBook(db, useExamples ? ACTORS.examples : ACTORS.commandLine, book)));
  }
  if (!isFilled) await demonstration?.fillDemonstration(db, (options.today ?? today)());
  const books = [...new Set((await listActivePublications(db)).map(({ name }) => name))].sort();
  const app = await buildServer({
    ...options,
    db,
    defaultBook: named.length === 1 ? named[0].book.name : undefined,
  });
  await app.listen({ host, port }).catch(async (error: NodeJS.ErrnoException) => {
    await app.close();
    throw listenError(error, options);
  });
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
  return { url, books, local, warnings, stop: () => closeServer(app).then(() => db.destroy()) };
}

/** Closing drops only the connections that are idle at that moment. One that is busy would be kept alive. */
async function closeServer(app: FastifyInstance): Promise<void> {
  const sweep = setInterval(() => app.server.closeIdleConnections(), IDLE_SWEEP_MS);
  await app.close().finally(() => clearInterval(sweep));
}

/** Opens the database, puts the books from disk in force, and listens. */
export async function startService(options: StartOptions): Promise<RunningService> {
  checkTrustedProxies(options.trustProxy);
  // Wrong settings are refused before the database is made or changed.
  identityProvider(options);
  const named = await readBooks(options.books);
  const db = await openDatabase(options.db);
  return serve(db, named, options).catch(async (error: unknown) => {
    await db.destroy();
    throw error;
  });
}
