import { readFileSync } from 'node:fs';
import { RateBook } from '../book/schema/rate-book.js';
import { packagePath } from '../core/package-path.js';
import { Claim } from '../pricing/schema/experience.js';
import { Item } from '../pricing/schema/item.js';
import { ExpectedClaims, Premium, Quote, WorksheetLine } from '../pricing/schema/quote.js';
import { Risk, RiskInput } from '../pricing/schema/risk.js';
import { BookVersion } from '../store/records/book.js';
import { Job } from '../store/records/job.js';
import { User } from '../store/records/user.js';
import { SESSION_COOKIE } from './access/cookies.js';
import { Problem, takesKey, type Operation } from './api/operation.js';
import { operationGroups } from './api/operations.js';
import { Assessment, StoredQuote } from './api/quote-shapes.js';

const components = {
  ...{ RiskInput, Risk, Item, Claim, Quote, ExpectedClaims, Premium, WorksheetLine },
  ...{ Assessment, StoredQuote, RateBook, BookVersion, Job, User, Problem },
};

// An optional schema is a shallow copy, so its `properties` tell which it is.
const componentNames = new Map(
  Object.entries(components).map(([name, each]) => [each.properties as unknown, name]),
);

function withReferences(value: unknown, whole = false): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((each) => withReferences(each));
  const { patternProperties, ...schema } = value as { properties?: object; patternProperties?: object };
  const name = componentNames.get(schema.properties);
  if (name && !whole) return { $ref: `#/components/schemas/${name}` };
  // Client generators know a map only by `additionalProperties`.
  const map = patternProperties && { additionalProperties: Object.values(patternProperties)[0] as unknown };
  return Object.fromEntries(
    Object.entries({ ...schema, ...map }).map(([key, each]) => [key, withReferences(each)]),
  );
}

const TEXT = { type: 'string' };
const FILE = { type: 'string', format: 'binary' };

function parameters(operation: Operation): object[] {
  const { path, query } = operation;
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: TEXT,
  }));
  const inQuery = Object.entries(query?.properties ?? {}).map(([name, schema]) => ({
    name,
    in: 'query',
    required: query?.required?.includes(name) ?? false,
    schema: withReferences(schema),
  }));
  const description =
    'Makes the request safe to retry: sending it again with the same key returns the first response. Using the key for a different request returns 422. Quotation marks around the key are optional.';
  const key = { name: 'Idempotency-Key', in: 'header', description, schema: { ...TEXT, maxLength: 255 } };
  return [...inPath, ...inQuery, ...(takesKey(operation) ? [key] : [])];
}

function requestBody({ body, example, multipart }: Operation): object | undefined {
  const files = { type: 'object', properties: { files: { type: 'array', items: FILE } } };
  if (multipart) return { required: true, content: { 'multipart/form-data': { schema: files } } };
  return (
    body && { required: true, content: { 'application/json': { schema: withReferences(body), example } } }
  );
}

function responses({ status = 200, response, produces }: Operation): object {
  const json = response && { 'application/json': { schema: withReferences(response) } };
  const problem = { 'application/problem+json': { schema: withReferences(Problem) } };
  return {
    [status]: {
      description: 'The request succeeded.',
      content: produces ? { [produces]: { schema: FILE } } : json,
    },
    default: { description: 'The request was refused or failed.', content: problem },
  };
}

/** OpenAPI 3.1, from the same table that makes the routes. */
export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [tag, group] of Object.entries(operationGroups)) {
    for (const [operationId, operation] of Object.entries<Operation>(group)) {
      const { method, path, summary, access } = operation;
      (paths[path.replace(/:(\w+)/g, '{$1}')] ??= {})[method.toLowerCase()] = {
        operationId,
        tags: [tag],
        summary,
        ...(access === 'public' && { security: [] }),
        ...(typeof access !== 'string' && { description: `Needs the role of ${access.join(' or ')}.` }),
        parameters: parameters(operation),
        requestBody: requestBody(operation),
        responses: responses(operation),
      };
    }
  }
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  const description =
    'Rates are fractions (0.1 is 10%). Money is in major units, such as pounds. A period includes its first and last days.';
  return {
    openapi: '3.1.0',
    info: { title: 'Ratebook', version, description },
    security: [{ token: [] }, { session: [] }],
    paths,
    components: {
      schemas: Object.fromEntries(
        Object.entries(components).map(([name, each]) => [name, withReferences(each, true)]),
      ),
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer' },
        session: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE },
      },
    },
  };
}
