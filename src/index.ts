// The library's public surface.
import type { CompiledBook } from './book/compile/book.js';
import { price as priceChecked } from './pricing/price.js';
import type { Quote } from './pricing/schema/quote.js';
import { Risk } from './pricing/schema/risk.js';
import type { RunningService, StartOptions } from './server/start.js';
import { checkShape } from './core/schema/check.js';

/**
 * Prices one risk, and returns the premium with its worksheet. It reads no clock, file or database, so the
 * same book and risk always give the same quote. The risk must therefore give its `inception` and cannot
 * name files: use `quoteRisk` for that. It throws an `InputError` if the risk is not valid.
 *
 * @example
 * import { loadBook, price } from 'ratebook';
 *
 * const book = await loadBook('rating-tables/fleet');
 * const quote = price(book, {
 *   inception: '2027-01-01',
 *   factors: { Use: 'Own goods', Cover: 'Comprehensive', Area: 'Town' },
 *   items: [{ exposure: 4, factors: { VehicleType: 'Van' } }],
 * });
 * console.log(quote.premium.payable, quote.referrals);
 */
export function price(book: CompiledBook, risk: Risk): Quote {
  if (!Array.isArray(book?.perils))
    throw new TypeError('The first argument of price must be a book returned by loadBook or compileBook.');
  return priceChecked(book, checkShape(Risk, risk));
}

/**
 * Starts the HTTP service and the workbench in this process, as `ratebook serve` does. Call `stop` on the
 * result to finish the requests under way and release the port and the database.
 *
 * @example
 * import { startService } from 'ratebook';
 *
 * const service = await startService({
 *   db: 'quotes.db',
 *   host: '127.0.0.1',
 *   port: 0, // any free port
 *   books: ['rating-tables/fleet'],
 *   examples: false,
 * });
 * console.log(service.url);
 * await service.stop();
 */
export const startService = async (options: StartOptions): Promise<RunningService> =>
  (await import('./server/start.js')).startService(options);

export { compileBook } from './book/compile/book.js';
export { loadBook } from './book/files/load.js';
export { readBook, writeBook } from './book/files/directory.js';
export { checkBook, sealBook } from './book/seal.js';
export { InputError } from './core/errors.js';
export { backtestModel } from './modelling/backtest/backtest.js';
export { compareModels } from './modelling/backtest/compare-models.js';
export { draftModel } from './modelling/draft-model.js';
export { compareBooks } from './modelling/comparison/compare.js';
export { refreshBook } from './modelling/refresh/refresh.js';
export { fitModel } from './modelling/fit/fit-model.js';
export { runStudy, runStudyFile } from './modelling/studies/catalogue.js';
export {
  /**
   * Prices every policy in a policy file, as `ratebook rate` does. It reads the file as it goes, and yields
   * the results in batches. Each policy has either a `quote` or the `reason` why it could not be priced, so
   * one bad row does not stop the rest.
   *
   * @example
   * import { loadBook, localFolder, ratePortfolio } from 'ratebook';
   *
   * const book = await loadBook('rating-tables/fleet');
   * const source = { file: 'policies.csv' };
   * const options = { inception: '2027-01-01' };
   * let total = 0;
   * for await (const { policies } of ratePortfolio(book, source, localFolder('models/fleet'), options)) {
   *   for (const { quote, place, reason } of policies) {
   *     if (quote) total += quote.premium.quoted;
   *     else console.error(place, reason);
   *   }
   * }
   * console.log(total);
   */
  ratePortfolio,
} from './intake/portfolio.js';
export { quoteRisk } from './intake/quote-risk.js';
export { readBrokersFiles } from './intake/submission/files.js';
export { takeIn } from './intake/submission/intake.js';
export { fitReport } from './reports/fit-report.js';
export { localFolder } from './tables/folder.js';

export type {
  /** A rate book that is ready for pricing. Its `book` is the `RateBook` that it was compiled from. */
  CompiledBook,
} from './book/compile/book.js';
export type {
  /**
   * A rate book as plain data: the keys of its manifest, with each table's rows in place of its file name.
   */
  RateBook,
  /** A `RateBook` without its `formatVersion` and `version`, as `sealBook` takes it. */
  BookContent,
} from './book/schema/rate-book.js';
export type {
  /** A risk as `price` takes it, with an `inception` and `items`, and naming no files. */
  Risk,
  /**
   * A risk as a file or a request gives it. It may name a schedule and a loss run, and leave out the
   * inception.
   */
  RiskInput,
} from './pricing/schema/risk.js';
export type {
  /** One entry of a risk's `items`, such as a vehicle or a location. */
  Item,
} from './pricing/schema/item.js';
export type {
  /** A risk's own claims record. */
  Experience,
} from './pricing/schema/experience.js';
export type {
  /** The result of pricing a risk. */
  Quote,
  /** A quote's premium and its parts. */
  Premium,
  /** The number and cost of the claims that a quote expects. */
  ExpectedClaims,
  /** One reason why a quote needs approval. */
  Referral,
  /** One step in the calculation of a quote. */
  WorksheetLine,
} from './pricing/schema/quote.js';
export type {
  /**
   * The options of `ratePortfolio`. `inception` is required, and `business` is `new` or `renewal`. `id`
   * names the column that identifies a policy, and `carry` lists other columns to return with it. `premium`
   * names a column to return as `charged`; set `repeatsPremium` if every row of a policy gives the whole
   * policy's premium.
   */
  PortfolioOptions,
  /** One batch from `ratePortfolio`: its `policies`, the number of `rows` read, and any `warnings`. */
  RatedBatch,
  /** One policy of a batch, with either its `quote` or the `reason` why it has none. */
  RatedPolicy,
} from './pricing/portfolio/rate.js';
export type {
  /** The result of `takeIn`. */
  Intake,
  /** Something about a broker's files that a person must answer. */
  Question,
} from './intake/submission/schema.js';
export type {
  /** The content of a model file. */
  Model,
} from './modelling/model.js';
export type {
  /**
   * The options of `fitModel`. `progress` is called with each step's name and the share done. `previous` is
   * a rate book to use in place of the model's `lastBook`. `skipSizeCheck` saves time by leaving out the
   * checks of claim sizes.
   */
  FitOptions,
  /**
   * The result of `fitModel`: the `book`, the reconciliation of the `data`, each peril's fit, and
   * `warnings`.
   */
  FitResult,
} from './modelling/fit/fit-result.js';
export type {
  /** The result of `backtestModel`: the scores, and a `verdict` in words. */
  BacktestResult,
} from './modelling/backtest/result.js';
export type {
  /**
   * The result of `compareModels`: `models`, each with its scores and its `differences` from the first, and
   * a `verdict` in words.
   */
  ModelComparison,
} from './modelling/backtest/compare-models.js';
export type {
  /** The result of `compareBooks`. Its totals cover only the policies that both books can price. */
  ComparisonResult,
} from './modelling/comparison/result.js';
export type {
  /**
   * The tests of a refreshed book: whether it `passed`, each of the `gates`, the `backtest` and the
   * `comparison`.
   */
  RefreshResult,
} from './modelling/refresh/result.js';
export type {
  /** The result of a study: its figures in `result`, its tables in `exhibits`, and any `warnings`. */
  StudyRun,
} from './modelling/studies/catalogue.js';
export type {
  /**
   * The options of `startService`. `db`, `host`, `port`, `books` (a list of folders) and `examples` are
   * required. The others are the flags of `ratebook serve` in camel case, such as `rateLimit` and `jobs:
   * false`, except that logging is set by `log: { level, to }`, where `to` is a stream.
   */
  StartOptions,
  /** A service that has started, with its `url`, the `books` that it serves, and `stop`. */
  RunningService,
} from './server/start.js';
export type {
  /** A table of results with a title, ready to print or to save as CSV. */
  Exhibit,
} from './exhibits/exhibit.js';
export type { Fault } from './core/errors.js';
export type { Folder } from './tables/folder.js';
