// What each method would have predicted for an account, before the hold-out's claims were known.
import { sumOf } from '../../core/sum-of.js';
import { priceWithoutWorksheet, type QuoteFigures } from '../../pricing/price.js';
import { reportedPeriods } from '../../pricing/reported-periods.js';
import type { AccountYear } from './account-years.js';
import type { PerilOutcome } from './outcome.js';
import type { Replay } from './replay.js';
import type { Prediction } from './scoring/scores.js';

/** At ultimate, by peril in the book's order. */
export type Forecast = Prediction[];

interface Forecasts {
  book: Forecast;
  experience: Forecast;
  blend: Forecast;
  referred: boolean;
}

function forecastOf(replay: Replay, quote: QuoteFigures): Forecast {
  return replay.compiled.perils.map(({ name, frequency }) => {
    const { claimCount, attritional, large, catastrophe } = quote.perils[name];
    return {
      claimCount: frequency ? claimCount : null,
      capped: attritional,
      large: large + catastrophe,
      gross: attritional + large + catastrophe,
    };
  });
}

export const scaled = (
  { claimCount, capped, large, gross }: Prediction,
  counts: number,
  amounts: number,
): Prediction => ({
  claimCount: claimCount === null ? null : claimCount * counts,
  capped: capped * amounts,
  large: large * amounts,
  gross: gross * amounts,
});

/** The part of a prediction that should have been reported. */
export const asReported = (ultimate: Prediction, shares: PerilOutcome['reported']): Prediction => ({
  claimCount: ultimate.claimCount === null ? null : ultimate.claimCount * shares.counts,
  capped: ultimate.capped * shares.capped,
  large: ultimate.large * shares.large,
  gross: ultimate.gross * shares.amounts,
});

export const added = (parts: Prediction[]): Prediction => ({
  claimCount: parts.some(({ claimCount }) => claimCount === null)
    ? null
    : sumOf(parts, ({ claimCount }) => claimCount!),
  capped: sumOf(parts, ({ capped }) => capped),
  large: sumOf(parts, ({ large }) => large),
  gross: sumOf(parts, ({ gross }) => gross),
});

/** An account with no earlier years is on the book rate, whatever the method. */
export function quoteYear(replay: Replay, year: AccountYear, earlier: AccountYear[]): Forecasts {
  const risk = replay.riskFor(year);
  const onBook = priceWithoutWorksheet(replay.atCap, risk);
  const book = forecastOf(replay, onBook);
  if (earlier.length === 0)
    return { book, experience: book, blend: book, referred: onBook.referrals.length > 0 };

  const renewal = { ...risk, experience: replay.experienceOf(earlier) };
  const quote = priceWithoutWorksheet(replay.compiled, renewal);
  const groups = reportedPeriods(replay.compiled, renewal);
  const overBook = (at: number, method: 'experience' | 'blend') => {
    const rating = quote.experience?.find(({ peril }) => peril === groups[at].peril);
    return rating && rating.book > 0 ? rating[method] / rating.book : 1;
  };
  return {
    book,
    experience: book.map((peril, at) => {
      const expected = sumOf(groups[at].periods, ({ expectedCount }) => expectedCount);
      const frequency =
        expected > 0 ? sumOf(groups[at].periods, ({ claimCount }) => claimCount) / expected : 1;
      return scaled(peril, frequency, overBook(at, 'experience'));
    }),
    // The quote's attritional cost stops at the risk's own limit, and the score's at the cap.
    blend: forecastOf(replay, quote).map((peril, at) => {
      const capped = book[at].capped * overBook(at, 'blend');
      const hasOwnLimit = replay.compiled.perils[at].definition.large?.limitTable !== undefined;
      return { ...peril, capped, large: hasOwnLimit ? Math.max(0, peril.gross - capped) : peril.large };
    }),
    referred: quote.referrals.length > 0,
  };
}
