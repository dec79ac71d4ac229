// The claim triangles of the expense examples. Their ledger, timesheets and volumes are made up, and are not generated here.
import { csv, sizeWithMean, times } from './draws.mjs';

const LAST_YEAR = 2025;
const INFLATION = 0.035;

/** The development year, from 0, in which something happens with this chance in each year. */
function yearOf(random, chances, from = 0) {
  let year = from;
  while (year < chances.length && random.uniform() >= chances[year]) year++;
  return year;
}

/** A row for each origin and age, of the sums to date of each claim's `figures`. */
function triangle(random, { years, claims, growth, reporting, closing, size, sigma }, figures) {
  return times(years, (after) => {
    const origin = LAST_YEAR - years + 1 + after;
    const prices = (age) => (1 + INFLATION) ** (origin + age - LAST_YEAR);
    const own = times(random.poisson(claims * (1 + growth) ** (origin - LAST_YEAR)), () => {
      const reported = yearOf(random, reporting);
      const closed = yearOf(random, closing, reported);
      // Slow claims are the larger.
      const cost = sizeWithMean(random, size * (1 + closed - reported) * prices(closed), sigma);
      return { reported, closed, cost, prices };
    });
    return times(years - after, (age) => {
      const known = own.filter(({ reported }) => reported <= age).map((claim) => figures(claim, age));
      const sums = known.reduce((totals, each) => totals.map((total, at) => total + each[at]));
      return [origin, age + 1, ...sums.map(Math.round)];
    });
  }).flat();
}

/** Reported, finalised and paid. Half of a claim is paid on account while it is open. */
function countsAndPaid({ reported, closed, cost }, age) {
  const isClosed = closed <= age;
  return [1, Number(isClosed), isClosed ? cost : (cost * (age - reported + 1)) / (closed - reported + 1) / 2];
}

/** With incurred, defence and handling costs. Case estimates are a little low. */
function withExpenses(claim, age) {
  const { reported, closed, cost, prices } = claim;
  const [count, finalised, paid] = countsAndPaid(claim, age);
  const yearsOpen = times(Math.min(age, closed) - reported + 1, (year) => reported + year);
  const handling = yearsOpen.reduce(
    (total, year) => total + prices(year) * (year === reported ? 420 : year === closed ? 200 : 280),
    0,
  );
  return [count, finalised, paid, finalised ? cost : 0.9 * cost, 0.08 * paid, handling];
}

const FLEET = {
  years: 7,
  claims: 3100,
  growth: 0.03,
  reporting: [0.9, 0.9],
  closing: [0.65, 0.65, 0.65, 0.65, 0.65],
  size: 1750,
  sigma: 1,
};

const LIABILITY = {
  years: 10,
  claims: 190,
  growth: 0.02,
  reporting: [0.55, 0.65, 0.65, 0.8],
  closing: [0.45, 0.45, 0.45, 0.45, 0.45, 0.5, 0.5],
  size: 7000,
  sigma: 0.8,
};

export const simulateExpenses = (random) => ({
  'data/fleet-claims.csv': csv('Origin,Age,Reported,Finalised,Paid', triangle(random, FLEET, countsAndPaid)),
  'data/liability-claims.csv': csv(
    'Origin,Age,Reported,Finalised,Paid,Incurred,Defence,Expense',
    triangle(random, LIABILITY, withExpenses),
  ),
});
