// Replays the fitted periods as renewals: each on a book fitted to those before it.
import type { ReportedPeriod } from '../../actuarial/credibility/blend.js';
import type { Renewal } from '../../actuarial/credibility/renewals.js';
import { InputError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import { sumOf } from '../../core/sum-of.js';
import { priceWithoutWorksheet } from '../../pricing/price.js';
import { reportedPeriods } from '../../pricing/reported-periods.js';
import { accountsOf, type Account } from '../backtest/account-years.js';
import { inPeriods, type Period } from '../backtest/periods.js';
import { Replay } from '../backtest/replay.js';
import { Unpriced } from '../backtest/unpriced.js';
import { selectRows, type ModelData } from '../data/model-data.js';
import type { FitResult } from '../fit/fit-result.js';
import type { Model } from '../model.js';

export interface TuningContext {
  model: Model;
  data: ModelData;
  /** The same fit on fewer rows, with no credibility. */
  refit(earlier: ModelData): Promise<FitResult>;
  progress?: Progress;
}

/** One entry a peril, in the book's order. */
type RenewalByPeril = Renewal[];

/** With more periods than this, such as months, a book serves for several in a row. */
const MOST_REFITS = 8;

async function booksBefore(fit: FitResult, sample: ModelData, periods: Period[], context: TuningContext) {
  const { model, data } = context;
  const whole = await Replay.of(fit.book, model, sample);
  const stride = Math.ceil((periods.length - 1) / MOST_REFITS);
  const books = [whole];
  for (let position = 1; position < periods.length; position++) {
    context.progress?.('Choosing credibility constants', position / periods.length / 2);
    if ((position - 1) % stride > 0) books.push(books[position - 1]);
    else {
      try {
        const { book } = await context.refit(selectRows(data, inPeriods(data, periods.slice(0, position))));
        books.push(await Replay.of(book, model, sample));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // Too little to fit on. The whole fit includes the period, which can only favour the book over experience.
        books.push(whole);
      }
    }
  }
  return books;
}

function renewalsOf({ years }: Account, account: number, books: Replay[]): RenewalByPeril[] {
  return years.slice(1).map((year, before) => {
    const replay = books[year.position];
    const risk = replay.riskFor(year);
    const { perils } = priceWithoutWorksheet(replay.atCap, risk);
    const groups = reportedPeriods(replay.compiled, {
      ...risk,
      experience: replay.experienceOf(years.slice(0, before + 1)),
    });
    return replay.outcomesOf(year).map(({ peril, actual, reported }, at) => ({
      account,
      history: groups[at].periods,
      expectedCost: perils[peril].attritional * reported.capped,
      cappedCost: actual.capped,
    }));
  });
}

/** `sample` holds the accounts to replay; the books are fitted on all. */
export async function replayRenewals(
  fit: FitResult,
  sample: ModelData,
  periods: Period[],
  context: TuningContext,
) {
  const books = await booksBefore(fit, sample, periods, context);
  const unpriced = new Unpriced();
  const renewals: RenewalByPeril[] = [];
  for (const account of accountsOf(sample, periods)) {
    renewals.push(...unpriced.attempt(account.name, () => renewalsOf(account, renewals.length, books)));
  }
  return { renewals, warnings: unpriced.warnings('the choice of credibility constants') };
}

/** The renewals as a blend of these perils together would see them. */
export function pooled(renewals: RenewalByPeril[], perils: number[]): Renewal[] {
  return renewals
    .map((byPeril): Renewal => {
      const parts = perils.map((peril) => byPeril[peril]);
      if (parts.length === 1) return parts[0];
      const history = parts[0].history.map(({ yearsOld }, at) => {
        const total = (key: keyof ReportedPeriod) => sumOf(parts, (part) => part.history[at][key]);
        return {
          yearsOld,
          claimCount: total('claimCount'),
          cappedCost: total('cappedCost'),
          expectedCount: total('expectedCount'),
          expectedCost: total('expectedCost'),
        };
      });
      return {
        account: parts[0].account,
        history,
        expectedCost: sumOf(parts, ({ expectedCost }) => expectedCost),
        cappedCost: sumOf(parts, ({ cappedCost }) => cappedCost),
      };
    })
    .filter(
      ({ expectedCost, history }) =>
        expectedCost > 0 && history.some(({ expectedCount }) => expectedCount > 0),
    );
}
