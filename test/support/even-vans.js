// Vans whose claims are Poisson, a tenth a year in area A, and spread evenly from 0 to 1,000.
import { vans } from './vans.js';

export function evenVans({ frequency = 0.1, ...rest } = {}) {
  const { perils, ...book } = vans({ pricing: { minimumPremium: 0 }, credibility: undefined, ...rest });
  const all = {
    frequency: { ...perils.all.frequency, base: frequency },
    severity: { base: 320, tables: [] },
    cap: 400,
    curve: { empirical: [{ amount: 1000, cumulative: 1 }] },
    large: { basis: 'curve' },
  };
  return { ...book, perils: { all } };
}

const factorial = (n) => (n === 0 ? 1 : n * factorial(n - 1));
const series = (term) => Array.from({ length: 40 }, (_, n) => term(n)).reduce((a, b) => a + b);

/** P(S ≤ x) for x up to 1,000: n such claims come to x or less with chance (x ÷ 1,000)ⁿ ÷ n!. */
export const chanceUnder = (claims, x) =>
  Math.exp(-claims) * series((n) => ((claims * x) / 1000) ** n / factorial(n) ** 2);

/** E[S] − E[min(S, A)], by integrating that, with the policy fee and loadings. */
export function premiumOver(aggregate, claims) {
  const terms = series((n) => ((claims * aggregate) / 1000) ** n / (factorial(n) * factorial(n + 1)));
  const retained = aggregate * (1 - Math.exp(-claims) * terms);
  return (500 * claims - retained + 40) / 0.64;
}
