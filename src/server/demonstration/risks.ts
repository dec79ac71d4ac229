// Made-up accounts for the example books.
import type { Item } from '../../pricing/schema/item.js';
import type { Risk } from '../../pricing/schema/risk.js';
import type { Random } from '../../statistics/random.js';

type Weighted = Record<string, number>;

export function pick(random: Random, weights: Weighted): string {
  let left = random.uniform() * Object.values(weights).reduce((sum, weight) => sum + weight);
  return Object.keys(weights).find((key) => (left -= weights[key]) <= 0) ?? Object.keys(weights)[0];
}

const toTwoFigures = (amount: number) => Number(amount.toPrecision(2));
const clamp = (amount: number, least: number, most: number) => Math.min(most, Math.max(least, amount));

const VEHICLES: Record<string, Weighted> = {
  Business: { Car: 8, Van: 2 },
  'Own goods': { Car: 2, Van: 6, 'Light goods': 2 },
  Haulage: { Van: 1, 'Light goods': 3, 'Heavy goods': 6 },
  Courier: { Van: 8, 'Light goods': 2 },
};

function fleet(random: Random): Pick<Risk, 'items' | 'factors'> {
  const Use = pick(random, { Business: 3, 'Own goods': 4, Haulage: 2, Courier: 2 });
  const Area = pick(random, { Rural: 3, Town: 4, City: 3, London: Use === 'Courier' ? 0 : 1 });
  const counts: Weighted = {};
  for (let left = Math.round(clamp(random.lognormal(3.4, 0.6), 5, 150)); left > 0; left--) {
    const type = pick(random, VEHICLES[Use]);
    counts[type] = (counts[type] ?? 0) + 1;
  }
  const items = Object.entries(counts).map(([VehicleType, exposure]) => ({
    id: `${VehicleType} group`,
    exposure,
    factors: { VehicleType },
  }));
  return { factors: { Use, Area, Cover: 'Comprehensive' }, items };
}

function property(random: Random): Pick<Risk, 'items'> {
  const location = (_: unknown, at: number): Item => {
    const SumInsured = toTwoFigures(clamp(random.lognormal(14, 0.8), 200_000, 15_000_000));
    const factors = {
      Occupancy: pick(random, { Office: 3, Shop: 4, Warehouse: 2, Factory: 2 }),
      Construction: pick(random, { Masonry: 5, Steel: 4, Timber: 1 }),
      Protection: pick(random, { None: 2, Alarm: 5, Sprinklers: 3 }),
      FloodZone: pick(random, { Low: 7, Medium: 2, High: 1 }),
    };
    return {
      id: `Location ${at + 1}`,
      factors: {
        ...factors,
        SumInsured,
        GrossProfit: toTwoFigures(SumInsured * (0.3 + 0.3 * random.uniform())),
      },
    };
  };
  return { items: Array.from({ length: 1 + random.index(5) }, location) };
}

/** For each book, a word for its accounts and a way to make one. */
export const LINES = {
  fleet: { trade: 'Transport', share: 4, make: fleet },
  property: { trade: 'Estates', share: 1, make: property },
};
