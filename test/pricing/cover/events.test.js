import { expect, it } from 'vitest';
import { bookOf, evenPeril, quoteOn } from '../books.js';

// A rate of 2 per mille: three quarters for events that do 50% damage, and a quarter for those that do 10%.
const events = [
  { share: 0.75, damage: 0.5 },
  { share: 0.25, damage: 0.1 },
];
const rate = { name: 'Flood', perExposure: 2, on: { factor: 'Value', per: 1000 } };
const bookWith = (keys, rest) =>
  bookOf({
    factors: { Value: { kind: 'number' } },
    perils: { all: evenPeril },
    pricing: { catastrophe: [{ ...rate, ...keys }] },
    ...rest,
  });
const items = [{ factors: { Value: 100_000 } }];

it.each([
  [{}, 200],
  [{ limit: 20_000 }, 150 * 0.4 + 50],
  [{ excess: 5000 }, 150 * 0.9 + 50 * 0.5],
  [{ excess: 20_000, limit: 10_000 }, 150 * 0.2],
])('a rate from a scenario follows the terms %j', async (terms, cost) => {
  const book = await bookWith({ damage: { of: 'Value', events } });
  expect(quoteOn(book, { items, ...terms }).expected.catastrophe).toBeCloseTo(cost, 9);
});

it('applies the terms to each item, and to each option', async () => {
  const book = await bookWith({ damage: { of: 'Value', events } });
  const quote = quoteOn(book, {
    items: [...items, { factors: { Value: 10_000 } }],
    options: [{ name: 'Limited', limit: 20_000 }],
  });
  expect([quote.expected.catastrophe, quote.options[0].expected.catastrophe]).toEqual([
    220,
    expect.closeTo(110 + 20, 9),
  ]);
});

it("refers an excess above all of the scenario's damage", async () => {
  const { referrals } = quoteOn(await bookWith({ damage: { of: 'Value', events } }), {
    items,
    excess: 60_000,
  });
  expect(referrals.map(({ reason }) => reason)).toContainEqual(
    expect.stringMatching(/a worse event could exceed the excess/),
  );
});

it('keeps the price of a book whose scenario left no damage figures, and warns', async () => {
  const book = await bookWith({}, { provenance: { loadings: { 'pricing.catastrophe': {} } } });
  const { expected, warnings } = quoteOn(book, { items, limit: 500 });
  expect([expected.catastrophe, warnings]).toEqual([
    200,
    [expect.stringMatching(/takes no account of the excess or limit/)],
  ]);
});
