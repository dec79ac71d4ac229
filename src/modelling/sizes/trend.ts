// Under an excess that stays put, inflation mostly adds small claims and hardly moves the mean. So the
// trend in ground-up losses is the rate at which every period's claims look like draws from one curve.
import { rateTrend, type RateTrend } from '../../actuarial/trend/by-period.js';
import type { Classification } from '../../actuarial/trend/standardise.js';
import { dayNumber, yearsBetween } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { percent } from '../../core/format.js';
import { tabulate } from '../../exhibits/tabulate.js';
import { productLimitCurve } from '../../statistics/layers/cells.js';
import { findRoot } from '../../statistics/root.js';
import { trendWarnings } from '../../studies/trend/exhibit.js';
import type { Cohorts } from '../assumptions/cohorts.js';
import { mixOf } from '../assumptions/fit-trend.js';
import type { Work } from '../assumptions/input.js';
import { pick, type Claims } from '../data/model-data.js';
import { groundUpLosses } from './ground-up.js';

const [LEAST_RATE, MOST_RATE] = [-0.25, 0.5];
/** The step over which the residual's response to the rate is measured. */
const STEP = 0.02;

/** `days` are the cohorts' mean accident dates. */
export function fitGroundUpTrend(work: Work, claims: Claims, cohorts: Cohorts, days: number[]): number {
  const years = days.map((day) => yearsBetween(dayNumber(work.model.costDate!), day));
  const mix = mixOf(work, 'severity');
  const { cap = Infinity } = work;

  function residualAt(rate: number): RateTrend {
    const losses = groundUpLosses(
      claims,
      work.rowCover,
      (claim) => (1 + rate) ** -years[cohorts.codes[claims.rows[claim]]],
    );
    const { from, to, bound, rows } = losses;
    const curve = productLimitCurve(losses);
    const largest = to.reduce((most, size) => Math.max(most, size), 0);
    const weights = from.map((start, at) => {
      const end = Math.min(start + cap, bound[at], largest);
      return (curve.limitedMean(end) - curve.limitedMean(start)) / curve.survival(start);
    });
    const totals = from.map((start, at) => Math.min(to[at] - start, cap));
    const ofLosses = ({ codes, size }: Classification) => ({ codes: pick(codes, rows), size });
    return rateTrend(
      { period: ofLosses(cohorts), mix: [...mix.values()].map(ofLosses), weights, totals },
      years,
    );
  }

  const slopeAt = (rate: number) => residualAt(rate).rate ?? NaN;
  if (!(slopeAt(LEAST_RATE) > 0 && slopeAt(MOST_RATE) < 0)) {
    const message =
      'The claims do not show a trend in ground-up losses: that needs two periods with claims well above their excess. State a rate instead.';
    throw new InputError({ path: 'trend.severity', message });
  }
  const rate = findRoot((trial) => slopeAt(trial) > 0, LEAST_RATE, MOST_RATE, 1e-5);
  const [before, after] = [residualAt(0), residualAt(rate)];
  const response = (slopeAt(rate - STEP) - slopeAt(rate + STEP)) / (2 * STEP);
  const standardError = after.standardError && after.standardError / Math.abs(response);
  const error = standardError === null ? '' : `, with a standard error of ${percent(standardError)}`;
  work.exhibits.push(
    tabulate(
      'Fitted severity trend',
      [...years.keys()].filter((at) => after.periods[at].weight > 0).sort((a, b) => years[a] - years[b]),
      [
        ['Period', 'text', (at) => cohorts.labels[at]],
        ['Actual ÷ expected, untrended', 'factor', (at) => before.periods[at].standardised],
        ['Trended', 'factor', (at) => after.periods[at].standardised],
      ],
      [
        `The trend in ground-up losses is ${percent(rate)} a year${error}.`,
        'Each capped claim is set against one curve for all periods, on its own excess and limit.',
        mix.size > 0 && `Standardised for ${[...mix.keys()].join(', ')}.`,
      ],
    ),
  );
  work.warnings.push(...trendWarnings('severity', { ...after, rate, standardError }));
  return Number(rate.toFixed(5));
}
