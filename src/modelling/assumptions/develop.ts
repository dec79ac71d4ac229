import { isoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import { quoted } from '../../core/label.js';
import type { Development } from '../../studies/development/keys.js';
import { reportedShares, type Patterns } from '../../studies/development/patterns.js';
import type { Claims } from '../data/model-data.js';
import { cohortMeans, type Cohorts } from './cohorts.js';
import type { Work } from './input.js';
import { restate } from './restate.js';

const BARELY_REPORTED = 0.25;

/** The claims at ultimate: more of them by the count pattern, and larger by the rest of the amount pattern. */
export function developClaims(
  work: Work,
  claims: Claims,
  cohorts: Cohorts,
  asAt: number,
  patterns: Patterns,
  development: Development,
): Claims {
  const { data } = work;
  const path = 'development.asAt';
  const late = claims.dates?.find((day) => day > asAt);
  if (late !== undefined) {
    throw new InputError({
      path,
      message: `${isoDate(asAt)} is before a loss of ${isoDate(late)}. Give the date of the claims file.`,
    });
  }
  const shares = cohorts.spans.map((span) => reportedShares(span, asAt, patterns, development));
  const [counts, amounts] = (['counts', 'amounts'] as const).map((key) =>
    cohortMeans(
      cohorts,
      data.exposure,
      shares.map((share) => share[key]),
    ),
  );
  for (const [cohort, share] of amounts.entries()) {
    const period = quoted(cohorts.labels[cohort]);
    if (share === 0) {
      throw new InputError({
        path,
        message: `${isoDate(asAt)} is before the period ${period} starts. Correct it, or remove that period's rows.`,
      });
    }
    if (share < BARELY_REPORTED) {
      work.warnings.push(
        `Only ${formatCell(share, 'percent')} of the cost of ${period} is reported, yet developed it weighs as much as any period. Consider leaving it out.`,
      );
    }
  }
  const cohortOf = (claim: number) => cohorts.codes[claims.rows[claim]];
  return restate(
    claims,
    {
      count: (claim) => 1 / counts[cohortOf(claim)],
      size: (claim) => counts[cohortOf(claim)] / amounts[cohortOf(claim)],
    },
    work.cover?.limit,
  );
}
