import { openClaimFactors } from '../../actuarial/development/open-claims.js';
import { isoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import { groupBy } from '../../core/group-by.js';
import { listed, quoted } from '../../core/label.js';
import { inNaturalOrder } from '../../core/natural-order.js';
import type { Development } from '../../studies/development/keys.js';
import { reportedShares, type Patterns } from '../../studies/development/patterns.js';
import type { Claims } from '../data/model-data.js';
import { cohortMeans, type Cohorts } from './cohorts.js';
import type { AssumptionContext } from './input.js';
import { restate } from './restate.js';

type DevelopmentContext = Pick<AssumptionContext, 'data' | 'rowCover' | 'warnings'>;

const BARELY_REPORTED = 0.25;

/** The claims at ultimate: more of them by the count pattern, and larger by the rest of the amount pattern. */
export function developClaims(
  context: DevelopmentContext,
  claims: Claims,
  cohorts: Cohorts,
  asAt: number,
  patterns: Patterns,
  development: Development,
): Claims {
  const { data } = context;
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
      context.warnings.push(
        `Only ${formatCell(share, 'percent')} of the cost of ${period} is reported. Once developed, it has as much weight in the fit as any other period, so consider leaving it out.`,
      );
    }
  }
  const cohortOf = (claim: number) => cohorts.codes[claims.rows[claim]];
  const growth = amounts.map((share, cohort) => counts[cohort] / share);
  return restate(
    claims,
    { count: (claim) => 1 / counts[cohortOf(claim)], size: sizeFactors(context, claims, cohorts, growth) },
    (claim) => context.rowCover.mostPaid(claims.rows[claim]),
  );
}

/** A period whose amounts move by less than this needs no warning about how the growth was shared. */
const SLIGHT = 0.005;

/** Shares each period's growth in amounts among its claims. */
function sizeFactors(
  context: DevelopmentContext,
  claims: Claims,
  cohorts: Cohorts,
  growth: number[],
): (claim: number) => number {
  const { open, rows, amounts } = claims;
  const cohortOf = (claim: number) => cohorts.codes[rows[claim]];
  const members = groupBy(rows.keys(), cohortOf);
  const factors = growth.map((factor, cohort) => {
    if (!open) return { open: factor, closed: factor };
    const own = (members.get(cohort) ?? []).map((claim) => ({
      amount: amounts[claim],
      limit: context.rowCover.mostPaid(rows[claim]),
      isOpen: open[claim] === 1,
    }));
    return openClaimFactors(own, factor);
  });
  const shared = cohorts.labels
    .filter((_, cohort) => Math.abs(factors[cohort].closed - 1) > SLIGHT)
    .sort(inNaturalOrder);
  if (context.data.listed && shared.length > 0) {
    context.warnings.push(
      open
        ? `The open claims of ${listed(shared)} are too few to absorb all the expected development, so the closed claims are developed too.`
        : 'No claim is known to be open, so all claims are developed by the same factor. If large claims settle more slowly, that understates them and can look like inflation. Name a column in `claims.open`.',
    );
  }
  return (claim) => factors[cohortOf(claim)][open?.[claim] ? 'open' : 'closed'];
}
