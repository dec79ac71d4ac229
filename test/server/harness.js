import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { writeBook } from '../../src/book/files/directory.js';
import { sealBook } from '../../src/book/seal.js';
import { checkShape } from '../../src/core/schema/check.js';
import { Problem } from '../../src/server/api/operation.js';
import { operations } from '../../src/server/api/operations.js';
import { buildServer } from '../../src/server/app.js';
import { createToken } from '../../src/store/access/credentials.js';
import { createUser } from '../../src/store/access/users.js';
import { adoptBook } from '../../src/store/books/publishing.js';
import { openDatabase } from '../../src/store/database.js';
import { scratchFolder } from '../support/scratch.js';
import { formOf, spawnService } from '../support/service-process.js';
import { fleet, vans } from '../support/vans.js';

export const PASSWORD = 'a long pass phrase';

const STAFF = [
  { name: 'admin', roles: ['administrator'], password: PASSWORD },
  { name: 'junior', roles: ['underwriter'], authority: { discount: 0.1, premium: 20_000, exposure: 25 } },
  { name: 'senior', roles: ['approver'], authority: { discount: 0.2, backdating: 5 } },
  { name: 'chief', roles: ['approver'], authority: { discount: null, backdating: null } },
  { name: 'actuary', roles: ['actuary'] },
];

/** Calls the operations by name, and holds every answer to the schema that describes it. */
function client(app, identity = {}) {
  async function send(name, { params = {}, query, body, headers } = {}) {
    const { method, path, response: schema } = operations[name];
    const url = path.replace(/:(\w+)/g, (_, key) => encodeURIComponent(params[key]));
    const response = await app.inject({ method, url, query, body, headers: { ...identity, ...headers } });
    const isJson = /json/.test(response.headers['content-type']);
    const answer = isJson
      ? checkShape(response.statusCode < 400 ? schema : Problem, response.json())
      : response.rawPayload;
    return { status: response.statusCode, headers: response.headers, body: answer };
  }

  /** The answer, which must be a success. */
  async function get(name, call) {
    const { status, body } = await send(name, call);
    expect(status, body.detail).toBe(operations[name].status ?? 200);
    return body;
  }

  const onQuote = ({ id, revision }, body) => ({ params: { id }, body: { revision, ...body } });
  const step = (action, quote, body) => get(`${action}Quote`, onQuote(quote, body));
  const draft = (risk = fleet()) => get('createQuote', { body: risk });
  return {
    send,
    get,
    draft,
    step,
    tryStep: (action, quote, body) => send(`${action}Quote`, onQuote(quote, body)),
    read: ({ id }, query) => get('getQuote', { params: { id }, query }),
    policy: async (risk) => step('bind', await step('offer', await draft(risk))),
    onPolicy: (action, { id }, body = {}) => get(`${action}Policy`, { params: { id }, body }),
    upload: (files) => get('upload', { body: formOf(files) }),
    async publish(content, effective) {
      const params = await get('createBook', { body: { content } });
      await get('approveBook', { params });
      await get('publishBook', { params, body: { effective } });
      return params;
    },
  };
}

/** A service in this process, closed after the test. With `staff`, each has a client; without, there is `local`. */
export async function openService(location, { staff = false, books = [vans()], ...options } = {}) {
  const db = await openDatabase(await location);
  for (const book of books) await adoptBook(db, 'test', sealBook(book));
  const tokens = {};
  for (const user of staff ? STAFF : []) {
    await createUser(db, 'test', user);
    tokens[user.name] = (await createToken(db, 'test', { user: user.name, label: 'Test' })).secret;
  }
  const clock = { today: '2026-12-15' };
  const app = await buildServer({ db, today: () => clock.today, ...options });
  onTestFinished(() => app.close().then(() => db.destroy()));
  const as = (headers) => client(app, headers);
  const clients = Object.entries(tokens).map(([name, token]) => [
    name,
    as({ authorization: `Bearer ${token}` }),
  ]);
  return { app, db, clock, as, tokens, local: as(), ...Object.fromEntries(clients) };
}

/** A matcher for a refusal. */
export const refused = (status, words) => ({ status, body: { detail: expect.stringContaining(words) } });

export async function bookFolder(content = vans()) {
  const folder = join(scratchFolder(), content.name);
  await writeBook(sealBook(content), folder);
  return folder;
}

/** The built `serve` in a process of its own, which ends with the test. */
export async function serve(args, options) {
  const service = await spawnService(args, { env: { ...process.env, TMPDIR: scratchFolder() }, ...options });
  onTestFinished(() => service.stop('SIGKILL'));
  return service;
}

export const serveVans = async (db, ...args) => serve(['--db', db, '--book', await bookFolder(), ...args]);
