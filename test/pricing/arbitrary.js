// Books and risks that mix every feature. Each takes `money`, which multiplies all its amounts.
import fc from 'fast-check';
import { year } from './books.js';

const oneOf = fc.constantFrom;
const perhaps = (...choices) => oneOf(undefined, ...choices);
const none = () => undefined;
/** Draws a function of `money` from several. */
const sized = (...choices) => oneOf(...choices);

const grades = (low, medium, high) => ({ low, medium, high });

const curves = sized(
  (m) => ({ lognormal: { mu: Math.log(900 * m), sigma: 1.3 } }),
  (m) => ({
    lognormal: { mu: Math.log(900 * m), sigma: 1 },
    tail: { threshold: 8000 * m, probability: 0.03, shape: 0.6, scale: 9000 * m },
  }),
  (m) => ({
    empirical: [
      { amount: 0, cumulative: 0.1 },
      { amount: 1000 * m, cumulative: 0.6 },
      { amount: 60_000 * m, cumulative: 1 },
    ],
  }),
);

const loads = sized(
  () => ({ basis: 'curve' }),
  (m) => ({ basis: 'curve', maximum: 50_000 * m }),
  (m) => ({ load: 0.4, meanExcess: 12_000 * m }),
  (m) => ({
    basis: 'table',
    loadTable: [
      { limit: 2000 * m, ...grades(0.5, 0.8, 1.2) },
      { limit: 40_000 * m, ...grades(0.05, 0.1, 0.3) },
    ],
  }),
);

const limitTable = (m) => [
  { expectedClaims: 1, ...grades(1500 * m, 3000 * m, 5000 * m) },
  { expectedClaims: 500, ...grades(15_000 * m, 30_000 * m, 45_000 * m) },
];

const pattern = (first, second) =>
  [first, second, 1].map((developed, at) => ({ months: 12 * (at + 1), developed }));

const perils = fc
  .record({
    frequency: oneOf(0.01, 0.2),
    curve: curves,
    load: loads,
    limits: sized(none, limitTable),
    k: perhaps(50),
    ownCost: perhaps('amounts'),
    cover: sized(
      none,
      (m) => ({ excess: 100 * m }),
      (m) => ({ excess: 100 * m, limit: 55_000 * m }),
    ),
    trend: perhaps({ severity: 0.06 }, { frequency: -0.02, severity: 0.04 }),
    development: perhaps({ counts: pattern(0.8, 0.97), amounts: pattern(0.5, 1.05) }),
  })
  .map(({ frequency, curve, load, limits, k, ownCost, cover, ...rest }) => (m) => ({
    frequency: { base: frequency, tables: [] },
    severity: { base: 1700 * m, tables: [] },
    cap: 10_000 * m,
    curve: curve(m),
    large: { ...load(m), limitTable: limits(m), k, ownCost },
    cover: cover(m),
    ...rest,
  }));

/** Drops what is undefined, as a file would. */
const plain = (value) => JSON.parse(JSON.stringify(value));

export const books = fc
  .record({
    fire: perils,
    theft: perils,
    credibility: oneOf(
      { frequency: { k: 8 }, severity: { k: 40 } },
      {
        frequency: { k: 8 },
        severity: { k: 40 },
        decay: 0.7,
        elasticity: -0.3,
        severityBalance: 1.2,
        floor: 0.1,
      },
      { method: 'buhlmann-straub', k: 20, decay: 0.9 },
      { method: 'square-root', fullCredibility: 300 },
      { method: 'limited-fluctuation', change: 0.1, probability: 0.2 },
      { method: 'limited-fluctuation', change: 0.1, probability: 0.5, recursive: true },
    ),
    handling: sized(
      () => 0.07,
      (m) => ({ perClaim: 60 * m }),
    ),
    treaty: sized(
      none,
      (m) => ({ retention: 20_000 * m, loading: 0.3 }),
      (m) => ({ retention: 45_000 * m, limit: 5000 * m, rate: 0.05 }),
    ),
    commissionBasis: perhaps('traditional', 'markup'),
    discount: perhaps({ investmentReturn: 0.04, payments: [0.6, 0.3, 0.1] }),
  })
  .map(
    ({ fire, theft, credibility, handling, treaty, ...pricing }) =>
      (m) =>
        plain({
          costDate: '2025-07-01',
          perils: { fire: fire(m), theft: theft(m) },
          credibility,
          pricing: {
            ...pricing,
            claimsHandling: handling(m),
            perRiskReinsurance: treaty(m),
            catastrophe: [{ perExposure: 3 * m }],
            ...{ perPolicy: 50 * m, expenses: 0.15, profit: 0.05, commission: 0.125, tax: 0.12 },
          },
        }),
  );

const plans = sized(
  () => ({}),
  (m) => ({ retention: { perClaim: 2500 * m, margin: 0.1, handlesRetained: false } }),
  (m) => ({ retention: { aggregate: 30_000 * m, creditRisk: 0.02 } }),
  (m) => ({ retention: { perClaim: 9000 * m, aggregate: 90_000 * m, indexation: { rate: 0.03, years: 2 } } }),
  () => ({ retrospective: { plan: 'rebate', lossRatio: 0.3, rebate: 0.1 } }),
  () => ({ retrospective: { plan: 'profit-share', share: 0.5, allowance: 0.3 } }),
  () => ({ retrospective: { plan: 'minimum-maximum', minimum: 0.7, maximum: 1.3 } }),
  (m) => ({ buyOut: { asAt: '2026-09-30', periods: [year(2026, { paid: 500 * m, outstanding: 900 * m })] } }),
);

export const terms = fc
  .record({
    excess: sized(
      none,
      (m) => 500 * m,
      (m) => ({ fire: 20_000 * m }),
      () => 0,
    ),
    limit: sized(
      none,
      (m) => 4000 * m,
      (m) => ({ theft: 1e6 * m }),
    ),
    plan: plans,
  })
  .map(
    ({ excess, limit, plan }) =>
      (m) =>
        plain({ excess: excess(m), limit: limit(m), ...plan(m) }),
  );

const pastClaims = fc.array(
  fc.record({
    year: oneOf(2024, 2025, 2026),
    peril: oneOf('fire', 'theft'),
    paid: oneOf(0, -200, 700, 2500, 14_000, 300_000),
  }),
  { maxLength: 25 },
);

export const risks = fc
  .record({
    units: oneOf(1, 40, 3000),
    expiry: perhaps('2027-03-31', '2028-06-30'),
    exposurePotential: perhaps('low', 'high'),
    runAway: perhaps('low', 'high'),
    pastExcess: oneOf(100, 0, 1000, 25_000),
    claims: pastClaims,
    namesPerils: fc.boolean(),
    terms,
  })
  .map(
    ({ units, pastExcess, claims, namesPerils, terms, ...rest }) =>
      (m) =>
        plain({
          ...rest,
          ...terms(m),
          inception: '2027-01-01',
          items: [{ exposure: units }],
          experience: {
            asAt: '2026-09-30',
            periods: [2024, 2025, 2026].map((number) => year(number, { units, excess: pastExcess * m })),
            claims: claims.map(({ year, peril, paid }) => ({
              date: `${year}-05-01`,
              paid: paid * m,
              peril: namesPerils ? peril : undefined,
            })),
          },
        }),
  );
