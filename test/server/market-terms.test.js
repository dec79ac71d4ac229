import { describe, expect, test } from 'vitest';
import { FIFTHS } from '../pricing/policy/running-policy.js';
import { onEachDatabase } from '../support/databases.js';
import { evenVans, premiumOver } from '../support/even-vans.js';
import { discount, fleet, vans } from '../support/vans.js';
import { openService, refused } from './harness.js';

const AFTER = '2028-01-15';
const adjustable = (minimum) => ({ adjustable: { on: 'exposure', minimum } });

// A van is 625 a year, and so 125 for each fifth. The policy fee is 62.50, a change 25 and a cancellation 50.
onEachDatabase((newDatabase) => {
  async function withPolicy(risk, book = vans()) {
    const { local, clock } = await openService(newDatabase(), { books: [book] });
    const policy = await local.policy(risk);
    const draft = (action, body) => local.onPolicy(action === 'declare' ? 'declareOn' : action, policy, body);
    const move = async (action, body) => (await local.step('bind', await draft(action, body))).movement;
    return {
      local,
      policy,
      draft,
      move,
      async declare(body) {
        const { today } = clock;
        clock.today = AFTER;
        return move('declare', body).finally(() => (clock.today = today));
      },
      written: async () => (await local.get('getPolicy', { params: policy })).written,
      async expectReplays() {
        for (const params of (await local.get('listQuotes')).items)
          expect((await local.get('replayQuote', { params })).differences).toEqual([]);
      },
    };
  }

  describe('a declaration', () => {
    test('charges for what is over the estimate, and a later one replaces it', async () => {
      const { declare, written, expectReplays } = await withPolicy(fleet(10, adjustable()));
      expect(await declare({ amount: 12 })).toMatchObject({ premium: 1250, tax: 125, commission: 250 });
      expect(await declare({ amount: 9 })).toMatchObject({ premium: -3 * 625, commission: -375 });
      expect(await written()).toBe(9 * 625 + 62.5);
      await expectReplays();
    });

    test('keeps the minimum', async () => {
      const { declare } = await withPolicy(fleet(10, adjustable(0.8)));
      expect((await declare({ amount: 2 })).premium).toBe(-0.2 * 6312.5);
    });

    test('bears the discount and our share', async () => {
      const { declare } = await withPolicy(fleet(10, { ...adjustable(), ...discount(0.2), share: 0.5 }));
      expect((await declare({ amount: 14 })).premium).toBe(4 * 625 * 0.8 * 0.5);
    });

    test('does not charge again for what a change has charged', async () => {
      const { move, declare } = await withPolicy(fleet(10, adjustable()));
      await move('change', { effective: FIFTHS[3], risk: fleet(15, adjustable()) });
      // Ten vans for three fifths and fifteen for two is twelve on average.
      expect((await declare({ amount: 12 })).premium).toBe(0);
      expect((await declare({ amount: 13 })).premium).toBe(625);
    });

    test('covers only the days before a cancellation', async () => {
      const { move, declare } = await withPolicy(fleet(10, adjustable()));
      await move('cancel', { effective: FIFTHS[2] });
      expect((await declare({ amount: 13 })).premium).toBe(3 * 2 * 125);
    });

    test('refers a refund during the term', async () => {
      const { draft } = await withPolicy(fleet(10, adjustable()));
      const early = (amount) => draft('declare', { amount, effective: FIFTHS[2] });
      expect((await early(8)).referrals).toMatchObject([
        { reason: expect.stringContaining('may still rise') },
      ]);
      expect((await early(12)).referrals).toEqual([]);
    });

    test('refers a refund on figures for a day that has not come', async () => {
      const { draft } = await withPolicy(fleet(10, adjustable()));
      const { authority } = await draft('declare', { amount: 1, effective: AFTER });
      expect(authority.reasons).toMatchObject([{ reason: expect.stringContaining('still in the future') }]);
    });

    test.each([
      [6, 'cancel', { effective: FIFTHS[1] }, 6 * 125 + 62.5 + 50],
      [2, 'change', { effective: FIFTHS[0], risk: fleet(2, adjustable()) }, 2 * 625 + 62.5 + 25],
      [20, 'change', { effective: FIFTHS[0], risk: fleet(20, adjustable()) }, 20 * 625 + 62.5 + 25],
      [20, 'cancel', { effective: FIFTHS[0] }, 500 + 50],
    ])('of %i is settled again within a later %s', async (amount, action, body, premium) => {
      const { declare, move, written, expectReplays } = await withPolicy(fleet(10, adjustable()));
      await declare({ amount });
      await move(action, body);
      expect(await written()).toBe(premium);
      if (action === 'cancel') {
        await move('reinstate');
        expect(await written()).toBe(amount * 625 + 62.5 + 50 + 25);
      }
      await expectReplays();
    });

    test('can follow a change that made the premium adjustable', async () => {
      const { move, declare } = await withPolicy(fleet());
      await move('change', { effective: FIFTHS[0], risk: fleet(10, adjustable()) });
      expect((await declare({ amount: 11 })).premium).toBe(625);
    });

    test('does not multiply a flat load', async () => {
      const load = { commercialAdjustments: [{ amount: 5000, reason: 'Survey' }] };
      const { declare } = await withPolicy(fleet(10, { ...adjustable(), ...load }));
      expect((await declare({ amount: 20 })).premium).toBe(10 * 625);
    });

    test('first uses up what was charged to reach a minimum', async () => {
      const small = await withPolicy(fleet(0.3, adjustable()));
      expect((await small.declare({ amount: 0.6 })).premium).toBe(0);
      expect((await small.declare({ amount: 1 })).premium).toBe(625 + 62.5 - 500);

      const book = vans({ pricing: { cancellation: { minimumEarned: { amount: 3000 } } } });
      const { move, declare } = await withPolicy(fleet(10, adjustable()), book);
      await move('cancel', { effective: FIFTHS[1] });
      for (const amount of [2, 20]) expect((await declare({ amount })).premium).toBe(0);
      expect((await declare({ amount: 30 })).premium).toBe(30 * 125 + 62.5 - 3000);
    });

    test('refers where the agreed rate is far from the price of what is declared', async () => {
      const { draft } = await withPolicy(
        fleet(10, { ...adjustable(), retention: { aggregate: 800 } }),
        evenVans(),
      );
      const reasons = async (amount) =>
        (await draft('declare', { amount, effective: AFTER })).referrals.map(({ reason }) => reason);
      expect(await reasons(11)).toEqual([]);
      expect(await reasons(50)).toEqual([expect.stringContaining('Priced on the declared figure')]);
    });

    test('is refused where there is nothing to settle', async () => {
      const declare = async (risk, body) => {
        const { local, policy } = await withPolicy(risk);
        return local.send('declareOnPolicy', { params: policy, body: { effective: AFTER, ...body } });
      };
      expect(await declare(fleet(), { amount: 3 })).toMatchObject(refused(409, 'nothing to declare'));
      expect(await declare(fleet(10, adjustable()), {})).toMatchObject(refused(400, 'Give the `amount`'));
      expect(await declare(fleet(10, adjustable()), { claims: [] })).toMatchObject(
        refused(400, 'no retrospective plan'),
      );
    });
  });

  // A hundred vans have ten claims a year. Each counts up to 400, and the fund for the rest is 10 × 180.
  describe('a retrospective plan', () => {
    const claims = (count, amount) => ({ claims: Array.from({ length: count }, () => ({ amount })) });
    async function withPlan(retrospective) {
      const held = await withPolicy(fleet(100, { retrospective }), evenVans());
      return { ...held, net: held.policy.premium.net };
    }

    test('pays a rebate at a low loss ratio, and takes it back when claims come in', async () => {
      const { declare, net, expectReplays } = await withPlan({ plan: 'rebate', lossRatio: 0.3, rebate: 0.1 });
      const rebate = await declare(claims(2, 900));
      expect(rebate.premium).toBeCloseTo(-0.1 * net, 1);
      expect(rebate.commission).toBe(0);
      expect((await declare(claims(20, 400))).premium).toBe(-rebate.premium);
      await expectReplays();
    });

    test('is not settled where it began mid-term', async () => {
      const { local, policy } = await withPolicy(fleet(100), evenVans());
      const retrospective = { plan: 'rebate', lossRatio: 0.3, rebate: 0.1 };
      const change = await local.onPolicy('change', policy, {
        effective: FIFTHS[4],
        risk: fleet(100, { retrospective }),
      });
      await local.step('bind', await local.step('approve', await local.step('refer', change)));
      expect(
        await local.send('declareOnPolicy', { params: policy, body: { effective: AFTER, claims: [] } }),
      ).toMatchObject(refused(400, 'all its days on cover'));
    });

    test('is undone by a cancellation from inception', async () => {
      const { declare, move, written } = await withPlan({ plan: 'rebate', lossRatio: 0.3, rebate: 0.1 });
      await declare(claims(0));
      await move('cancel', { effective: FIFTHS[0] });
      expect(await written()).toBe(62.5 + 50);
    });

    test("counts a claim up to the limit less its item's own excess", async () => {
      const retrospective = { plan: 'profit-share', share: 0.5, allowance: 0 };
      const item = (excess) => ({ exposure: 100, factors: { Area: 'A' }, excess });
      const alike = await withPolicy({ ...fleet(), items: [item(150)], retrospective }, evenVans());
      expect((await alike.declare(claims(1, 800))).settlement.at(-1).label).toContain('claims of 250.00');

      const { local, policy, declare } = await withPolicy(
        { ...fleet(), items: [item(150), item(50)], retrospective },
        evenVans(),
      );
      expect(
        await local.send('declareOnPolicy', {
          params: policy,
          body: { effective: AFTER, ...claims(1, 800) },
        }),
      ).toMatchObject(refused(400, 'the excess that applied to it'));
      const settled = await declare({ claims: [{ amount: 800, excess: 50 }, { amount: 200 }] });
      expect(settled.settlement.at(-1).label).toContain('claims of 550.00');
    });

    test('shares the profit after the allowance, the fund and capped claims', async () => {
      const { declare, net } = await withPlan({ plan: 'profit-share', share: 0.5, allowance: 0.2 });
      expect((await declare(claims(3, 900))).premium).toBeCloseTo(-0.5 * (0.8 * net - 1800 - 3 * 400), 1);
    });

    test('moves between its minimum and its maximum', async () => {
      const { declare, net } = await withPlan({ plan: 'minimum-maximum', minimum: 0.8, maximum: 1.2 });
      expect((await declare(claims(0))).premium).toBeCloseTo(-0.2 * net, 1);
      expect((await declare(claims(40, 400))).premium).toBeCloseTo(0.4 * net, 1);
      await declare(claims(10, 300));
      expect((await declare(claims(11, 300))).premium).toBeCloseTo(300, 1);
    });
  });

  describe('mid-term', () => {
    test('a change and a cancellation are at our share, fees too', async () => {
      const { move, expectReplays } = await withPolicy(fleet(10, { share: 0.4 }));
      const change = await move('change', { effective: FIFTHS[3], risk: fleet(15, { share: 0.4 }) });
      expect(change.premium).toBe(0.4 * (5 * 2 * 125 + 25));
      expect((await move('cancel', { effective: FIFTHS[4] })).premium).toBe(0.4 * (50 - 15 * 125));
      await expectReplays();
    });

    test('an item with dates is charged, and refunded, for its own days', async () => {
      const late = { exposure: 4, factors: { Area: 'A' }, from: FIFTHS[4] };
      const risk = { ...fleet(), items: [...fleet().items, late] };
      const { policy, move } = await withPolicy(risk);
      expect(policy.premium.quoted).toBe(6312.5 + 4 * 125);
      const sooner = { ...risk, items: [risk.items[0], { ...late, from: FIFTHS[3] }] };
      expect((await move('change', { effective: FIFTHS[1], risk: sooner })).premium).toBe(4 * 125 + 25);
      expect((await move('cancel', { effective: FIFTHS[2] })).premium).toBe(50 - 10 * 3 * 125 - 4 * 2 * 125);
    });

    test('a change under an aggregate limit is priced on the combined exposure', async () => {
      const limited = (count) => fleet(count, { aggregateLimit: 800 });
      // E[min(S, A)] = E[S] − E[(S − A)⁺], and each of those premiums has the policy fee.
      const premium = (claims) => (500 * claims + 80) / 0.64 - premiumOver(800, claims);
      const { move } = await withPolicy(limited(10), evenVans());
      const { proRata } = await move('change', { effective: FIFTHS[3], risk: limited(35) });
      expect(proRata / (premium(2) - premium(1))).toBeCloseTo(1, 2);
    });

    test('extended reporting costs the same whenever it is bought, and is not renewed', async () => {
      const { perils } = vans();
      const development = {
        counts: [
          { months: 12, developed: 0.5 },
          { months: 24, developed: 1 },
        ],
      };
      const book = vans({ perils: { all: { ...perils.all, development } } });
      const made = (extendedReportingMonths) =>
        fleet(10, { claimsMade: { retroactiveDate: FIFTHS[0], extendedReportingMonths } });
      const { policy, move, draft } = await withPolicy(made(0), book);
      // Half of the year's accidents are reported within it, and the rest in the next.
      expect(policy.premium.quoted).toBe(3125 + 62.5);
      expect((await move('change', { effective: '2027-12-31', risk: made(12) })).premium).toBe(3125 + 25);
      expect((await draft('renew')).premium.quoted).toBe(6250 + 62.5);
    });

    test.each([
      [
        'make a change with that earlier effective date',
        { items: [...fleet().items, { id: 'New', factors: { Area: 'A' }, from: FIFTHS[1] }] },
      ],
      ['If it is for the days left, give 2,500.00', { facultative: { premium: 1000 } }],
    ])('a change refers where the days left are not what was meant: %s', async (words, terms) => {
      const { draft } = await withPolicy(fleet());
      const { referrals } = await draft('change', { effective: FIFTHS[3], risk: fleet(10, terms) });
      expect(referrals).toMatchObject([{ reason: expect.stringContaining(words) }]);
    });

    test('a reduction that stands in for a cancellation refers, where the book has a short rate', async () => {
      const book = vans({ pricing: { cancellation: { shortRate: '0.1 + 0.9 * elapsed' } } });
      const { draft } = await withPolicy(fleet(), book);
      const referrals = async (count) =>
        (await draft('change', { effective: FIFTHS[1], risk: fleet(count) })).referrals;
      expect([(await referrals(8)).length, (await referrals(1)).length]).toEqual([0, 1]);
    });

    test('the short rate is kept only when the insured cancels', async () => {
      const book = vans({ pricing: { cancellation: { shortRate: '0.1 + 0.9 * elapsed' } } });
      const { draft } = await withPolicy(fleet(), book);
      const byInsured = await draft('cancel', { effective: FIFTHS[2] });
      const byInsurer = await draft('cancel', { effective: FIFTHS[2], cancelledBy: 'insurer' });
      expect(byInsurer.movement.premium).toBe(50 - 3750);
      expect(byInsured.movement.premium).toBeCloseTo(50 - 0.9 * 3750, 2);
      expect([byInsured.referrals.length, byInsurer.referrals.length]).toEqual([0, 1]);
    });
  });

  test('authority and the portfolio count our share', async () => {
    const { junior } = await openService(newDatabase(), { staff: true });
    expect((await junior.draft(fleet(40))).authority.reasons.map(({ kind }) => kind)).toEqual([
      'premium',
      'exposure',
    ]);
    await junior.policy(fleet(40, { share: 0.5 }));
    expect(JSON.stringify(await junior.get('portfolio'))).toContain(String((40 * 625 + 62.5) / 2));
  });

  test("a factor that is an underwriter's judgement counts against their authority", async () => {
    const { factors } = vans();
    const book = vans({
      areas: { A: 1, B: 0.8, C: 2 },
      factors: { Area: { ...factors.Area, blank: 'A', judgement: true } },
    });
    const { junior } = await openService(newDatabase(), { staff: true, books: [book] });
    const { authority } = await junior.draft(
      fleet(10, { items: [{ exposure: 10, factors: { Area: 'B' } }] }),
    );
    expect(authority.demands.discount).toBeCloseTo(1250 / 6312.5, 4);
    expect(authority.refers).toBe(true);
  });
});
