import { expect, test } from 'vitest';
import { onEachDatabase } from '../support/databases.js';
import { discount, fleet, vans } from '../support/vans.js';
import { openService, refused } from './harness.js';

// From 20 October to the end of 2027 is 73 days, a fifth of the year.
const effective = '2027-10-20';

onEachDatabase((newDatabase) => {
  test('a change is charged on the inception book, whatever has been published since', async () => {
    const { local } = await openService(newDatabase());
    const policy = await local.policy();
    await local.publish(vans({ severity: 8000 }), '2027-01-01');
    const preview = await local.get('assessEdit', { params: policy, body: { effective, risk: fleet(14) } });
    const change = await local.onPolicy('change', policy, { effective, risk: fleet(14) });
    // Four vans at 625 for a fifth of the year, and 16 ÷ 0.64 for the movement.
    expect(change.movement).toMatchObject({ proRata: 500, movementCost: 25, premium: 525, payable: 577.5 });
    expect(preview.movement).toEqual(change.movement);
    expect((await local.read(policy)).policy.written).toBe(6312.5);
    await local.step('bind', change);
    expect((await local.read(policy)).policy).toMatchObject({
      written: 6837.5,
      movements: [{ quote: change.id }],
    });
    expect((await local.get('quotation', { params: change })).premium.payable).toBe(577.5);
  });

  test('of two changes priced on the same terms one binds, and the other must be priced again', async () => {
    const { local } = await openService(newDatabase());
    const policy = await local.policy();
    const drafts = [];
    for (const count of [12, 12])
      drafts.push(await local.onPolicy('change', policy, { effective, risk: fleet(count) }));
    const answers = await Promise.all(drafts.map((draft) => local.tryStep('bind', draft)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    const loser = await local.read(drafts[answers.findIndex(({ status }) => status === 409)]);
    expect(loser).toMatchObject({ status: 'draft', notices: [expect.stringContaining('has changed since')] });
    const again = await local.step('edit', loser, { risk: fleet(13) });
    expect(again.movement.proRata).toBe(125);
    await local.step('bind', again);
    for (const params of drafts) expect((await local.get('replayQuote', { params })).matches).toBe(true);
  });

  test('a change is held to authority, and to the dates of its policy', async () => {
    const { junior } = await openService(newDatabase(), { staff: true });
    const params = await junior.policy();
    const grown = await junior.onPolicy('change', params, { effective, risk: fleet(30) });
    expect(await junior.tryStep('bind', grown)).toMatchObject(refused(403, 'exposure'));
    const attempt = (body) => junior.send('changePolicy', { params, body });
    expect(await attempt({ effective: '2028-01-01' })).toMatchObject(refused(400, 'to 2027-12-31'));
    expect(await attempt({ effective, risk: fleet(10, { expiry: '2028-06-30' }) })).toMatchObject(
      refused(400, "policy's expiry"),
    );
  });

  test('a cancellation refunds the terms in force, and closes the policy', async () => {
    const { local } = await openService(newDatabase());
    const policy = await local.policy();
    await local.step(
      'bind',
      await local.onPolicy('change', policy, { effective: '2027-01-01', risk: fleet(12) }),
    );
    const renewal = await local.onPolicy('renew', policy);
    const cancellation = await local.step('bind', await local.onPolicy('cancel', policy, { effective }));
    // Twelve vans at 625 for a fifth of the year, less 32 ÷ 0.64.
    expect(cancellation.movement).toMatchObject({ proRata: -1500, premium: -1450, tax: -145 });
    expect(await local.read(policy)).toMatchObject({
      status: 'cancelled',
      actions: ['change', 'cancel', 'reinstate'],
      policy: { written: 7587.5 - 1450 },
    });
    expect(await local.tryStep('offer', renewal)).toMatchObject(refused(409, 'has been cancelled'));
    expect((await local.get('replayQuote', { params: cancellation })).matches).toBe(true);
  });

  test('a renewal starts from the terms at expiry, on the new book, and only one binds', async () => {
    const { local } = await openService(newDatabase());
    const policy = await local.policy();
    await local.step('bind', await local.onPolicy('change', policy, { effective, risk: fleet(12) }));
    await local.publish(vans({ severity: 4400 }), '2028-01-01');
    const [renewal, rival] = [await local.onPolicy('renew', policy), await local.onPolicy('renew', policy)];
    expect(renewal).toMatchObject({
      kind: 'renewal',
      inception: '2028-01-01',
      exposure: 12,
      risk: { business: 'renewal' },
    });
    expect(renewal.renewal).toMatchObject({ expiring: 7562.5, renewal: 8312.5, rateChange: 0 });
    expect(await local.tryStep('edit', renewal, { risk: fleet() })).toMatchObject(
      refused(400, 'runs to 2027-12-31'),
    );
    await local.step('bind', await local.step('offer', renewal));
    expect(await local.tryStep('offer', rival)).toMatchObject(refused(409, 'has been renewed'));
    expect((await local.read(policy)).policy.renewedBy).toBe(renewal.id);
    expect((await local.get('replayQuote', { params: renewal })).matches).toBe(true);
  });

  test('a renewal rates the expiring year on the option that was taken', async () => {
    const { local } = await openService(newDatabase());
    const draft = await local.draft(fleet(10, { options: [{ name: 'Moved', factors: { Area: 'B' } }] }));
    const policy = await local.step('bind', await local.step('offer', draft), { option: 'Moved' });
    const periods = [2026, 2027].map((year) => ({
      start: `${year}-01-01`,
      end: `${year}-12-31`,
      exposure: 10,
      claimCount: 1,
      paid: 4000,
    }));
    const risk = { ...policy.risk, inception: undefined, experience: { asAt: '2027-12-31', periods } };
    const renewal = await local.onPolicy('renew', policy, { risk });
    // The book expects 1 claim of the year in area A, and 1.5 of that in B.
    expect(renewal.expected.claimCount).toBeCloseTo((1.5 * (8 + 2)) / (8 + 2.5), 12);
    expect((await local.get('replayQuote', { params: renewal })).matches).toBe(true);
  });

  test('the portfolio shows adequacy and rate change, and never adds currencies', async () => {
    const books = [vans(), vans({ name: 'kei', currency: 'JPY', severity: 400_000 })];
    const { junior, senior } = await openService(newDatabase(), { staff: true, books, defaultBook: 'vans' });
    const policy = await junior.policy(fleet(10, { broker: 'North' }));
    const risk = fleet(10, { broker: 'South', inception: undefined, ...discount(0.2) });
    await senior.step('bind', await senior.step('offer', await senior.onPolicy('renew', policy, { risk })));
    await senior.policy(fleet(1, { book: 'kei' }));
    await junior.draft(fleet(20));

    const view = (by) => junior.get('portfolio', { query: { by, book: 'vans' } });
    expect((await view('underwriter')).items).toMatchObject([
      { group: 'junior', policies: 1, adequacy: 1, rateChange: null, lossRatio: 4000 / 6312.5 },
      { group: 'senior', quoted: 5050, adequacy: 0.8, renewals: 1, rateChange: -0.2 },
    ]);
    expect((await view('broker')).items.map(({ group }) => group)).toEqual(['North', 'South']);
    expect((await view('month')).items.map(({ group }) => group)).toEqual(['2027-01', '2028-01']);
    expect((await junior.get('portfolio')).totals).toMatchObject([
      { currency: 'GBP', policies: 2, quoted: 11_362.5, technical: 12_625, adequacy: 0.9 },
      { currency: 'JPY', policies: 1, quoted: 62_563 },
    ]);
  });
});
