import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { expect, test } from 'vitest';
import { operations } from '../../src/server/api/operations.js';
import { newSqlite, onEachDatabase } from '../support/databases.js';
import { fleet } from '../support/vans.js';
import { openService, PASSWORD, refused } from './harness.js';

/** Every route that a staffed service adds, whether from its own table or from a plugin. */
async function withRouteTable(location) {
  const routes = [];
  const watch = ({ fastify }) =>
    fastify.addHook('onRoute', ({ method, url }) => {
      routes.push(...[method].flat().map((each) => ({ method: each, path: url })));
    });
  subscribe('fastify.initialization', watch);
  const { app } = await openService(location, { staff: true });
  unsubscribe('fastify.initialization', watch);
  return { app, routes };
}

async function signIn(service, name = 'admin', headers = {}) {
  const answer = await service.as().send('signIn', { body: { name, password: PASSWORD }, headers });
  const cookie = answer.headers['set-cookie'].split(';')[0];
  return { ...answer, cookie, client: service.as({ cookie, 'x-csrf-token': answer.body.csrfToken }) };
}

test('with no users, only a request to localhost from its own page is served', async () => {
  const { local } = await openService(newSqlite());
  const status = async (headers) => (await local.send('price', { body: fleet(), headers })).status;
  expect(await status({ host: '127.0.0.1:3000', origin: 'http://127.0.0.1:3000' })).toBe(200);
  expect(await status({ host: '[::1]:3000' })).toBe(200);
  expect(await status({ host: 'localhost.example.com' })).toBe(403);
  expect(await status({ host: 'localhost:3000', origin: 'http://localhost:4000' })).toBe(403);
  expect(await status({ host: 'localhost:3000', origin: 'null' })).toBe(403);
  expect(await status({ host: 'localhost:3000', 'x-forwarded-for': '127.0.0.2' })).toBe(403);
});

test('limits the requests of each user apart', async () => {
  const { junior, senior } = await openService(newSqlite(), { staff: true, rateLimit: 3 });
  for (let count = 0; count < 3; count++) await junior.get('session');
  const { status, headers } = await junior.send('session');
  expect([status, Number(headers['retry-after']) > 0]).toEqual([429, true]);
  expect((await senior.send('session')).status).toBe(200);
});

test('stops checking passwords after ten wrong ones, and does not count right ones', async () => {
  const service = await openService(newSqlite(), { staff: true });
  await signIn(service);
  const attempt = async (password) =>
    (await service.as().send('signIn', { body: { name: 'admin', password } })).status;
  const statuses = await Promise.all(Array.from({ length: 12 }, () => attempt('wrong')));
  expect(statuses.sort()).toEqual([...Array(10).fill(401), 429, 429]);
  expect(await attempt(PASSWORD)).toBe(429);
});

test.each([
  ['127.0.0.1', 200],
  [undefined, 429],
])("with %s as the trusted proxy, another client's sign-in gets %i", async (trustProxy, status) => {
  const service = await openService(newSqlite(), { staff: true, trustProxy });
  const attempt = async (password, client) => {
    const headers = { 'x-forwarded-for': client };
    return (await service.as().send('signIn', { body: { name: 'admin', password }, headers })).status;
  };
  await Promise.all(Array.from({ length: 10 }, () => attempt('wrong', '192.0.2.1')));
  expect(await attempt(PASSWORD, '192.0.2.1')).toBe(429);
  expect(await attempt(PASSWORD, '192.0.2.2')).toBe(status);
});

test.each([
  ['a varying port', (at) => `192.0.2.1:${4000 + at}`, '192.0.2.2:4000'],
  ['IPv4 written as IPv6', (at) => (at % 2 ? '192.0.2.1' : '::ffff:192.0.2.1'), '::ffff:192.0.2.2'],
  ['one IPv6 /64', (at) => (at % 2 ? `2001:db8:0:1::${at}` : `[2001:DB8:0:1::${at}]:443`), '2001:db8:0:2::1'],
  ['words for an address', (at) => `unknown-${at}`, '192.0.2.2'],
])('%s does not escape the limit on wrong passwords', async (_, addressOf, another) => {
  const service = await openService(newSqlite(), { trustProxy: '127.0.0.1', staff: true });
  const attempt = async (client) => {
    const call = { body: { name: 'admin', password: 'wrong' }, headers: { 'x-forwarded-for': client } };
    return (await service.as().send('signIn', call)).status;
  };
  const statuses = await Promise.all(Array.from({ length: 12 }, (_, at) => attempt(addressOf(at))));
  expect(statuses.sort()).toEqual([...Array(10).fill(401), 429, 429]);
  expect(await attempt(another)).toBe(401);
});

onEachDatabase((newDatabase) => {
  const staffed = () => openService(newDatabase(), { staff: true });

  test("every route but health, sign-in and the workbench's files refuses a stranger", async () => {
    const { app, routes } = await withRouteTable(newDatabase());
    const names = routes.map(({ method, path }) => `${method} ${path}`);
    expect(names).toEqual(
      expect.arrayContaining([
        ...Object.values(operations).map(({ method, path }) => `${method} ${path}`),
        'GET /docs/json',
      ]),
    );
    const open = [];
    for (const { method, path } of routes) {
      for (const headers of [{}, { authorization: 'Bearer rb_wrong', cookie: 'ratebook_session=rb_wrong' }]) {
        const { statusCode } = await app.inject({
          method,
          url: path.replace(/:\w+|\*/g, 'x'),
          headers,
        });
        if (statusCode !== 401) open.push(`${method} ${path}`);
      }
    }
    expect(new Set(open)).toEqual(
      new Set([
        ...[
          '/health',
          '/health/live',
          '/v1/session/methods',
          '/v1/session/oidc',
          '/v1/session/oidc/callback',
          '/*',
        ].flatMap((path) => [`GET ${path}`, `HEAD ${path}`]),
        'POST /v1/session',
      ]),
    );
  });

  test('each role does only its own work', async () => {
    const service = await staffed();
    const params = { id: 'x', name: 'x', version: 'x' };
    const allowed = async (name) => {
      const users = ['junior', 'senior', 'actuary', 'admin'];
      const answers = await Promise.all(users.map((user) => service[user].send(name, { params })));
      return users.filter((_, at) => answers[at].status !== 403);
    };
    expect(await allowed('bindQuote')).toEqual(['junior', 'senior']);
    expect(await allowed('approveQuote')).toEqual(['senior']);
    expect(await allowed('createBook')).toEqual(['actuary']);
    expect(await allowed('createJob')).toEqual(['actuary']);
    expect(await allowed('publishBook')).toEqual(['actuary', 'admin']);
    expect(await allowed('updateUser')).toEqual(['admin']);
    expect(await allowed('audit')).toEqual(['senior', 'admin']);
  });

  test('the first user must be an administrator, and ends local use', async () => {
    const { local } = await openService(newDatabase());
    const add = (user) => local.send('createUser', { body: { name: 'admin', password: PASSWORD, ...user } });
    expect(await add({ roles: ['underwriter'] })).toMatchObject(refused(409, 'must be an administrator'));
    expect(await add({ roles: ['administrator'], password: 'short' })).toMatchObject(
      refused(400, '12 characters'),
    );
    expect((await local.get('session')).local).toBe(true);
    expect((await add({ roles: ['administrator'] })).status).toBe(201);
    expect((await local.send('price', { body: fleet() })).status).toBe(401);
  });

  test('a session has a guarded cookie, needs its CSRF token to write, and ends at sign-out', async () => {
    const service = await staffed();
    const { headers, cookie, client } = await signIn(service, ' Admin', { host: 'rates.example' });
    expect(headers['set-cookie'].split('; ')).toEqual(
      expect.arrayContaining(['HttpOnly', 'Secure', 'SameSite=Strict']),
    );
    expect((await service.as({ cookie }).get('session')).user.name).toBe('admin');
    expect(await service.as({ cookie }).send('price', { body: fleet() })).toMatchObject(
      refused(403, 'X-CSRF-Token'),
    );
    await client.get('price', { body: fleet() });
    await client.get('signOut');
    expect((await client.send('price', { body: fleet() })).status).toBe(401);
  });

  test('a new password ends every session, and the old one no longer works', async () => {
    const service = await staffed();
    const { client } = await signIn(service);
    const change = (current) =>
      client.send('changePassword', { body: { current, password: 'another pass phrase' } });
    expect((await change('wrong')).status).toBe(400);
    expect((await change(PASSWORD)).status).toBe(204);
    expect((await client.send('session')).status).toBe(401);
    expect((await service.as().send('signIn', { body: { name: 'admin', password: PASSWORD } })).status).toBe(
      401,
    );
  });

  test('a token works until it is revoked, expires or its user is disabled, and no secret is stored', async () => {
    const { junior, senior, admin, as, db } = await staffed();
    const { id, secret } = await junior.get('createToken', { body: { label: 'Script' } });
    const script = as({ authorization: `Bearer ${secret}` });
    await script.get('price', { body: fleet() });
    const stored = await Promise.all(
      ['credentials', 'users', 'audit'].map((table) => db.selectFrom(table).selectAll().execute()),
    );
    for (const hidden of [secret, PASSWORD]) expect(JSON.stringify(stored)).not.toContain(hidden);

    expect((await senior.send('createToken', { body: { label: 'x', user: 'junior' } })).status).toBe(403);
    expect((await senior.send('revokeToken', { params: { id } })).status).toBe(404);
    expect((await senior.get('listTokens')).items.map(({ user }) => user)).toEqual(['senior']);
    await db
      .updateTable('credentials')
      .set({ expiresAt: '2020-01-01' })
      .where('userName', '=', 'senior')
      .execute();
    await junior.get('revokeToken', { params: { id } });
    expect((await script.send('price', { body: fleet() })).status).toBe(401);
    expect((await senior.send('session')).status).toBe(401);
    await admin.get('updateUser', { params: { name: 'junior' }, body: { disabled: true } });
    expect((await junior.send('session')).status).toBe(401);
  });

  test('an administrator cannot raise their own authority', async () => {
    const { admin } = await staffed();
    const raise = (name) =>
      admin.send('updateUser', { params: { name }, body: { authority: { discount: 0.5 } } });
    expect((await raise('admin')).status).toBe(403);
    expect((await raise('junior')).body.authority).toEqual({
      discount: 0.5,
      premium: 20_000,
      exposure: 25,
      backdating: 0,
      commission: null,
      term: null,
    });
  });
});
