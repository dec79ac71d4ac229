import { expect, test } from 'vitest';
import { checkShape } from '../../src/core/schema/check.js';
import { operations } from '../../src/server/api/operations.js';
import { newSqlite } from '../support/databases.js';
import { fleet } from '../support/vans.js';
import { openService, PASSWORD } from './harness.js';

test('the log has a JSON line for each request, with its id and no secret', async () => {
  let text = '';
  const log = { level: 'debug', to: { write: (lines) => (text += lines) } };
  const { junior, as, tokens } = await openService(newSqlite(), { staff: true, log });
  const { headers } = await as().send('signIn', { body: { name: 'admin', password: PASSWORD } });
  await as().send('signIn', {
    body: `{"password": ${PASSWORD}}`,
    headers: { 'content-type': 'application/json' },
  });
  await junior.send('listQuotes', {
    query: { search: 'Example Haulage' },
    headers: { 'x-request-id': 'trace-1' },
  });
  const lines = () =>
    text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  await expect
    .poll(lines)
    .toMatchObject([
      { requestId: headers['x-request-id'], status: 200 },
      { status: 400 },
      { requestId: 'trace-1', method: 'GET', path: '/v1/quotes', user: 'junior' },
    ]);
  const session = /=(.*?);/.exec(headers['set-cookie'])[1];
  for (const secret of [PASSWORD, tokens.junior, session, 'Haulage']) expect(text).not.toContain(secret);
});

test('metrics count requests by route, not by id', async () => {
  const { local } = await openService(newSqlite());
  for (const count of [1, 2]) await local.read(await local.draft(fleet(count)));
  const metrics = String(await local.get('metrics'));
  expect(metrics).toContain(
    'ratebook_request_seconds_count{method="GET",route="/v1/quotes/:id",status="200"} 2',
  );
  expect(metrics).toContain('ratebook_jobs{status="queued"} 0');
});

test('a failure of the service tells the caller nothing but the request id', async () => {
  const { local, db } = await openService(newSqlite());
  await db.schema.dropTable('uploads').execute();
  const { status, body } = await local.send('listUploads');
  expect(status).toBe(500);
  expect(JSON.stringify(body)).not.toMatch(/table|uploads/);
});

test('the description holds every route, its references resolve, and each example fits its schema', async () => {
  const { local, app } = await openService(newSqlite());
  const document = await local.get('openApi');
  const described = Object.values(document.paths).flatMap((path) => Object.values(path));
  expect(described.map(({ operationId }) => operationId).sort()).toEqual(Object.keys(operations).sort());
  const references = [...JSON.stringify(document).matchAll(/#\/components\/schemas\/(\w+)/g)].map(
    ([, name]) => name,
  );
  expect(new Set(references)).toEqual(new Set(Object.keys(document.components.schemas)));
  for (const { body, example } of Object.values(operations).filter(({ body }) => body))
    checkShape(body, example);

  const page = await app.inject('/docs');
  expect(page.body).toContain('<title>Ratebook API</title>');
  expect(page.body).not.toMatch(/(src|href)="(https?:)?\/\//);
});

test.each([
  ['GET', '/v1/nothing', 404],
  ['DELETE', '/v1/price', 404],
  ['GET', '/v1/quotes/%zz', 400],
])('%s %s gives problem details', async (method, url, status) => {
  const { app } = await openService(newSqlite());
  const response = await app.inject({ method, url });
  expect([response.statusCode, response.json().status]).toEqual([status, status]);
});
