import { Type, type Static, type TObject, type TSchema } from '@sinclair/typebox';
import { Strict } from '../../core/schema/types.js';
import { OrNull, Words } from '../../store/records/fields.js';
import { Faults } from '../../store/records/job.js';
import type { Role } from '../../store/records/user.js';

/** One route: the source of its validation, its types, its access rule and its OpenAPI entry. */
export interface Operation {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  summary: string;
  /** Anyone at all, any user, or a user with one of these roles. */
  access: 'public' | 'user' | readonly Role[];
  /** While the database is unavailable, callers are checked against the users as last read. */
  outlastsOutage?: true;
  query?: TObject;
  body?: TSchema;
  example?: unknown;
  /** The body may hold a whole risk or book, and has the higher limit on its size. */
  large?: true;
  /** The body is multipart/form-data. */
  multipart?: true;
  /** It stores nothing but a session, so it has no use for an Idempotency-Key. */
  ignoresKey?: true;
  /** The Location header is this path followed by the response's `id`. */
  location?: string;
  /** Default: 200. */
  status?: number;
  response?: TSchema;
  /** The media type of a response that is not JSON. */
  produces?: string;
}

export const takesKey = ({ method, ignoresKey }: Operation): boolean => method !== 'GET' && !ignoresKey;

export type Operations = Record<string, Operation>;

export const Problem = Strict(
  {
    type: Type.String(),
    title: Type.String(),
    status: Type.Integer(),
    detail: Type.String(),
    requestId: Type.String(),
    errors: Faults,
  },
  { description: 'RFC 9457 problem details.' },
);
export type Problem = Static<typeof Problem>;

export const pageKeys = {
  limit: Type.Optional(
    Type.Integer({
      minimum: 1,
      maximum: 500,
      description: 'The number of items on a page. The default is 50.',
    }),
  ),
  cursor: Type.Optional(
    Type.Integer({
      minimum: 0,
      maximum: 2 ** 31 - 1,
      description: 'To get the following page, send the `next` of the previous response.',
    }),
  ),
};

export const List = <S extends TSchema>(item: S) => Strict({ items: Type.Array(item) });

export const Page = <S extends TSchema>(item: S) =>
  Strict({ items: Type.Array(item, { description: 'Newest first.' }), next: OrNull(Type.Integer()) });

export const Note = Words(2000, 'A note, which is recorded in the history.');
export const Warnings = Type.Array(Type.String());

export const WORKBOOK = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
