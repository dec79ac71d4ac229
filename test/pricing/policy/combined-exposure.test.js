import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chanceUnder, evenVans, premiumOver } from '../../support/even-vans.js';
import { discount, fleet } from '../../support/vans.js';
import { coverCharged, FIFTHS, runningPolicy } from './running-policy.js';

const under = (count, rest) => fleet(count, { retention: { aggregate: 1000 }, ...rest });
const year = (vans, aggregate = 1000) => premiumOver(aggregate, vans / 10);
const about = (amount) => expect.closeTo(amount, 0);
const reasons = ({ referrals = [] }) => referrals.map(({ reason }) => reason).join(' ');

test('each change is priced on the exposure of the whole year, against the one aggregate', async () => {
  const { change } = await runningPolicy(under(10), evenVans());
  // 10 vans for two fifths of the year and 30 for three are 22 for the year.
  const first = await change(under(30), FIFTHS[2]);
  expect(first).toMatchObject({
    combined: { before: about(year(10)), after: about(year(22)) },
    proRata: about(year(22) - year(10)),
    commission: about(0.2 * (year(22) - year(10) + 25)),
    movementCost: 25,
  });
  expect(first.proRata).toBeLessThan(0.9 * 0.6 * (year(30) - year(10)));
  // (2 × 10 + 30 + 2 × 5) ÷ 5 = 12
  const second = await change(under(5), FIFTHS[3]);
  expect(second.proRata).toEqual(about(year(12) - year(22)));
  const renamed = await change(under(5, { account: 'Renamed' }), FIFTHS[4]);
  expect(renamed.premium).toBe(25);
  for (const each of [first, second, renamed])
    expect([reasons(each), each.combined.repriced]).toEqual(['', undefined]);
});

test.each([
  ['shared factors', (Area) => ({ factors: { Area }, items: [{ exposure: 10 }] })],
  ['overrides', (area) => ({ overrides: { area } })],
])('a change of %s reaches only the days left', async (_, inArea) => {
  const { change } = await runningPolicy(under(10, inArea('A')), evenVans());
  // Area B has half as many claims again: (3 × 10 + 2 × 15) ÷ 5 = 12.
  expect((await change(under(10, inArea('B')), FIFTHS[3])).proRata).toEqual(about(year(12) - year(10)));
});

test('a target premium carries on as a share, and a new discount is on its own days of the claims', async () => {
  const target = {
    commercialAdjustments: [{ target: Number((0.8 * year(20)).toFixed(2)), reason: 'Match' }],
  };
  const targeted = await runningPolicy(under(20, target), evenVans());
  expect((await targeted.change(under(30, target), FIFTHS[3])).proRata).toEqual(
    about(0.8 * (year(24) - year(20))),
  );

  const { change } = await runningPolicy(under(20), evenVans());
  // Of the year's 24 vans, 12 are in the last two fifths.
  const movement = await change(under(30, discount(0.1)), FIFTHS[3]);
  expect([movement.proRata, reasons(movement)]).toEqual([about(0.95 * year(24) - year(20)), '']);
});

test('a cancellation leaves the premium for the exposure that has run', async () => {
  const { change, cancel } = await runningPolicy(under(10), evenVans());
  await change(under(30), FIFTHS[2]);
  // (2 × 10 + 2 × 30) ÷ 5 = 16
  const movement = cancel(FIFTHS[4]);
  expect([movement.proRata, reasons(movement)]).toEqual([about(year(16) - year(22)), '']);
});

test('a cancellation from inception keeps only the fee, and a flat discount is earned by the day', async () => {
  const flat = { commercialAdjustments: [{ amount: -200, reason: 'Goodwill' }] };
  const { cancel } = await runningPolicy(under(30, flat), evenVans());
  expect(cancel(FIFTHS[0]).combined.after).toBe(62.5);
  expect(cancel(FIFTHS[2]).combined.after).toEqual(about(year(12) - 0.4 * 200));
});

test('a new aggregate is priced for the whole year, and refers once the year has begun', async () => {
  const lower = (count) => under(count, { retention: { aggregate: 600 } });
  const { change } = await runningPolicy(under(10), evenVans());
  const altered = await change(lower(30), FIFTHS[2]);
  expect(altered.proRata).toEqual(about(year(22, 600) - year(10)));
  expect(reasons(altered)).toContain('altered mid-term');
  const next = await change(lower(35), FIFTHS[4]);
  expect([next.proRata, reasons(next)]).toEqual([about(year(23, 600) - year(22, 600)), '']);

  const atInception = await (await runningPolicy(under(10), evenVans())).change(lower(30), FIFTHS[0]);
  expect([atInception.proRata, reasons(atInception)]).toEqual([about(year(30, 600) - year(10)), '']);
});

test('an aggregate that starts or ends mid-term is pro rata, and refers', async () => {
  const groundUp = (500 + 40) / 0.64;
  for (const [from, to, sign] of [
    [fleet(10), under(10), 1],
    [under(10), fleet(10), -1],
  ]) {
    const movement = await (await runningPolicy(from, evenVans())).change(to, FIFTHS[3]);
    expect(movement.proRata).toEqual(about(sign * 0.4 * (year(10) - groundUp)));
    expect(reasons(movement)).toContain(sign > 0 ? 'starts mid-term' : 'ends mid-term');
  }
});

test.each([
  { excess: 100 },
  { retention: { aggregate: 1000, perClaim: 500 } },
  { riskAdjustments: [{ change: 0.2, reason: 'Survey' }] },
])('a change to %j under an aggregate refers, as does any later amount that rests on it', async (terms) => {
  const { change, cancel } = await runningPolicy(under(20), evenVans());
  expect(reasons(await change(under(20, terms), FIFTHS[1]))).toContain('estimate');
  const renamed = await change(under(20, { ...terms, account: 'Renamed' }), FIFTHS[2]);
  expect([renamed.premium, reasons(renamed)]).toEqual([25, '']);
  expect(reasons(cancel(FIFTHS[3]))).toContain('estimate');
});

test('periods that cannot be priced together are pro rata, and refer', async () => {
  const book = evenVans();
  book.factors.Value = { kind: 'number' };
  book.perils.theft = { ...book.perils.all, exposure: { factor: 'Value', per: 1000 } };
  const { change } = await runningPolicy(under(10, { perils: ['all'] }), book);
  // Theft adds as many claims again.
  const movement = await change(under(10, { factors: { Value: 1000 } }), FIFTHS[3]);
  expect(movement.proRata).toEqual(about(0.4 * (year(20) - year(10))));
  expect(reasons(movement)).toContain('cannot be priced together');
});

test('a low-claims rebate is priced on the claims of the whole year', async () => {
  const retrospective = { plan: 'rebate', lossRatio: 0.1, rebate: 0.3 };
  const withRebate = (vans) => {
    const fixed = (50 * vans + 40) / 0.8;
    let net = fixed;
    for (let turn = 0; turn < 50; turn++) net = fixed / (1 - 0.3 * chanceUnder(vans / 10, 0.1 * net));
    return net / 0.8;
  };
  const { change } = await runningPolicy(fleet(5, { retrospective }), evenVans());
  const { proRata } = await change(fleet(30, { retrospective }), FIFTHS[3]);
  // (3 × 5 + 2 × 30) ÷ 5 = 15, which is over 15 more than pro rata.
  expect(proRata).toEqual(about(withRebate(15) - withRebate(5)));
  expect(proRata - 0.4 * (withRebate(30) - withRebate(5))).toBeGreaterThan(15);
});

test('after an engine move, a cancellation returns its share of what was charged', async () => {
  const { policy, cancel } = await runningPolicy(under(20), evenVans(), evenVans({ frequency: 0.05 }));
  const share = (year(20) - year(12)) / (year(20) - 62.5);
  expect(cancel(FIFTHS[3])).toMatchObject({
    combined: { before: policy.bound, repriced: { before: about(year(20)), after: about(year(12)) } },
    proRata: about(-share * (year(10) - 62.5)),
  });
});

test('on any engine, changes undone net to their fees, and no more comes back than was paid', async () => {
  const terms = fc.record({
    count: fc.integer({ min: 0, max: 60 }),
    aggregate: fc.constantFrom(600, 1000, undefined),
  });
  const riskOf = ({ count, aggregate }) => fleet(count, aggregate && { retention: { aggregate } });
  await fc.assert(
    fc.asyncProperty(
      terms,
      fc.array(terms, { minLength: 1, maxLength: 3 }),
      fc.constantFrom(0.04, 0.1, 0.2),
      fc.nat(4),
      async (bound, steps, frequency, day) => {
        const { policy, change, cancel } = await runningPolicy(
          riskOf(bound),
          evenVans(),
          evenVans({ frequency }),
        );
        for (const step of steps) {
          await change(riskOf(step), FIFTHS[day]);
          expect(coverCharged([...policy.movements, cancel(FIFTHS[day])])).toBeGreaterThan(
            -100 * policy.bound,
          );
        }
        await change(riskOf(bound), FIFTHS[day]);
        // Each movement is rounded to the penny.
        expect(Math.abs(coverCharged(policy.movements))).toBeLessThanOrEqual(steps.length);
      },
    ),
    { numRuns: 150 },
  );
});
