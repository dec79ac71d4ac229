import { expect, test, vi } from 'vitest';
import { bookToFiles } from '../../src/book/files/write.js';
import { sealBook } from '../../src/book/seal.js';
import { newSqlite, onEachDatabase } from '../support/databases.js';
import { bakery, shop, shops } from '../support/shops.js';
import { fleet, vans } from '../support/vans.js';
import { bookFolder, openService, refused, serve } from './harness.js';

const from = (params) => ({ params, body: { effective: '2027-01-01' } });

onEachDatabase((newDatabase) => {
  test('a tariff is uploaded, published, priced, quoted and compared', async () => {
    const { local } = await openService(newDatabase(), { books: [] });
    const { id: upload } = await local.upload(Object.fromEntries(bookToFiles(sealBook(shops()))));
    const params = await local.get('createBook', { body: { upload } });
    expect(await local.get('bookProof', { params })).toEqual({
      examples: [{ name: 'A bakery', failures: [] }],
      obstacles: [],
    });
    await local.get('approveBook', { params });
    await local.get('publishBook', from(params));

    const premium = { tariff: 1275, quoted: 1275, tax: 127.5, payable: 1402.5, commissionDue: 255 };
    expect((await local.get('price', { body: shop() })).premium).toMatchObject({
      ...premium,
      adequacy: null,
    });
    expect(await local.policy(shop())).toMatchObject({ status: 'bound', premium });

    const dearer = await local.get('createBook', {
      body: { content: shops({ rates: { Bakery: 3, Florist: 1.15 } }) },
    });
    const { id } = await local.upload({ 'shops.csv': 'Trade,SumInsured\nBakery,500000\nFlorist,200000\n' });
    const job = await local.get('createJob', {
      body: {
        kind: 'impact',
        uploads: [id],
        portfolio: 'shops.csv',
        book: 'shops',
        from: params.version,
        to: dearer.version,
      },
    });
    const { result } = await vi.waitUntil(
      async () => {
        const read = await local.get('getJob', { params: job });
        return read.finishedAt && read;
      },
      { timeout: 100_000, interval: 100 },
    );
    // The florist stays at 230 + 75, and the bakery goes from 1,200 + 75 to 1,500 + 75.
    expect(result.figures).toMatchObject({
      premium: 'tariff',
      oldPremium: 1275 + 305,
      newPremium: 1575 + 305,
    });
  });

  test('a tariff is published only with examples that pass, and any instance sees those added later', async () => {
    const location = await newDatabase();
    const { local } = await openService(location, { books: [] });
    const { local: other } = await openService(location, { books: [] });
    const upload = (examples) => local.get('createBook', { body: { content: shops({ examples }) } });
    const params = await upload(undefined);
    await other.get('approveBook', { params });
    expect(await other.send('publishBook', from(params))).toMatchObject(
      refused(409, 'until it has `examples`'),
    );

    expect(await upload([bakery(1276)])).toMatchObject({
      version: params.version,
      status: 'draft',
      approvedBy: null,
    });
    await other.get('approveBook', { params });
    expect(await other.send('publishBook', from(params))).toMatchObject(
      refused(409, 'quoted is 1275, and should be 1276'),
    );

    await upload([bakery()]);
    expect((await other.get('getBook', { params })).content.examples).toEqual([bakery()]);
    expect(await other.send('publishBook', from(params))).toMatchObject(refused(409, 'approved first'));
    await other.get('approveBook', { params });
    expect((await upload(undefined)).status).toBe('approved');
    await other.get('publishBook', from(params));

    expect((await upload([bakery(1)])).status).toBe('published');
    expect((await other.get('getBook', { params })).content).toEqual(sealBook(shops()));
  });

  test('a version that was served with no examples gains them, and nothing else', async () => {
    const { local } = await openService(newDatabase(), { books: [shops({ examples: undefined })] });
    const content = shops({ description: 'Other words', provenance: { by: 'Another' } });
    const params = await local.get('createBook', { body: { content } });
    expect(params.status).toBe('published');
    expect((await local.get('getBook', { params })).content).toEqual(sealBook(shops()));
  });
});

test('an uploaded book that says it is simulated is marked so', async () => {
  const { local } = await openService(newSqlite(), { books: [vans({ simulated: true })] });
  expect((await local.get('bookInForce', { params: { name: 'vans' } })).example).toBe('simulated');
});

test('each of many failing examples is reported as failing', async () => {
  const { local } = await openService(newSqlite(), { books: [] });
  const content = shops({ examples: Array(25).fill(bakery(1)) });
  const { examples } = await local.get('bookProof', {
    params: await local.get('createBook', { body: { content } }),
  });
  expect(examples.map(({ failures }) => failures.length)).toEqual(Array(25).fill(1));
});

test('a book from disk is refused if an example fails, and served with a warning if it has none', async () => {
  const start = async (book) => serve(['--db', newSqlite(), '--book', await bookFolder(book)]);
  await expect(start(shops({ examples: [bakery(1276)] }))).rejects.toThrow(
    /exited with 2.*manifest\.yaml, line \d+.*should be 1276/s,
  );
  expect((await start(shops({ examples: undefined }))).warnings).toEqual([
    expect.stringContaining('has no `examples`'),
  ]);
});

test('a book from disk with an expression that is now refused is still served, and refers', async () => {
  const book = vans({ referrals: [{ when: 'exposure > 10%3', reason: 'An old rule.' }] });
  const service = await serve(['--db', newSqlite(), '--book', await bookFolder(book)]);
  expect(service.warnings).toEqual([expect.stringContaining('referrals[0].when')]);
  const { body } = await service.send('POST', '/v1/price', fleet());
  expect([body.premium.technical, body.referrals.length]).toEqual([6312.5, 1]);
});
