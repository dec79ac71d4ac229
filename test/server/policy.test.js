import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { FIFTHS } from '../pricing/policy/running-policy.js';
import { onEachDatabase } from '../support/databases.js';
import { evenVans, premiumOver } from '../support/even-vans.js';
import { fleet, vans } from '../support/vans.js';
import { openService, refused } from './harness.js';

// A van is 625 a year, and so 125 for each fifth. A change costs 25, and a cancellation 50.
onEachDatabase((newDatabase) => {
  async function withPolicy(risk, options) {
    const { local } = await openService(newDatabase(), options);
    const policy = await local.policy(risk);
    const move = async (action, body) => local.step('bind', await local.onPolicy(action, policy, body));
    return {
      local,
      policy,
      move,
      change: (fifth, risk) => move('change', { effective: FIFTHS[fifth], risk }),
      view: (query) => local.get('getPolicy', { params: policy, query }),
      async expectReplays() {
        for (const params of (await local.get('listQuotes')).items)
          expect((await local.get('replayQuote', { params })).differences).toEqual([]);
      },
    };
  }

  test('a policy shows its terms as they now stand, and on any day', async () => {
    const { local, policy, change, view } = await withPolicy();
    await change(2, fleet(11));
    const second = await change(2, fleet(14, { account: 'Renamed' }));
    expect(
      (await local.get('listQuotes', { query: { kind: 'new', search: 'renamed' } })).items,
    ).toMatchObject([{ id: policy.id, account: 'Renamed' }]);
    expect(await view()).toMatchObject({
      written: 6312.5 + 4 * 375 + 50,
      terms: {
        from: FIFTHS[2],
        premium: 8812.5,
        risk: { items: [{ exposure: 14 }] },
        quote: { exposure: 14 },
      },
      periods: [
        { from: '2027-01-01', to: '2027-05-26', exposure: 10, premium: 6312.5, reference: policy.reference },
        { from: '2027-05-27', to: '2027-12-31', exposure: 14, premium: 8812.5, reference: second.reference },
      ],
      transactions: [{ premium: 6312.5 }, { premium: 400, tax: 40 }, { premium: 1150 }],
    });
    expect((await local.get('quotation', { params: policy })).movements).toEqual(
      Array(2).fill({ kind: 'change', effective: FIFTHS[2] }),
    );
    expect((await view({ on: '2027-05-26' })).terms.risk.items).toMatchObject([{ exposure: 10 }]);
    expect(await local.send('getPolicy', { params: policy, query: { on: '2028-01-01' } })).toMatchObject(
      refused(400, 'outside'),
    );
    expect(await local.send('getPolicy', { params: second })).toMatchObject(
      refused(409, 'Use the policy that it belongs to'),
    );
  });

  test('a change dated before a bound one starts from its own day, and the later one goes on top', async () => {
    const { local, policy, change, view, expectReplays } = await withPolicy();
    const later = await change(4, fleet(14));
    expect((await local.onPolicy('change', policy, { effective: FIFTHS[1] })).exposure).toBe(10);
    const moved = fleet(10, { overrides: { Area: 'B' } });
    const earlier = await change(1, moved);
    // Ten vans cost half as much again for four fifths, and the four later ones for one fifth.
    expect(earlier.movement).toMatchObject({
      proRata: 10 * 62.5 * 4,
      later: [{ quote: later.id, reversed: -500, reapplied: { premium: 750 }, premium: 250, commission: 50 }],
      premium: 2500 + 250 + 25,
      commission: 0.2 * 2775,
      payable: 2775 + 277.5,
    });
    expect(earlier.warnings[0]).toContain('14 units on cover');
    expect(await view()).toMatchObject({
      written: 6312.5 + 525 + 2775,
      terms: { premium: 14 * 937.5 + 62.5, risk: { overrides: { Area: 'B' } } },
      periods: [
        { exposure: 10 },
        { reference: earlier.reference },
        { reference: later.reference, exposure: 14 },
      ],
    });
    expect((await local.read(later)).movement.premium).toBe(525);
    expect((await local.onPolicy('renew', policy)).renewal).toMatchObject({
      expiring: 13_187.5,
      renewal: 13_187.5,
    });
    const [{ data }] = await readWorkbook(await local.get('quoteWorkbook', { params: earlier }));
    expect(data.map((row) => row.slice(0, 2))).toContainEqual([`${later.reference} applied again`, 750]);
    await expectReplays();
  });

  test('where two changes alter the same thing, the earlier one refers', async () => {
    const { local, policy, change } = await withPolicy();
    await change(4, fleet(10, { commission: 0.1 }));
    const draft = await local.onPolicy('change', policy, {
      effective: FIFTHS[1],
      risk: fleet(10, { commission: 0.15 }),
    });
    expect(await local.tryStep('bind', draft)).toMatchObject(refused(403, 'also changes commission'));
  });

  test('a cancellation reverses later changes, and a reinstatement brings them back', async () => {
    const { local, policy, change, move, view, expectReplays } = await withPolicy();
    expect(await local.send('reinstatePolicy', { params: policy })).toMatchObject(
      refused(409, 'must be cancelled'),
    );
    await change(4, fleet(14));
    const cancellation = await move('cancel', { effective: FIFTHS[3] });
    expect(cancellation.movement).toMatchObject({ proRata: -2500, premium: -2500 - 500 + 50 });
    expect(await view()).toMatchObject({
      cancelledFrom: FIFTHS[3],
      periods: [{ to: '2027-08-07', exposure: 10 }],
    });
    for (const name of ['changePolicy', 'cancelPolicy'])
      expect(await local.send(name, { params: policy, body: { effective: FIFTHS[3] } })).toMatchObject(
        refused(409, 'reinstate'),
      );

    // Two vans for the two fifths up to the cancellation.
    expect((await change(1, fleet(12))).movement.premium).toBe(500 + 25);
    expect((await move('cancel', { effective: FIFTHS[2] })).movement.premium).toBe(-12 * 125 + 50);
    expect(await view()).toMatchObject({ status: 'cancelled', written: 62.5 + (10 + 12) * 125 + 150 });

    const rival = await local.onPolicy('reinstate', policy);
    expect(await local.tryStep('edit', rival, { risk: fleet(), effective: FIFTHS[3] })).toMatchObject(
      refused(400, 'no gap'),
    );
    const reinstatement = await move('reinstate');
    expect(reinstatement.movement).toMatchObject({ effective: FIFTHS[2], premium: 12 * 375 + 500 + 25 });
    expect(await view()).toMatchObject({
      status: 'bound',
      written: 62.5 + (10 + 3 * 12 + 16) * 125 + 175,
      periods: [{ exposure: 10 }, { exposure: 12 }, { exposure: 16, to: '2027-12-31' }],
    });
    expect(await local.tryStep('bind', rival)).toMatchObject(refused(409, 'has been reinstated'));
    expect((await local.get('portfolio')).totals[0].written).toBe((await view()).written);
    await expectReplays();
  });

  test("a book's further charges and its short rate follow what is reversed and applied again", async () => {
    const charges = [
      { id: 'levy', kind: 'tax', rate: 0.04 },
      { id: 'amendment', kind: 'fee', amount: 30, on: ['change'] },
    ];
    const books = [vans({ pricing: { charges, cancellation: { shortRate: '0.9' } } })];
    const { change, move, expectReplays } = await withPolicy(fleet(), { books });
    // A cancellation returns a tenth of the year's premium: 625 on ten vans, and 750 on twelve.
    for (const [make, premium, fees] of [
      [() => change(4, fleet(14)), 500 + 25, 30],
      [() => move('cancel', { effective: FIFTHS[3] }), -625 - 500 + 50, 0],
      [() => change(1, fleet(12)), 1000 - 125 + 25, 30],
      [() => move('reinstate'), 750 + 500 + 25, 30],
    ]) {
      const tax = (14 * premium) / 100;
      expect((await make()).movement).toMatchObject({ premium, tax, fees, payable: premium + tax + fees });
    }
    await expectReplays();
  });

  test("a capped renewal takes its expiring premium from the policy, and keeps the cap's share on later terms", async () => {
    const pricing = { perPolicy: 0, renewalCap: { up: 0.1 } };
    const { local, policy } = await withPolicy(fleet(), { books: [vans({ pricing })] });
    await local.publish(vans({ pricing, severity: 8000 }), '2028-01-01');
    const risk = fleet(10, { inception: '2028-01-01', expiringPremium: 100 });
    const renewal = await local.onPolicy('renew', policy, { risk });
    expect([renewal.premium.quoted, renewal.authority.demands.discount]).toEqual([6875, 0]);
    const typed = await local.get('assess', {
      body: { ...risk, business: 'renewal', expiringPremium: 6250 },
    });
    expect(typed.authority.demands.discount).toBe(0.45);

    await local.step('bind', await local.step('offer', renewal));
    for (const [effective, count] of [
      ['2028-10-01', 14],
      ['2028-04-01', 12],
    ])
      await local.step(
        'bind',
        await local.onPolicy('change', renewal, { effective, risk: { items: fleet(count).items } }),
      );
    expect((await local.get('getPolicy', { params: renewal })).terms.premium).toBe(16 * 687.5);
  });

  test('under an aggregate, an earlier change prices the whole term together', async () => {
    const under = (count) => fleet(count, { retention: { aggregate: 1000 } });
    const { change, view, expectReplays } = await withPolicy(under(10), { books: [evenVans()] });
    await change(4, under(20));
    await change(2, under(30));
    // (2 × 10 + 2 × 30 + 40) ÷ 5 = 24 vans.
    expect((await view()).written).toBeCloseTo(premiumOver(1000, 2.4) + 50, 0);
    await expectReplays();
  });
});
