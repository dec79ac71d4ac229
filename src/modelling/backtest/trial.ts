import { sumOf } from '../../core/sum-of.js';
import type { ModelData } from '../data/model-data.js';
import { perilExposure } from '../data/peril-exposure.js';
import type { FitResult } from '../fit/fit-result.js';
import { perilSpec } from '../model-parts.js';
import type { Model } from '../model.js';
import type { AccountYear } from './account-years.js';
import type { BookInForce } from './in-force.js';
import type { PerilOutcome } from './outcome.js';
import { added, quoteYear, scaled, type Forecast } from './predict.js';
import { Replay } from './replay.js';
import type { ByMethod, ActualClaims } from './result.js';
import { mapMethods, type Prediction, type PricedAccount } from './scoring/scores.js';

interface TrialSetting {
  model: Model;
  /** All of it, the hold-out included. */
  data: ModelData;
  /** Whether any account can have earlier periods. */
  hasExperience: boolean;
  inForce?: BookInForce;
}

/** A book fitted without a hold-out, and the methods that it is tried against. */
export class Trial {
  private constructor(
    private readonly setting: TrialSetting,
    private readonly replay: Replay,
    private readonly inForce: Replay | undefined,
    /** By peril: each row's exposure, the fitted claims for a unit of it, and for a unit of premium. */
    private readonly perils: { exposure: Float64Array; flat: Prediction; charged: Prediction }[],
  ) {}

  static async of(fit: FitResult, fittedYears: Iterable<AccountYear>, setting: TrialSetting): Promise<Trial> {
    const { model, data, inForce } = setting;
    const replay = await Replay.of(fit.book, model, data);
    const charged = lossRatios(replay, data, fittedYears);
    const perils = replay.compiled.perils.map(({ name, frequency }, at) => {
      const { claimCount, cappedCost, cost, exposure } = fit.perils[name];
      const totals = { claimCount: frequency ? claimCount : null, capped: cappedCost, gross: cost };
      return {
        exposure: perilExposure(model, perilSpec(model, name), data),
        flat: scaled(totals, 1 / exposure, 1 / exposure),
        charged: charged[at],
      };
    });
    return new Trial(
      setting,
      replay,
      inForce && (await Replay.of(inForce.book, model, inForce.data)),
      perils,
    );
  }

  /** `years` are an account's, up to and including the one held out. */
  price(
    years: AccountYear[],
  ): Pick<PricedAccount, 'referred' | 'actual' | 'predicted' | 'rates' | 'lastRates'> {
    const year = years.at(-1)!;
    const outcomes = this.replay.outcomesOf(year);
    const { forecasts, referred } = this.forecast(years, outcomes);
    const asReported = (forecast: Forecast) =>
      added(
        forecast.map((peril, at) =>
          scaled(peril, outcomes[at].reported.counts, outcomes[at].reported.amounts),
        ),
      );
    const ratesOf = (byMethod: ByMethod<Forecast>, { exposure }: AccountYear) =>
      mapMethods(byMethod, (forecast) => added(forecast).capped / exposure);
    const last = years.at(-2);
    const isRenewal = last?.position === year.position - 1;
    return {
      referred,
      actual: added(outcomes.map(({ actual }) => actual)) as ActualClaims,
      predicted: mapMethods(forecasts, asReported),
      rates: ratesOf(forecasts, year),
      lastRates: isRenewal
        ? ratesOf(this.forecast(years.slice(0, -1), this.replay.outcomesOf(last)).forecasts, last)
        : undefined,
    };
  }

  private forecast(years: AccountYear[], outcomes: Pick<PerilOutcome, 'trends'>[]) {
    const { data, hasExperience } = this.setting;
    const [year, earlier] = [years.at(-1)!, years.slice(0, -1)];
    const { referred, book, ...rated } = quoteYear(this.replay, year, earlier);
    const over = (values: Float64Array) => sumOf(year.rows, (row) => values[row]);
    const forecasts: ByMethod<Forecast> = {
      flat: this.perils.map(({ exposure, flat }, at) => {
        const { frequency, severity } = outcomes[at].trends;
        return scaled(flat, over(exposure) * frequency, over(exposure) * frequency * severity);
      }),
      book,
      ...(hasExperience && rated),
      charged:
        data.premium &&
        this.perils.map(({ charged }) => scaled(charged, 1, Math.max(0, over(data.premium!)))),
      inForce: this.inForce && this.onOurCaps(quoteYear(this.inForce, year, earlier).blend, book),
    };
    return { forecasts, referred };
  }

  /** Where the book in force caps claims elsewhere, its gross cost is capped as ours would be. */
  private onOurCaps(theirs: Forecast, book: Forecast): Forecast {
    const { perils } = this.inForce!.compiled;
    return this.replay.compiled.perils.map(({ name, definition }, at) => {
      const position = perils.findIndex((peril) => peril.name === name);
      const forecast = theirs[position];
      if (perils[position].definition.cap === definition.cap || book[at].gross === 0) return forecast;
      return { ...forecast, capped: (forecast.gross * book[at].capped) / book[at].gross };
    });
  }
}

/** By peril, the fitted periods' cost over the premium charged for them, allowing for unreported claims. */
function lossRatios(replay: Replay, { premium }: ModelData, years: Iterable<AccountYear>): Prediction[] {
  if (!premium) return [];
  const totals = replay.compiled.perils.map(() => ({ capped: 0, gross: 0, premium: 0 }));
  for (const year of years) {
    const charged = sumOf(year.rows, (row) => premium[row]);
    replay.outcomesOf(year).forEach(({ actual, reported }, at) => {
      totals[at].capped += actual.capped;
      totals[at].gross += actual.gross;
      totals[at].premium += charged * reported.amounts;
    });
  }
  return totals.map((total) =>
    scaled({ ...total, claimCount: null }, 1, total.premium > 0 ? 1 / total.premium : 0),
  );
}
