import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bookOf, flatPeril, line, quoteOn } from '../books.js';

const loaded = { expenses: 0.2, profit: 0.1, commission: 0.1 };
const premiumOn = async (pricing, risk, content) =>
  quoteOn(await bookOf({ pricing, ...content }), risk).premium;

describe('commission', () => {
  // 252 / (1 − 0.2 − 0.1) = 360, the net premium of the 1997 paper's 2.2.
  it.each([
    [undefined, 400],
    [0.05, 378.95],
    [0, 360],
  ])('of %s leaves the net premium alone', async (commission, technical) => {
    const premium = await premiumOn(loaded, commission === undefined ? {} : { commission });
    expect(premium).toMatchObject({ net: 360, technical, commission: Number((technical - 360).toFixed(2)) });
  });

  it('can be a share of the gross beside expenses and profit', async () => {
    // 252 / (1 − 0.2 − 0.1 − 0.1) = 420.
    const premium = await premiumOn({ ...loaded, commissionBasis: 'traditional' });
    expect(premium).toMatchObject({ technical: 420, commission: 42, net: 378, commissionDue: 42 });
  });

  it('can be a mark-up on the net premium', async () => {
    const premium = await premiumOn({ ...loaded, commissionBasis: 'markup' });
    expect(premium).toMatchObject({ net: 360, technical: 396, commissionDue: 36 });
  });

  it("gives way to a broker's fee", async () => {
    expect(await premiumOn(loaded, { brokerFee: 25 })).toMatchObject({
      net: 360,
      technical: 385,
      commissionDue: 25,
    });
    await expect(premiumOn(loaded, { brokerFee: 25, commission: 0.1 })).rejects.toThrow(/only one/);
  });

  it('is refused where it leaves nothing for claims', async () => {
    await expect(premiumOn(loaded, { commission: 1 })).rejects.toThrow(/commission/);
    await expect(
      premiumOn({ ...loaded, commissionBasis: 'traditional' }, { commission: 0.7 }),
    ).rejects.toThrow(/leaves nothing/);
  });
});

describe('the whole formula', () => {
  const pricing = {
    catastrophe: [{ perExposure: 6 }],
    latent: [{ perExposure: 2 }],
    reinsurance: [{ perExposure: 4 }],
    claimsHandling: 0.05,
    perPolicy: 25,
    expenses: 0.12,
    variableExpenses: 0.04,
    profit: 0.08,
    commission: 0.15,
    minimumPremium: 150,
    tax: 0.12,
  };

  it('carries every loading', async () => {
    // (2520 + 60 + 20) × 1.05 + 25 + 40 = 2795; ÷ 0.8 = 3493.75; ÷ 0.85 = 4110.29; tax 493.23.
    const premium = await premiumOn(pricing, { items: [{ exposure: 10 }] });
    expect(premium).toMatchObject({
      net: 3493.75,
      technical: 4110.29,
      tax: 493.23,
      payable: 4603.52,
      adequacy: 1,
    });
    expect(premium.lossRatio).toBeCloseTo(2600 / 4110.29, 12);
    // 2795 ÷ 0.96 = 2911.46; ÷ 0.85 = 3425.25.
    expect(premium.marginalFloor).toBe(3425.25);
  });

  it('lifts the quote to the minimum premium, and not the technical price', async () => {
    // 26 × 1.05 + 25 + 0.4 = 52.7; ÷ 0.8 = 65.875, which rounds to 65.88; ÷ 0.85 = 77.51.
    const premium = await premiumOn(pricing, { items: [{ exposure: 0.1 }] });
    expect(premium).toMatchObject({ technical: 77.51, quoted: 150, payable: 168, commissionDue: 22.5 });
  });

  it('shows a loading that was not asked for as zero', async () => {
    const quote = quoteOn(await bookOf());
    for (const id of [
      'large',
      'catastrophe',
      'latent',
      'claimsHandling',
      'perPolicy',
      'reinsurance',
      'expenses',
      'profit',
      'tax',
    ]) {
      expect(line(quote, id)).toBe(0);
    }
    expect(quote.premium.payable).toBe(252);
  });

  it('charges handling by the claim, and a renewal its own policy cost', async () => {
    const byEvent = { claimsHandling: { perClaim: 40 }, perPolicy: { newBusiness: 90, renewal: 30 } };
    expect((await premiumOn(byEvent)).net).toBe(252 + 20 + 90);
    expect((await premiumOn(byEvent, { business: 'renewal' })).net).toBe(252 + 20 + 30);
  });

  it("rounds to the currency's own minor unit", async () => {
    expect((await premiumOn(loaded, { commission: 0.05 }, { currency: 'JPY' })).technical).toBe(379);
    expect((await premiumOn(loaded, { commission: 0.05 }, { currency: 'KWD' })).technical).toBe(378.947);
  });

  it('always adds up, on any basis', async () => {
    const share = fc.integer({ min: 0, max: 250 }).map((part) => part / 1000);
    const bases = fc.constantFrom('net', 'traditional', 'markup');
    const pricings = fc.record({
      expenses: share,
      profit: share,
      commission: share,
      tax: share,
      claimsHandling: share,
      commissionBasis: bases,
    });
    await fc.assert(
      fc.asyncProperty(pricings, fc.integer({ min: 1, max: 1e6 }), share, async (each, units, off) => {
        const commercialAdjustments = [{ change: -off, reason: 'Market' }];
        const { net, commission, technical } = await premiumOn(each, {
          items: [{ exposure: units / 7 }],
          commercialAdjustments,
        });
        expect(net + commission).toBeCloseTo(technical, 6);
      }),
    );
  });
});

describe('term and dates', () => {
  it('scales claims by exact days, and the policy cost not at all', async () => {
    expect((await premiumOn({ perPolicy: 25 }, { expiry: '2027-03-14' })).net).toBe(75.4); // 252 × 73/365 + 25
    expect((await premiumOn({ perPolicy: 25 }, { expiry: '2028-12-31' })).net).toBe(529);
    expect(quoteOn(await bookOf(), { inception: '2028-02-29' }).expiry).toBe('2029-02-28');
    await expect(premiumOn({}, { expiry: '2026-12-31' })).rejects.toThrow(/expiry.*before the inception/);
  });

  it('refers a trend of over ten years, either way', async () => {
    const costDate = '2026-07-01';
    const trended = await bookOf({ costDate, perils: { all: { ...flatPeril, trend: { severity: 0.05 } } } });
    const referrals = (book, inception) => quoteOn(book, { inception }).referrals;
    expect(referrals(trended, '2035-01-01')).toEqual([]);
    expect(referrals(trended, '2207-01-01')).toEqual([
      { kind: 'range', reason: expect.stringMatching(/181 years/) },
    ]);
    expect(referrals(trended, '2007-01-01')[0].reason).toMatch(/19 years/);
    expect(referrals(await bookOf({ costDate }), '2207-01-01')).toEqual([]);
  });

  it('takes the tax rate in force at inception', async () => {
    const tax = [
      { from: '2020-01-01', rate: 0.1 },
      { from: '2027-01-02', rate: 0.2 },
    ];
    expect((await premiumOn({ tax })).tax).toBe(25.2);
    expect((await premiumOn({ tax }, { inception: '2027-01-02' })).tax).toBe(50.4);
    await expect(premiumOn({ tax }, { inception: '2019-01-01' })).rejects.toThrow(
      /no tax rate for 2019-01-01/,
    );
  });

  it('discounts claims from mid-year, and charges for late premium', async () => {
    const discount = { investmentReturn: 0.21, payments: [0.5, 0.5] };
    const claims = 0.5 / 1.1 + 0.5 / 1.331;
    expect(line(quoteOn(await bookOf({ pricing: { discount } })), 'discount')).toBeCloseTo(claims, 12);
    const instalments = [
      { month: 0, share: 0.5 },
      { month: 6, share: 0.5 },
    ];
    const later = quoteOn(await bookOf({ pricing: { discount } }), { instalments });
    expect(line(later, 'discount')).toBeCloseTo(claims / (0.5 + 0.5 / 1.1), 12);
    await expect(premiumOn({ discount }, { instalments: instalments.slice(1) })).rejects.toThrow(
      /add up to 0.5/,
    );
  });
});

describe('adjustments', () => {
  it('move the technical premium when they are about the risk', async () => {
    const riskAdjustments = [{ change: -0.1, reason: 'Sprinklers' }];
    const quote = quoteOn(await bookOf({ pricing: { catastrophe: [{ perExposure: 6 }] } }), {
      riskAdjustments,
    });
    expect(quote.premium).toMatchObject({ technical: 232.8, adequacy: 1 }); // 252 × 0.9 + 6
    expect(quote.worksheet.some(({ note }) => note === 'Sprinklers')).toBe(true);
  });

  it('move only the quoted premium when they are commercial', async () => {
    const commercialAdjustments = [
      { change: -0.1, reason: 'Market' },
      { amount: -10, reason: 'Rounding' },
    ];
    const premium = await premiumOn(loaded, { commercialAdjustments });
    expect(premium).toMatchObject({
      technical: 400,
      quoted: 350,
      adequacy: 0.875,
      commissionDue: 35,
      lossRatio: 0.72,
    });
  });

  it("refer a premium that is less than the broker's fee", async () => {
    const commercialAdjustments = [{ target: 400, reason: 'To win it' }];
    const referralsWith = async (brokerFee) =>
      quoteOn(await bookOf(), { brokerFee, commercialAdjustments }).referrals;
    expect(await referralsWith(400)).toEqual([]);
    expect((await referralsWith(401))[0].reason).toMatch(/fee is more than the quoted premium of 400/);
  });

  it('warn of a target under the marginal floor', async () => {
    const quote = quoteOn(await bookOf({ pricing: loaded }), {
      commercialAdjustments: [{ target: 270, reason: 'To win it' }],
    });
    expect(quote.premium).toMatchObject({ quoted: 270, marginalFloor: 280 }); // 252 ÷ 0.9
    expect(quote.warnings).toEqual([expect.stringMatching(/marginal floor of 280/)]);
  });

  it.each([
    [{ change: -0.1 }, /reason/],
    [{ change: -0.1, amount: 5, reason: 'Both' }, /one of/],
    [{ amount: -500, reason: 'Too much' }, /more than the premium/],
  ])('refuse %o', async (adjustment, message) => {
    await expect(premiumOn(loaded, { commercialAdjustments: [adjustment] })).rejects.toThrow(message);
  });
});
