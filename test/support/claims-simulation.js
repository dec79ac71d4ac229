// Claims on vans whose true costs are known: Poisson in number, and spread evenly from 0 to 1,000.
import { dayNumber, isoDate } from '../../src/core/calendar.js';
import { seededRandom } from '../../src/statistics/random.js';

const AREAS = { A: 1, B: 1.5, C: 2 };

/** Policies for 2027 of one area each, placed by three brokers in turn. */
export const vanPolicies = (count, vans = 100) =>
  Array.from({ length: count }, (_, at) => ({
    account: `Account ${at + 1}`,
    broker: `Broker ${(Math.floor(at / 3) % 3) + 1}`,
    inception: '2027-01-01',
    items: [{ exposure: vans, factors: { Area: Object.keys(AREAS)[at % 3] } }],
  }));

/** `policies` each have a `reference` and a `risk`. `more` and `dearer` multiply an area's numbers and sizes. */
export function simulateClaims(policies, { seed = 1, more = {}, dearer = {}, k = Infinity } = {}) {
  const random = seededRandom(seed);
  let number = 0;
  return policies.flatMap(({ reference, risk }) => {
    const account = k < Infinity ? random.gamma(k, 1 / k) : 1;
    return risk.items.flatMap(({ id, exposure, factors: { Area } }) =>
      Array.from(
        { length: random.poisson(0.1 * exposure * AREAS[Area] * account * (more[Area] ?? 1)) },
        () => ({
          Policy: reference,
          Claim: `C${++number}`,
          Date: isoDate(dayNumber('2027-01-01') + random.index(365)),
          Incurred: Math.round(1000 * random.uniform() * (dearer[Area] ?? 1)),
          ...(id && { Item: id }),
        }),
      ),
    );
  });
}

export const asCsv = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join()).join('\n');
