import { expect, test, vi } from 'vitest';
import { createBookCache } from '../../src/server/book-cache.js';
import { policiesInForce } from '../../src/server/books/policies-in-force.js';
import { newSqlite, onEachDatabase } from '../support/databases.js';
import { shop, shops } from '../support/shops.js';
import { discount, fleet, vanModel, vans } from '../support/vans.js';
import { openService, refused } from './harness.js';

const AREA_B = '/perils/all/frequency/tables/0/rows/1/value';
const changes = [{ figure: AREA_B, value: 1.8 }];
const on = '2027-06-01';

// A van adds 625 times its area's relativity, and the policy 62.50. So ten in B go from 9,437.50 to 11,312.50.
const inB = (count = 10, rest = {}) =>
  fleet(count, { items: [{ exposure: count, factors: { Area: 'B' } }], ...rest });
const inForce = (client, name = 'vans') => client.get('bookInForce', { params: { name } });
const preview = async (client, body = {}) =>
  client.get('previewAdjustment', { params: await inForce(client), body: { changes, on, ...body } });

async function run(client, kind, files) {
  const { id } = await client.upload(files);
  const params = await client.get('createJob', { body: { kind, uploads: [id], model: 'model.yaml' } });
  const { result, errors } = await vi.waitUntil(
    async () => {
      const job = await client.get('getJob', { params });
      return job.finishedAt && job;
    },
    { timeout: 100_000, interval: 100 },
  );
  expect(errors).toEqual([]);
  return result.book;
}

onEachDatabase((newDatabase) => {
  test('an adjustment becomes a draft, whose approver sees its reason, differences and impact', async () => {
    const { actuary, senior, junior } = await openService(newDatabase(), { staff: true });
    await senior.policy(fleet());
    const dearer = await senior.policy(inB(10, { account: 'Example Couriers' }));
    const old = await inForce(actuary);
    const live = await preview(actuary);
    expect((await actuary.get('listBooks')).items[0].versions).toHaveLength(1);

    const params = await actuary.get('adjustBook', {
      params: old,
      body: { changes, reason: 'More thefts.' },
    });
    expect(params).toMatchObject({ version: live.version, status: 'draft', note: 'More thefts.' });
    const review = await senior.get('reviewBook', { params, query: { on } });
    expect(review.impact).toEqual(live.impact);
    expect(review).toMatchObject({
      against: old.version,
      adjustments: [{ by: 'actuary', reason: 'More thefts.', from: old.version }],
      business: { inForce: 2, sampled: 2, teams: null },
      impact: { oldPremium: 6312.5 + 9437.5, newPremium: 6312.5 + 11_312.5, rises: 1, falls: 0 },
    });
    expect(review.differences.rows).toEqual([
      ['all frequency: Area', 'B', '1.5', '1.8', expect.closeTo(0.2)],
    ]);
    expect(review.impact.segments[0]).toMatchObject({
      factor: 'Area',
      levels: [
        { label: 'A', change: 0 },
        { label: 'B', change: expect.closeTo(1875 / 9437.5, 10) },
      ],
    });
    expect(review.impact.movers.up).toMatchObject([{ policy: `${dearer.reference}, Example Couriers` }]);

    expect((await junior.send('reviewBook', { params })).status).toBe(403);
    expect((await senior.send('adjustBook', { params, body: { changes, reason: 'Mine.' } })).status).toBe(
      403,
    );
    expect(await actuary.send('approveBook', { params })).toMatchObject(refused(403, 'someone else'));
    await senior.get('approveBook', { params });
    await actuary.get('publishBook', { params, body: { effective: '2027-01-01' } });
    expect((await junior.get('price', { body: inB() })).premium.quoted).toBe(11_312.5);
    expect((await senior.get('reviewBook', { params })).against).toBe(old.version);
  });

  test('the impact is of the policies in force on the day, on the terms that they then have', async () => {
    const { local } = await openService(newDatabase());
    const move = async (action, policy, body) =>
      local.step('bind', await local.onPolicy(action, policy, body));
    const before = async (day) => (await preview(local, { on: day })).impact.oldPremium;
    await local.step('offer', await local.draft(inB(7)));
    const [grown, cancelled] = [await local.policy(inB()), await local.policy(fleet())];
    expect(await before('2027-07-01')).toBe(9437.5 + 6312.5);
    await move('change', grown, { effective: '2027-04-01', risk: inB(20) });
    await move('cancel', cancelled, { effective: '2027-07-01' });

    const twenty = 20 * 937.5 + 62.5;
    expect(await before('2026-12-31')).toBe(0);
    expect(await before('2027-03-31')).toBe(9437.5 + 6312.5);
    expect(await before('2027-06-30')).toBe(twenty + 6312.5);
    expect(await before('2027-07-01')).toBe(twenty);
    expect(await before('2027-12-31')).toBe(twenty);
    expect(await before('2028-01-01')).toBe(0);
  });

  test("the impact leaves out other teams' policies, and says whose it counts", async () => {
    const { admin, actuary, senior, chief } = await openService(newDatabase(), { staff: true });
    const setTeams = (name, ...teams) => admin.get('updateUser', { params: { name }, body: { teams } });
    await setTeams('senior', 'North');
    await setTeams('chief', 'South');
    await senior.policy(inB());
    await chief.policy(inB(20, { account: 'Southern Vans' }));
    await setTeams('actuary', '*');
    expect((await preview(actuary)).business).toMatchObject({ inForce: 2, teams: null });
    await setTeams('actuary', 'North');
    const review = await preview(actuary);
    expect(review).toMatchObject({
      business: { inForce: 1, teams: ['North'] },
      impact: { oldPremium: 9437.5 },
    });
    expect(JSON.stringify(review)).not.toContain('Southern');
    await setTeams('actuary');
    expect((await preview(actuary)).business).toMatchObject({ inForce: 0, teams: [] });
  });
});

test.each([
  ['our share', inB(10, { share: 0.4 }), 0.4 * 9437.5, 0.4 * 11_312.5],
  ['a discount', inB(10, discount(0.2)), 0.8 * 9437.5, 0.8 * 11_312.5],
  [
    'a target premium',
    inB(10, { commercialAdjustments: [{ target: 7550, reason: 'Competition' }] }),
    7550,
    0.8 * 11_312.5,
  ],
  ['the minimum premium', inB(0.1), 500, 500],
])('the impact allows for %s', async (_, risk, oldPremium, newPremium) => {
  const { local } = await openService(newSqlite());
  await local.policy(risk);
  expect((await preview(local)).impact).toMatchObject({ oldPremium, newPremium });
});

test('a change of tax moves only what is payable', async () => {
  const { local } = await openService(newSqlite());
  await local.policy();
  const { impact } = await preview(local, { changes: [{ figure: '/pricing/tax', value: 0.12 }] });
  expect(impact).toMatchObject({ change: 0, payable: { oldPremium: 6943.75, newPremium: 7070 } });
});

test('a policy that the new version cannot price is named, and left out of both totals', async () => {
  const { local } = await openService(newSqlite());
  await local.policy();
  const { reference } = await local.policy(inB());
  const params = await local.get('createBook', { body: { content: vans({ areas: { A: 1.1, C: 2 } }) } });
  const { impact } = await local.get('reviewBook', { params, query: { on } });
  expect(impact).toMatchObject({ policies: 1, oldPremium: 6312.5, newPremium: 6937.5, unpricedCount: 1 });
  expect(impact.warnings).toEqual([expect.stringContaining(reference)]);
});

test('a large book of business is sampled, and says so', async () => {
  const { local, db } = await openService(newSqlite());
  const items = Array(20_000).fill({ exposure: 0.001, factors: { Area: 'B' } });
  for (let count = 0; count < 7; count++) await local.policy(fleet(1, { items }));
  const { business, impact } = await preview(local);
  // The sample stops at 100,000 rows. Each policy has twenty vans in all.
  expect(business).toMatchObject({ inForce: 7, sampled: 5 });
  expect(impact).toMatchObject({ oldPremium: 5 * (20 * 937.5 + 62.5), newPremium: 5 * (20 * 1125 + 62.5) });

  const references = new Set();
  const records = { db, bookCache: createBookCache(db) };
  for await (const { reference } of policiesInForce(records, { book: 'vans', on })) references.add(reference);
  expect(references.size).toBe(7);
});

test('an adjustment needs a reason, and must come to a new version', async () => {
  const { local } = await openService(newSqlite());
  const params = await inForce(local);
  const adjust = (body, from = params) =>
    local.send('adjustBook', { params: from, body: { changes, reason: 'Why not.', ...body } });
  expect(await adjust({ reason: ' ' })).toMatchObject(refused(400, 'reason'));
  expect(await adjust({ changes: [] })).toMatchObject(refused(400, 'at least one'));
  const { body: draft } = await adjust();
  expect(await adjust({ changes: [{ figure: AREA_B, value: 1.5 }] }, draft)).toMatchObject(
    refused(409, params.version),
  );
});

test('an adjusted tariff cannot be published until its examples say what it now comes to', async () => {
  const { local } = await openService(newSqlite(), { books: [shops()] });
  await local.policy(shop());
  const rate = { figure: '/tariff/tables/rate/rows/0/1', value: 3 };
  const params = await local.get('adjustBook', {
    params: await inForce(local, 'shops'),
    body: { changes: [rate], reason: 'Fires.' },
  });
  expect(await local.get('reviewBook', { params, query: { on } })).toMatchObject({
    impact: { oldPremium: 1275, newPremium: 1575 },
    gates: [
      { gate: 'Examples', passed: false, finding: expect.stringContaining('1575, and should be 1275') },
    ],
  });
  const publish = async () => {
    await local.get('approveBook', { params });
    return local.send('publishBook', { params, body: { effective: '2027-01-01' } });
  };
  expect(await publish()).toMatchObject(refused(409, 'fails'));
  const expected = { figure: '/examples/0/expect/quoted', value: 1575 };
  expect(
    await local.get('adjustBook', { params, body: { changes: [expected], reason: 'By hand.' } }),
  ).toMatchObject({ version: params.version, status: 'draft' });
  const { gates, differences } = await local.get('reviewBook', { params });
  expect(gates).toMatchObject([{ gate: 'Examples', passed: true }]);
  expect(differences.rows.map((row) => row.slice(0, 4))).toContainEqual([
    'examples',
    'A bakery.quoted',
    '1275',
    '1575',
  ]);
  expect((await publish()).status).toBe(201);
});

test("a fit's intervals stay beside a relativity through adjustments", async () => {
  const { local } = await openService(newSqlite(), { books: [] });
  const fitted = await run(local, 'fit', vanModel());
  const params = await local.get('adjustBook', { params: fitted, body: { changes, reason: 'Too steep.' } });
  const [{ figures }] = (await local.get('bookFigures', { params })).items;
  // Area A has 40 claims and B 80, so the log of their ratio has a variance of 1/40 + 1/80.
  const reach = Math.exp(1.96 * Math.sqrt(1 / 40 + 1 / 80));
  expect(figures[1]).toMatchObject({
    label: 'B',
    value: 1.8,
    fitted: expect.closeTo(2, 6),
    interval: [expect.closeTo(2 / reach, 3), expect.closeTo(2 * reach, 3)],
    exposure: 400,
  });
});

test('a version that was uploaded gains the intervals of a fit that gives it again', async () => {
  const { local: first } = await openService(newSqlite(), { books: [] });
  const params = await run(first, 'fit', vanModel());
  const { content } = await first.get('getBook', { params });
  const { local } = await openService(newSqlite(), { books: [content] });
  const areaB = async () => (await local.get('bookFigures', { params })).items[0].figures[1];
  expect((await areaB()).interval).toBeUndefined();
  await run(local, 'fit', vanModel());
  expect((await areaB()).interval).toHaveLength(2);
});

test('the approver is told when a version drops an adjustment that is in force', async () => {
  const { local } = await openService(newSqlite());
  const params = await local.get('adjustBook', {
    params: await inForce(local),
    body: { changes, reason: 'More thefts.' },
  });
  await local.get('approveBook', { params });
  await local.get('publishBook', { params, body: { effective: '2027-01-01' } });
  const warningsOf = async (draft) => (await local.get('reviewBook', { params: draft })).warnings;
  const other = await local.get('createBook', { body: { content: vans({ severity: 4400 }) } });
  expect(await warningsOf(other)).toEqual([expect.stringMatching(/does not include.*More thefts/)]);
  const further = { changes: [{ figure: AREA_B, value: 1.9 }], reason: 'And more.' };
  expect(await warningsOf(await local.get('adjustBook', { params, body: further }))).toEqual([]);
});

test("the model's gates are run on bound business, and an adjustment does not hide one that its refresh failed", async () => {
  const { local } = await openService(newSqlite());
  await local.policy(inB());
  const refreshed = await run(local, 'refresh', vanModel({ refresh: { gates: { change: { max: 0.1 } } } }));
  const params = await local.get('adjustBook', {
    params: refreshed,
    body: { changes: [{ figure: AREA_B, value: 0.95 }], reason: 'To pass.' },
  });
  const { gates, impact, warnings } = await local.get('reviewBook', { params, query: { on } });
  // Claims now cost 5,000: (10 × 0.1 × 0.95 × 5,000 + 40) ÷ 0.64.
  expect(impact.newPremium).toBeCloseTo(7484.38, 1);
  expect(gates).toMatchObject([
    { gate: 'Overall change, on bound business', passed: true },
    { gate: `Overall change, in the refresh of ${refreshed.version}`, passed: false },
  ]);
  expect(warnings).toContainEqual(expect.stringContaining('falls by more than half'));
  expect((await local.get('reviewBook', { params })).notRun).toEqual([
    expect.stringContaining('No policy in force'),
  ]);
});
