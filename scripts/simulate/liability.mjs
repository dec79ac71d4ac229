// 2,000 public liability policies over five years, with a heavy tail cut off by a limit of 5,000,000.
import { choose, csv, dayIn, isoDate, knownShare, sizeWithMean, times, trend, YEARS } from './draws.mjs';

const TRADES = {
  Office: { share: 0.25, frequency: 0.4, severity: 0.8 },
  Retail: { share: 0.3, frequency: 1, severity: 1 },
  Leisure: { share: 0.2, frequency: 2, severity: 1 },
  Manufacturing: { share: 0.15, frequency: 0.8, severity: 1.4 },
  Construction: { share: 0.1, frequency: 1.8, severity: 1.8 },
};
const COUNTS = [0.6, 0.88, 0.97];
const AMOUNTS = [0.35, 0.62, 0.82, 0.94];

function drawSize(random, trade) {
  if (random.uniform() > 0.06) return sizeWithMean(random, 7000 * TRADES[trade].severity, 1.1);
  return 30_000 + (50_000 * (random.uniform() ** -0.55 - 1)) / 0.55;
}

export function simulateLiability(random) {
  const [policies, claims] = [[], []];
  for (let policy = 1; policy <= 2000; policy++) {
    const trade = choose(random, TRADES);
    const turnover = 10_000 * Math.ceil(random.lognormal(Math.log(100), 1.2));
    const quality = random.gamma(3, 1 / 3);
    for (const year of YEARS) {
      const reported = knownShare(COUNTS, year);
      const mean = 0.055 * TRADES[trade].frequency * (turnover / 1e6) ** 0.8 * quality * reported;
      policies.push([`L${policy}`, year, trade, turnover]);
      claims.push(
        ...times(random.poisson(mean), () => {
          const time = dayIn(random, year);
          const ultimate = Math.min(5e6, drawSize(random, trade) * trend(0.06, time));
          return [
            `L${policy}`,
            year,
            isoDate(time),
            Math.ceil((ultimate * knownShare(AMOUNTS, year)) / reported),
          ];
        }),
      );
    }
  }
  return {
    'policies.csv.gz': csv('Policy,Year,Trade,Turnover', policies),
    'claims.csv': csv('Policy,Year,LossDate,Incurred', claims),
  };
}
