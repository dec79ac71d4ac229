// 400 motor fleets of 5 to 500 vehicles over five years. Each has a quality of its own that no factor shows.
import {
  choose,
  csv,
  dayIn,
  isoDate,
  knownShare,
  reportedByYear,
  sizeWithMean,
  times,
  trend,
  YEARS,
  yesOrNo,
} from './draws.mjs';

const TYPES = {
  Car: { share: 0.4, frequency: 1, damage: 1, thirdParty: 1 },
  Van: { share: 0.35, frequency: 1.2, damage: 0.9, thirdParty: 1.1 },
  'Light goods': { share: 0.15, frequency: 1.45, damage: 1.3, thirdParty: 1.3 },
  'Heavy goods': { share: 0.1, frequency: 1.8, damage: 2.2, thirdParty: 1.7 },
};
const USES = {
  Business: { share: 0.4, frequency: 1 },
  'Own goods': { share: 0.35, frequency: 1.1 },
  Haulage: { share: 0.15, frequency: 1.3 },
  Courier: { share: 0.1, frequency: 1.7 },
};
const AREAS = {
  Rural: { share: 0.25, frequency: 0.8 },
  Town: { share: 0.4, frequency: 1 },
  City: { share: 0.25, frequency: 1.2 },
  London: { share: 0.1, frequency: 1.5 },
};
const QUICK = { counts: [0.92], amounts: [0.85, 0.98] };
const PERILS = {
  damage: { frequency: 0.07, size: 1700, sigma: 1, inflation: 0.05, ...QUICK },
  property: { frequency: 0.1, size: 1200, sigma: 1.2, inflation: 0.05, ...QUICK },
  injury: {
    frequency: 0.009,
    size: 13_000,
    sigma: 1.6,
    inflation: 0.06,
    counts: [0.75, 0.95],
    amounts: [0.5, 0.72, 0.87, 0.96],
  },
};
const EXCESS = 100;
const HAILSTORM = Date.UTC(2023, 6, 9);

function drawFleet(random, name) {
  const vehicles = Math.round(5 * 100 ** (random.uniform() ** 2.2));
  const mix = Object.entries(TYPES).map(([type, { share }]) => [type, random.gamma(3 * share, 1)]);
  const total = mix.reduce((sum, [, weight]) => sum + weight, 0);
  return {
    name,
    vehicles,
    mix: Object.fromEntries(mix.map(([type, weight]) => [type, { share: weight / total }])),
    use: choose(random, USES),
    area: choose(random, AREAS),
    comprehensive: random.uniform() < 0.15 ? 0 : 0.9,
    frequency: random.gamma(8, 1 / 8),
    severity: sizeWithMean(random, 1, 0.12),
  };
}

/** A fleet's claims of one peril in a year that are known by the as-at date, net of the excess. */
function drawClaims(random, { fleet, year, type, vehicles }, name) {
  const peril = PERILS[name];
  const { use, area } = fleet;
  const rate = peril.frequency * TYPES[type].frequency * USES[use].frequency * AREAS[area].frequency;
  const reported = knownShare(peril.counts, year);
  const mean = vehicles * rate * fleet.frequency * trend(-0.01, Date.UTC(year, 6, 1)) * reported;
  return times(random.poisson(mean), () => {
    const time = dayIn(random, year);
    const size = peril.size * TYPES[type][name === 'damage' ? 'damage' : 'thirdParty'] * fleet.severity;
    const loss = sizeWithMean(random, size * trend(peril.inflation, time), peril.sigma);
    return { name, time, ultimate: loss - EXCESS };
  }).filter(({ ultimate }) => ultimate > 0);
}

/** In the order of their lines. */
const allAsReported = (random, claims) =>
  Object.entries(PERILS)
    .flatMap(([name, peril]) =>
      reportedByYear(
        random,
        claims.filter((claim) => claim.name === name),
        peril,
      ),
    )
    .sort((a, b) => a.line - b.line);

function drawYear(random, fleet, year) {
  const counts = new Map();
  for (let vehicle = 0; vehicle < fleet.vehicles; vehicle++) {
    const key = `${choose(random, fleet.mix)},${random.uniform() < fleet.comprehensive ? 'Comprehensive' : 'Third party'}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return [...counts].sort().map(([key, vehicles]) => {
    const [type, cover] = key.split(',');
    const line = { fleet, year, type, cover, vehicles };
    const perils = Object.keys(PERILS).filter((name) => name !== 'damage' || cover === 'Comprehensive');
    const claims = perils.flatMap((name) => drawClaims(random, line, name));
    if (year === 2023 && perils.includes('damage') && fleet.area === 'Town') {
      const hail = () => ({ name: 'damage', time: HAILSTORM, ultimate: sizeWithMean(random, 2500, 0.5) });
      claims.push(...times(random.poisson(0.04 * vehicles), () => ({ ...hail(), isEvent: true })));
    }
    return { ...line, claims };
  });
}

/** The insurer's old tariff knew the vehicle and the cover, and half of a fleet's quality. */
function oldPremium({ fleet, year, type, cover, vehicles }) {
  const rate = (cover === 'Comprehensive' ? 700 : 480) * TYPES[type].frequency * TYPES[type].thirdParty;
  return Math.round(vehicles * rate * Math.sqrt(fleet.frequency) * trend(0.04, Date.UTC(year, 6, 1)));
}

function injuryTriangle(random) {
  const pattern = [...PERILS.injury.amounts, 1, 1];
  const rows = times(10, (at) => {
    let incurred = 1500 * 1.06 ** at * pattern[0] * random.lognormal(0, 0.1);
    const cells = pattern.map((share, age) => {
      if (age > 0) incurred *= (share / pattern[age - 1]) * random.lognormal(0, 0.03 / age ** 2);
      return at + age < 10 ? Math.round(incurred) : '';
    });
    return [2016 + at, ...cells];
  });
  return csv('Year,12,24,36,48,60,72', rows);
}

export function simulateFleets(random) {
  const fleets = times(400, (at) => drawFleet(random, `F${String(at + 1).padStart(3, '0')}`));
  const lines = fleets.flatMap((fleet) => YEARS.flatMap((year) => drawYear(random, fleet, year)));
  const policies = lines.map((line, at) => {
    const { fleet, year, type, cover, vehicles } = line;
    return [at + 1, fleet.name, year, type, fleet.use, cover, fleet.area, vehicles, oldPremium(line)];
  });
  const drawn = lines.flatMap((line, at) => line.claims.map((claim) => ({ ...claim, line: at + 1 })));
  const claims = allAsReported(random, drawn).map(({ line, name, time, incurred, isOpen, isEvent }) => [
    line,
    isoDate(time),
    name,
    Math.ceil(incurred),
    yesOrNo(isOpen),
    yesOrNo(isEvent),
  ]);
  return {
    'policies.csv': csv('Line,Fleet,Year,VehicleType,Use,Cover,Area,VehicleYears,Premium', policies),
    'claims.csv': csv('Line,LossDate,Peril,Incurred,Open,Event', claims),
    'injury-triangle.csv': injuryTriangle(random),
    ...submission(random),
  };
}

/** What a broker sends for one more fleet: its vehicles, and its claims since 2023. */
function submission(random) {
  const fleet = { use: 'Haulage', area: 'Town', frequency: 0.75, severity: 1 };
  const mix = { 'Heavy goods': { share: 0.5 }, 'Light goods': { share: 0.3 }, Van: { share: 0.2 } };
  const types = times(40, () => choose(random, mix));
  const claims = [2023, 2024, 2025, 2026]
    .flatMap((year) =>
      types.flatMap((type) =>
        Object.keys(PERILS).flatMap((name) => drawClaims(random, { fleet, year, type, vehicles: 1 }, name)),
      ),
    )
    .filter(({ time }) => time < Date.UTC(2026, 6, 1))
    .concat({ name: 'injury', time: Date.UTC(2024, 2, 18), ultimate: 64_000 })
    .sort((a, b) => a.time - b.time);
  const causes = { damage: 'Own damage', property: 'Third-party property', injury: 'Third-party injury' };
  const lossRun = claims.map(({ name, time, ultimate: incurred }, at) => {
    const paid = Math.round(incurred * (name === 'injury' || time > Date.UTC(2025, 6, 1) ? 0.4 : 1));
    const date = isoDate(time).split('-').reverse().join('/');
    return [`C${1001 + at}`, date, causes[name], paid, Math.round(incurred) - paid];
  });
  return {
    'risks/haulage-vehicles.csv': csv(
      'Registration,Type',
      types.map((type, at) => [`SIM ${101 + at}`, type]),
    ),
    'risks/haulage-loss-run.csv': csv('Claim,Date of loss,Cause,Paid,Outstanding', lossRun),
  };
}
