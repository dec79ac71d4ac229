import { describe, expect, test } from 'vitest';
import { rangeOf } from '../../src/actuarial/chance.js';
import { dayNumber } from '../../src/core/calendar.js';
import { groupBy } from '../../src/core/group-by.js';
import { expectedCover } from '../../src/monitor/expected-cover.js';
import { monitorBook } from '../../src/monitor/monitor.js';
import { Portfolio } from '../../src/monitor/portfolio.js';
import { bookOf, quoteOn } from '../pricing/books.js';
import { simulateClaims, vanPolicies } from '../support/claims-simulation.js';
import { evenVans } from '../support/even-vans.js';

async function bound(risks, book = evenVans({ referrals: [] })) {
  const compiled = await bookOf(book);
  const portfolio = new Portfolio('vans');
  const policies = risks.map((risk, number) => {
    const { premium, expiry } = quoteOn(compiled, risk);
    const timeline = { compiled, expiry, bound: { risk, premium }, steps: [], suspended: [] };
    const head = {
      number,
      underwriter: 'Desk',
      broker: risk.broker,
      inception: risk.inception,
      asIf: null,
      ...premium,
    };
    portfolio.set(head, compiled, expectedCover(timeline, premium.quoted));
    return { reference: number, risk };
  });
  return (truth) => {
    const claims = simulateClaims(policies, truth).map((row) => ({
      policy: row.Policy,
      claim: row.Claim,
      day: dayNumber(row.Date),
      paid: row.Incurred,
      outstanding: 0,
      levels: truth.namesItems ? [row.Item] : undefined,
    }));
    return monitorBook({
      portfolio,
      policies: [...portfolio.policies.values()],
      claims: groupBy(claims, ({ policy }) => policy),
      asAt: '2027-12-31',
      targets: { adequacy: 1, rateChange: 0 },
    });
  };
}

const seeds = (count) => Array.from({ length: count }, (_, at) => at + 1);
const named = ({ findings }) =>
  findings.map(({ kind, segment = 'all', isAdverse }) => `${kind} ${segment} ${isAdverse ? 'up' : 'down'}`);
const isInside = ({ actual, low, high }) => low <= actual && actual <= high;

test("the range for a Poisson count is R's", () => {
  // qpois(c(0.025, 0.975), 100) is 81 and 120.
  const [low, high] = rangeOf({ mean: 100, variance: 100, power: 1 }, 1.96);
  expect([Math.round(low), Math.round(high)]).toEqual([81, 120]);
});

describe('an unbiased book', () => {
  test.each([
    ['whose accounts are all alike', {}, Infinity],
    ['whose accounts differ as it says', { credibility: { frequency: { k: 4 } } }, 4],
    ['whose accounts differ without its knowing', {}, 8],
  ])('%s is seldom flagged, and its ranges hold 19 times in 20', async (_, content, k) => {
    const monitor = await bound(vanPolicies(60), evenVans({ referrals: [], ...content }));
    const runs = seeds(300).map((seed) => monitor({ seed, k }));
    expect(runs.filter(({ findings }) => findings.length > 0).length / 300).toBeLessThan(0.04);
    for (const measure of ['claimCount', 'attritional']) {
      const inside = runs.filter(({ total }) => isInside(total[measure])).length / 300;
      expect(inside).toBeGreaterThan(0.91);
      expect(inside).toBeLessThan(0.995);
    }
  });

  test('expects what the arithmetic gives', async () => {
    // 2,000 vans in each area have 900 claims. Each has 320 under the cap of 400, and 3 in 5 have 300 above it.
    const { total } = (await bound(vanPolicies(60)))({});
    expect(total.claimCount.expected).toBeCloseTo(900, 2);
    expect(total.attritional.expected).toBeCloseTo(900 * 320, 0);
    expect(total.large.expected).toBeCloseTo(900 * 180, 0);
    expect(total.largeCount.expected / 540).toBeCloseTo(1, 2);
  });
});

describe('a drift', () => {
  test('in one class is put down to that class, and not to the brokers or the book', async () => {
    const monitor = await bound(vanPolicies(90));
    const runs = seeds(40).map((seed) => named(monitor({ seed, more: { B: 1.5 } })));
    expect(runs.filter((found) => found.join() === 'claimCount B up').length).toBeGreaterThanOrEqual(36);
  });

  test('across the book is put down to the book', async () => {
    const monitor = await bound(vanPolicies(90));
    const result = monitor({ more: { A: 0.7, B: 0.7, C: 0.7 } });
    expect(named(result)).toEqual(['claimCount all down']);
    expect(result.findings[0].words).toMatch(
      /^Across the book: there are fewer claims than expected\. The number is [\d,]+ against 1,350,/,
    );
  });

  test('in size is told from one in number', async () => {
    const monitor = await bound(vanPolicies(300));
    expect(named(monitor({ dearer: { C: 0.5 } }))[0]).toBe('attritional C down');
  });

  test('within mixed fleets is found once claims name their items', async () => {
    const items = ['A', 'B', 'C'].map((Area) => ({ id: Area, exposure: 50, factors: { Area } }));
    const monitor = await bound(vanPolicies(90).map((risk) => ({ ...risk, items })));
    expect(named(monitor({ more: { A: 1.6 }, namesItems: true }))).toEqual(['claimCount A up']);
    const shared = monitor({ more: { A: 1.6 } });
    expect(named(shared)).toEqual(['claimCount all up']);
    expect(shared.breakdowns[0].notes).toEqual([expect.stringContaining('makes a drift harder to see')]);
  });
});
