import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newSqlite, onEachDatabase } from '../support/databases.js';
import { openService, refused } from './harness.js';
import { discount, fleet } from '../support/vans.js';

const inAreaC = { items: [{ factors: { Area: 'C' } }] };
const year = { start: '2025-01-01', end: '2025-12-31', exposure: 10 };
const claims = (exclude) => [1, 2, 3, 4].map((month) => ({ date: `2025-0${month}-01`, paid: 4000, exclude }));

// The junior's limits: 10% off, 20,000 of premium, 25 vans, no backdating.
test.each([
  ['nothing', fleet(25), []],
  ['a discount at the limit', fleet(10, discount(0.1)), []],
  ['a discount just past it', fleet(10, discount(0.1001)), ['discount']],
  ['a low target', fleet(10, { commercialAdjustments: [{ target: 5000, reason: 'Match' }] }), ['discount']],
  ['a risk adjustment', fleet(10, { riskAdjustments: [{ change: -0.15, reason: 'Survey' }] }), ['discount']],
  [
    'two that add up',
    fleet(10, { ...discount(0.06), riskAdjustments: [{ change: -0.06, reason: 'Survey' }] }),
    ['discount'],
  ],
  [
    'more commission at the same price',
    fleet(10, { commission: 0.35, commercialAdjustments: [{ target: 6312.5, reason: 'Hold' }] }),
    ['discount'],
  ],
  [
    'claims left out',
    fleet(10, { experience: { asAt: '2026-10-31', periods: [year], claims: claims('Driver left') } }),
    ['discount'],
  ],
  ['too many vans', fleet(26), ['exposure']],
  ['too much premium', fleet(1, { items: [{ exposure: 22, factors: { Area: 'B' } }] }), ['premium']],
  [
    'too much premium in an option',
    fleet(22, { options: [{ name: 'B', factors: { Area: 'B' } }] }),
    ['premium'],
  ],
  ['a start in the past', fleet(1, { inception: '2026-12-14' }), ['backdating']],
  ["the book's rule", fleet(1, inAreaC), ['book']],
  ["the book's rule in an option", fleet(1, { options: [{ name: 'C', factors: { Area: 'C' } }] }), ['book']],
])('what refers: %s', async (_, body, kinds) => {
  const { junior } = await openService(newSqlite(), { staff: true });
  const { authority } = await junior.get('assess', { body });
  expect([...new Set(authority.reasons.map(({ kind }) => kind))]).toEqual(kinds);
  expect((await junior.tryStep('offer', await junior.draft(body))).status).toBe(kinds.length > 0 ? 403 : 200);
});

test('the rounding of pennies never takes a discount over its limit', async () => {
  const { junior } = await openService(newSqlite(), { staff: true });
  await fc.assert(
    fc.asyncProperty(fc.double({ min: 1, max: 25, noNaN: true }), async (count) => {
      const { authority } = await junior.get('assess', { body: fleet(count, discount(0.1)) });
      expect(authority).toMatchObject({ refers: false, demands: { discount: 0.1 } });
    }),
  );
});

onEachDatabase((newDatabase) => {
  const staffed = () => openService(newDatabase(), { staff: true });

  test('a quote past its limits waits for someone with enough authority, and the log holds it all', async () => {
    const { junior, senior, chief, admin } = await staffed();
    const draft = await junior.draft(fleet(10, discount(0.25)));
    expect(await junior.tryStep('offer', draft)).toMatchObject(refused(403, 'over your limit'));
    expect((await junior.send('quotation', { params: draft })).status).toBe(409);
    const referred = await junior.step('refer', draft, { note: 'To win it.' });
    expect((await senior.get('listQuotes', { query: { status: 'referred' } })).items).toMatchObject([
      { id: draft.id },
    ]);
    expect(await junior.tryStep('approve', referred)).toMatchObject(refused(403, 'role of approver'));
    expect(await senior.tryStep('approve', referred)).toMatchObject(refused(403, 'over your limit'));
    const approved = await chief.step('approve', referred);
    expect((await junior.step('bind', await junior.step('offer', approved))).approval.by).toBe('chief');

    const { items } = await admin.get('audit', { query: { subject: draft.id } });
    expect(items.reverse().map(({ actor, action }) => `${actor} ${action}`)).toEqual([
      'junior quote.create',
      'junior quote.refer',
      'chief quote.approve',
      'junior quote.offer',
      'junior quote.bind',
    ]);
    expect(items[2].detail).toMatchObject({ demands: { discount: 0.25 } });
  });

  test('an edit voids the approval', async () => {
    const { junior, senior } = await staffed();
    const risk = fleet(10, discount(0.15));
    const approved = await senior.step('approve', await junior.step('refer', await junior.draft(risk)));
    const edited = await junior.step('edit', approved, { risk });
    expect([edited.status, edited.approval]).toEqual(['draft', undefined]);
    expect((await junior.tryStep('offer', edited)).status).toBe(403);
  });

  test('nobody approves what they priced, and no authority passes over a rule of the book', async () => {
    const { junior, chief } = await staffed();
    const edited = await chief.step('edit', await junior.draft(), { risk: fleet(1, inAreaC) });
    expect(await chief.tryStep('offer', edited)).toMatchObject(refused(403, 'Area C needs a survey.'));
    const referred = await junior.step('refer', edited);
    expect(await chief.tryStep('approve', referred)).toMatchObject(refused(403, 'your own quote'));
    expect(await chief.step('sendBack', referred, { note: 'Get the survey.' })).toMatchObject({
      status: 'draft',
    });
  });

  test('an offer whose inception has passed binds only with the authority to backdate', async () => {
    const { junior, senior, clock } = await staffed();
    const offer = await junior.step('offer', await junior.draft());
    clock.today = '2027-01-04';
    expect(await junior.tryStep('bind', offer)).toMatchObject(refused(403, 'backdated by 3 days'));
    const again = await junior.step('offer', await senior.step('approve', await junior.step('refer', offer)));
    clock.today = '2027-01-07';
    expect(await junior.tryStep('bind', again)).toMatchObject(refused(403, 'backdated by 6 days'));
    clock.today = '2027-01-06';
    expect((await junior.step('bind', again)).status).toBe('bound');
  });
});
