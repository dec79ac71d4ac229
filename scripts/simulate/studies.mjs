// The data of the example studies.
import { csv, DAY, isoDate, times, YEARS } from './draws.mjs';

/** 100 claims a year at 5% inflation, one in seven an injury, and one hailstorm. */
function lossRun(random) {
  const claim = (time, cause, size) => {
    const yearsOld = (Date.UTC(2026, 5, 30) - time) / DAY / 365;
    const cost = Math.round(size / 1.05 ** yearsOld);
    const isOpen = random.uniform() < (cause === 'Injury' ? 0.6 : 0.1) ** yearsOld;
    const paid = isOpen ? Math.round(cost * random.uniform() * 0.5) : cost;
    return [isoDate(time), cause, paid, cost - paid];
  };
  const ordinary = YEARS.flatMap((year) =>
    times(random.poisson(100), () => {
      const time = Date.UTC(year, 3, 1) + random.index(365) * DAY;
      return random.uniform() < 1 / 7
        ? claim(time, 'Injury', random.lognormal(9, 1.4))
        : claim(time, 'Damage', random.lognormal(7.3, 1));
    }),
  );
  const hail = times(24, () => claim(Date.UTC(2023, 6, 12), 'Hail', random.lognormal(8.2, 0.4)));
  return [...ordinary, ...hail].sort(([a], [b]) => a.localeCompare(b));
}

/** A 70% loss ratio, with half of what is unreported emerging each year. */
const triangle = (random) =>
  times(8, (origin) => {
    const premium = 10_000 + 500 * origin;
    let total = 0;
    const figures = times(8, (age) =>
      Math.round((total += random.gamma((0.7 * premium) / 2 ** (age + 1) / 20, 20))),
    );
    return [2018 + origin, premium, ...figures.map((figure, age) => (origin + age < 8 ? figure : ''))];
  });

/** Frequency falls by 2% a year and cost rises by 6%, while the book moves from cars to lorries. */
const portfolio = (random) =>
  YEARS.flatMap((year, after) =>
    [
      ['Car', 30_000 - 2000 * after, 0.15, 2000],
      ['Lorry', 5000 + 2000 * after, 0.35, 5000],
    ].map(([vehicle, exposure, frequency, size]) => {
      const claims = random.poisson(exposure * frequency * 0.98 ** after);
      return [year, vehicle, exposure, claims, Math.round(random.gamma(claims, size * 1.06 ** after))];
    }),
  );

/** Each account has its own frequency and claim size, which the book does not know. */
const accounts = (random) =>
  times(16, (account) => {
    const expected = 4 + 3 * account;
    const [frequency, size] = [random.gamma(8, 1 / 8), random.gamma(40, 2500 / 40)];
    return YEARS.map((year) => {
      const claims = random.poisson(expected * frequency);
      const cost = claims === 0 ? 0 : Math.round(random.gamma(claims, size));
      return [`Fleet ${account + 1}`, year, claims, cost, expected, 2500 * expected];
    });
  }).flat();

export const simulateStudies = (random) => ({
  'loss-run.csv': csv('Loss date,Cause,Paid,Outstanding', lossRun(random)),
  'triangle.csv': csv('Year,Premium,12,24,36,48,60,72,84,96', triangle(random)),
  'portfolio.csv': csv('Year,Vehicle,Vehicle years,Claims,Cost', portfolio(random)),
  'accounts.csv': csv('Account,Year,Claims,Capped cost,Expected claims,Expected cost', accounts(random)),
});
