// The two methods that use no rating factor: a flat rate, and the premium that was charged.
import type { ModelData } from '../data/model-data.js';
import { perilExposure } from '../data/peril-exposure.js';
import type { FitResult } from '../fit/fit-result.js';
import { perilSpec } from '../model-parts.js';
import type { Model } from '../model.js';
import type { AccountYear } from './account-years.js';
import { averageRisk, perUnitOfCost, type OnTerms } from './average-risk.js';
import type { PerilOutcome } from './outcome.js';
import { added, asReported, scaled, type Forecast } from './predict.js';
import type { Replay } from './replay.js';
import type { ActualClaims } from './result.js';
import type { Prediction } from './scoring/scores.js';

const NONE: Prediction = { claimCount: 0, capped: 0, large: 0, gross: 0 };
const EACH: ActualClaims = { claimCount: 1, capped: 1, large: 1, gross: 1 };

const partByPart = (a: Prediction, b: Prediction, combine: (a: number, b: number) => number): Prediction => ({
  claimCount: a.claimCount === null || b.claimCount === null ? null : combine(a.claimCount, b.claimCount),
  capped: combine(a.capped, b.capped),
  large: combine(a.large, b.large),
  gross: combine(a.gross, b.gross),
});
const times = (a: Prediction, b: Prediction) => partByPart(a, b, (x, y) => x * y);
const over = (a: Prediction, b: Prediction) => partByPart(a, b, (x, y) => (y > 0 ? x / y : 0));

/** How much a peril is at risk in an account's year, by exposure and by premium. */
function measuresOf(exposure: Float64Array, { premium }: ModelData, onTerms: OnTerms | undefined) {
  const sum = (rows: number[], weights: Float64Array, of: (row: number) => ActualClaims) =>
    added(rows.map((row) => scaled(of(row), weights[row], weights[row])));
  return {
    exposure: ({ rows }: AccountYear, trend: number) =>
      sum(rows, exposure, (row) => onTerms?.(row, trend) ?? EACH),
    premium: ({ rows }: AccountYear, trend: number): Prediction => ({
      ...sum(rows, premium!, (row) => (onTerms ? perUnitOfCost(onTerms(row, trend)) : EACH)),
      claimCount: null,
    }),
  };
}

export type Benchmarks = (
  year: AccountYear,
  outcomes: Pick<PerilOutcome, 'trends'>[],
) => { flat: Forecast; charged: Forecast | undefined };

/** Each is the fitted periods' claims over its measure of them. */
export function benchmarksOf(
  fit: FitResult,
  replay: Replay,
  fittedYears: Iterable<AccountYear>,
  { model, data }: { model: Model; data: ModelData },
): Benchmarks {
  const perils = replay.atCap.perils.map((peril) => {
    const { claimCount, cappedCost: capped, cost, exposure } = fit.perils[peril.name];
    const onTerms = averageRisk(replay.atCap, peril, fit.details.get(peril.name)!, data);
    return {
      hasTerms: onTerms !== undefined,
      measure: measuresOf(perilExposure(model, perilSpec(model, peril.name), data), data, onTerms),
      restated: {
        claimCount: peril.frequency ? claimCount : null,
        capped,
        large: Math.max(0, cost - capped),
        gross: cost,
      },
      exposure: onTerms ? NONE : scaled(EACH, exposure, exposure),
      reported: NONE,
      premium: NONE,
    };
  });
  for (const year of data.premium || perils.some(({ hasTerms }) => hasTerms) ? fittedYears : []) {
    replay.outcomesOf(year).forEach(({ actual, reported, trends }, at) => {
      const peril = perils[at];
      if (peril.hasTerms)
        peril.exposure = added([peril.exposure, peril.measure.exposure(year, trends.severity)]);
      if (!data.premium) return;
      peril.reported = added([peril.reported, actual]);
      peril.premium = added([
        peril.premium,
        asReported(peril.measure.premium(year, trends.severity), reported),
      ]);
    });
  }
  return (year, outcomes) => ({
    flat: perils.map(({ measure, restated, exposure }, at) => {
      const { frequency, severity } = outcomes[at].trends;
      return scaled(
        times(over(restated, exposure), measure.exposure(year, severity)),
        frequency,
        frequency * severity,
      );
    }),
    charged:
      data.premium &&
      perils.map(({ measure, reported, premium }, at) =>
        partByPart(
          over(reported, premium),
          measure.premium(year, outcomes[at].trends.severity),
          (ratio, charged) => ratio * Math.max(0, charged),
        ),
      ),
  });
}
