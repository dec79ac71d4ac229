// The library's public surface.
import type { CompiledBook } from './book/compile/book.js';
import { price as priceChecked } from './pricing/price.js';
import type { Quote } from './pricing/schema/quote.js';
import { Risk } from './pricing/schema/risk.js';
import type { RunningService, StartOptions } from './server/start.js';
import { checkShape } from './core/schema/check.js';

/**
 * The premium for one risk, with its worksheet. It reads no clock, file or database, so the risk
 * states its inception. Throws an `InputError` with a fault for each wrong field.
 */
export function price(book: CompiledBook, risk: Risk): Quote {
  if (!Array.isArray(book?.perils)) throw new TypeError('Price from the result of loadBook or compileBook.');
  return priceChecked(book, checkShape(Risk, risk));
}

/** Starts the HTTP service and the workbench. Its libraries load only now. */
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
export { ratePortfolio } from './intake/portfolio.js';
export { quoteRisk } from './intake/quote-risk.js';
export { readBrokersFiles } from './intake/submission/files.js';
export { takeIn } from './intake/submission/intake.js';
export { fitReport } from './reports/fit-report.js';
export { localFolder } from './tables/folder.js';

export type { BookContent, RateBook } from './book/schema/rate-book.js';
export type { Fault } from './core/errors.js';
export type { Intake, Question } from './intake/submission/schema.js';
export type { BacktestResult } from './modelling/backtest/result.js';
export type { ModelComparison } from './modelling/backtest/compare-models.js';
export type { ComparisonResult } from './modelling/comparison/result.js';
export type { RefreshResult } from './modelling/refresh/result.js';
export type { FitOptions, FitResult } from './modelling/fit/fit-result.js';
export type { Model } from './modelling/model.js';
export type { StudyRun } from './modelling/studies/catalogue.js';
export type { PortfolioOptions, RatedBatch, RatedPolicy } from './pricing/portfolio/rate.js';
export type { ExpectedClaims, Premium, Referral, WorksheetLine } from './pricing/schema/quote.js';
export type { Experience, Item, RiskInput } from './pricing/schema/risk.js';
export type { Exhibit } from './exhibits/exhibit.js';
export type { Folder } from './tables/folder.js';
export type { CompiledBook, Quote, Risk, RunningService, StartOptions };
