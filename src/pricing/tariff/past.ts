// A risk's own record, as a tariff reads it: figures as reported, with no development or trend.
import { Exact } from '../../actuarial/exact.js';
import type { Value } from '../../book/expression/values.js';
import type { Fact } from '../../book/tariff/scope.js';
import { InputError } from '../../core/errors.js';
import { claimsInPeriods } from '../experience/listed-claims.js';
import { pastPeriods, type PastPeriod } from '../experience/periods.js';
import type { Basis } from '../exposure/basis.js';
import { imposedBy, rateItems } from '../exposure/items.js';
import type { KeptItem } from '../exposure/totals.js';
import type { Notes } from '../notes.js';
import type { Claim, Experience } from '../schema/experience.js';
import type { Risk } from '../schema/risk.js';

/** Each is worked out only if a step asks, so a risk need give only what its tariff reads. */
export type Facts = Partial<Record<Fact, () => Value>>;

export interface PastRecord {
  name: string;
  path: string;
  facts: Facts;
  claims(): { name: string; path: string; facts: Facts }[];
  items(): KeptItem[];
}

type Amounts = Pick<Claim, 'paid' | 'outstanding'>;

const added = (figures: (number | undefined)[]) =>
  figures.reduce((sum, figure = 0) => sum.plus(Exact.of(figure)), Exact.ZERO);
const paid = (amounts: Amounts[]) => added(amounts.map((each) => each.paid));
const incurred = (amounts: Amounts[]) => paid(amounts).plus(added(amounts.map((each) => each.outstanding)));

export function pastRecords(basis: Basis, risk: Risk, experience: Experience, notes: Notes): PastRecord[] {
  const periods = pastPeriods(experience, basis.inception, notes);
  const listed = claimsInPeriods(experience, periods);
  for (const { claim } of listed ?? []) {
    if (claim.exclude !== undefined)
      notes.warn(`The tariff leaves out the claim of ${claim.date}: ${claim.exclude}`);
  }
  return periods.map((period, at) => {
    const { given, path } = period;
    const own = listed?.filter((each) => each.period === at) ?? [];
    const counted = own.filter(({ claim }) => claim.exclude === undefined);
    const leftOut = own.filter(({ claim }) => claim.exclude !== undefined).map(({ claim }) => claim);
    const stated = given.byPeril ? Object.values(given.byPeril) : [given];
    const lacking = (what: string) =>
      new InputError({
        path,
        message: `The tariff needs ${what} of the period from ${given.start}. Give that, or list every claim.`,
      });

    function amount(of: typeof paid): Exact {
      if (experience.claims) return of(counted.map(({ claim }) => claim));
      if (stated.every((each) => (each.paid ?? each.outstanding) === undefined && each.claimCount !== 0))
        throw lacking('the claims cost');
      return of(stated).minus(of(leftOut));
    }

    function claimCount(): Exact {
      if (experience.claims) return Exact.of(counted.length);
      const counts = given.claimCount === undefined ? stated : [given];
      if (counts.some((each) => each.claimCount === undefined)) throw lacking('the number of claims');
      return added([...counts.map((each) => each.claimCount), -leftOut.length]);
    }

    return {
      name: `the period from ${given.start}`,
      path,
      facts: {
        periodStart: () => given.start,
        periodEnd: () => given.end,
        periodNumber: () => Exact.of(periods.length - at),
        periodExposure: () => Exact.of(period.unitYears),
        periodClaims: claimCount,
        periodPaid: () => amount(paid),
        periodIncurred: () => amount(incurred),
      },
      claims() {
        if (experience.claims ?? stated.every((each) => each.claimCount === 0)) {
          return counted.map(({ claim, path: its }) => ({
            name: `the claim of ${claim.date}`,
            path: its,
            facts: claimFacts(claim, experience),
          }));
        }
        throw new InputError({
          path: 'experience.claims',
          message: 'The tariff rates each past claim. List every claim, or give a loss run.',
        });
      },
      items: () => itemsOf(basis, risk, period),
    };
  });
}

const claimFacts = (claim: Claim, { catastropheDates = [] }: Experience): Facts => ({
  claimDate: () => claim.date,
  claimPaid: () => paid([claim]),
  claimIncurred: () => incurred([claim]),
  claimPeril: () => claim.peril ?? '',
  claimCatastrophe: () => claim.catastrophe === true || catastropheDates.includes(claim.date),
});

function itemsOf(basis: Basis, risk: Risk, { given, path }: PastPeriod): KeptItem[] {
  if (!given.items) {
    throw new InputError({
      path: `${path}.items`,
      message: `The tariff rates the items of each past period. Give those of the one from ${given.start}.`,
    });
  }
  const schedule = {
    items: given.items,
    path: `${path}.items`,
    shared: { values: risk.factors, path: 'factors' },
    imposed: imposedBy(basis, given, `${path}.`),
  };
  return rateItems({ ...basis, perils: [], rates: [] }, schedule).kept ?? [];
}
