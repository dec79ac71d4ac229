import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { sql } from 'kysely';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { fingerprint } from '../../scripts/fingerprint.mjs';
import { compileBook } from '../../src/book/compile/book.js';
import { sealBook } from '../../src/book/seal.js';
import { riskToPrice, priceFor } from '../../src/server/quotes/pricing.js';
import { createQuote, readQuote } from '../../src/store/quotes/quotes.js';
import { RELEASE } from '../../src/store/release.js';
import { ratebook } from '../support/command.js';
import { onEachDatabase } from '../support/databases.js';
import { evenVans, premiumOver } from '../support/even-vans.js';
import { scratchFolder } from '../support/scratch.js';
import { discount, fleet, vans } from '../support/vans.js';
import { openService, refused } from './harness.js';

const effective = '2027-10-20';
const EARLIER = '0.1.9+0123456789ab';

/** Stores a copy of a draft, as `rewrite` would have priced it. */
async function copyOf({ db, local }, draft, rewrite) {
  const { identity, state, priced } = await readQuote(db, draft.id);
  const copy = await createQuote(db, { ...identity, state, priced: await rewrite(priced) });
  return local.read(copy.identity);
}

/** A draft from a release on which a van cost 500, where this one gives 625 on the same book. */
const earlierDraft = async (service, draft) =>
  copyOf(service, await draft, async ({ risk, quote, renewal }) => {
    const compiled = await compileBook(sealBook(vans({ severity: 3200 })));
    const priced = priceFor({ kind: 'new' }, riskToPrice(compiled, risk));
    return { ...priced, quote: { ...priced.quote, book: quote.book }, renewal, release: EARLIER };
  });

onEachDatabase((newDatabase) => {
  test('an offer binds at its price, and no later movement bills or refunds a change of engine', async () => {
    const service = await openService(newDatabase());
    const { local } = service;
    const policy = await local.step(
      'bind',
      await local.step('offer', await earlierDraft(service, local.draft())),
    );
    expect(policy.policy.written).toBe(5062.5);
    const moves = [];
    for (const risk of [fleet(10, { account: 'Renamed' }), fleet(5), fleet(10)]) {
      moves.push(await local.step('bind', await local.onPolicy('change', policy, { effective, risk })));
    }
    expect(moves.map(({ movement }) => movement.premium)).toEqual([25, 25 - 625, 25 + 625]);
    expect((await local.onPolicy('renew', policy)).renewal).toMatchObject({
      expiring: 5062.5,
      engine: 1250,
      rateChange: 0,
    });
    moves.push(await local.step('bind', await local.onPolicy('cancel', policy, { effective })));
    expect(moves[3].movement.proRata).toBe(-5000 / 5);

    for (const params of moves) {
      expect(await local.get('replayQuote', { params })).toMatchObject({ matches: true, pricedOn: RELEASE });
    }
    expect(await local.get('replayQuote', { params: policy })).toMatchObject({
      matches: false,
      cause: 'engine',
      pricedOn: EARLIER,
      replayedOn: RELEASE,
    });
    const { items } = await local.get('quoteHistory', { params: policy });
    expect(items.map(({ release }) => release)).toEqual(Array(7).fill(RELEASE));
  });

  test('an option binds at its offered price, and its figures lead to that', async () => {
    const service = await openService(newDatabase());
    const { local } = service;
    const risk = fleet(10, { ...discount(0.2), options: [{ name: 'Moved', factors: { Area: 'B' } }] });
    const offer = await local.step('offer', await earlierDraft(service, local.draft(risk)));
    const policy = await local.step('bind', offer, { option: 'Moved' });
    // 80% of 15 × 500 + 62.50.
    expect(policy).toMatchObject({ premium: { quoted: 6050, payable: 6655 }, policy: { written: 6050 } });
    expect(policy.premium).toEqual(offer.options[0].premium);
    expect(policy.breakdown.find(({ step }) => step === 'offered').amount).toBe(-15 * 125);
    expect(policy.breakdown.reduce((sum, { amount }) => sum + amount, 0)).toBeCloseTo(6655, 6);
    expect(policy.worksheet.at(-1).value).toBe(6655);
    expect((await local.get('replayQuote', { params: policy })).cause).toBe('engine');
    expect((await local.onPolicy('change', policy, { effective })).movement.premium).toBe(25);
  });

  test("a renewal's option that is held at its price shows no change in rate", async () => {
    const service = await openService(newDatabase());
    const { local } = service;
    const expiring = await local.step(
      'bind',
      await local.step('offer', await earlierDraft(service, local.draft())),
    );
    const risk = fleet(10, { inception: undefined, options: [{ name: 'Same' }] });
    const draft = await earlierDraft(service, local.onPolicy('renew', expiring, { risk }));
    const { renewal } = await local.step('bind', await local.step('offer', draft), { option: 'Same' });
    expect(renewal).toMatchObject({ expiring: 5062.5, renewal: 5062.5, rateChange: 0 });
    expect(renewal.steps.map(({ amount }) => amount)).toEqual([0, 0, 0, 0, 0]);
  });

  test('a stored risk that names a peril twice is read as it was priced', async () => {
    const service = await openService(newDatabase(), { books: [evenVans()] });
    const { local } = service;
    const draft = await copyOf(service, await local.draft(fleet(10, { excess: { all: 100 } })), (priced) => ({
      ...priced,
      risk: { ...priced.risk, excess: { all: 100, All: 300 } },
      release: undefined,
    }));
    expect(draft.risk.excess).toEqual({ all: 100 });
    const policy = await local.step('bind', await local.step('offer', draft));
    expect((await local.onPolicy('change', policy, { effective })).movement.premium).toBe(25);
  });

  test('changes under an aggregate are priced together, explained, and referred where they alter it', async () => {
    const service = await openService(newDatabase(), { books: [evenVans()] });
    const { local } = service;
    const under = (count, aggregate = 1000) => fleet(count, { retention: { aggregate } });
    const policy = await local.policy(under(10));
    const first = await local.onPolicy('change', policy, { effective: '2027-05-27', risk: under(30) });
    const proRata = await copyOf(service, first, (priced) => ({
      ...priced,
      movement: { ...priced.movement, combined: undefined },
      release: undefined,
    }));
    expect(await local.tryStep('bind', proRata)).toMatchObject(refused(409, 'priced this pro rata'));
    await local.step('bind', first);

    // The year has (2 × 10 + 3 × 30) ÷ 5 = 22 vans, and then 10 more for a fifth.
    const second = await local.step(
      'bind',
      await local.onPolicy('change', policy, { effective, risk: under(40) }),
    );
    expect(second.movement.proRata).toBeCloseTo(premiumOver(1000, 2.4) - premiumOver(1000, 2.2), 0);
    for (const params of [first, second])
      expect((await local.get('replayQuote', { params })).matches).toBe(true);
    const [{ data }] = await readWorkbook(await local.get('quoteWorkbook', { params: second }));
    expect(data.map((row) => row.slice(0, 2))).toContainEqual([
      'Combined premium, after',
      second.movement.combined.after,
    ]);

    const altered = await local.onPolicy('change', policy, { effective, risk: under(40, 600) });
    expect(await local.tryStep('bind', altered)).toMatchObject(refused(403, 'altered mid-term'));
    const cancellation = await local.step('bind', await local.onPolicy('cancel', policy, { effective }));
    expect(cancellation.movement.combined.after).toBeCloseTo(premiumOver(1000, 1.6), 0);
  });
});

test('replay tells damage from a change of engine, with or without a recorded release', async () => {
  const fixture = join(import.meta.dirname, '../store/format-1/sqlite.gz');
  const file = join(scratchFolder({ db: gunzipSync(readFileSync(fixture)) }), 'db');
  const service = await openService(file, { books: [] });
  const { db } = service;
  const { identity, state, priced } = await readQuote(db, 'Q-000001');
  const compiled = await compileBook(sealBook(vans({ severity: 3200 })));
  const earlier = priceFor({ kind: 'new' }, riskToPrice(compiled, priced.risk));
  earlier.quote.book = priced.quote.book;
  const copy = await createQuote(db, {
    ...identity,
    state: { ...state, revision: 1 },
    priced: { ...earlier, release: EARLIER },
  });
  await sql`drop trigger keep_pricings_0`.execute(db);
  const write = ({ id }, document) =>
    db
      .updateTable('pricings')
      .set({ document: JSON.stringify(document) })
      .where('quoteId', '=', id)
      .execute();
  const replay = (...args) => ratebook(['replay', '--db', file, ...args]);

  await write(identity, { ...earlier, release: undefined });
  expect(replay('Q-000001')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('The engine has changed'),
  });
  expect(replay('Q-000001', '--allow-engine-changes').status).toBe(0);

  priced.quote.premium.quoted += 100;
  await write(identity, priced);
  const stored = (await readQuote(db, copy.identity.id)).priced;
  await write(copy.identity, { ...stored, risk: { ...stored.risk, account: 'Another' } });
  const all = replay('--allow-engine-changes', '--json');
  expect(all.status).toBe(1);
  const damaged = JSON.parse(all.stdout).differing.filter(({ cause }) => cause === 'damage');
  expect(damaged.map(({ pricedOn, differences }) => [pricedOn, differences[0]])).toEqual([
    [null, 'premium.payable is not the quoted premium and tax.'],
    [EARLIER, 'The stored pricing does not match its checksum.'],
  ]);
  expect(damaged[0].replayedOn).toMatch(/^\d+\.\d+\.\d+\+[0-9a-f]{12}$/);
});

test('a release changes with the source and the locked dependencies, and not with the workbench', () => {
  const files = { 'src/pricing/price.ts': 'a\n', 'src/web/page.ts': 'b', 'package-lock.json': '{}' };
  const isSame = (changes) =>
    fingerprint(scratchFolder({ ...files, ...changes })) === fingerprint(scratchFolder(files));
  expect(isSame({ 'src/pricing/price.ts': 'c\n' })).toBe(false);
  expect(isSame({ 'package-lock.json': '[]' })).toBe(false);
  expect(isSame({ 'src/web/page.ts': 'c', 'src/pricing/price.ts': 'a\r\n' })).toBe(true);
});
