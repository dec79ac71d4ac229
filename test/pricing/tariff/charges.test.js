import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dayNumber, isoDate } from '../../../src/core/calendar.js';
import { changedRisk } from '../../../src/pricing/policy/mid-term-risk.js';
import { priceCancellation, priceChange } from '../../../src/pricing/policy/mid-term.js';
import { withExpiringPremium } from '../../../src/pricing/policy/renewal.js';
import { number, premiumOf, tariffBook, text } from '../../support/tariffs.js';
import { quoteOn } from '../books.js';

const TABLES = {
  stateTax: {
    keys: ['State'],
    rows: [
      ['NY', 0.036],
      ['TX', 0.0485],
    ],
  },
  shortRate: {
    keys: ['Days'],
    match: { Days: 'range' },
    rows: [
      ['1 to 73', 0.3],
      ['74 to 292', 0.75],
      ['293 to 365', 1],
    ],
  },
};
const factors = { State: text({ per: 'policy', blank: 'NY' }), Limit: number({ blank: 1 }) };

/** Either way, a van costs 1,000 a year. */
const KINDS = {
  tariff: (pricing) =>
    tariffBook({ factors, tables: TABLES, steps: premiumOf('1000 * Limit', { per: 'item' }), pricing }),
  'cost model': (pricing) =>
    tariffBook({
      factors,
      tables: TABLES,
      perils: {
        all: { exposure: { factor: 'Limit' }, purePremium: { base: 1000 * (1 - (pricing.commission ?? 0)) } },
      },
      pricing,
    }),
};

const vans = (exposure, more) => ({ inception: '2027-01-01', items: [{ exposure }], ...more });
const priced = (compiled, risk) => ({ compiled, risk, premium: quoteOn(compiled, risk).premium });

function policyOn(compiled, risk, expiry = '2027-12-31') {
  const terms = priced(compiled, risk);
  return { ...terms, expiry, bound: terms.premium.quoted, movements: [] };
}

const change = (policy, risk, effective) =>
  priceChange(policy, priced(policy.compiled, changedRisk(policy, risk).risk), effective);
const amounts = ({ charges }) => Object.fromEntries(charges.map(({ id, amount }) => [id, amount]));

// From 20 October to the end of the year is 73 days, a fifth of 365.
const FIFTH = '2027-10-20';

describe.each(Object.entries(KINDS))('on a %s', (_, bookWith) => {
  const charges = [
    { id: 'policyFee', label: 'Policy fee', kind: 'fee', amount: 100 },
    { id: 'perVan', kind: 'fee', amount: '10 * count(items)', onChange: 'proRata' },
    { id: 'plates', kind: 'fee', amount: '5 * count(items)' },
    { id: 'premiumTax', kind: 'tax', rate: 'stateTax(State)', base: 'quoted + policyFee' },
    {
      id: 'levy',
      kind: 'tax',
      when: 'State == "TX"',
      rate: [
        { from: '2020-01-01', rate: 0.01 },
        { from: '2027-07-01', rate: 0.02 },
      ],
      min: 25,
    },
    { id: 'amendment', kind: 'fee', amount: 30, on: ['change'] },
  ];

  it('each tax and fee has its own base, by jurisdiction and date', async () => {
    const book = await bookWith({ tax: 0.1, charges });
    const { premium, breakdown } = quoteOn(book, vans(10));
    expect(amounts(premium)).toEqual({ policyFee: 100, perVan: 100, plates: 50, premiumTax: 363.6 });
    expect(premium).toMatchObject({ quoted: 10_000, tax: 1363.6, fees: 250, payable: 11_613.6 });
    expect(breakdown.map(({ label }) => label)).toContain('Policy fee');
    const levy = (exposure, inception) =>
      amounts(quoteOn(book, vans(exposure, { inception, factors: { State: 'TX' } })).premium).levy;
    expect([levy(10, '2027-06-30'), levy(10, '2027-07-01'), levy(1, '2027-01-01')]).toEqual([100, 200, 25]);
    expect(() => levy(1, '2019-01-01')).toThrow('no rate of levy for 2019-01-01');
  });

  it('a change moves each flat or pro rata', async () => {
    const policy = policyOn(await bookWith({ charges }), vans(10));
    const more = change(policy, vans(15), FIFTH);
    expect(amounts(more)).toEqual({ perVan: 10, plates: 25, premiumTax: 36, amendment: 30 });
    expect(more).toMatchObject({ premium: 1000, tax: 36, fees: 65, payable: 1101 });
    expect(amounts(change(policy, vans(5), FIFTH))).toEqual({ perVan: -10, premiumTax: -36, amendment: 30 });
    // The days left are taxed at 4.85% in place of 3.6%, on a fifth of 10,100; and the levy starts.
    expect(amounts(change(policy, vans(10, { factors: { State: 'TX' } }), FIFTH))).toEqual({
      premiumTax: 25.25,
      levy: 20,
      amendment: 30,
    });
  });

  it('a cancellation keeps a flat fee and the tax on it, and a minimum', async () => {
    const policy = policyOn(await bookWith({ charges }), vans(3, { factors: { State: 'TX' } }));
    expect(amounts(priceCancellation(policy, '2027-01-01'))).toEqual({
      perVan: -30,
      premiumTax: -145.5,
      levy: -5,
    });
  });

  it("a charge's conditions are tested on the policy's premium, whatever the movement costs", async () => {
    const banded = [
      { id: 'levy', kind: 'tax', when: 'quoted > 5000', rate: 0.03 },
      { id: 'band', kind: 'fee', amount: 'if(quoted > 5000, 250, 50)' },
      { id: 'duty', kind: 'tax', rate: 0.02, onChange: 'flat' },
    ];
    const book = await bookWith({
      charges: banded,
      movements: { endorsement: 25 },
      cancellation: { shortRate: '0.75' },
    });
    expect(change(policyOn(book, vans(1)), vans(1), '2027-12-31')).toMatchObject({
      premium: 25,
      charges: [],
    });
    expect(amounts(priceCancellation(policyOn(book, vans(5.4)), '2027-03-15'))).toEqual({ levy: -40.5 });
  });

  it('the insured cancels at short rate, and the insurer pro rata', async () => {
    const book = await bookWith({
      commission: 0.2,
      cancellation: { shortRate: 'shortRate(daysInForce)' },
      charges: [charges[0], charges[3]],
    });
    const policy = policyOn(book, vans(10));
    // After 73 days it keeps 30%, where 20% has run.
    expect(priceCancellation(policy, '2027-03-15')).toMatchObject({
      proRata: -8000,
      shortRate: 1000,
      premium: -7000,
      commission: -1400,
      tax: -252,
    });
    expect(priceCancellation(policy, '2027-03-15', 'insurer').premium).toBe(-8000);
    expect(priceCancellation(policy, '2027-01-01').premium).toBe(-10_000);
    // 75% is less than the 80% that has run.
    expect(priceCancellation(policy, FIFTH).premium).toBe(-2000);
    // Of 146 days, it keeps 30% of the year's 10,000 out of 4,000.
    expect(
      priceCancellation(policyOn(book, vans(10, { expiry: '2027-05-26' }), '2027-05-26'), '2027-01-31')
        .premium,
    ).toBe(-1000);
  });

  it('the insured pays the minimum earned, and never more than the premium or less than the days run', async () => {
    const book = await bookWith({
      cancellation: { shortRate: '0.1 + 0.9 * elapsed', minimumEarned: { share: 0.25, amount: 400 } },
    });
    expect(
      [10, 1, 0.3].map((units) => priceCancellation(policyOn(book, vans(units)), '2027-01-11').premium),
    ).toEqual([-7500, -600, 0]);
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 364 }), fc.integer({ min: 1, max: 99 }), (days, units) => {
        const { premium, proRata } = priceCancellation(
          policyOn(book, vans(units)),
          isoDate(dayNumber('2027-01-01') + days),
        );
        expect(premium >= proRata && premium <= 0).toBe(true);
      }),
    );
  });

  describe('a cap at renewal', () => {
    const capped = () => bookWith({ renewalCap: { up: 0.15, down: 0.1 } });
    const renewing = (expiringPremium, more) => vans(10, { business: 'renewal', expiringPremium, ...more });

    it('holds a rise and a fall, before any commercial adjustment', async () => {
      const book = await capped();
      expect(
        [8000, 9000, 12_000].map((expiring) => quoteOn(book, renewing(expiring)).premium.quoted),
      ).toEqual([9200, 10_000, 10_800]);
      const discounted = renewing(8000, { commercialAdjustments: [{ change: -0.1, reason: 'Match' }] });
      expect(quoteOn(book, discounted).premium).toMatchObject({ capped: 9200, quoted: 8280 });
      expect(quoteOn(book, renewing()).referrals[0].reason).toMatch(/no expiring premium/);
      expect(quoteOn(book, vans(10, { expiringPremium: 8000 })).premium.quoted).toBe(10_000);
    });

    it('gives no more cover or vans for nothing', async () => {
      const book = await capped();
      expect(
        quoteOn(book, renewing(8000, { options: [{ name: 'Double', factors: { Limit: 2 } }] })).options[0]
          .premium.quoted,
      ).toBe(18_400);
      const policy = policyOn(book, renewing(8000));
      expect(change(policy, { ...renewing(1), items: [{ exposure: 15 }] }, FIFTH).premium).toBe(920);
      // Next year it is measured from 920 a van.
      const next = { ...vans(20, { business: 'renewal', expiringPremium: 1 }), inception: '2028-01-01' };
      expect(withExpiringPremium(policy, { compiled: book, risk: next }).expiringPremium).toBe(18_400);
    });
  });
});

it("a tariff's endorsement fee is charged as it is stated", async () => {
  const policy = policyOn(await KINDS.tariff({ commission: 0.2, movements: { endorsement: 25 } }), vans(10));
  expect(change(policy, vans(15), FIFTH)).toMatchObject({ movementCost: 25, premium: 1025, commission: 205 });
});

it('taxes items in several states at their mean rate, and refers a short term that is taxed on a year', async () => {
  const bookWith = (charge) =>
    tariffBook({
      factors: { State: text() },
      tables: TABLES,
      steps: premiumOf(1000, { per: 'item' }),
      pricing: { charges: [{ id: 'tax', kind: 'tax', ...charge }] },
    });
  const risk = { expiry: '2027-03-14', items: [{ factors: { State: 'NY' } }, { factors: { State: 'TX' } }] };
  const mean = quoteOn(await bookWith({ rate: 'sum(total * stateTax(State)) / sum(total)' }), risk);
  expect([mean.premium.tax, mean.referrals]).toEqual([(36 + 48.5) / 5, []]);
  expect(
    quoteOn(await bookWith({ amount: 'sum(total * stateTax(State))' }), risk).referrals[0].reason,
  ).toMatch(/a year's premium/);
});
