import { sql } from 'kysely';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { createQuote, readQuote } from '../../src/store/quotes/quotes.js';
import { onEachDatabase } from '../support/databases.js';
import { discount, fleet, vans } from '../support/vans.js';
import { openService, refused } from './harness.js';

onEachDatabase((newDatabase) => {
  test('keeps every revision whole, with who and when', async () => {
    const { junior, senior } = await openService(newDatabase(), { staff: true });
    const { headers, body: first } = await junior.send('createQuote', { body: fleet() });
    expect(headers.location).toBe(`/v1/quotes/${first.id}`);
    expect(first).toMatchObject({
      reference: 'Q-000001',
      status: 'draft',
      revision: 1,
      underwriter: 'junior',
    });
    expect(await junior.read(first)).toEqual(first);

    const second = await senior.step('edit', first, { risk: fleet(12), note: 'Two more vans.' });
    await junior.step('offer', second);
    expect(await junior.read({ id: 'Q-000001' }, { revision: '1' })).toEqual({ ...first, actions: [] });
    expect((await junior.get('quoteHistory', { params: first })).items).toMatchObject([
      { action: 'create', updatedBy: 'junior', quoted: 6312.5, book: first.book },
      { action: 'edit', updatedBy: 'senior', quoted: 7562.5, note: 'Two more vans.' },
      { action: 'offer', status: 'offered', validUntil: '2027-01-14', note: null },
    ]);
    expect((await junior.send('getQuote', { params: { id: 'Q-000009' } })).status).toBe(404);
  });

  test('of edits made at once one wins, and the rest are told', async () => {
    const { local } = await openService(newDatabase());
    const quote = await local.draft();
    const answers = await Promise.all(
      [11, 12, 13, 14].map((count) => local.tryStep('edit', quote, { risk: fleet(count) })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409]);
    expect(await local.read(quote)).toEqual(answers.find(({ status }) => status === 200).body);
    expect(await local.tryStep('offer', quote)).toMatchObject(refused(409, 'is at revision 2'));
  });

  test('a repeated key gives the first answer, and with another body an error', async () => {
    const { junior, senior } = await openService(newDatabase(), { staff: true });
    const headers = { 'idempotency-key': 'order-7' };
    const first = await junior.get('createQuote', { body: fleet(), headers });
    await junior.step('edit', first, { risk: fleet(12) });
    const reordered = Object.fromEntries(Object.entries(fleet()).reverse());
    expect(await junior.get('createQuote', { body: reordered, headers })).toEqual(first);
    expect(await junior.send('createQuote', { body: fleet(11), headers })).toMatchObject(
      refused(422, 'order-7'),
    );
    expect((await senior.get('createQuote', { body: fleet(), headers })).id).not.toBe(first.id);
    expect((await junior.get('listQuotes')).items).toHaveLength(2);
  });

  test('a refused request does not use up its key', async () => {
    const { local } = await openService(newDatabase());
    const headers = { 'idempotency-key': 'order-8' };
    expect((await local.send('createQuote', { body: fleet(1, { items: [{}] }), headers })).status).toBe(400);
    expect((await local.send('createQuote', { body: fleet(), headers })).status).toBe(201);
  });

  test('searches by words, status and date, and takes wildcards as text', async () => {
    const { local } = await openService(newDatabase());
    const accounts = ['Müller 100% Vans', "O'Neil_Freight", 'Plain \0 Haulage'];
    const quotes = [];
    for (const [at, account] of accounts.entries())
      quotes.push(await local.draft(fleet(1, { account, inception: `2027-0${at + 1}-01` })));
    await local.step('decline', quotes[1], { note: 'Not our class.' });
    const found = async (query) =>
      (await local.get('listQuotes', { query })).items.map(({ reference }) => Number(reference.slice(2)));
    expect(await found({ search: 'MÜLLER' })).toEqual([1]);
    expect(await found({ search: '%' })).toEqual([1]);
    expect(await found({ search: "'neil_" })).toEqual([2]);
    expect(await found({ search: 'q-000003' })).toEqual([3]);
    expect(await found({ status: 'draft', search: '' })).toEqual([3, 1]);
    expect(await found({ from: '2027-02-01', to: '2027-02-28' })).toEqual([2]);
    expect((await local.read(quotes[2])).account).toBe(accounts[2]);
    expect((await local.send('listQuotes', { query: { limit: 'many' } })).body.errors[0].path).toBe('limit');
  });

  test('quotes added between pages move no page', async () => {
    const { local } = await openService(newDatabase());
    for (let count = 1; count <= 5; count++) await local.draft(fleet(count));
    const seen = [];
    for (let cursor = ''; cursor !== null; await local.draft()) {
      const page = await local.get('listQuotes', { query: { limit: 2, cursor } });
      seen.push(...page.items.map(({ quoted }) => (quoted - 62.5) / 625));
      cursor = page.next;
    }
    expect(seen).toEqual([5, 4, 3, 2, 1]);
  });

  test('takes steps only in order, and a declined or bound quote is closed', async () => {
    const { local } = await openService(newDatabase());
    const draft = await local.draft();
    expect(draft.actions).toEqual(['edit', 'refer', 'offer', 'decline', 'lapse']);
    expect(await local.tryStep('bind', draft)).toMatchObject(refused(409, 'It must be offered'));
    expect((await local.tryStep('approve', draft)).status).toBe(409);
    expect((await local.step('decline', draft, { note: 'No.' })).actions).toEqual([]);
    const policy = await local.policy();
    expect(policy.actions).toEqual(['change', 'cancel', 'renew']);
    expect((await local.tryStep('edit', policy, { risk: fleet(1) })).status).toBe(409);
  });

  test('an offer cannot be bound after its last day, and lapses by itself', async () => {
    const { local, clock } = await openService(newDatabase());
    const draft = await local.draft();
    expect(await local.tryStep('offer', draft, { validUntil: '2027-06-01' })).toMatchObject(
      refused(400, 'to 2027-03-15'),
    );
    const offer = await local.step('offer', draft, { validUntil: '2026-12-20' });
    clock.today = '2026-12-20';
    expect((await local.read(offer)).actions).toContain('bind');
    clock.today = '2026-12-21';
    expect((await local.tryStep('bind', offer)).status).toBe(409);
    await expect
      .poll(() => local.read(offer), { timeout: 20_000 })
      .toMatchObject({ status: 'lapsed', updatedBy: '(service)' });
  });

  test('binds the option that the broker takes, at its offered price', async () => {
    const { local } = await openService(newDatabase());
    const offer = await local.step(
      'offer',
      await local.draft(fleet(10, { options: [{ name: 'Net', commission: 0 }] })),
    );
    expect(await local.tryStep('bind', offer, { option: 'Nett' })).toMatchObject(
      refused(400, 'Did you mean "Net"'),
    );
    const policy = await local.step('bind', offer, { option: 'Net' });
    expect(policy).toMatchObject({
      premium: { quoted: 5050 },
      risk: { commission: 0 },
      policy: { written: 5050 },
    });
    expect(policy.options).toBeUndefined();
  });

  test('replays on the version that priced it, and reports a penny out', async () => {
    const { local, db } = await openService(newDatabase());
    const quote = await local.draft(fleet(10, discount(0.07)));
    await local.publish(vans({ severity: 5000 }), '2027-01-01');
    expect(await local.get('replayQuote', { params: quote })).toMatchObject({
      matches: true,
      differences: [],
    });

    const { state, priced } = await readQuote(db, quote.id);
    priced.quote.premium.net = 5050.01;
    const { identity } = await createQuote(db, { kind: 'new', parent: null, state, priced });
    expect(await local.get('replayQuote', { params: identity })).toMatchObject({
      matches: false,
      cause: 'damage',
      differences: ['premium.net was 5050.01, and is now 5050.'],
    });
  });

  test("the broker's quotation shows nothing internal, and the workbook holds the premium", async () => {
    const { local } = await openService(newDatabase());
    const quote = await local.draft(fleet(10, discount(0.2)));
    const quotation = await local.get('quotation', { params: quote });
    expect(quotation).toMatchObject({
      standing: 'indication',
      premium: { quoted: 5050, tax: 505, payable: 5555 },
    });
    expect(JSON.stringify(quotation)).not.toMatch(/technical|Competition|6312|adequacy/);
    const sheets = await readWorkbook(await local.get('quoteWorkbook', { params: quote }));
    expect(sheets.flatMap(({ data }) => data.flat())).toContain(5555);
  });

  test('the quotation states the cover that was priced, and no other', async () => {
    const { all } = vans().perils;
    const perils = {
      damage: { ...all, appliesTo: { Area: ['B'] } },
      theft: { ...all, cover: { excess: 250 } },
      injury: { ...all, cover: { excess: 250, limit: 1e6 } },
    };
    const { local } = await openService(newDatabase(), { books: [vans({ perils })] });
    const quotation = (risk) => local.draft(risk).then((params) => local.get('quotation', { params }));
    expect(await quotation(fleet())).toMatchObject({
      perils: ['theft', 'injury'],
      terms: { excess: 250, limit: { injury: 1e6 } },
    });
    expect(await quotation(fleet(10, { overrides: { Area: 'B' } }))).toMatchObject({
      perils: ['damage', 'theft', 'injury'],
      overrides: { Area: 'B' },
      terms: { excess: { theft: 250, injury: 250 } },
    });
  });

  test('the database itself refuses to change the audit log, a revision or a book version', async () => {
    const { local, db } = await openService(newDatabase());
    await local.draft();
    const changes = [
      "update audit set actor = 'x'",
      "update pricings set document = ''",
      "update book_versions set content = ''",
    ];
    for (const statement of [...changes, 'delete from audit', 'delete from revisions']) {
      await expect(sql.raw(statement).execute(db)).rejects.toThrow('append-only');
    }
  });
});
