import { expect, test } from 'vitest';
import { removeUnfinishedUploads } from '../../src/store/uploads.js';
import { newSqlite, onEachDatabase } from '../support/databases.js';
import { formOf } from '../support/service-process.js';
import { fleet, vans } from '../support/vans.js';
import { openService, refused } from './harness.js';

test('prices a risk with its worksheet, and stores nothing', async () => {
  const { local } = await openService(newSqlite());
  const quote = await local.get('price', { body: fleet() });
  // (4,000 + 40) ÷ 0.8 = 5,050; ÷ 0.8 = 6,312.50; tax is 10%.
  expect(quote.premium).toMatchObject({ net: 5050, technical: 6312.5, tax: 631.25, payable: 6943.75 });
  expect(quote.worksheet.map(({ value }) => value)).toContain(6943.75);
  expect((await local.get('listQuotes')).items).toEqual([]);
});

test('with detail=premium it gives the premium, and that of each option, without the workings', async () => {
  const { local } = await openService(newSqlite());
  const query = { detail: 'premium' };
  const answer = await local.get('price', { query, body: fleet() });
  expect(Object.keys(answer)).toEqual(['book', 'currency', 'premium', 'referrals', 'warnings']);
  expect(answer.premium).toMatchObject({ net: 5050, technical: 6312.5, tax: 631.25, payable: 6943.75 });

  // With no commission the premium is the net 5,050. A request this large is priced on another thread.
  const items = Array(2000).fill({ ...fleet().items[0], exposure: fleet().items[0].exposure / 2000 });
  const body = { ...fleet(), items, options: [{ name: 'Direct', commission: 0 }] };
  expect((await local.get('price', { query, body })).options).toEqual([
    { name: 'Direct', premium: expect.objectContaining({ quoted: 5050 }), referrals: [] },
  ]);
  expect(await local.send('price', { query: { detail: 'premiums' }, body: fleet() })).toMatchObject(
    refused(400, 'premium'),
  );
});

test('an omitted inception is today', async () => {
  const { local } = await openService(newSqlite());
  const quote = await local.get('price', { body: fleet(1, { inception: undefined }) });
  expect(quote).toMatchObject({ inception: '2026-12-15', expiry: '2027-12-14' });
});

test('a faulty risk gives problem details with a path for each field, and nothing is coerced or dropped', async () => {
  const { local } = await openService(newSqlite());
  const body = { comission: 0.1, inception: '2027-02-30', items: [{ exposure: '12' }, { exposure: -1 }] };
  const { status, headers, body: problem } = await local.send('price', { body });
  expect(status).toBe(400);
  expect(headers['content-type']).toMatch(/^application\/problem\+json/);
  expect(problem.errors.map(({ path }) => path)).toEqual([
    'comission',
    'inception',
    'items[0].exposure',
    'items[1].exposure',
  ]);
  expect(problem.errors[0].message).toContain('Did you mean "commission"?');
  expect(problem.requestId).toBe(headers['x-request-id']);
});

test('an unknown level is an error at its field', async () => {
  const { local } = await openService(newSqlite());
  const { status, body } = await local.send('price', {
    body: fleet(1, { items: [{ factors: { Area: 'Z' } }] }),
  });
  expect([status, body.errors[0].path]).toEqual([400, 'items[0].factors.Area']);
});

test.each([
  ['application/json', '{"items": [', 400],
  ['application/json', '[]', 400],
  ['application/json', '', 400],
  ['application/json', '{"items":[{"exposure":1e999}]}', 400],
  ['application/json', '{"__proto__":{"commission":0},"items":[{"factors":{"Area":"A"}}]}', 400],
  ['text/plain', '{}', 415],
])('refuses a body of %s %s', async (type, body, status) => {
  const { local } = await openService(newSqlite());
  expect((await local.send('price', { body, headers: { 'content-type': type } })).status).toBe(status);
});

test('with several books a risk names one, unless the service was started on one', async () => {
  const books = [vans(), vans({ name: 'lorries', severity: 8000 })];
  const { local } = await openService(newSqlite(), { books });
  expect(await local.send('price', { body: fleet() })).toMatchObject(refused(400, 'lorries, vans'));
  expect(await local.send('price', { body: fleet(1, { book: 'van' }) })).toMatchObject(
    refused(400, 'Did you mean "vans"'),
  );
  const started = await openService(newSqlite(), { books, defaultBook: 'lorries' });
  expect((await started.local.get('price', { body: fleet() })).premium.technical).toBe(8040 / 0.64);
});

test('takes 100,000 items, and refuses one more, or a body that is too large', async () => {
  const { local } = await openService(newSqlite());
  const risk = (count) => fleet(1, { factors: { Area: 'A' }, items: Array(count).fill({}) });
  expect((await local.get('price', { body: risk(100_000) })).premium.technical).toBe(625 * 100_000 + 62.5);
  expect(await local.send('price', { body: risk(100_001) })).toMatchObject(refused(400, 'at most 100000'));
  const headers = { 'content-type': 'application/json', 'content-length': String(33 * 2 ** 20) };
  expect(await local.send('price', { body: '{}', headers })).toMatchObject(refused(413, '32 MiB'));
});

onEachDatabase((newDatabase) => {
  const schedule = 'Reg,Zone\nAB1,A\nAB2,B\nAB3,B\n';
  const source = (file) => ({ file, id: 'Reg', columns: { Area: 'Zone' } });

  test('a risk may name an uploaded schedule, and the stored quote outlives the upload', async () => {
    const { local } = await openService(newDatabase());
    const { id } = await local.upload({ 'fleet/vans.csv': schedule });
    const quote = await local.draft({ inception: '2027-01-01', schedule: source(`${id}/fleet/vans.csv`) });
    expect(quote.premium.technical).toBe(625 * (1 + 1.5 + 1.5) + 62.5);
    await local.get('deleteUpload', { params: { id } });
    expect((await local.get('listUploads')).items).toEqual([]);
    expect((await local.get('replayQuote', { params: quote })).matches).toBe(true);
  });

  test('a risk can name no file but an uploaded one', async () => {
    const { local } = await openService(newDatabase());
    const { id } = await local.upload({ 'vans.csv': schedule });
    for (const file of [import.meta.filename, 'package.json', `${id}/../${id}/vans.csv`, `${id}/other.csv`]) {
      const { status, body } = await local.send('price', { body: { schedule: { file } } });
      expect([status, body.errors[0].path]).toEqual([400, 'schedule.file']);
      expect(body.detail).toContain('is not an uploaded file');
    }
  });

  test('previews a table, and reads a schedule with unknown levels and a loss run', async () => {
    const { local } = await openService(newDatabase());
    const { id } = await local.upload({
      'v.csv': `${schedule}AB4,Z\n`,
      'c.csv': 'Date,Paid\n2025-03-01,1200\n',
    });
    expect(await local.get('previewTable', { body: { file: `${id}/v.csv` } })).toMatchObject({
      headers: ['Reg', 'Zone'],
      rowCount: 4,
      values: [
        ['AB1', 'AB2', 'AB3', 'AB4'],
        ['A', 'B', 'Z'],
      ],
    });
    const { items } = await local.get('readSchedule', { body: { schedule: source(`${id}/v.csv`) } });
    expect(items.map(({ factors }) => factors.Area)).toEqual(['A', 'B', 'B', 'Z']);
    const { claims } = await local.get('readLossRun', {
      body: { file: `${id}/c.csv`, lossDate: 'Date', paid: 'Paid' },
    });
    expect(claims).toMatchObject([{ date: '2025-03-01', paid: 1200 }]);
  });

  test("a loss run may be in several uploaded files, and must be in the book's currency", async () => {
    const { local } = await openService(newDatabase());
    const run = (amount) => `Claim,Date,Paid\nK1,2025-03-01,${amount}\n`;
    const { id } = await local.upload({ 'a.csv': run('700'), 'b.csv': run('£55'), 'c.csv': run('€55') });
    const body = (more) => ({
      file: `${id}/a.csv`,
      moreFiles: [`${id}/${more}`],
      lossDate: 'Date',
      paid: 'Paid',
      claim: 'Claim',
    });
    expect((await local.get('readLossRun', { body: body('b.csv') })).claims).toMatchObject([
      { paid: 700 + 55 },
    ]);
    const errorsOf = async (more) => (await local.send('readLossRun', { body: body(more) })).body.errors;
    expect(await errorsOf('c.csv')).toMatchObject([
      { file: `${id}/c.csv`, message: expect.stringContaining('in EUR') },
    ]);
    expect(await errorsOf('d.csv')).toMatchObject([{ path: 'moreFiles[0]' }]);
  });

  test('a fault in an uploaded schedule names its line', async () => {
    const { local } = await openService(newDatabase());
    const file = `${(await local.upload({ 'v.csv': `${schedule}AB4,Z\n` })).id}/v.csv`;
    const { body } = await local.send('price', { body: { schedule: source(file) } });
    expect(body.errors).toMatchObject([{ file, place: expect.stringContaining('line 5') }]);
  });

  test('what a killed instance left of an upload is swept up, but not one still arriving', async () => {
    const { local, db } = await openService(newDatabase());
    const begin = (uploadId) =>
      db
        .insertInto('uploadChunks')
        .values({ uploadId, name: 'v.csv', position: 0, bytes: Buffer.from('A') })
        .execute();
    await begin('killed');
    const { id } = await local.upload({ 'v.csv': schedule });
    await begin('arriving');
    await removeUnfinishedUploads(db, new Date(Date.now() + 1000));
    const left = await db.selectFrom('uploadChunks').select('uploadId').orderBy('seq').execute();
    expect(left).toEqual([{ uploadId: id }, { uploadId: 'arriving' }]);
  });

  test('a refused upload leaves nothing behind', async () => {
    const { local, db } = await openService(newDatabase());
    for (const name of ['../up.csv', '/root.csv', 'a//b.csv']) {
      const body = formOf({ 'good.csv': schedule, [name]: schedule });
      expect(await local.send('upload', { body })).toMatchObject(refused(400, 'cannot be a file'));
    }
    const cutShort = '--x\r\nContent-Disposition: form-data; name="files"; filename="a.csv"\r\n\r\nReg,Zone';
    const headers = { 'content-type': 'multipart/form-data; boundary=x' };
    expect((await local.send('upload', { body: cutShort, headers })).status).toBe(400);
    expect(await db.selectFrom('uploadChunks').select('seq').execute()).toEqual([]);
  });
});
