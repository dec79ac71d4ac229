import { expect, test } from 'vitest';
import { onEachDatabase } from '../support/databases.js';
import { discount, fleet, vans } from '../support/vans.js';
import { openService, refused } from './harness.js';

// With no policy fee, a premium is in proportion to its expected claims.
const plain = (rest = {}) => vans({ ...rest, pricing: { perPolicy: 0, ...rest.pricing } });
const withEvents = plain({ pricing: { catastrophe: [{ perExposure: 10 }] } });
const graded = plain();
const loadTable = [10_000, 20_000].map((limit) => ({ limit, low: 0.125, medium: 0.5, high: 1 }));
Object.assign(graded.perils.all, { cap: 10_000, large: { basis: 'table', loadTable } });

const year = (when, rest) => ({ start: `${when}-01-01`, end: `${when}-12-31`, exposure: 10, ...rest });
const dates = [1, 2, 3, 4].map((month) => `2025-0${month}-02`);
const listed = (marks, rest) => ({
  experience: {
    asAt: '2026-10-31',
    periods: [year(2025)],
    claims: dates.map((date) => ({ date, paid: 4000, ...marks })),
    ...rest,
  },
});
const totals = (asAt, counts) => ({
  experience: {
    asAt,
    periods: Object.entries(counts).map(([when, claimCount]) =>
      year(when, { claimCount, paid: 4000 * claimCount }),
    ),
  },
});
const load = (change) => ({ commercialAdjustments: [{ change, reason: 'Poor management' }] });
const effective = '2027-10-20';
const kinds = ({ authority }) => authority.reasons.map(({ kind }) => kind);

onEachDatabase((newDatabase) => {
  /** The junior may give no discount. */
  async function staffed(book = plain(), authority = {}) {
    const service = await openService(newDatabase(), { staff: true, books: [book] });
    const body = { authority: { discount: 0, ...authority } };
    await service.admin.get('updateUser', { params: { name: 'junior' }, body });
    return service;
  }
  async function expectDiscount(junior, draft, share, cause) {
    expect(draft.authority.demands.discount).toBeCloseTo(share, 4);
    expect(await junior.tryStep(draft.movement ? 'bind' : 'offer', draft)).toMatchObject(refused(403, cause));
  }

  test('claims that are set aside count as a discount, however they are marked', async () => {
    const { junior } = await staffed(withEvents);
    // The book expects 1 claim. With k = 8, four make that 12 ÷ 9, and none 8 ÷ 9. Events cost 100.
    const share = 1 - ((4000 * 8) / 9 + 100) / ((4000 * 12) / 9 + 100);
    for (const [experience, cause] of [
      [listed({ catastrophe: true }), 'claims marked as catastrophe'],
      [listed({}, { catastropheDates: dates }), 'catastrophe dates'],
      [listed({ catastrophe: true, exclude: 'Flood' }, { catastropheDates: dates }), 'over your limit'],
    ])
      await expectDiscount(junior, await junior.draft(fleet(10, experience)), share, cause);
    await junior.policy(fleet(10, listed({ catastrophe: false })));
  });

  test('a kind grade counts as a discount, and a harsh one pays for none', async () => {
    const { junior } = await staffed(graded);
    await expectDiscount(
      junior,
      await junior.draft(fleet(10, { runAway: 'low' })),
      1 - 1.125 / 1.5,
      'run-away',
    );
    await expectDiscount(
      junior,
      await junior.draft(fleet(10, { runAway: 'high', ...discount(0.1) })),
      0.1,
      '10.00%',
    );
    const policy = await junior.policy(fleet(10, { runAway: 'high' }));
    const change = await junior.onPolicy('change', policy, { effective, risk: fleet(10) });
    await expectDiscount(junior, change, 1 - 1.5 / 2, 'reduced or removed');
  });

  test('a renewal answers for the experience that it forgets, but may bring it up to date', async () => {
    const { junior } = await staffed();
    const policy = await junior.policy(fleet(10, totals('2025-12-31', { 2024: 1, 2025: 7 })));
    const renew = (rest) =>
      junior.onPolicy('renew', policy, { risk: fleet(10, { inception: undefined, ...rest }) });
    // On record: (8 + 8) ÷ (8 + 2) = 1.6 claims.
    for (const [rest, claims] of [
      [{}, 1],
      [totals('2025-12-31', { 2024: 1, 2025: 0 }), 9 / 10],
      [totals('2026-12-31', { 2024: 1, 2026: 1 }), 1],
      [totals('2026-12-31', { 2026: 1 }), 1],
    ])
      await expectDiscount(
        junior,
        await renew(rest),
        1 - claims / 1.6,
        'experience that the expiring policy had',
      );
    expect(kinds(await renew(totals('2026-12-31', { 2025: 6, 2026: 0 })))).toEqual([]);
    expect((await junior.onPolicy('renew', policy)).authority.demands.discount).toBe(0);
  });

  test("a senior's load cannot be dropped by a change or at renewal, at once or by steps", async () => {
    const { junior, senior, admin } = await staffed();
    const policy = await senior.policy(fleet(10, load(0.25)));
    const change = (rest) => junior.onPolicy('change', policy, { effective, risk: fleet(10, rest) });
    await expectDiscount(junior, await change(), 1 - 1 / 1.25, 'reduced or removed');
    const renewal = await junior.onPolicy('renew', policy, { risk: fleet(10, { inception: undefined }) });
    await expectDiscount(junior, renewal, 1 - 1 / 1.25, 'reduced or removed');
    await admin.get('updateUser', { params: { name: 'junior' }, body: { authority: { discount: 0.1 } } });
    await junior.step('bind', await change(load(0.15)));
    await expectDiscount(junior, await change(load(0.05)), 1 - 1.05 / 1.25, 'reduced or removed');
  });

  test.each([
    ['a share', discount(0.2), true],
    ['a target', { commercialAdjustments: [{ target: 5000, reason: 'Match' }] }, true],
    ['an amount', { commercialAdjustments: [{ amount: -1250, reason: 'Match' }] }, false],
    ['a risk adjustment', { riskAdjustments: [{ change: -0.2, reason: 'Survey' }] }, true],
  ])(
    'an approved discount, as %s, stands when a van is added, and does not grow',
    async (_, given, shrinks) => {
      const { junior, senior } = await staffed();
      const approved = await senior.step(
        'approve',
        await junior.step('refer', await junior.draft(fleet(10, given))),
      );
      const policy = await junior.step('bind', await junior.step('offer', approved));
      const change = (risk) => junior.onPolicy('change', policy, { effective, risk });
      // 1,250 off five vans is 40%.
      expect((await change(fleet(5, given))).authority.demands.discount).toBe(shrinks ? 0 : 0.4);
      expect(kinds(await change(fleet(10, discount(0.15))))).toEqual([]);
      await expectDiscount(junior, await change(fleet(10, discount(0.21))), 0.21, '21.00%');
      expect((await junior.step('bind', await change(fleet(11, given)))).status).toBe('bound');
    },
  );

  test('claims that were set aside with an approval do not refer again on a change', async () => {
    const { junior, chief } = await staffed();
    const marked = listed({ catastrophe: true });
    const draft = await junior.draft(fleet(10, marked));
    expect(kinds(draft)).toEqual(['book', 'discount']);
    const approved = await chief.step('approve', await junior.step('refer', draft));
    const policy = await junior.step('bind', await junior.step('offer', approved));
    expect(kinds(await junior.onPolicy('change', policy, { effective, risk: fleet(11, marked) }))).toEqual(
      [],
    );
  });

  test('an inception just before a rate rise is measured against the new rates', async () => {
    const { junior, actuary, chief } = await staffed();
    const expiring = await junior.policy(fleet(10, { expiry: '2027-02-27' }));
    const params = await actuary.get('createBook', { body: { content: plain({ severity: 5000 }) } });
    await chief.get('approveBook', { params });
    await actuary.get('publishBook', { params, body: { effective: '2027-03-01' } });
    const from = (inception) => junior.draft(fleet(10, { inception }));
    for (const inception of ['2027-02-28', '2027-02-15'])
      await expectDiscount(
        junior,
        await from(inception),
        1 - 4000 / 5000,
        'just before the rates of 2027-03-01',
      );
    for (const inception of ['2027-02-14', '2027-03-01']) expect(kinds(await from(inception))).toEqual([]);
    expect(kinds(await junior.onPolicy('renew', expiring))).toEqual([]);
  });

  test('a policy over their limits is not theirs to cut, cancel or reinstate', async () => {
    const { junior, senior } = await staffed();
    const policy = await senior.policy(fleet(100));
    const cut = await junior.onPolicy('change', policy, { effective, risk: fleet(1) });
    const cancellation = await junior.onPolicy('cancel', policy, { effective });
    for (const draft of [cut, cancellation]) {
      expect(draft.authority.demands).toMatchObject({ premium: 62_500, exposure: 100 });
      expect(await junior.tryStep('bind', draft)).toMatchObject(refused(403, 'premium of 62,500.00'));
    }
    await junior.step('bind', await senior.step('approve', await junior.step('refer', cancellation)));
    expect(kinds(await junior.onPolicy('reinstate', policy))).toEqual(['premium', 'exposure']);

    const grown = await junior.policy();
    await senior.step('bind', await senior.onPolicy('change', grown, { effective, risk: fleet(100) }));
    expect(kinds(await junior.onPolicy('cancel', grown, { effective: '2027-03-01' }))).toEqual([
      'premium',
      'exposure',
    ]);
  });

  test('commission and term have limits, and a change meets them only where it raises commission', async () => {
    const { junior, senior } = await staffed(plain(), { commission: 0.2, term: 12 });
    for (const [rest, expected] of [
      [{}, []],
      [{ commission: 0.21 }, ['commission']],
      // Over a fifth of 5,000 + 1,300.
      [{ brokerFee: 1300 }, ['commission']],
      [{ options: [{ name: 'More', commission: 0.25 }] }, ['commission']],
      [{ expiry: '2028-01-01' }, ['term']],
    ])
      expect(kinds(await junior.get('assess', { body: fleet(10, rest) }))).toEqual(expected);
    const terms = { commission: 0.3, expiry: '2028-06-30' };
    const policy = await senior.policy(fleet(10, terms));
    expect(policy.authority.demands).toMatchObject({ commission: 0.3, term: 18 });
    const change = (risk) => junior.onPolicy('change', policy, { effective, risk });
    expect(kinds(await change(fleet(11, terms)))).toEqual([]);
    expect(kinds(await change(fleet(10, { ...terms, commission: 0.31 })))).toEqual(['commission']);
  });
});
