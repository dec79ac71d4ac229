import type { TSchema } from '@sinclair/typebox';
import type { FastifyInstance } from 'fastify';
import { InputError } from '../core/errors.js';
import { checkShape } from '../core/schema/check.js';
import { childOf, type Keywords } from '../core/schema/json-schema.js';
import { requireParsableSize } from './body-size.js';

/** It drops a byte-order mark. */
const UTF_8 = new TextDecoder('utf-8', { fatal: true });

const NUMERALS = new Map<unknown, RegExp>([
  ['integer', /^\d+$/],
  ['number', /^-?\d*\.?\d+(e-\d+)?$/],
]);

/** A query holds only text. A parameter left empty, as a form sends it, is one not given. */
function typedQuery(schema: Keywords, query: Record<string, unknown>): object {
  const typed: Record<string, unknown> = {};
  for (const key in query) {
    const value = query[key];
    if (value === '' || key === '__proto__') continue;
    typed[key] = NUMERALS.get(childOf(schema, key)?.type)?.test(value as string) ? Number(value) : value;
  }
  return typed;
}

/** Requests are checked by the code that checks files, so a fault reads the same in both, and nothing is coerced. */
export function checkRequests(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_request, bytes: Buffer, done) => {
    let value: unknown;
    try {
      requireParsableSize(bytes);
      value = bytes.length === 0 ? undefined : JSON.parse(UTF_8.decode(bytes));
    } catch (error) {
      if (error instanceof InputError) return done(error);
      if (error instanceof TypeError)
        return done(new InputError('The body is not UTF-8. Send it in that encoding.'));
      // The parser's message may quote the body, which may hold a password.
      const place = /at position \d+/.exec((error as Error).message)?.[0];
      return done(new InputError(`The body is not valid JSON${place ? `, ${place}` : ''}.`));
    }
    done(null, value);
  });
  app.setValidatorCompiler<TSchema>(({ schema, httpPart }) => (given: Record<string, unknown> | null) => {
    try {
      const value = httpPart === 'querystring' ? typedQuery(schema, given ?? {}) : (given ?? {});
      return { value: checkShape(schema, value) };
    } catch (error) {
      return { error: error as Error };
    }
  });
}
