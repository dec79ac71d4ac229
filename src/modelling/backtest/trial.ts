import type { Peril } from '../../book/schema/rate-book.js';
import type { ModelData } from '../data/model-data.js';
import type { FitResult } from '../fit/fit-result.js';
import { hasNoCounts } from '../model-parts.js';
import type { Model } from '../model.js';
import type { AccountYear } from './account-years.js';
import { benchmarksOf, type Benchmarks } from './benchmarks.js';
import type { HeldOutCosts } from './held-out-costs.js';
import type { BookInForce } from './in-force.js';
import type { PerilOutcome } from './outcome.js';
import { added, asReported, quoteYear, type Forecast } from './predict.js';
import { Replay } from './replay.js';
import type { ActualClaims, ByMethod } from './result.js';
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
    readonly replay: Replay,
    private readonly inForce: Replay | undefined,
    private readonly benchmarks: Benchmarks,
    private readonly hasCounts: boolean,
  ) {}

  static async of(fit: FitResult, fittedYears: Iterable<AccountYear>, setting: TrialSetting): Promise<Trial> {
    const { model, data, inForce } = setting;
    const replay = await Replay.of(fit.book, model, data);
    return new Trial(
      setting,
      replay,
      inForce && (await Replay.of(inForce.book, model, inForce.data)),
      benchmarksOf(fit, replay, fittedYears, setting),
      !Object.keys(fit.perils).some((peril) => hasNoCounts(model, peril)),
    );
  }

  /** `years` are an account's, up to and including the one held out, whose rows go into `heldOut`. */
  price(
    years: AccountYear[],
    heldOut: HeldOutCosts,
  ): Pick<PricedAccount, 'referred' | 'actual' | 'predicted' | 'rates' | 'lastRates'> {
    const year = years.at(-1)!;
    const outcomes = this.replay.outcomesOf(year);
    const { forecasts, referred } = this.forecast(years, outcomes);
    const reported = (forecast: Forecast) =>
      this.scorable(added(forecast.map((peril, at) => asReported(peril, outcomes[at].reported))));
    const ratesOf = (byMethod: ByMethod<Forecast>, { exposure }: AccountYear) =>
      mapMethods(byMethod, (forecast) => added(forecast).capped / exposure);
    const last = years.at(-2);
    const isRenewal = last?.position === year.position - 1;
    const lastRates = isRenewal
      ? ratesOf(this.forecast(years.slice(0, -1), this.replay.outcomesOf(last)).forecasts, last)
      : undefined;
    heldOut.add(this.replay, year, outcomes);
    return {
      referred,
      actual: added(outcomes.map(({ actual }) => actual)) as ActualClaims,
      predicted: mapMethods(forecasts, reported),
      rates: ratesOf(forecasts, year),
      lastRates,
    };
  }

  /** A frequency that was implied or assumed has no counts to be scored on. */
  private scorable(prediction: Prediction): Prediction {
    return this.hasCounts ? prediction : { ...prediction, claimCount: null };
  }

  private forecast(years: AccountYear[], outcomes: Pick<PerilOutcome, 'trends'>[]) {
    const { hasExperience } = this.setting;
    const [year, earlier] = [years.at(-1)!, years.slice(0, -1)];
    const { referred, book, ...rated } = quoteYear(this.replay, year, earlier);
    const { flat, charged } = this.benchmarks(year, outcomes);
    const forecasts: ByMethod<Forecast> = {
      flat,
      book,
      ...(hasExperience && rated),
      charged,
      inForce: this.inForce && this.onOurCaps(quoteYear(this.inForce, year, earlier).blend, book, outcomes),
    };
    return { forecasts, referred };
  }

  /** Where the book in force caps claims elsewhere, its gross cost is capped as ours would be. */
  private onOurCaps(theirs: Forecast, book: Forecast, outcomes: Pick<PerilOutcome, 'trends'>[]): Forecast {
    const { perils } = this.inForce!.compiled;
    return this.replay.compiled.perils.map(({ name, definition }, at) => {
      const position = perils.findIndex((peril) => peril.name === name);
      const forecast = theirs[position];
      const [own, other] = [definition, perils[position].definition].map((peril) =>
        groundUpCap(peril, outcomes[at].trends.severity),
      );
      if (own === other || Math.abs(other / own - 1) < SAME_CAP || book[at].gross === 0) return forecast;
      const scale = forecast.gross / book[at].gross;
      return { ...forecast, capped: scale * book[at].capped, large: scale * book[at].large };
    });
  }
}

const SAME_CAP = 0.01;

/** The loss at which capped cost ends. With one curve, the trend leaves the book's excess out of it. */
function groundUpCap({ cap = Infinity, cover, sizes }: Peril, trend: number): number {
  return cap * trend + (cover?.excess ?? 0) * (sizes ? trend : 1);
}
