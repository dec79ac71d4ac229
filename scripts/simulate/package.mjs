// The small-business portfolio of Michaelides and others, "The Premium Rating of Commercial Risks" (1997), 3.1.
// Its frequencies are taken here as those of 100,000 of wage roll or of sum insured.
import { csv, sizeWithMean, times, YEARS } from './draws.mjs';

// Relativities for a shop, then for a clothing manufacturer.
const LIABILITY = {
  Clerical: { frequency: [1, 1], severity: [1, 1] },
  Manual: { frequency: [5, 10], severity: [5, 5] },
};
const WATER = {
  'Low,High': { frequency: [1, 1], severity: [1, 2] },
  'Low,Low': { frequency: [0.2, 0.2], severity: [1, 2] },
  'High,High': { frequency: [6, 6], severity: [1.75, 3.5] },
  'High,Low': { frequency: [5, 5], severity: [0.75, 1.5] },
};

export function simulatePackage(random, { businesses = 10_000, wageRoll = 25_000 } = {}) {
  const [policies, claims] = [[], []];
  const roundSize = (mean) => 1000 * Math.ceil(sizeWithMean(random, mean, 0.5) / 1000);
  for (let business = 1; business <= businesses; business++) {
    const trade = random.index(2);
    const staff = Object.keys(LIABILITY)[random.index(2)];
    const site = Object.keys(WATER)[random.index(4)];
    const [wages, sumInsured] = [roundSize(wageRoll), roundSize([60_000, 100_000][trade])];
    for (const year of YEARS) {
      const draw = (peril, frequency, severity, relativities, most = Infinity) =>
        times(random.poisson(frequency * relativities.frequency[trade]), () => {
          const amount = random.gamma(2, (severity * relativities.severity[trade]) / 2);
          return [`P${business}`, year, peril, Math.min(most, Math.ceil(amount))];
        });
      policies.push([`P${business}`, year, ['Shop', 'Clothing'][trade], staff, site, wages, sumInsured]);
      claims.push(
        ...draw('liability', (0.01 * wages) / 100_000, 10_000, LIABILITY[staff]),
        ...draw('water', (0.025 * sumInsured) / 100_000, 1500, WATER[site], sumInsured),
      );
    }
  }
  return {
    'policies.csv.gz': csv('Policy,Year,Trade,Staff,Storm,Flood,WageRoll,SumInsured', policies),
    'claims.csv': csv('Policy,Year,Peril,Incurred', claims),
  };
}
