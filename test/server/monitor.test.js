import { describe, expect, test } from 'vitest';
import { FIFTHS } from '../pricing/policy/running-policy.js';

import { onEachDatabase } from '../support/databases.js';
import { evenVans } from '../support/even-vans.js';
import { discount, fleet, vans } from '../support/vans.js';
import { openService, refused } from './harness.js';

const [TWO_FIFTHS, YEAR_END] = ['2027-05-26', '2027-12-31'];
const words = (text) => expect.arrayContaining([expect.stringContaining(text)]);

async function load(client, asAt, rows, { headings = 'Policy,Claim,Date,Incurred', ...body } = {}) {
  const text = typeof rows === 'string' ? rows : [headings, ...rows.map((row) => row.join())].join('\n');
  const { id } = await client.upload({ 'claims.csv': text });
  return client.get('loadClaims', { body: { file: `${id}/claims.csv`, asAt, ...body } });
}

const bookOf = async (client, query) => (await client.get('monitor', { query })).books[0];
const segmentsOf = ({ breakdowns }, key) => breakdowns.find(({ by }) => by === key).segments;

// Ten vans in area A have one claim of 4,000 a year.
onEachDatabase((newDatabase) => {
  async function withPolicy(risk, book = vans()) {
    const { local, clock } = await openService(newDatabase(), { books: [book] });
    const policy = await local.policy(risk);
    const move = async (action, body) => local.step('bind', await local.onPolicy(action, policy, body));
    return { local, clock, policy, move, Q: policy.reference };
  }

  describe('a listing', () => {
    test('updates the claims of an earlier one, and counts none twice', async () => {
      const { local, Q } = await withPolicy();
      await load(local, TWO_FIFTHS, [
        [Q, 'C1', '2027-02-01', 1000],
        [Q, 'C2', '2027-03-01', 500],
      ]);
      const later = [
        [Q, 'c1', '2027-02-01', 1500],
        [Q, 'C3', '2027-09-01', 70],
        [Q, 'C3', '2027-09-01', 70],
      ];
      expect((await load(local, YEAR_END, later)).warnings).toEqual(words('counts once'));
      const second = await load(local, YEAR_END, later);
      expect(await bookOf(local)).toMatchObject({
        total: { actual: 2070, claimCount: { actual: 3 } },
        warnings: words('lacks 1 claim'),
      });
      expect((await bookOf(local, { asAt: '2027-06-30' })).total).toMatchObject({
        actual: 1500,
        expected: 1600,
      });

      const complete = await load(local, YEAR_END, later, { complete: true });
      expect((await bookOf(local)).total.actual).toBe(1570);
      for (const params of [complete, second]) await local.get('withdrawListing', { params });
      expect((await bookOf(local)).total.actual).toBe(2070);
    });

    test('does not overwrite later figures', async () => {
      const { local, Q } = await withPolicy();
      await load(local, YEAR_END, [[Q, 'C1', '2027-02-01', 1500]]);
      await load(local, TWO_FIFTHS, [[Q, 'C1', '2027-02-01', 1000]]);
      expect((await local.get('monitor')).total).toEqual({ currency: 'GBP', actual: 1500, expected: 4000 });
    });

    test('follows a claim that is moved to another policy', async () => {
      const { local, Q } = await withPolicy();
      const other = await local.policy();
      await load(local, TWO_FIFTHS, [[Q, 'C1', '2027-02-01', 1000]]);
      await load(local, YEAR_END, [[other.reference, 'C1', '2027-02-01', 1200]]);
      expect((await bookOf(local)).total.actual).toBe(1200);
    });

    test('reports the claims that match no policy or fall outside its cover', async () => {
      const { local, move, Q } = await withPolicy();
      const unbound = await local.draft();
      const cancellation = await move('cancel', { effective: FIFTHS[2] });
      const { matched, unmatched } = await load(local, YEAR_END, [
        [cancellation.reference, 'C1', '2027-02-01', 1],
        ['Q-009999', 'C2', '2027-02-01', 50],
        [unbound.reference, 'C3', '2027-02-01', 40],
        [Q, 'C4', FIFTHS[2], 30],
        [Q, 'C5', '2026-12-31', 20],
        [Q, 'C6', '2028-01-01', 10],
      ]);
      expect(matched).toEqual({ claimCount: 1, incurred: 1 });
      expect(unmatched).toMatchObject({ claimCount: 5, incurred: 150 });
      expect(unmatched.claims.map(({ reason }) => reason)).toEqual([
        'No bound policy has this reference.',
        'No bound policy has this reference.',
        'The policy was not on cover on 2027-05-27.',
        'The policy was not on cover on 2026-12-31.',
        'The date is after that of the listing.',
      ]);
      expect((await bookOf(local)).total).toMatchObject({ actual: 1, expected: 1600 });
      await move('reinstate');
      expect((await bookOf(local)).total).toMatchObject({ actual: 31, expected: 4000 });
    });

    test('says nothing of a book on which it has no claim', async () => {
      const { local } = await openService(newDatabase(), { books: [vans(), vans({ name: 'cars' })] });
      const { reference } = await local.policy(fleet(10, { book: 'vans' }));
      await local.policy(fleet(20, { book: 'cars' }));
      const rows = [[reference, 'C1', '2027-02-01', 1000]];
      await load(local, YEAR_END, rows);
      expect(await local.get('monitor')).toMatchObject({
        total: { expected: 4000 },
        warnings: ['No claims listing covers cars.'],
      });
      await load(local, YEAR_END, rows, { books: ['cars'] });
      expect((await local.get('monitor')).total.expected).toBe(12_000);
    });

    test('is not used if no row names a policy', async () => {
      const { local, policy } = await withPolicy();
      expect((await load(local, YEAR_END, [['POL/27/001', 'C1', '2027-02-01', 1000]])).warnings).toEqual(
        words('is not used'),
      );
      expect((await local.get('monitor')).books).toEqual([]);
      expect((await local.onPolicy('renew', policy)).risk.experience).toBeUndefined();
    });

    test('follows a claim whose corrected date is in the next year', async () => {
      const { local, policy, Q } = await withPolicy();
      await local.step('bind', await local.step('offer', await local.onPolicy('renew', policy)));
      await load(local, '2028-01-31', [[Q, 'C1', '2027-12-30', 500]]);
      await load(local, '2028-02-28', [[Q, 'C1', '2028-01-02', 500]]);
      expect((await bookOf(local)).total.actual).toBe(500);
    });

    test('is refused with the place of a bad cell, and nothing is kept', async () => {
      const { local, Q } = await withPolicy();
      const { id } = await local.upload({
        'claims.csv': `Policy,Claim,Date,Incurred\n${Q},C1,2027-02-01,lots`,
      });
      expect(
        await local.send('loadClaims', { body: { file: `${id}/claims.csv`, asAt: YEAR_END } }),
      ).toMatchObject(refused(400, 'line 2'));
      expect((await local.get('listListings')).items).toEqual([]);
    });
  });

  describe('expected claims', () => {
    const expectedAt = async (local, asAt) => {
      await load(local, asAt, [['Q-009999', 'C1', '2027-01-01', 1]], { books: ['vans'] });
      return (await bookOf(local, { asAt })).total;
    };

    test('follow changes, dated items and our share', async () => {
      const { local, move } = await withPolicy(fleet(10, { share: 0.5 }));
      const late = { exposure: 10, factors: { Area: 'B' }, from: FIFTHS[4] };
      await move('change', { effective: FIFTHS[1], risk: { share: 0.5, items: [...fleet(20).items, late] } });
      expect(await expectedAt(local, TWO_FIFTHS)).toMatchObject({ exposure: 2 + 4, expected: 0.5 * 6 * 400 });
      const whole = await expectedAt(local, YEAR_END);
      expect(whole.expected).toBeCloseTo(0.5 * (18 * 400 + 2 * 600), 2);
      expect(whole.claimCount.expected).toBeCloseTo(1.8 + 0.3, 5);
      expect(
        segmentsOf(await bookOf(local), 'factor:Area').map(({ expected }) => Math.round(expected)),
      ).toEqual([3600, 600]);
    });

    test('are on what was declared', async () => {
      const book = vans({ pricing: { minimumPremium: 5000 } });
      const { local, policy } = await withPolicy(fleet(2, { adjustable: { on: 'exposure' } }), book);
      await local.step(
        'bind',
        await local.onPolicy('declareOn', policy, { amount: 12, effective: YEAR_END }),
      );
      expect(await expectedAt(local, YEAR_END)).toMatchObject({ exposure: 12, expected: 12 * 400 });
    });

    test('of an extended reporting period come after the term', async () => {
      const counts = [
        { months: 12, developed: 0.5 },
        { months: 24, developed: 1 },
      ];
      const claimsMade = { retroactiveDate: FIFTHS[0], extendedReportingMonths: 12 };
      const { local } = await withPolicy(
        fleet(10, { claimsMade }),
        vans({ perils: { all: { ...vans().perils.all, development: { counts } } } }),
      );
      expect((await expectedAt(local, YEAR_END)).claimCount.expected).toBeCloseTo(0.5, 5);
      expect((await expectedAt(local, '2028-12-31')).claimCount.expected).toBeCloseTo(1, 5);
    });

    test('are those that should have been reported by then', async () => {
      const pattern = (first) => [
        { months: 12, developed: first },
        { months: 24, developed: 1 },
      ];
      const all = { ...vans().perils.all, development: { counts: pattern(0.8), amounts: pattern(0.6) } };
      const { local, move } = await withPolicy(fleet(), vans({ perils: { all } }));
      // A change that alters nothing must not alter that.
      await move('change', { effective: FIFTHS[4], risk: fleet(10, { account: 'Renamed' }) });
      expect(await expectedAt(local, YEAR_END)).toMatchObject({
        expected: 2400,
        claimCount: { expected: 0.8 },
      });
      expect((await expectedAt(local, '2028-12-31')).expected).toBe(4000);
    });

    test("are the quote's own, with its experience and its excess", async () => {
      const experience = {
        asAt: '2026-12-01',
        periods: [{ start: '2025-01-01', end: '2025-12-31', units: 80, claimCount: 24, paid: 7000 }],
      };
      const book = evenVans({ credibility: { frequency: { k: 8 } } });
      const { local, policy } = await withPolicy(fleet(80, { excess: 100, experience }), book);
      const total = await expectedAt(local, YEAR_END);
      for (const key of ['claimCount', 'attritional', 'large'])
        expect(total[key].expected / policy.expected[key]).toBeCloseTo(1, 5);
    });

    test('are split at the attritional limit, as the claims are', async () => {
      const { local, Q } = await withPolicy(fleet(10, { excess: 100 }), evenVans());
      const rows = [
        [Q, 'C1', '2027-02-01', 250, ''],
        [Q, 'C2', '2027-03-01', 700, 'no'],
        [Q, 'C3', '2027-03-02', 900, 'Hail'],
      ];
      await load(local, YEAR_END, rows, { headings: 'Policy,Claim,Date,Incurred,Catastrophe' });
      expect((await bookOf(local)).total).toMatchObject({
        actual: 1850,
        claimCount: { actual: 2 },
        attritional: { actual: 250 + 300 },
        largeCount: { actual: 1 },
        large: { actual: 400 },
        catastrophe: { actual: 900 },
      });
    });
  });

  test('adequacy is shown by the discount given, against a target', async () => {
    const { local, Q } = await withPolicy();
    await local.policy(fleet(10, discount(0.2)));
    await load(local, YEAR_END, [[Q, 'C1', '2027-02-01', 1000]]);
    const monitored = await bookOf(local);
    expect(segmentsOf(monitored, 'discount')).toMatchObject([
      { label: 'No discount', adequacy: 1, actual: 1000 },
      { label: 'Over 10% to 20%', adequacy: 0.8, actual: 0 },
    ]);
    expect(monitored.findings).toMatchObject([{ words: 'Adequacy is 90%, below the target of 100%.' }]);
    expect((await bookOf(local, { targetAdequacy: 0.9 })).findings).toEqual([]);
  });

  test("a user sees their own teams' business, and only one who sees all may load", async () => {
    const { admin, junior, senior, actuary } = await openService(newDatabase(), { staff: true });
    const setTeams = (name, teams) => admin.get('updateUser', { params: { name }, body: { teams } });
    for (const [name, teams] of [
      ['junior', ['North']],
      ['senior', ['South']],
      ['actuary', ['*']],
    ])
      await setTeams(name, teams);
    const [north, south] = [await junior.policy(), await senior.policy(fleet(20))];
    const rows = [
      [north.reference, 'C1', '2027-02-01', 100],
      [south.reference, 'C2', '2027-02-01', 2000],
    ];
    const listing = await load(actuary, YEAR_END, rows);
    expect((await junior.get('monitor')).total).toMatchObject({ actual: 100, expected: 4000 });
    expect((await actuary.get('monitor')).total).toMatchObject({ actual: 2100, expected: 12_000 });
    expect(await senior.send('getListing', { params: listing })).toMatchObject(refused(403, 'every team'));
    await admin.step('assign', south, { owner: 'junior' });
    expect((await junior.get('monitor')).total.actual).toBe(2100);
  });

  describe('a renewal', () => {
    const claims = (Q, count, year = 2027) =>
      Array.from({ length: count }, (_, at) => [Q, `${year}-${at}`, `${year}-02-01`, 4000]);

    test('adds the expiring year, on the exposure that it had', async () => {
      const { local, policy, move, Q } = await withPolicy(fleet(50));
      await move('change', { effective: FIFTHS[2], risk: fleet(100) });
      await load(local, YEAR_END, claims(Q, 24));
      const { risk, expected, renewal } = await local.onPolicy('renew', policy);
      expect(risk.experience.periods).toMatchObject([
        { start: '2027-01-01', end: YEAR_END, items: [{ exposure: 80 }] },
      ]);
      // Eight claims were expected and k is 8, so the frequency is (8 + 24) ÷ (8 + 8) of the book's.
      expect(expected.claimCount).toBeCloseTo(10 * 2, 6);
      expect(renewal.notes).toEqual([]);
    });

    test("keeps the earlier insurer's figures at their own date", async () => {
      const counts = [
        { months: 12, developed: 0.5 },
        { months: 24, developed: 1 },
      ];
      const book = vans({
        perils: { all: { ...vans().perils.all, development: { counts } } },
        credibility: { frequency: { k: 8 }, decay: 1 },
      });
      const period = {
        start: '2026-01-01',
        end: '2026-12-31',
        units: 80,
        claimCount: 6,
        paid: 4000,
        outstanding: 10_000,
      };
      const { local, policy, Q } = await withPolicy(
        fleet(80, { experience: { asAt: '2026-12-31', caseAdequacy: 2, periods: [period] } }),
        book,
      );
      await load(local, YEAR_END, claims(Q, 10));
      const renewal = await local.onPolicy('renew', policy);
      expect(renewal.risk.experience).toMatchObject({
        asAt: YEAR_END,
        periods: [
          { asAt: '2026-12-31', caseAdequacy: 2 },
          { claimCount: 10, paid: 40_000 },
        ],
      });
      expect(renewal.risk.experience.caseAdequacy).toBeUndefined();
      // Each year was half reported at its own date, so four claims were expected of it.
      expect(renewal.expected.claimCount).toBeCloseTo((8 * (8 + 6 + 10)) / (8 + 4 + 4), 6);
      expect([renewal.referrals, renewal.authority.demands.discount]).toEqual([[], 0]);
    });

    test('lists our large and catastrophe claims, though the earlier insurer listed none', async () => {
      // Its last day is written as our first.
      const periods = [{ start: '2026-01-01', end: '2027-01-01', units: 80, claimCount: 8, paid: 2500 }];
      const book = evenVans({ credibility: { frequency: { k: 8 }, severity: { k: 10 } } });
      const { local, policy, Q } = await withPolicy(
        fleet(80, { experience: { asAt: '2026-12-31', periods } }),
        book,
      );
      const rows = [
        [Q, 'C1', '2027-02-01', 50, ''],
        [Q, 'C2', '2027-03-01', 900, ''],
        [Q, 'C3', '2027-04-01', 70, 'Hail'],
      ];
      await load(local, YEAR_END, rows, { headings: 'Policy,Claim,Date,Incurred,Catastrophe' });
      const { experience, risk } = await local.onPolicy('renew', policy);
      expect(experience[0].years[1]).toMatchObject({ claimCount: 2, capped: 50 + 400 });
      expect(risk.experience.largeClaimThreshold).toBe(2500);
    });

    test("keeps the year's excess when the book's own has changed", async () => {
      const withExcess = (excess) => {
        const book = evenVans({ credibility: { frequency: { k: 8 } } });
        return { ...book, perils: { all: { ...book.perils.all, cover: { excess } } } };
      };
      const { local, policy, Q } = await withPolicy(fleet(80), withExcess(50));
      await local.publish(withExcess(200), '2028-01-01');
      await load(local, YEAR_END, [[Q, 'C1', '2027-02-01', 300]]);
      expect((await local.onPolicy('renew', policy)).risk.experience.periods[0].excess).toBe(50);
    });

    test('brings our earlier years up to date too, under the first reference', async () => {
      const { local, policy, Q } = await withPolicy(fleet(80));
      await load(local, YEAR_END, claims(Q, 2));
      const second = await local.step(
        'bind',
        await local.step('offer', await local.onPolicy('renew', policy)),
      );
      const { warnings } = await load(local, '2028-12-31', [...claims(Q, 5), ...claims(Q, 7, 2028)]);
      expect(warnings).toEqual(words('went to an earlier or later year'));
      const { experience } = await local.onPolicy('renew', second);
      expect(experience[0].years.map(({ claimCount }) => claimCount)).toEqual([5, 7]);
    });
  });
});
