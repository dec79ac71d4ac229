// Simulated portfolios whose true claim frequency is known. Each row has it, as `Truth`.
import { seededRandom } from '../../../src/statistics/random.js';

export const asCsv = (rows) =>
  `${[Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(',')).join('\n')}\n`;

function withClaims(random, row, truth, meanCost = 1000) {
  const Claims = random.poisson(truth * row.Years);
  return { ...row, Truth: truth, Claims, Cost: Claims && Math.round(random.gamma(2 * Claims, meanCost / 2)) };
}

const ageEffect = (age) => 1 + 1.2 * Math.exp(-(age - 18) / 6);

/** Age, Use and Zone matter, and young drivers of vans most. Colour, Doors and Noise do not. */
export function drivers(count, seed = 1) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    const row = {
      Age: 18 + random.index(60),
      Use: ['Car', 'Van', 'Taxi'][random.index(3)],
      Zone: 'ABCDE'[random.index(5)],
      Colour: ['Red', 'Blue', 'Green', 'Grey', 'White', 'Black'][random.index(6)],
      Doors: 2 + random.index(4),
      Noise: Math.round(random.lognormal(8, 1)),
      Years: 1,
    };
    const use = { Car: 1, Van: row.Age < 30 ? 2.2 : 1.1, Taxi: 1.5 }[row.Use];
    const truth = 0.15 * ageEffect(row.Age) * use * 1.15 ** 'ABCDE'.indexOf(row.Zone);
    return withClaims(random, row, truth, row.Use === 'Taxi' ? 1500 : 1000);
  });
}

/** Postcodes gather in towns, and risk rises and falls smoothly across the country. */
export function postcodes(count, placeCount, seed = 1) {
  const random = seededRandom(seed);
  const towns = Array.from({ length: 12 }, () => [50 + 4 * random.uniform(), -3 + 5 * random.uniform()]);
  const places = Array.from({ length: placeCount }, (_, at) => {
    const town = at % 2 ? towns[random.index(towns.length)] : undefined;
    const [Lat, Long] = (
      town?.map((centre) => random.normal(centre, 0.15)) ?? [
        50 + 4 * random.uniform(),
        -3 + 5 * random.uniform(),
      ]
    ).map((degrees) => Number(degrees.toFixed(4)));
    const near = towns
      .slice(0, 4)
      .map(([north, east]) => Math.exp(-((Lat - north) ** 2 + (Long - east) ** 2) / 0.1));
    const level =
      0.3 * Math.sin(2 * Lat) * Math.cos(1.5 * Long) + 0.5 * Math.max(...near) + random.normal(0, 0.05);
    return { Postcode: `P${at}`, Lat, Long, level };
  });
  return Array.from({ length: count }, () => {
    const { level, ...place } = places[Math.floor(placeCount * random.uniform() ** 1.5)];
    const row = { ...place, Age: 18 + random.index(60), Use: ['Car', 'Van'][random.index(2)], Years: 1 };
    return withClaims(
      random,
      row,
      0.1 * ageEffect(row.Age) * (row.Use === 'Van' ? 1.3 : 1) * Math.exp(level),
    );
  });
}

/** Each account keeps a level of its own for good, which `Truth` leaves out. Size and Trade matter; Broker and Score do not. */
export function panel(accountCount, yearCount, seed = 1, shape = 2) {
  const random = seededRandom(seed);
  return Array.from({ length: accountCount }, (_, at) => {
    const own = random.gamma(shape, 1 / shape);
    const [size, trade] = [random.lognormal(13, 1), random.index(6)];
    const fixed = {
      Trade: `T${trade}`,
      Broker: `B${random.index(30)}`,
      Score: random.index(1000),
      Years: Math.ceil(random.lognormal(1, 0.8)),
    };
    return Array.from({ length: yearCount }, (_, year) => {
      const row = { Account: `A${at}`, Year: 2000 + year, Size: Math.round(size * 1.02 ** year), ...fixed };
      const truth = 0.2 * (row.Size / 4e5) ** 0.5 * 1.25 ** trade;
      return { ...withClaims(random, row, truth * own), Truth: truth };
    });
  }).flat();
}
