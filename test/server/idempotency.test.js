import { expect, test } from 'vitest';
import { takesKey } from '../../src/server/api/operation.js';
import { operations } from '../../src/server/api/operations.js';
import { ACTORS } from '../../src/store/access/users.js';
import { onEachDatabase } from '../support/databases.js';
import { formOf } from '../support/service-process.js';
import { discount, fleet, vans } from '../support/vans.js';
import { openService, PASSWORD, refused } from './harness.js';

const key = (text) => ({ 'idempotency-key': text });
const auditLength = async (db) => (await db.selectFrom('audit').select('seq').execute()).length;

onEachDatabase((newDatabase) => {
  test('every write, sent again with its key, gives the first answer and writes nothing', async () => {
    const books = [vans(), vans({ name: 'liability' })];
    const service = await openService(newDatabase(), {
      staff: true,
      jobs: false,
      books,
      defaultBook: 'vans',
    });
    const { db, junior, senior, actuary, admin } = service;
    await db
      .updateTable('bookVersions')
      .set({ createdBy: ACTORS.examples })
      .where('name', '=', 'liability')
      .execute();
    const tried = new Set();
    let count = 0;
    async function twice(user, name, call = {}) {
      const text = `key ${++count}`;
      const first = await user.send(name, { ...call, headers: key(text) });
      expect(first.status, first.body.detail).toBe(operations[name].status ?? 200);
      const written = await auditLength(db);
      const again = await user.send(name, { ...call, headers: key(`"${text}"`) });
      if (name === 'createToken') expect(again).toMatchObject(refused(409, first.body.id));
      else
        expect([name, again.status, again.headers.location, again.body]).toEqual([
          name,
          first.status,
          first.headers.location,
          first.body,
        ]);
      expect(await auditLength(db)).toBe(written);
      tried.add(name);
      return first.body;
    }
    const step = (user, action, { id, revision }, body) =>
      twice(user, `${action}Quote`, { params: { id }, body: { revision, ...body } });

    let quote = await twice(junior, 'createQuote', { body: fleet() });
    quote = await step(junior, 'edit', quote, { risk: fleet(10, discount(0.15)) });
    quote = await twice(junior, 'setConditions', {
      params: { id: quote.id },
      body: { revision: quote.revision, conditions: [] },
    });
    quote = await step(senior, 'sendBack', await step(junior, 'refer', quote), { note: 'Why?' });
    quote = await step(senior, 'approve', await step(junior, 'refer', quote));
    quote = await step(junior, 'bind', await step(junior, 'offer', quote));
    const params = await step(senior, 'assign', quote, { owner: 'senior' });
    const body = { effective: '2027-10-20' };
    await step(senior, 'decline', await twice(senior, 'changePolicy', { params, body }), { note: 'No.' });
    await step(senior, 'lapse', await twice(senior, 'renewPolicy', { params }));
    await step(senior, 'bind', await twice(senior, 'cancelPolicy', { params, body }));
    await twice(senior, 'reinstatePolicy', { params });

    const submission = await twice(junior, 'createSubmission', { body: { client: 'Example Haulage' } });
    await twice(junior, 'editSubmission', {
      params: { id: submission.id },
      body: { revision: 1, broker: 'Example Brokers' },
    });

    const deposit = await junior.policy(fleet(10, { adjustable: { on: 'exposure' } }));
    await twice(junior, 'declareOnPolicy', { params: deposit, body: { amount: 11, ...body } });
    const claims = await actuary.upload({
      'claims.csv': `Policy,Claim,Date,Incurred\n${deposit.reference},C1,2027-02-01,100`,
    });
    const listing = await twice(actuary, 'loadClaims', {
      body: { file: `${claims.id}/claims.csv`, asAt: '2027-06-30' },
    });
    await twice(actuary, 'boundData', { body: { book: 'vans' } });
    await twice(actuary, 'withdrawListing', { params: listing });

    const book = await twice(actuary, 'createBook', { body: { content: vans({ severity: 4400 }) } });
    await twice(senior, 'approveBook', { params: book });
    await twice(actuary, 'publishBook', { params: book, body });
    await twice(actuary, 'adjustBook', {
      params: book,
      body: { changes: [{ figure: '/pricing/profit', value: 0.1 }], reason: 'The plan.' },
    });
    await twice(actuary, 'rollBackBook', { params: book });
    await twice(actuary, 'uploadExampleModel', { params: { name: 'liability' } });
    await twice(actuary, 'deleteUpload', {
      params: await twice(actuary, 'upload', { body: formOf({ a: 'b' }) }),
    });
    await twice(actuary, 'cancelJob', {
      params: await twice(actuary, 'createJob', { body: { kind: 'study', text: '' } }),
    });
    const user = await twice(admin, 'createUser', { body: { name: 'desk', roles: ['underwriter'] } });
    await twice(admin, 'updateUser', { params: user, body: { disabled: true } });
    const token = await twice(admin, 'createToken', { body: { label: 'Script' } });
    await twice(admin, 'revokeToken', { params: token });
    await twice(admin, 'changePassword', { body: { current: PASSWORD, password: `${PASSWORD}!` } });

    expect([...tried].sort()).toEqual(
      Object.keys(operations)
        .filter((name) => takesKey(operations[name]))
        .sort(),
    );
    const stored = JSON.stringify(await db.selectFrom('idempotencyKeys').selectAll().execute());
    expect(stored).not.toContain(token.secret);
  });

  test('the same step sent at once to two instances is taken once, and all get its answer', async () => {
    const location = await newDatabase();
    const pair = [await openService(location), await openService(location)];
    const offer = await pair[0].local.step('offer', await pair[0].local.draft());
    const call = { params: offer, body: { revision: 2 }, headers: key('"a \\"quoted\\" key"') };
    const answers = await Promise.all([0, 1, 0, 1].map((at) => pair[at].local.get('bindQuote', call)));
    answers.push(await pair[0].local.get('bindQuote', { ...call, headers: key('a "quoted" key') }));
    expect(answers).toEqual(Array(5).fill({ ...answers[0], revision: 3, status: 'bound' }));
  });

  test('an upload is known by its content, and a repeat leaves no bytes behind', async () => {
    const { local, db } = await openService(newDatabase());
    const send = (files) => local.send('upload', { body: formOf(files), headers: key('files') });
    const { body } = await send({ 'a.csv': 'one' });
    expect((await send({ 'a.csv': 'one' })).body).toEqual(body);
    for (const files of [{ 'a.csv': 'two' }, { 'b.csv': 'one' }])
      expect((await send(files)).status).toBe(422);
    expect(await db.selectFrom('uploadChunks').select('uploadId').execute()).toEqual([{ uploadId: body.id }]);
    expect((await local.send('createQuote', { body: fleet(), headers: key('""') })).status).toBe(400);
  });
});
