import type { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { User } from '../store/records/user.js';
import type { Database } from '../store/tables.js';
import type { IdentityProvider } from './access/identity-provider.js';
import type { Api, OperationName } from './api/operations.js';
import type { BookCache } from './book-cache.js';
import type { Readiness } from './health.js';
import type { BoundBusiness } from './monitor/bound-business.js';
import type { Pricer } from './pool/pool.js';
import type { Shared } from './shared-state.js';

export interface Caller extends User {
  /** There are no users, so this one may do everything, even approve their own work. */
  local: boolean;
  /** The session cookie's secret, if the caller sent one. */
  session?: string;
}

/** The objects that all requests to one instance share. */
export interface Service {
  db: Database;
  bookCache: BookCache;
  pricer: Pricer;
  business: BoundBusiness;
  identityProvider?: IdentityProvider;
  readiness: Readiness;
  today(): string;
  /** The book for a risk that names none, however many are published. */
  defaultBook?: string;
  /** Says that a job is waiting, so that it need not wait for the next poll. */
  wakeJobs(): void;
}

/** What every handler is given: the service, the current books and users, and the caller. */
export interface Context {
  service: Service;
  shared: Shared;
  caller: Caller;
}

/**
 * Makes a request's write, together with its Idempotency-Key if it has one. `write` gives the answer.
 * `content` is a hash of the body, for one that is not JSON.
 */
export type Commit = <T>(write: (db: Database) => Promise<T>, content?: string) => Promise<T>;

export interface Writing extends Context {
  commit: Commit;
}

export interface Call<Name extends OperationName> extends Writing {
  params: Api[Name]['params'];
  query: Api[Name]['query'];
  body: Api[Name]['body'];
  request: FastifyRequest;
  reply: FastifyReply;
}

/** A route without a JSON response gives a file's content, or nothing. */
type Answer<Name extends OperationName> = Api[Name]['response'] extends undefined
  ? string | Uint8Array | Readable | void
  : Api[Name]['response'];

export type Handlers = {
  [Name in OperationName]: (call: Call<Name>) => Answer<Name> | Promise<Answer<Name>>;
};
