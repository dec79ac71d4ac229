// Commercial premises. Fire, storm and flood damage follow Swiss Re curves on the sum insured.
import { csv, times, YEARS } from './draws.mjs';

// For each occupancy: fires and thefts against an office's, and the c of its curve for fire.
const OCCUPANCIES = {
  Office: [1, 1, 4],
  Shop: [1.4, 2.5, 3.7],
  Warehouse: [1.2, 1.8, 3.2],
  Factory: [2.2, 1.2, 3.4],
};
// Fires, then storm damage.
const CONSTRUCTIONS = { Masonry: [1, 1], Steel: [1.2, 1.5], Timber: [1.9, 1.8] };
// Fires, then thefts.
const PROTECTIONS = { None: [1, 1], Alarm: [0.85, 0.55], Sprinklers: [0.5, 0.6] };
const FLOODS = { Low: 0.001, Medium: 0.004, High: 0.015 };
const VALUES = [0.1, 0.15, 0.25, 0.4, 0.6, 1, 1.5, 2.5, 4, 6, 10, 15, 25, 40].map(
  (millions) => 1e6 * millions,
);
const EXCESS = 1000;

/** The share of outages that have ended by each number of days. */
const OUTAGES = [
  [0, 0],
  [7, 0.45],
  [30, 0.72],
  [90, 0.88],
  [180, 0.95],
  [365, 0.985],
  [730, 0.998],
  [1095, 1],
];

function damage(random, c) {
  const [b, g] = [Math.exp(3.1 - 0.15 * c * (1 + c)), Math.exp(c * (0.78 + 0.12 * c))];
  const passing = random.uniform();
  return passing <= 1 / g ? 1 : 1 - Math.log(((1 - b) / passing - 1 + g * b) / (g - 1)) / Math.log(b);
}

function outage(random) {
  const share = random.uniform();
  const at = OUTAGES.findIndex(([, ended]) => ended > share);
  const [[from, before], [to, after]] = [OUTAGES[at - 1], OUTAGES[at]];
  return from + ((to - from) * (share - before)) / (after - before);
}

export function simulateProperty(random, { locations = 16_000 } = {}) {
  const [policies, claims] = [[], []];
  const pick = (levels) => levels[random.index(levels.length)];
  for (let location = 1; location <= locations; location++) {
    const [occupancy, construction, protection, zone] = [OCCUPANCIES, CONSTRUCTIONS, PROTECTIONS, FLOODS].map(
      (levels) => pick(Object.keys(levels)),
    );
    const value = VALUES[Math.min(random.index(VALUES.length + 3), random.index(VALUES.length))];
    const grossProfit = value * pick([0.3, 0.5, 0.8]);
    const [[occupancyFires, thefts, c], [constructionFires, storms], [protectionFires, protectionThefts]] = [
      OCCUPANCIES[occupancy],
      CONSTRUCTIONS[construction],
      PROTECTIONS[protection],
    ];
    const fires = 0.025 * occupancyFires * constructionFires * protectionFires;
    for (const year of YEARS) {
      const draw = (peril, frequency, lossOf) =>
        times(random.poisson(frequency), () => [
          `L${location}`,
          year,
          peril,
          Math.round(lossOf() - EXCESS),
        ]).filter(([, , , paid]) => paid > 0);
      policies.push([`L${location}`, year, occupancy, construction, protection, zone, value, grossProfit]);
      claims.push(
        ...draw('fire', fires, () => value * damage(random, c)),
        ...draw('storm', 0.03 * storms, () => value * damage(random, 5)),
        ...draw('flood', FLOODS[zone], () => value * damage(random, 3)),
        ...draw('theft', 0.02 * thefts * protectionThefts, () =>
          Math.min(value, 5000 * (value / 1e6) ** 0.25 * Math.exp(1.1 * random.normal())),
        ),
        ...draw('interruption', 0.3 * fires, () => grossProfit * Math.min(1, outage(random) / 365)),
      );
    }
  }
  return {
    'policies.csv.gz': csv(
      'Location,Year,Occupancy,Construction,Protection,FloodZone,SumInsured,GrossProfit',
      policies,
    ),
    'claims.csv': csv('Location,Year,Peril,Paid', claims),
  };
}
