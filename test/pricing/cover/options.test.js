import { describe, expect, it } from 'vitest';
import { withOption } from '../../../src/pricing/cover/options.js';
import { bookOf, claimsOf, evenPeril, flatPeril, quoteOn, table, year } from '../books.js';

describe('options', () => {
  it('are each priced as they would be alone', async () => {
    const factors = { Area: { kind: 'categorical', levels: ['A', 'B'] } };
    const frequency = { base: 0.5, tables: [table('Area', { A: 1, B: 2 })] };
    const credibility = { frequency: { k: 5 } };
    const book = await bookOf({
      perils: { all: { ...evenPeril, frequency } },
      factors,
      credibility,
      pricing: { commission: 0.1, tax: 0.12 },
    });
    const options = [
      { name: 'Excess', excess: 300 },
      { name: 'Fee', brokerFee: 100 },
      { name: 'Moved', factors: { Area: 'B' } },
      { name: 'Retention', retention: { perClaim: 100, aggregate: 900 } },
      { name: 'Rebate', retrospective: { plan: 'rebate', lossRatio: 0.4, rebate: 0.1 } },
    ];
    const experience = {
      asAt: '2026-12-31',
      periods: [year(2026, { exposure: 20, claimCount: 16, paid: 4000 })],
    };
    const risk = {
      inception: '2027-01-01',
      factors: { Area: 'A' },
      items: [{ exposure: 20 }],
      commission: 0.2,
      experience,
      options,
    };
    const quote = quoteOn(book, risk);
    options.forEach((option, at) =>
      expect(quote.options[at].premium).toEqual(quoteOn(book, withOption(book, risk, option)).premium),
    );
    // The past was in area A, so a move to B doubles the cost whatever the weight.
    expect(claimsOf(quote.options[2])).toBeCloseTo(2 * claimsOf(quote), 8);
  });

  it('name the option that is at fault', async () => {
    const book = await bookOf();
    expect(() => quoteOn(book, { options: [{ name: 'A' }, { name: 'B', excess: 5 }] })).toThrow(
      /^options\[1]\.excess/,
    );
  });
});

describe('an option for one peril', () => {
  const netOf = async (risk, option) => {
    const book = await bookOf({ perils: { fire: evenPeril, theft: evenPeril } });
    return quoteOn(book, { ...risk, options: [{ name: 'A', ...option }] }).options[0].premium.net;
  };

  // The limited means are 180 at 200, and 320 at 400.
  it.each([[200], [{ fire: 200, theft: 200 }], [{ Fire: 200, THEFT: 200 }]])(
    'leaves the others on the cover of %j',
    async (amount) => {
      expect(await netOf({ excess: amount }, { excess: { fire: 400 } })).toBe(
        0.5 * (500 - 320) + 0.5 * (500 - 180),
      );
      expect(await netOf({ limit: amount }, { limit: { fire: 400 } })).toBe(0.5 * 320 + 0.5 * 180);
    },
  );

  it('may not name it twice', async () => {
    await expect(netOf({}, { excess: { fire: 1, Fire: 2 } })).rejects.toThrow(
      /^options\[0]\.excess\.Fire.*given twice/,
    );
  });
});

describe('where a factor prices the excess', () => {
  const factors = { Excess: { kind: 'categorical', levels: ['100', '500'] } };
  const frequency = { base: 0.5, tables: [table('Excess', { 100: 1, 500: 0.5 })] };
  const peril = { ...flatPeril, frequency, cover: { excessFactor: 'Excess' } };
  const options = [{ name: 'Higher', excess: 500 }];

  it("an option's excess does not reach the past", async () => {
    const book = await bookOf({ factors, perils: { all: peril }, credibility: { frequency: { k: 5 } } });
    for (const past of [{ exposure: 10 }, { items: [{ exposure: 10 }] }]) {
      const experience = {
        asAt: '2026-12-31',
        periods: [year(2026, { ...past, claimCount: 15, paid: 900 })],
      };
      const quote = quoteOn(book, { excess: 100, experience, options });
      // Five claims were expected on the excess of 100, so the multiplier is (5 + 15)/(5 + 5) for both.
      expect([quote.premium.net, quote.options[0].premium.net]).toEqual([2 * 252, 2 * 126]);
    }
  });

  it("an option's excess replaces an override of that factor", async () => {
    const book = await bookOf({ factors, perils: { all: peril } });
    expect(quoteOn(book, { overrides: { excess: 100 }, options }).options[0].premium.net).toBe(126);
  });

  it('an excess that is priced and not stated is pointed out', async () => {
    const book = await bookOf({ factors, perils: { fire: peril, theft: peril } });
    expect(quoteOn(book, { excess: 500 }).warnings).toEqual([]);
    expect(quoteOn(book, { excess: { fire: 500 } }).warnings).toEqual([
      expect.stringMatching(/theft.*priced at 500/),
    ]);
    expect(quoteOn(book, { excess: 100, overrides: { Excess: 500 } }).warnings).toHaveLength(2);
  });
});
