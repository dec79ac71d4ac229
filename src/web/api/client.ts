import { InputError, type Fault } from '../../core/errors.js';
import type { Problem } from '../../server/api/operation.js';
import type { Api, OperationName } from '../../server/api/operations.js';

/** The service's operations under "METHOD path", so that the compiler checks each address used here. */
type Routes = { [Name in OperationName as `${Api[Name]['method']} ${Api[Name]['path']}`]: Api[Name] };
export type Route = keyof Routes;
export type Answer<R extends Route> = Routes[R]['response'];

export interface Address<R extends Route> {
  params?: Routes[R]['params'];
  query?: Routes[R]['query'];
}

interface Request<R extends Route> extends Address<R> {
  body?: Routes[R]['body'] | FormData;
  signal?: AbortSignal;
  idempotencyKey?: string;
}

export class RequestError extends InputError {
  constructor(
    readonly status: number,
    faults: string | Fault[],
  ) {
    super(faults);
  }
}

export const faultsOf = (error: unknown): Fault[] =>
  error instanceof InputError
    ? error.faults
    : [{ message: error instanceof Error ? error.message : String(error) }];

let credentials: { csrfToken: string | null; onEnded: () => void } | undefined;

export function setCredentials(given: typeof credentials): void {
  credentials = given;
}

export function urlOf<R extends Route>(route: R, { params, query }: Address<R> = {}): string {
  const path = route
    .slice(route.indexOf(' ') + 1)
    .replace(/:(\w+)/g, (_, name: string) => encodeURIComponent((params as Record<string, string>)[name]));
  const given = Object.entries(query ?? {}).filter(([, value]) => value !== undefined && value !== '');
  const search = new URLSearchParams(given.map(([key, value]) => [key, String(value)])).toString();
  return search ? `${path}?${search}` : path;
}

export async function call<R extends Route>(route: R, request: Request<R> = {}): Promise<Answer<R>> {
  const { body, signal, idempotencyKey } = request;
  const isJson = body !== undefined && !(body instanceof FormData);
  const response = await fetch(urlOf(route, request), {
    method: route.slice(0, route.indexOf(' ')),
    headers: {
      ...(isJson && { 'content-type': 'application/json' }),
      ...(credentials?.csrfToken && { 'x-csrf-token': credentials.csrfToken }),
      ...(idempotencyKey && { 'idempotency-key': idempotencyKey }),
    },
    body: isJson ? JSON.stringify(body) : body,
    signal,
  }).catch(() => {
    throw new RequestError(0, 'The service cannot be reached. Check the connection, and try again.');
  });
  if (response.ok) return (response.status === 204 ? undefined : await response.json()) as Answer<R>;
  if (response.status === 401) credentials?.onEnded();
  // A proxy's error page is not JSON.
  const { errors, detail } = (await response.json().catch(() => ({}))) as Partial<Problem>;
  throw new RequestError(
    response.status,
    errors?.length ? errors : (detail ?? `The service answered with status ${response.status}. Try again.`),
  );
}

/** Files chosen as a folder keep their paths within it. `placed` can give a file another path. */
export function upload(files: File[], placed = (name: string) => name) {
  const body = new FormData();
  for (const file of files) {
    body.append('file', file, placed(file.webkitRelativePath.replace(/^[^/]*\//, '') || file.name));
  }
  return call('POST /v1/uploads', { body });
}

/** `crypto.randomUUID` is missing from pages served over plain HTTP. */
export const randomKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join('');
