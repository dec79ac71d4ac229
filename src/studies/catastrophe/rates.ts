import { sum } from 'simple-statistics';
import type { ExposureRate } from '../../book/schema/pricing.js';
import { InputError } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import { listed, quoted } from '../../core/label.js';
import { sumOf } from '../../core/sum-of.js';
import { errorAt } from '../error-at.js';
import type { SegmentCost } from './result.js';
import { lossOf, type CatastropheSpec } from './spec.js';

type Basis = NonNullable<CatastropheSpec['rates']>;
type Events = CatastropheSpec['events'];

const exposureError = errorAt('rates.exposure');

function sumInsuredOf(name: string, events: Events): number {
  const stated = events.flatMap(({ segments }) => {
    const segment = Object.hasOwn(segments, name) ? segments[name] : undefined;
    return segment && 'sumInsured' in segment ? segment.sumInsured : [];
  });
  if (new Set(stated).size === 1) return stated[0];
  throw exposureError(
    `The events give ${stated.length === 0 ? 'no sum' : 'different sums'} insured for ${quoted(name)}. Give each segment's total sum insured here.`,
  );
}

function exposureOf(name: string, { on, exposure }: Basis, events: Events): number {
  if (exposure === undefined) {
    if (on) return sumInsuredOf(name, events);
    throw exposureError(
      'Give the unit-years that the cost is spread over, or name the sum insured as `on: { factor: … }`.',
    );
  }
  if (typeof exposure === 'number') throw exposureError('With `by`, give a figure for each segment.');
  if (Object.hasOwn(exposure, name)) return exposure[name];
  throw exposureError(
    `There is no figure for ${quoted(name)}, only for ${listed(Object.keys(exposure))}. Add one.`,
  );
}

/** Beyond this many, events of nearly the same damage are taken together. */
const MOST_DAMAGES = 50;

/** What each event does to an item that it reaches. An event that is given only as a total loss has no such figure. */
function damageOf(basis: Basis, events: Events): Pick<ExposureRate, 'damage'> {
  const { by, on, exposure } = basis;
  const of = basis.sumInsured ?? (exposure === undefined ? on?.factor : undefined);
  if (of === undefined && on) return {};
  const losses = events.flatMap(({ returnPeriod, segments }) =>
    Object.entries(segments).map(([name, given]) => {
      const segment = by === undefined ? undefined : name;
      const cost = lossOf(given) / returnPeriod;
      if ('loss' in given) return { segment, cost, damage: 0 };
      // With no sum insured of its own, an item has the average one.
      const mean = () =>
        typeof exposure === 'number'
          ? sumOf(Object.values(segments), (each) => ('loss' in each ? 0 : each.sumInsured)) / exposure
          : given.sumInsured / exposureOf(name, basis, events);
      return { segment, cost, damage: given.damage * (of === undefined ? mean() : 1) };
    }),
  );
  const rows = [...groupBy(losses, ({ segment }) => segment)].flatMap(([segment, own]) => {
    const total = sumOf(own, ({ cost }) => cost);
    const known = own.filter(({ cost, damage }) => cost > 0 && damage > 0);
    const digits = known.length > MOST_DAMAGES ? 2 : 12;
    return [...groupBy(known, ({ damage }) => Number(damage.toPrecision(digits)))].map(([damage, alike]) => ({
      ...(segment !== undefined && { segment }),
      share: Math.min(1, sumOf(alike, ({ cost }) => cost) / total),
      damage,
    }));
  });
  return rows.length > 0 ? { damage: { ...(of !== undefined && { of }), events: rows } } : {};
}

/** Two rates on the segments' exposure: the gross annual cost, and what reinsurance adds to it. */
export function ratesOf(basis: Basis, events: Events, segments: [string, SegmentCost][]) {
  const {
    name = listed([...new Set(events.map((event) => event.name))], 3),
    by,
    on,
    exposure,
    otherwise,
  } = basis;
  if (by === undefined && otherwise !== undefined) {
    throw new InputError({
      path: 'rates.otherwise',
      message: 'This is for rates by segment. Name the factor as `by`.',
    });
  }
  const rate = (cost: number, units: number) => (cost === 0 ? 0 : (cost * (on?.per ?? 1)) / units);
  const exposed = segments.map(([segment]) => segment);
  const untouched =
    typeof exposure === 'object' ? Object.keys(exposure).filter((each) => !exposed.includes(each)) : [];

  function ratesFor(key: 'gross' | 'reinsurance'): ExposureRate {
    const charged = { name, ...(basis.peril && { peril: basis.peril }), ...(on && { on }) };
    if (by === undefined) {
      const units =
        typeof exposure === 'number'
          ? exposure
          : sum([...exposed, ...untouched].map((each) => exposureOf(each, basis, events)));
      return { ...charged, perExposure: rate(sum(segments.map(([, cost]) => cost[key])), units) };
    }
    const rates = segments.map(([segment, cost]): [string, number] => [
      segment,
      rate(cost[key], exposureOf(segment, basis, events)),
    ]);
    return {
      ...charged,
      by,
      rates: Object.fromEntries([...rates, ...untouched.map((segment): [string, number] => [segment, 0])]),
      ...(otherwise !== undefined && { perExposure: key === 'gross' ? otherwise : 0 }),
    };
  }

  const damage = damageOf(basis, events);
  return {
    catastrophe: { ...ratesFor('gross'), ...damage },
    reinsurance: { ...ratesFor('reinsurance'), ...damage },
  };
}
