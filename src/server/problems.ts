import { STATUS_CODES } from 'node:http';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { InputError, type Fault } from '../core/errors.js';
import { mebibytes } from '../core/limits.js';
import { Refusal, Unavailable } from '../store/refusal.js';
import type { Problem } from './api/operation.js';
import { MAX_UPLOAD_FILES } from './limits.js';
import { Overloaded } from './pool/pool.js';

const STATUSES: Record<Refusal['ground'], number> = {
  'unknown-caller': 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'key-reused': 422,
  'too-often': 429,
};

type Classified = { status: number; kind: string; detail: string; errors?: Fault[] };

function protocolDetail({ code, message }: FastifyError, request: FastifyRequest): string {
  switch (code) {
    case 'FST_ERR_CTP_BODY_TOO_LARGE':
      return `The body is over this route's limit of ${mebibytes(request.routeOptions.bodyLimit)}.`;
    case 'FST_ERR_CTP_INVALID_MEDIA_TYPE':
      return 'Send the body as JSON, with Content-Type: application/json.';
    case 'FST_INVALID_MULTIPART_CONTENT_TYPE':
      return 'Send the files as multipart/form-data.';
    case 'FST_FILES_LIMIT':
      return `An upload can hold at most ${MAX_UPLOAD_FILES} files.`;
    default:
      return message;
  }
}

function classify(error: FastifyError, request: FastifyRequest): Classified {
  if (error instanceof InputError) {
    const fault = { detail: error.message, errors: error.faults };
    if (error instanceof Refusal) return { status: STATUSES[error.ground], kind: error.ground, ...fault };
    return { status: 400, kind: 'invalid-input', ...fault };
  }
  if (error instanceof Overloaded) {
    const detail = error.message;
    return error.limit === 'queue'
      ? { status: 503, kind: 'busy', detail }
      : { status: 413, kind: 'too-large', detail };
  }
  if (error instanceof Unavailable && error.trouble === 'storage') {
    const detail =
      "The database cannot be written to: its disk is full or failing, or it is read-only. The service's log gives the cause.";
    return { status: 503, kind: 'storage', detail };
  }
  if (error.code === 'ENOSPC') {
    return {
      status: 503,
      kind: 'storage',
      detail: "The disk that holds the service's temporary files is full.",
    };
  }
  if (error instanceof Unavailable) {
    return { status: 503, kind: 'unavailable', detail: 'The database is not available. Try again shortly.' };
  }
  const { statusCode: status = 500 } = error;
  if (status >= 400 && status < 500) {
    const kind = status === 413 ? 'too-large' : 'bad-request';
    return { status, kind, detail: protocolDetail(error, request) };
  }
  const detail = 'The service failed. To find the cause, search its log for this request id.';
  return { status: 500, kind: 'failure', detail };
}

/** Every error leaves as RFC 9457 problem details. */
export function sendProblem(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
  const { status, kind, detail, errors = [{ message: detail }] } = classify(error, request);
  const requestId = request.id;
  if (status === 500) request.log.error({ requestId, failure: error.stack }, 'request failed');
  if (status === 503) request.log.warn({ requestId }, error.message);
  if (status === 503) reply.header('retry-after', 1);
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  const title = STATUS_CODES[status] ?? 'Error';
  const problem: Problem = { type: `urn:ratebook:problem:${kind}`, title, status, detail, requestId, errors };
  void reply.code(status).removeHeader('content-disposition').type('application/problem+json').send(problem);
}
