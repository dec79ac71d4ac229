import type { ReportedPeriod } from '../actuarial/credibility/blend.js';
import type { CompiledBook } from '../book/compile/book.js';
import { costRisk } from './cost-risk.js';
import { compareWithBook, perilOf } from './experience/compare.js';
import { basisOf } from './exposure/basis.js';
import type { Risk } from './schema/risk.js';

export interface ReportedGroup {
  /** Null where the perils are blended together. */
  peril: string | null;
  periods: ReportedPeriod[];
}

/** A risk's past periods exactly as the blend sees them, for choosing its constants. */
export function reportedPeriods(
  compiled: CompiledBook,
  { experience, riskAdjustments, ...risk }: Risk,
): ReportedGroup[] {
  if (!experience) return [];
  return compareWithBook(costRisk(basisOf(compiled, risk), risk), risk, experience).map((group) => ({
    peril: perilOf(group),
    periods: group.periods.map(({ yearsOld, claimCount, cappedCost, expectedCount, expectedCost }) => {
      return { yearsOld, claimCount, cappedCost, expectedCount, expectedCost };
    }),
  }));
}
