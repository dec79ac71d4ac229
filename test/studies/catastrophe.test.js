import { describe, expect, test } from 'vitest';
import { near, refusal, study } from './run.js';

const catastrophe = (keys) => study({ method: 'catastrophe', ...keys });

const flood = {
  name: 'East Coast flood',
  returnPeriod: 12,
  segments: {
    shop: { sumInsured: 296_640_000, inFootprint: 0.25, affected: 0.25, damage: 0.75 },
    clothing: { sumInsured: 505_400_000, inFootprint: 0.05, affected: 0.5, damage: 0.1 },
  },
};
const paper = { events: [flood], reinsurance: [{ limit: 1e7, retention: 1e7, premium: 600_000 }] };

const events = [
  { name: 'Storm', returnPeriod: 5, segments: { north: { loss: 30 }, south: { loss: 10 } } },
  { name: 'Freeze', returnPeriod: 20, segments: { north: { loss: 100 } } },
];

test("the 1997 paper's flood (3.5.2)", async () => {
  const { annual, segments, rates } = await catastrophe(paper);
  const { gross, retained, ceded, toLoad } = annual;
  expect([gross, retained, ceded, toLoad]).toEqual(
    near([1_264_041.67, 833_333.33, 430_708.33, 1_433_333.33], 2),
  );
  expect(segments.shop.share).toBeCloseTo(13_905_000 / 15_168_500, 9);
  expect(rates).toBeNull();
});

test('several events, layers, shares placed and reinstatements', async () => {
  const reinsurance = [
    { retention: 20, limit: 40, placed: 0.5, reinstatements: 1, reinstatementRate: 0.5, premium: 4 },
    { retention: 60, limit: 100, premium: 3 },
  ];
  const { annual, segments } = await catastrophe({ events, reinsurance });
  // The first layer is used for 20/5 + 40/20 = 6 a year, and the second for 40/20 = 2.
  expect(annual).toMatchObject({
    gross: 13,
    ceded: 5,
    premium: 7,
    reinstatementPremium: expect.closeTo(2 * (6 / 40)),
  });
  expect(annual.toLoad).toBeCloseTo(8 + 7 + 0.3);
  expect(segments.south.toLoad).toBeCloseTo((15.3 * 2) / 13);
  expect((await catastrophe({ events, reinsurance, passedOn: 0.5 })).annual.toLoad).toBeCloseTo(13 + 2.3 / 2);
});

test("with exhaustion, a year's later events find the layer used up", async () => {
  const layer = { retention: 10, limit: 10, premium: 3 };
  const cost = async (reinstatements) =>
    (await catastrophe({ events, exhaustion: true, reinsurance: [{ ...layer, reinstatements }] })).annual;
  // Either event takes the whole layer, and together they come 0.25 times a year.
  const [one, two] = [1 - Math.exp(-0.25), 1 - 1.25 * Math.exp(-0.25)];
  expect((await cost(0)).ceded).toBeCloseTo(10 * one, 6);
  expect(await cost(1)).toMatchObject({
    ceded: expect.closeTo(10 * (one + two), 6),
    reinstatementPremium: expect.closeTo(3 * one, 6),
  });
  expect((await cost('unlimited')).ceded).toBeCloseTo(2.5, 6);
});

describe('rates', () => {
  test('on the sums insured they collect the amount to load', async () => {
    const on = { factor: 'SumInsured', per: 1000 };
    const { rates } = await catastrophe({
      ...paper,
      rates: { by: 'Trade', on, otherwise: 0, peril: 'water' },
    });
    expect(rates.catastrophe).toMatchObject({ name: 'East Coast flood', by: 'Trade', on, perExposure: 0 });
    expect(rates.catastrophe.rates.shop).toBeCloseTo((1000 * 0.25 * 0.25 * 0.75) / 12);
    expect([rates.catastrophe.peril, rates.reinsurance.peril]).toEqual(['water', 'water']);
    const collected = (each) => 296_640 * each.rates.shop + 505_400 * each.rates.clothing;
    expect(collected(rates.catastrophe) + collected(rates.reinsurance)).toBeCloseTo(1_433_333.33);
  });

  test('on unit-years, by segment or flat', async () => {
    const exposure = { north: 22, south: 8, west: 35 };
    const bySegment = await catastrophe({ events, rates: { by: 'Area', exposure } });
    expect(bySegment.rates.catastrophe.rates).toEqual({ north: 0.5, south: 0.25, west: 0 });
    expect((await catastrophe({ events, rates: { exposure } })).rates.catastrophe.perExposure).toBeCloseTo(
      0.2,
    );
  });
});

test.each([
  [
    { events, reinsurance: [10, 15].map((retention) => ({ retention, limit: 10, premium: 1 })) },
    /reinsurance\[1\].*Above 15 the layers overlap/,
  ],
  [{ events, rates: { by: 'Area', on: { factor: 'Value' } } }, /no sum insured for "north"/],
  [{ events, rates: { by: 'Area', exposure: { north: 1 } } }, /no figure for "south"/],
  [{ events: [...events, { ...events[1], segments: { North: { loss: 1 } } }] }, /"north" and "North"/],
  [{ events: [{ ...flood, segments: { shop: { sumInsured: 5, damage: 75 } } }] }, /damage/],
])('refuses %j', async (keys, message) => {
  expect(await refusal(catastrophe(keys))).toMatch(message);
});

test('a layer that a year would often use up draws a warning, unless that is allowed for', async () => {
  const keys = {
    events: [{ name: 'Storm', returnPeriod: 1, segments: { all: { loss: 20 } } }],
    reinsurance: [{ limit: 10, retention: 10, premium: 11 }],
  };
  // It pays once in a year with any storm: 1 − e⁻¹ of the limit, so e⁻¹ less than once a year.
  expect((await catastrophe(keys)).warnings).toEqual([expect.stringContaining('36.79% less')]);
  expect((await catastrophe({ ...keys, exhaustion: true })).warnings).toEqual([]);
  expect((await catastrophe(paper)).warnings).toEqual([]);
});

describe('the damage that a rate carries into a book', () => {
  const storms = [
    { name: 'Gale', returnPeriod: 5, segments: { north: { sumInsured: 1e6, damage: 0.03 } } },
    { name: 'Hurricane', returnPeriod: 100, segments: { north: { sumInsured: 1e6, damage: 0.2 } } },
    { name: 'Freeze', returnPeriod: 10, segments: { north: { loss: 20_000 } } },
  ];
  const damageOf = async (rates) => (await catastrophe({ events: storms, rates })).rates.catastrophe.damage;

  test('is a share of the sum insured, for the share of the cost that each event has', async () => {
    // They cost 6,000, 2,000 and 2,000 a year. The freeze says nothing of one item's loss.
    expect(await damageOf({ by: 'Zone', on: { factor: 'Value' } })).toEqual({
      of: 'Value',
      events: [
        { segment: 'north', share: 0.6, damage: 0.03 },
        { segment: 'north', share: 0.2, damage: 0.2 },
      ],
    });
  });

  test("is the average item's where the rate is on unit-years, and unknown where it is on another measure", async () => {
    expect((await damageOf({ exposure: 10 })).events.map(({ damage }) => damage)).toEqual([3000, 20_000]);
    expect(await damageOf({ on: { factor: 'Turnover' }, exposure: 5e6 })).toBeUndefined();
  });
});
