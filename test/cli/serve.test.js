import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { operations } from '../../src/server/api/operations.js';
import { bookFolder, PASSWORD, serve, serveVans } from '../server/harness.js';
import { ratebook } from '../support/command.js';
import { newSqlite } from '../support/databases.js';
import { scratchFolder } from '../support/scratch.js';
import { fleet, vans } from '../support/vans.js';

test('with no options it serves the example books and the workbench on loopback', async () => {
  const cwd = scratchFolder();
  const service = await serve([], { cwd });
  expect(service).toMatchObject({
    url: expect.stringMatching(/^http:\/\/127\.0\.0\.1:/),
    books: ['fleet', 'homeowners', 'liability', 'nurses', 'package', 'property', 'workers-comp'],
  });
  expect(existsSync(join(cwd, 'ratebook.db'))).toBe(true);
  const page = await fetch(service.url);
  expect([page.status, page.headers.get('content-type')]).toEqual([200, 'text/html; charset=utf-8']);

  const { items } = (await service.send('GET', '/v1/books')).body;
  for (const { name, example, examples, exampleModel } of items) {
    const risk = (await service.send('GET', `/v1/books/${name}/examples/${encodeURIComponent(examples[0])}`))
      .body;
    expect((await service.send('POST', '/v1/quotes', risk)).body.book.name).toBe(name);
    expect(example).toBe(['homeowners', 'nurses', 'workers-comp'].includes(name) ? 'textbook' : 'simulated');
    if (example === 'textbook') continue;
    const { files } = (await service.send('POST', `/v1/books/${name}/example-model`)).body;
    expect(files.map((file) => file.name)).toContain(exampleModel);
  }
  expect((await service.send('POST', '/v1/price', operations.price.example)).status).toBe(200);
});

test('it prices as the quote command does', async () => {
  const [book, folder] = [await bookFolder(), scratchFolder({ 'risk.json': fleet(7.3) })];
  const service = await serve(['--book', book, '--db', newSqlite()]);
  const quote = ratebook(['quote', join(folder, 'risk.json'), '--book', book, '--json']).json;
  expect((await service.send('POST', '/v1/price', fleet(7.3))).body).toEqual(quote);
});

test("a restart takes the folder's new version, and the examples never join a user's books", async () => {
  const db = newSqlite();
  await (await serveVans(db)).stop();
  await (await serve(['--db', db, '--book', await bookFolder(vans({ severity: 4400 }))])).stop();
  const service = await serve(['--db', db]);
  expect(service.books).toEqual(['vans']);
  expect((await service.send('POST', '/v1/price', fleet())).body.premium.technical).toBe(6937.5);
});

test('it refuses to start without users on another address, on a port in use, or on no book', async () => {
  const { url } = await serveVans(newSqlite());
  const refusal = (...args) =>
    ratebook(['serve', '--no-examples', '--db', newSqlite(), ...args], { timeout: 60_000 });
  const saying = (words) => ({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
  expect(refusal('--host', '0.0.0.0', '--port', '0')).toMatchObject(saying('ratebook user add'));
  expect(refusal('--port', new URL(url).port)).toMatchObject(saying('is in use'));
  expect(refusal('--book', scratchFolder())).toMatchObject(saying('There is no rate book here'));
});

test('the user command makes the first user, and its changes reach a running service', async () => {
  const db = newSqlite();
  const service = await serveVans(db);
  const user = (...args) => ratebook(['user', ...args, '--db', db, '--json'], { input: `${PASSWORD}\n` });
  expect(user('add', 'admin', '--roles', 'administrator').status).toBe(0);
  expect((await service.send('GET', '/v1/quotes')).status).toBe(401);
  expect((await service.send('POST', '/v1/session', { name: 'admin', password: PASSWORD })).status).toBe(200);

  expect(user('add', 'system', '--discount', '10').stderr).toContain('write 0.1 for 10%');
  user('add', 'system', '--no-password', '--discount', '0.1', '--premium', '5000');
  expect(user('set', 'system', '--premium', 'none').json.authority).toMatchObject({
    discount: 0.1,
    premium: null,
  });
  const { id, secret } = user('token', 'system').json;
  const store = () => service.send('POST', '/v1/quotes', fleet(), { authorization: `Bearer ${secret}` });
  expect((await store()).body.underwriter).toBe('system');
  user('revoke', id);
  expect((await store()).status).toBe(401);
  expect(user('list').json).toMatchObject({
    users: [{ name: 'admin' }, { name: 'system' }],
    tokens: [{ revoked: true }],
  });
  expect(ratebook(['replay', 'Q-000001', '--db', db]).stdout).toContain(
    'the same to the penny, with 6943.75 payable',
  );
});
