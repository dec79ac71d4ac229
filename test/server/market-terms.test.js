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
    const { local } = await openService(newDatabase(), { books: [book] });
    const policy = await local.policy(risk);
    const draft = (action, body) => local.onPolicy(action === 'declare' ? 'declareOn' : action, policy, body);
    const move = async (action, body) => (await local.step('bind', await draft(action, body))).movement;
    return {
      local,
      policy,
      draft,
      move,
      declare: (body) => move('declare', { effective: AFTER, ...body }),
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
      expect((await early(8)).referrals).toMatchObject([{ reason: expect.stringContaining('may yet rise') }]);
      expect((await early(12)).referrals).toEqual([]);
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
