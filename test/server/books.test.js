import { expect, test } from 'vitest';
import { bookToFiles } from '../../src/book/files/write.js';
import { sealBook } from '../../src/book/seal.js';
import { adoptBook } from '../../src/store/books/publishing.js';
import { onEachDatabase } from '../support/databases.js';
import { sizedVans } from '../support/sized-vans.js';
import { fleet, vans } from '../support/vans.js';
import { openService, refused } from './harness.js';

const dearer = vans({ severity: 4400 });
const [OLD, NEW] = [6312.5, 6937.5];
const premiumOn = async (client, inception) =>
  (await client.get('price', { body: fleet(10, { inception }) })).premium.technical;

onEachDatabase((newDatabase) => {
  test('a draft is approved by someone else, prices from its effective date, and can be rolled back', async () => {
    const { actuary, senior, junior, admin } = await openService(newDatabase(), { staff: true });
    const files = [...bookToFiles(sealBook(dearer))].map(([name, text]) => [`vans/${name}`, text]);
    const { id: upload } = await actuary.upload(Object.fromEntries(files));
    const params = await actuary.get('createBook', { body: { upload } });
    const from = { params, body: { effective: '2027-03-01' } };
    expect(await actuary.send('publishBook', from)).toMatchObject(refused(409, 'approved first'));
    expect(await actuary.send('approveBook', { params })).toMatchObject(refused(403, 'someone else'));
    await senior.get('approveBook', { params });
    expect(await premiumOn(junior, '2027-03-01')).toBe(OLD);

    await actuary.get('publishBook', from);
    expect([await premiumOn(junior, '2027-02-28'), await premiumOn(junior, '2027-03-01')]).toEqual([
      OLD,
      NEW,
    ]);
    expect((await junior.get('bookInForce', { params, query: { inception: '2027-03-01' } })).version).toBe(
      params.version,
    );

    expect((await actuary.get('rollBackBook', { params })).status).toBe('withdrawn');
    expect(await premiumOn(junior, '2027-03-01')).toBe(OLD);
    const { items } = await admin.get('audit', { query: { subject: 'vans', limit: 4 } });
    expect(items.map(({ action }) => action)).toEqual([
      'book.roll-back',
      'book.publish',
      'book.approve',
      'book.draft',
    ]);
  });

  test('an inception before the first effective date has no price', async () => {
    const { local } = await openService(newDatabase(), { books: [] });
    expect(await local.send('price', { body: fleet() })).toMatchObject(refused(400, 'No book is published'));
    await local.publish(vans(), '2027-02-01');
    expect(await local.send('price', { body: fleet() })).toMatchObject(
      refused(400, 'takes effect on 2027-02-01'),
    );
  });

  test('a draft on a version no longer in force cannot be offered, but an offer is honoured', async () => {
    const { local } = await openService(newDatabase());
    const [draft, offer] = [await local.draft(), await local.step('offer', await local.draft())];
    await local.publish(dearer, '2027-01-01');
    expect(await local.tryStep('offer', draft)).toMatchObject(refused(409, 'no longer in force'));
    expect(
      (await local.step('offer', await local.step('edit', draft, { risk: draft.risk }))).premium.quoted,
    ).toBe(NEW);
    expect((await local.step('bind', offer)).premium.quoted).toBe(OLD);
  });

  test('a stored version never changes, and comes back the same from its files and its workbook', async () => {
    const { local } = await openService(newDatabase());
    const params = await local.get('bookInForce', { params: { name: 'vans' } });
    const { content, files, warnings, example, ...version } = params;
    expect([warnings, example]).toEqual([[], null]);
    expect(
      await local.get('createBook', { body: { content: vans({ description: 'Other words' }) } }),
    ).toEqual(version);
    const download = async ({ name }) => [name, await local.get('bookFile', { params, query: { name } })];
    const folder = Object.fromEntries(await Promise.all(files.map(download)));
    for (const each of [folder, { 'vans.xlsx': await local.get('bookWorkbook', { params }) }]) {
      expect(await local.get('createBook', { body: { upload: (await local.upload(each)).id } })).toEqual(
        version,
      );
    }
    expect((await local.get('getBook', { params })).content).toEqual(content);
  });

  test('a version gives its limit factors and excess credits by class', async () => {
    const { local } = await openService(newDatabase(), { books: [] });
    const tablesOf = async (content) =>
      (await local.get('bookCoverTables', { params: await local.get('createBook', { body: { content } }) }))
        .exhibits;
    const [limits, excesses] = await tablesOf(sizedVans());
    // Above 1,000 the chance of passing x is in proportion to x⁻² in area A, and to x⁻¹ in area B.
    const means = {
      A: (x) => 1000 * (1 - 1 / Math.E) + (1000 - 1e6 / x) / Math.E,
      B: (x) => 1000 * (1 - 1 / Math.E) + (1000 * Math.log(x / 1000)) / Math.E,
    };
    expect(limits.rows).toEqual(
      Object.entries(means).map(([area, mean]) => [
        'Area',
        area,
        expect.closeTo(mean(50_000) / mean(10_000) - 1, 6),
        ...[10_000, 20_000, 50_000].map((limit) => expect.closeTo(mean(limit) / mean(10_000), 6)),
      ]),
    );
    expect(excesses.title).toBe('Excess credits');
    const perils = { all: { purePremium: { base: 400, tables: [] } } };
    expect(await tablesOf({ name: 'flat', currency: 'GBP', factors: {}, perils })).toEqual([]);
  });

  test('a book that cannot price is not stored', async () => {
    const { local } = await openService(newDatabase(), { books: [] });
    const create = (body) => local.send('createBook', { body });
    const referrals = [{ when: 'Aera == "C"', reason: 'A mistake.' }];
    expect(await create({ content: vans({ referrals }) })).toMatchObject(refused(400, 'Aera'));
    const { id } = await local.upload({
      'manifest.yaml': bookToFiles(sealBook(vans())).get('manifest.yaml'),
    });
    expect(await create({ upload: id })).toMatchObject(refused(400, 'is not among the uploaded files'));
    expect((await local.get('listBooks')).items).toEqual([]);
  });

  test('a restart on the same folder undoes neither a publication nor a roll-back', async () => {
    const { local, db } = await openService(newDatabase());
    const params = await local.publish(dearer, '2027-01-01');
    expect(await adoptBook(db, 'test', sealBook(vans()))).toEqual([
      expect.stringContaining('from 2027-01-01'),
    ]);
    expect((await local.draft()).premium.quoted).toBe(NEW);
    await local.get('rollBackBook', { params });
    expect(await adoptBook(db, 'test', sealBook(dearer))).toEqual([expect.stringContaining('rolled back')]);
    expect((await local.draft()).premium.quoted).toBe(OLD);
  });
});
