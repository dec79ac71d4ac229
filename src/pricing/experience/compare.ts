// Sets a risk's reported claims beside the book's expectations, period by period.
import type { ReportedPeriod } from '../../actuarial/credibility/blend.js';
import { InputError } from '../../core/errors.js';
import { sumOf } from '../../core/sum-of.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import type { PerilCost } from '../exposure/peril-cost.js';
import { PERIL_JOINER, type Experience } from '../schema/experience.js';
import type { Risk } from '../schema/risk.js';
import { expectationsOf, underOwnExcess, type Expectation } from './expectation.js';
import { groupByPeril } from './groups.js';
import { pastPeriods, type PastPeriod } from './periods.js';

export interface ComparedPeriod extends ReportedPeriod {
  period: PastPeriod;
  expectations: Expectation[];
  incurred: number;
  /** The listed claims that pass the attritional limit. */
  large: { incurred: number; expectation: Expectation }[];
  topSliced: number;
}

/** Perils that are blended together. */
export interface ComparedGroup {
  costs: PerilCost[];
  /** Its name in worksheet formulas, and what is added to its labels. */
  id: string;
  suffix: string;
  periods: ComparedPeriod[];
}

export function compareWithBook(costed: CostedRisk, risk: Risk, experience: Experience): ComparedGroup[] {
  const { notes } = costed.totals;
  const periods = pastPeriods(experience, costed.basis.inception, notes);
  const groups = groupByPeril(costed.basis, experience, periods, notes);
  const expected = expectationsOf(costed, risk, periods, experience.asAt);
  return groups.map(({ perils, reported }) => {
    const costs = costed.costs.filter(({ peril }) => perils.includes(peril));
    // A large claim that names no peril is put down to the one with most large cost.
    const key = costs.some(({ large }) => large > 0) ? 'large' : 'attritional';
    const leading = costs.reduce((best, cost, at) => (cost[key] > costs[best][key] ? at : best), 0);
    const compared = periods.map((period, at): ComparedPeriod => {
      const { claimCount, incurred, listed } = reported[at];
      if (claimCount > 0 && period.unitYears === 0) {
        throw new InputError({
          path: period.path,
          message: 'The period has claims and no exposure. Give its exposure.',
        });
      }
      const expectations = expected[at].filter(({ quoted }) => costs.includes(quoted));
      const large = listed.flatMap((claim) => {
        const expectation = underOwnExcess(
          expectations.find(({ quoted }) => quoted.peril === claim.peril) ?? expectations[leading],
          claim.excess,
        );
        return claim.incurred > expectation.threshold ? { incurred: claim.incurred, expectation } : [];
      });
      const topSliced = sumOf(large, (claim) => claim.incurred - claim.expectation.threshold);
      return {
        period,
        expectations,
        yearsOld: period.yearsOld,
        claimCount,
        incurred,
        large,
        topSliced,
        cappedCost: incurred - topSliced,
        expectedCount: sumOf(expectations, ({ reportedCount }) => reportedCount),
        expectedCost: sumOf(expectations, (expectation) => expectation.reported),
      };
    });
    const { id, suffix } =
      perils.length === 1
        ? perils[0]
        : perils.length === costed.costs.length
          ? { id: 'pooled', suffix: '' }
          : { id: `pooled_${perils[0].id}`, suffix: ` (${spanOf(costs)})` };
    return { costs, id, suffix, periods: compared };
  });
}

const spanOf = (costs: PerilCost[]): string => costs.map(({ peril }) => peril.name).join(PERIL_JOINER);

export const perilOf = ({ costs, id }: ComparedGroup): string | null =>
  id === 'pooled' ? null : spanOf(costs);
