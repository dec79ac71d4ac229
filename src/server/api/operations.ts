import { Type, type Static, type TSchema } from '@sinclair/typebox';
import { Strict } from '../../core/schema/types.js';
import { accessOperations } from './access.js';
import { bookOperations } from './books.js';
import { fileOperations } from './files.js';
import { jobOperations } from './jobs.js';
import { monitorOperations } from './monitor.js';
import type { Operations } from './operation.js';
import { pricingOperations, quoteOperations } from './quotes.js';
import { submissionOperations } from './submissions.js';

const serviceOperations = {
  health: {
    method: 'GET',
    path: '/health',
    summary: 'Check readiness: 200 if the database is responding and accepting writes, otherwise 503.',
    access: 'public',
    response: Strict({ status: Type.Literal('ok') }),
  },
  liveness: {
    method: 'GET',
    path: '/health/live',
    summary: 'Check liveness: 200 if the process is responding, whatever the state of the database.',
    access: 'public',
    response: Strict({ status: Type.Literal('ok') }),
  },
  metrics: {
    method: 'GET',
    path: '/metrics',
    summary: 'Get Prometheus metrics. This works even while the database is unavailable.',
    access: 'user',
    outlastsOutage: true,
    produces: 'text/plain',
  },
  openApi: {
    method: 'GET',
    path: '/openapi.json',
    summary: 'Get this OpenAPI description.',
    access: 'user',
    response: Type.Unknown(),
  },
} as const satisfies Operations;

/** The routes under their headings in the description. */
export const operationGroups: Record<string, Operations> = {
  Pricing: pricingOperations,
  Submissions: submissionOperations,
  Quotes: quoteOperations,
  Books: bookOperations,
  Monitoring: monitorOperations,
  Files: fileOperations,
  Jobs: jobOperations,
  Access: accessOperations,
  Service: serviceOperations,
};

/** Every route of the service, by name. Its type is too long for the compiler to write out. */
export const operations: typeof pricingOperations &
  typeof submissionOperations &
  typeof quoteOperations &
  typeof bookOperations &
  typeof monitorOperations &
  typeof fileOperations &
  typeof jobOperations &
  typeof accessOperations &
  typeof serviceOperations = {
  ...pricingOperations,
  ...submissionOperations,
  ...quoteOperations,
  ...bookOperations,
  ...monitorOperations,
  ...fileOperations,
  ...jobOperations,
  ...accessOperations,
  ...serviceOperations,
};

export type OperationName = keyof typeof operations;

type Part<O, Key extends string> = O extends Record<Key, infer S extends TSchema> ? Static<S> : undefined;

type ParameterNames<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParameterNames<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;

/** The types of each route, for the handlers and for a client: `Api['price']['response']`. */
export type Api = {
  [Name in OperationName]: {
    method: (typeof operations)[Name]['method'];
    path: (typeof operations)[Name]['path'];
    params: Record<ParameterNames<(typeof operations)[Name]['path']>, string>;
    query: Part<(typeof operations)[Name], 'query'>;
    body: Part<(typeof operations)[Name], 'body'>;
    response: Part<(typeof operations)[Name], 'response'>;
  };
};
