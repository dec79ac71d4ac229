import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeChange } from '../../../src/pricing/policy/merge-change.js';
import { changedRisk } from '../../../src/pricing/policy/mid-term-risk.js';
import {
  priceCancellationOn,
  priceChangeOn,
  priceReinstatement,
} from '../../../src/pricing/policy/resequence.js';
import { afterMovement, inForceAfter, inForceOn } from '../../../src/pricing/policy/timeline.js';
import { evenVans } from '../../support/even-vans.js';
import { fleet, vans } from '../../support/vans.js';
import { pricedTerms } from '../priced-terms.js';
import { coverCharged, FIFTHS } from './running-policy.js';

/** A policy for 2027. `useEngine` takes a book that stands for a later release's prices on the same one. */
async function boundPolicy(risk, firstBook = vans()) {
  let book = firstBook;
  const { compiled, ...bound } = await pricedTerms(risk, book);
  let timeline = { compiled, bound, expiry: '2027-12-31', steps: [], suspended: [] };
  const movements = [];
  function bind(kind, { movement, reapplied }, { risk, premium } = inForceAfter(timeline)) {
    const name = `Q-${movements.push(movement)}`;
    const terms = reapplied.map(({ risk, quote }) => ({ risk, premium: quote.premium }));
    timeline = afterMovement(timeline, {
      quote: name,
      reference: name,
      kind,
      movement,
      risk,
      premium,
      reapplied: terms,
    });
    return movement;
  }
  return {
    movements,
    last: () => inForceAfter(timeline),
    async useEngine(next) {
      timeline = { ...timeline, compiled: (await pricedTerms(risk, (book = next))).compiled };
    },
    async change(day, alter) {
      const inForce = inForceOn(timeline, day);
      const terms = await pricedTerms(changedRisk(inForce, alter(inForce.risk)).risk, book);
      return bind('change', priceChangeOn(timeline, terms, day), terms);
    },
    cancel: (day) => bind('cancellation', priceCancellationOn(timeline, day)),
    reinstate: () => bind('reinstatement', priceReinstatement(timeline)),
  };
}

const adding =
  (exposure, Area = 'A') =>
  (risk) => ({ ...risk, items: [...risk.items, { exposure, factors: { Area } }] });
const setting = (values) => (risk) => ({ ...risk, ...values });
const commissionOf = (movements) => movements.reduce((sum, { commission }) => sum + commission, 0);

test('in whatever order they are bound, the same movements cost the same', async () => {
  const changes = fc.uniqueArray(
    fc.record({ day: fc.nat(3), vans: fc.integer({ min: 1, max: 20 }), area: fc.constantFrom('A', 'B') }),
    { selector: ({ day }) => day, minLength: 2, maxLength: 3 },
  );
  await fc.assert(
    fc.asyncProperty(changes, fc.boolean(), fc.option(fc.nat(2)), async (given, isPooled, cancelledAt) => {
      const start = () =>
        isPooled
          ? boundPolicy(fleet(10, { retention: { aggregate: 1000 } }), evenVans())
          : boundPolicy(fleet());
      const [shuffled, inOrder] = [await start(), await start()];
      const make = (policy, { day, vans, area }) => policy.change(FIFTHS[day], adding(vans, area));
      for (const [at, each] of given.entries()) {
        if (at === cancelledAt) shuffled.cancel(FIFTHS[4]);
        await make(shuffled, each);
      }
      for (const each of given.toSorted((a, b) => a.day - b.day)) await make(inOrder, each);
      const isCancelled = shuffled.movements.length > given.length;
      if (isCancelled) inOrder.cancel(FIFTHS[4]);
      expect(coverCharged(shuffled.movements)).toBe(coverCharged(inOrder.movements));
      expect(commissionOf(shuffled.movements)).toBeCloseTo(commissionOf(inOrder.movements), 6);
      if (isPooled) return;
      // A van is 625 in area A and 937.50 in B, for the fifths that it is on cover.
      const fifths = (day) => (isCancelled ? 4 : 5) - day;
      const added = given.reduce(
        (sum, { day, vans, area }) => sum + (vans * (area === 'A' ? 62_500 : 93_750) * fifths(day)) / 5,
        0,
      );
      expect(coverCharged(shuffled.movements)).toBe(added - (isCancelled ? 625_000 / 5 : 0));
    }),
    { numRuns: 25 },
  );
});

test('on any engines, a cancellation and its reinstatement net to their fees, and restore the terms', async () => {
  const engine = fc.constantFrom(0.05, 0.1, 0.2).map((frequency) => evenVans({ frequency }));
  await fc.assert(
    fc.asyncProperty(
      fc.tuple(engine, engine, engine),
      fc.boolean(),
      fc.nat(4),
      fc.nat(4),
      async (engines, isPooled, changed, cancelled) => {
        const policy = await boundPolicy(
          fleet(10, isPooled && { retention: { aggregate: 1000 } }),
          engines[0],
        );
        const change = await policy.change(FIFTHS[changed], adding(4));
        await policy.useEngine(engines[1]);
        policy.cancel(FIFTHS[cancelled]);
        await policy.useEngine(engines[2]);
        policy.reinstate();
        expect(coverCharged(policy.movements)).toBe(coverCharged([change]));
        expect(policy.last().movements).toMatchObject([{ after: change.after }]);
        expect(policy.last().risk.items).toHaveLength(2);
      },
    ),
    { numRuns: 25 },
  );
});

test('applying a change again bills no change of engine, and no second fee', async () => {
  const policy = await boundPolicy(fleet(), vans({ severity: 3200 }));
  await policy.change(FIFTHS[4], adding(4));
  await policy.useEngine(vans());
  // Four vans were 500 each for a fifth of the year. A van is now 625.
  expect(await policy.change(FIFTHS[1], setting({ account: 'Renamed' }))).toMatchObject({
    premium: 25,
    later: [{ reversed: -400, reapplied: { premium: 400, movementCost: 0, after: 5062.5 + 2000 } }],
  });
  expect((await policy.change(FIFTHS[2], adding(1))).premium).toBe((625 * 3) / 5 + 25);
  expect(policy.last().risk.account).toBe('Renamed');
  expect(policy.cancel(FIFTHS[4]).proRata).toBe(-(5000 + 2000 + 625) / 5);
});

test('a later target carries on as a share, so earlier vans are not then covered free', async () => {
  const policy = await boundPolicy(fleet());
  // 5,050 is 80% of 6,312.50.
  await policy.change(FIFTHS[4], setting({ commercialAdjustments: [{ target: 5050, reason: 'Match' }] }));
  expect((await policy.change(FIFTHS[3], adding(2))).premium).toBe(1250 / 5 + (0.8 * 1250) / 5 + 25);
});

test.each([
  ['pro rata', {}, vans({ severity: 3200 }), vans()],
  ['under an aggregate', { retention: { aggregate: 1000 } }, evenVans({ frequency: 0.05 }), evenVans()],
])('a change that is undone on a later release nets to its fees, %s', async (_, terms, first, second) => {
  const policy = await boundPolicy(fleet(10, terms), first);
  expect((await policy.change(FIFTHS[2], () => fleet(14, terms))).proRata).toBeGreaterThan(0);
  await policy.useEngine(second);
  await policy.change(FIFTHS[2], () => fleet(10, { ...terms, account: 'Renamed' }));
  expect(coverCharged(policy.movements)).toBe(0);
  expect(policy.movements[1].after).toBe(policy.last().bound);
});

const van = (id, Area = 'A') => ({ id, exposure: 1, factors: { Area } });
const count = (exposure, Area = 'A') => ({ exposure, factors: { Area } });

test.each([
  ['each adds a van', [[van(1)], [van(1), van(2)], [van(1), van(3)]], [van(1), van(3), van(2)], 0],
  ['both add the same van', [[], [van(2)], [van(2)]], [van(2)], 0],
  [
    'one moves a van, and the other removes another',
    [[van(1), van(2)], [van(1)], [van(1, 'B'), van(2)]],
    [van(1, 'B')],
    0,
  ],
  ['both move a van', [[van(1)], [van(1, 'C')], [van(1, 'B')]], [van(1, 'C')], 1],
  ['a van that is moved later has gone', [[van(1)], [van(1, 'B')], []], [van(1, 'B')], 1],
  ['counts add up', [[count(10)], [count(14)], [count(12)]], [count(16)], 0],
  ['a level is typed in two ways', [[count(10, ' a')], [count(14)], [count(12)]], [count(16)], 0],
  ['more are removed than there are', [[count(10)], [count(4)], [count(5)]], [], 1],
  [
    'a count that grows later has moved',
    [[count(10)], [count(14)], [count(10, 'B')]],
    [count(10, 'B'), count(4)],
    1,
  ],
])('merging changes where %s', (_, lists, items, clashes) => {
  const merged = mergeChange(...lists.map((each) => ({ items: each })));
  expect([merged.risk.items, merged.clashes.length]).toEqual([items, clashes]);
});

test('terms are merged key by key, and the later stands where both set one', () => {
  const base = { items: [], excess: { fire: 1, theft: 1 }, limit: 5, commission: 0.1 };
  const later = { items: [], excess: { fire: 2, theft: 1 }, commission: 0.2 };
  const now = { ...base, excess: { fire: 1, theft: 3 }, commission: 0.3, broker: 'North' };
  expect(mergeChange(base, later, now)).toEqual({
    risk: { items: [], excess: { fire: 2, theft: 3 }, commission: 0.2, broker: 'North' },
    clashes: ['commission'],
  });
});
