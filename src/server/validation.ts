import type { TSchema } from '@sinclair/typebox';
import type { FastifyInstance } from 'fastify';
import { InputError } from '../core/errors.js';
import { checkShape } from '../core/schema/check.js';
import { childOf, type Keywords } from '../core/schema/json-schema.js';

/** A query holds only text. A parameter left empty, as a form sends it, is one not given. */
function typedQuery(schema: Keywords, query: Record<string, unknown>): object {
  const given = Object.entries(query).filter(([, value]) => value !== '');
  return Object.fromEntries(
    given.map(([key, value]) => {
      const isInteger = childOf(schema, key)?.type === 'integer' && /^\d+$/.test(String(value));
      return [key, isInteger ? Number(value) : value];
    }),
  );
}

/** Requests are checked by the code that checks files, so a fault reads the same in both, and nothing is coerced. */
export function checkRequests(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', { parseAs: 'string' }, (_request, text: string, done) => {
    let value: unknown;
    try {
      value = text === '' ? undefined : JSON.parse(text.replace(/^\uFEFF/, ''));
    } catch (error) {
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
