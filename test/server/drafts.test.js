import { describe, expect, test } from 'vitest';
import { FIFTHS } from '../pricing/policy/running-policy.js';
import { onEachDatabase } from '../support/databases.js';
import { discount, fleet, vans } from '../support/vans.js';
import { openService } from './harness.js';

const words = (text) => expect.arrayContaining([expect.stringContaining(text)]);
const reasonsOf = ({ authority }) => authority.reasons.map(({ reason }) => reason);

// A van is 625 a year, and so 125 for each fifth. The policy fee is 62.50, and a change costs 25.
onEachDatabase((newDatabase) => {
  describe('a draft whose policy has moved', () => {
    async function withDraft() {
      const { local } = await openService(newDatabase());
      const policy = await local.policy();
      const change = (fifth, risk) => local.onPolicy('change', policy, { effective: FIFTHS[fifth], risk });
      return { local, policy, change };
    }

    test('keeps what it altered, on the new terms', async () => {
      const { local, change } = await withDraft();
      const draft = await change(3, fleet(11));
      await local.step('bind', await change(1, fleet(15)));
      const repriced = await local.step('edit', draft, { risk: draft.risk });
      expect(repriced).toMatchObject({ exposure: 16, movement: { premium: 2 * 125 + 25 }, referrals: [] });
      expect(repriced.warnings).toEqual(words('have been applied to the new terms'));
      expect((await local.step('edit', repriced, { risk: repriced.risk })).exposure).toBe(16);
    });

    test('does the same when its date is moved past a bound change', async () => {
      const { local, change } = await withDraft();
      await local.step('bind', await change(2, fleet(15)));
      const draft = await change(1, fleet(11));
      const moved = await local.step('edit', draft, { risk: draft.risk, effective: FIFTHS[4] });
      expect(moved).toMatchObject({ exposure: 16, movement: { premium: 125 + 25 } });
    });

    test('refers if it has been edited too', async () => {
      const { local, change } = await withDraft();
      const draft = await change(3, fleet(11));
      await local.step('bind', await change(1, fleet(15)));
      const edited = await local.step('edit', draft, { risk: fleet(12) });
      expect(edited.exposure).toBe(12);
      expect(reasonsOf(edited)).toEqual(words('does not undo another change'));
    });

    test('is brought up to date if it is a renewal', async () => {
      const { local, policy, change } = await withDraft();
      const renewal = await local.onPolicy('renew', policy);
      await local.step('bind', await change(4, fleet(13)));
      expect((await local.step('edit', renewal, { risk: renewal.risk })).premium.quoted).toBe(
        13 * 625 + 62.5,
      );
    });
  });

  test('a target that is sent again with each change stays a share', async () => {
    const { local } = await openService(newDatabase());
    const agreed = (count, reason) =>
      fleet(count, { commercialAdjustments: [{ target: 0.8 * 6312.5, reason }] });
    const policy = await local.policy(agreed(10, 'Competition'));
    for (const [count, reason] of [
      [11, 'Competition'],
      [12, 'Competition'],
      [13, 'As agreed'],
    ]) {
      const change = await local.onPolicy('change', policy, {
        effective: FIFTHS[0],
        risk: agreed(count, reason),
      });
      expect((await local.step('bind', change)).movement.premium).toBe(0.8 * 625 + 25);
    }
  });

  describe('authority', () => {
    test('counts a discount that a minimum premium hid, once the policy grows', async () => {
      const { junior } = await openService(newDatabase(), { staff: true });
      const policy = await junior.policy(fleet(0.5, discount(0.4)));
      const change = await junior.onPolicy('change', policy, {
        effective: FIFTHS[0],
        risk: fleet(20, discount(0.4)),
      });
      expect(change.authority.demands.discount).toBe(0.4);
    });

    test('counts an amount off that a back-dated change leaves on fewer items', async () => {
      const { junior, chief } = await openService(newDatabase(), { staff: true });
      const policy = await junior.policy(fleet(20));
      const off = { commercialAdjustments: [{ amount: -1250, reason: 'Goodwill' }] };
      await chief.step(
        'bind',
        await chief.onPolicy('change', policy, { effective: FIFTHS[2], risk: fleet(20, off) }),
      );
      const cut = await junior.onPolicy('change', policy, { effective: FIFTHS[1], risk: fleet(3) });
      expect(cut.authority.demands.discount).toBeCloseTo(1250 / (3 * 625 + 62.5), 3);
    });

    test("counts a load by the book's own factor that a change or a renewal drops", async () => {
      const { factors } = vans();
      const book = vans({ factors: { Area: { ...factors.Area, blank: 'A', judgement: true } } });
      const { junior } = await openService(newDatabase(), { staff: true, books: [book] });
      const policy = await junior.policy(fleet(10, { items: [{ exposure: 10, factors: { Area: 'B' } }] }));
      const plain = { items: [{ exposure: 10 }] };
      for (const [action, body] of [
        ['change', { effective: FIFTHS[0], risk: plain }],
        ['renew', { risk: plain }],
      ])
        expect((await junior.onPolicy(action, policy, body)).authority.demands.discount).toBeCloseTo(
          3125 / 9437.5,
          3,
        );
    });

    test('counts known claims that a renewal leaves out of its newer figures', async () => {
      const { chief } = await openService(newDatabase(), { staff: true });
      const record = (asAt, claimCount) => ({
        experience: {
          asAt,
          periods: [
            { start: '2026-01-01', end: '2026-10-31', units: 10, claimCount, paid: 4000 * claimCount },
          ],
        },
      });
      const policy = await chief.policy(fleet(10, record('2026-10-31', 12)));
      const discountWith = async (claimCount) => {
        const risk = fleet(10, { inception: undefined, ...record('2027-01-31', claimCount) });
        return (await chief.onPolicy('renew', policy, { risk })).authority.demands.discount;
      };
      expect(await discountWith(11)).toBe(0);
      // With k = 8 the premium goes with 8 + the number of claims, and the fee is small.
      expect(await discountWith(0)).toBeCloseTo(1 - 8 / 20, 1);
    });
  });
});
