// Blends the book's costs with a risk's own experience.
import { poolExperience } from '../../actuarial/credibility/blend.js';
import type { Credibility } from '../../book/schema/assumptions.js';
import { yearsBetween } from '../../core/calendar.js';
import { sumOf } from '../../core/sum-of.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import type { PerilCost } from '../exposure/peril-cost.js';
import { rescale } from '../exposure/rescale.js';
import type { Experience } from '../schema/experience.js';
import type { ExperienceRating } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import type { Worksheet } from '../worksheet.js';
import { burningCostYear, trendAndVolatility } from './burning-cost.js';
import { compareWithBook, perilOf, type ComparedGroup } from './compare.js';
import { credibilityOf, frequencyUncertaintyOf } from './constants.js';
import { wholePercent, type CredibilityResult } from './credibility-result.js';
import { attritionalOnQuotedExcess } from './expectation.js';
import { weighFrequencyAndSeverity } from './frequency-severity.js';
import { blendLargeClaims, listsLargeClaims } from './own-large-claims.js';
import { weighBurningCost } from './single-weight.js';
import { checkBlend, checkDates, checkGroup } from './warnings.js';

export function rateExperience(
  costed: CostedRisk,
  risk: Risk,
  experience: Experience,
  sheet?: Worksheet,
): Pick<CostedRisk, 'costs' | 'ratings' | 'experienceYears'> {
  const { basis, totals } = costed;
  const groups = compareWithBook(costed, risk, experience);
  const blended = new Map<PerilCost, PerilCost>();
  const ratings = groups.flatMap((group): ExperienceRating[] => {
    const { costs, periods } = group;
    if (!periods.some(({ expectedCost, expectedCount }) => expectedCost + expectedCount > 0)) {
      if (periods.some(({ claimCount }) => claimCount > 0)) {
        totals.notes.warn(
          `The book expects no claims${group.suffix} of this risk, so its past claims are not used.`,
        );
      }
      return [];
    }
    sheet?.begin('experience');
    const book = sumOf(costs, (cost) => attritionalOnQuotedExcess(basis, cost, risk));
    const years = periods.map((_, at) =>
      burningCostYear(group, at, { book, unitYears: totals.exposure * basis.term }, sheet),
    );
    const credibility = credibilityFor(costed, group);
    const { ratio, count, cost, ...weights } = weigh(group, credibility, sheet);
    const credited = weights.weight > 0 ? poolExperience(periods, credibility.decay).claimCount : 0;
    const frequencyUncertainty = frequencyUncertaintyOf(credibility, credited);
    const rescaled = costs.map((each) => ({
      ...rescale(each, 'blended', { claimCount: count, attritional: cost }, sheet),
      frequencyUncertainty,
    }));
    sheet?.begin('large claims');
    const isListed = listsLargeClaims(group, experience, totals.notes);
    blendLargeClaims(group, rescaled, cost[0], isListed, sheet).forEach((each, at) =>
      blended.set(costs[at], each),
    );
    checkGroup(costed, group, risk);
    const method = credibility.method ?? 'frequency-severity';
    const rating = {
      peril: perilOf(group),
      method,
      book,
      experience: book * ratio,
      blend: book * cost[0],
      ...weights,
      ...trendAndVolatility(group, years),
      years,
    };
    checkBlend(totals.notes, rating, group.suffix);
    return [rating];
  });
  checkDates(costed, experience);
  return {
    costs: costed.costs.map((cost) => blended.get(cost) ?? cost),
    ratings,
    experienceYears: sumOf(groups[0]?.periods ?? [], ({ period }) =>
      yearsBetween(period.start, period.earnedTo + 1),
    ),
  };
}

function credibilityFor({ basis, totals }: CostedRisk, { costs, suffix }: ComparedGroup): Credibility {
  const credibility = credibilityOf(basis.compiled, costs);
  const lack = costs.some(({ peril }) => !peril.frequency)
    ? 'claim frequency'
    : credibility
      ? undefined
      : 'credibility constants';
  if (lack)
    totals.notes.refer(
      'experience',
      `The book has no ${lack}${suffix}, so the experience gets no weight. Review the experience and adjust by judgement.`,
    );
  return lack ? {} : credibility!;
}

function weigh(group: ComparedGroup, credibility: Credibility, sheet?: Worksheet): CredibilityResult {
  const { method = 'frequency-severity', floor = 0 } = credibility;
  const result = (method === 'frequency-severity' ? weighFrequencyAndSeverity : weighBurningCost)(
    group,
    credibility,
    sheet,
  );
  if (result.weight >= floor) return result;
  const explanation = `The experience would earn a weight of ${wholePercent(result.weight)}. That is under the book's floor of ${wholePercent(floor)}, so the book rate is used.`;
  const floorLine = `${group.id}.underFloor`;
  sheet?.factor(
    floorLine,
    `Multiplier where the weight is under the floor${group.suffix}`,
    1,
    undefined,
    explanation,
  );
  return { ratio: result.ratio, weight: 0, count: [1, floorLine], cost: [1, floorLine], explanation };
}
