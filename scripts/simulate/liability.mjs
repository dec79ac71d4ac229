// 3,000 public liability policies over five years, each with its own excess and limit. The tail is heavy, and
// heavier in some trades than in others.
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

const TRADES = {
  Office: { share: 0.25, frequency: 0.4, severity: 0.7, serious: 0.02 },
  Retail: { share: 0.3, frequency: 1, severity: 1, serious: 0.04 },
  Leisure: { share: 0.2, frequency: 2, severity: 1, serious: 0.05 },
  Manufacturing: { share: 0.15, frequency: 0.8, severity: 1.4, serious: 0.1 },
  Construction: { share: 0.1, frequency: 1.8, severity: 2, serious: 0.18 },
};
const EXCESSES = { 250: { share: 0.6 }, 1000: { share: 0.3 }, 5000: { share: 0.1 } };
const LIMITS = { 1_000_000: { share: 0.2 }, 2_000_000: { share: 0.3 }, 5_000_000: { share: 0.5 } };
const COUNTS = [0.6, 0.88, 0.97];
const AMOUNTS = [0.35, 0.62, 0.82, 0.94];

function drawLoss(random, { severity, serious }) {
  if (random.uniform() > serious) return sizeWithMean(random, 7000 * severity, 1.1);
  return 30_000 + (50_000 * (random.uniform() ** -0.55 - 1)) / 0.55;
}

export function simulateLiability(random) {
  const [policies, drawn] = [[], []];
  for (let number = 1; number <= 3000; number++) {
    const [policy, trade] = [`L${number}`, choose(random, TRADES)];
    const [excess, limit] = [EXCESSES, LIMITS].map((amounts) => Number(choose(random, amounts)));
    const turnover = 10_000 * Math.ceil(random.lognormal(Math.log(100), 1.2));
    const yearly = 0.06 * TRADES[trade].frequency * (turnover / 1e6) ** 0.8 * random.gamma(3, 1 / 3);
    for (const year of YEARS) {
      policies.push([policy, year, trade, turnover, excess, limit]);
      const losses = times(random.poisson(yearly * knownShare(COUNTS, year)), () => {
        const time = dayIn(random, year);
        const loss = drawLoss(random, TRADES[trade]) * trend(0.06, time);
        return { policy, year, time, ultimate: Math.min(limit, loss - excess) };
      });
      drawn.push(...losses.filter(({ ultimate }) => ultimate > 0));
    }
  }
  const claims = reportedByYear(random, drawn, { counts: COUNTS, amounts: AMOUNTS }).map(
    ({ policy, year, time, incurred, isOpen }) => [
      policy,
      year,
      isoDate(time),
      Math.ceil(incurred),
      yesOrNo(isOpen),
    ],
  );
  return {
    'policies.csv.gz': csv('Policy,Year,Trade,Turnover,Excess,Limit', policies),
    'claims.csv': csv('Policy,Year,LossDate,Incurred,Open', claims),
  };
}
