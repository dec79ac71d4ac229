import { compileBook } from '../../book/compile/book.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { withFileContext } from '../../core/errors.js';
import { listed } from '../../core/label.js';
import { partOf, type Progress } from '../../core/progress.js';
import type { Folder } from '../../tables/folder.js';
import { tableSourceKeys, type TableSource } from '../../tables/table.js';
import { backtest } from '../backtest/backtest.js';
import { timelineOf } from '../backtest/periods.js';
import { checkCurrency, compareBooks, compareTables } from '../comparison/compare.js';
import { missingColumns } from '../data/book-columns.js';
import { loadModelData } from '../data/load.js';
import { policyFilter } from '../data/reading/prepare.js';
import { fitBook } from '../fit/fit-book.js';
import type { FitResult } from '../fit/fit-result.js';
import type { Model } from '../model.js';
import { readModel } from '../read-model.js';
import { gatesExhibit, holdoutGates, impactGates, pinQuotes, quoteGate } from './gates.js';
import type { RefreshResult } from './result.js';

export interface RefreshOptions {
  /** Of the portfolio's policies, and of test risks that state none. */
  inception: string;
  progress?: Progress;
}

export interface Refresh {
  /** Its book is the draft. */
  fit: FitResult;
  result: RefreshResult;
}

/**
 * Refits the model file `name`, and tests the draft against the rate book in force, as `ratebook refresh`
 * does. It returns the `fit`, whose `book` is the draft, and the `result` of the tests. It writes nothing.
 * `options.inception` is the date at which the two books are compared.
 *
 * @example
 * import { fitModel, localFolder, refreshBook } from 'ratebook';
 *
 * const folder = localFolder('models/liability');
 * const { book: inForce } = await fitModel('by-trade.yaml', folder);
 * const options = { inception: '2027-01-01' };
 * const { fit, result } = await refreshBook('by-turnover.yaml', folder, inForce, options);
 * console.log(fit.book.version, result.passed);
 */
export async function refreshBook(
  name: string,
  folder: Folder,
  inForce: RateBook,
  options: RefreshOptions,
): Promise<Refresh> {
  const { model, folder: beside } = await readModel(name, folder);
  return withFileContext(name, () => refresh(model, beside, inForce, options));
}

async function refresh(
  model: Model,
  folder: Folder,
  inForce: RateBook,
  { inception, progress }: RefreshOptions,
): Promise<Refresh> {
  const { holdout, portfolio, gates: wanted = {} } = model.refresh ?? {};
  checkCurrency(inForce, model);
  const pins = await pinQuotes(wanted, await compileBook(inForce), folder, inception);
  progress?.('Reading the data', 0);
  const data = await loadModelData(model, folder);
  const fit = await fitBook(model, data, folder, { previous: inForce, progress: partOf(progress, 0.1, 0.4) });

  const tested = await backtest(model, data, folder, {
    holdout: holdout?.toString(),
    previous: inForce,
    inForce,
    progress: partOf(progress, 0.4, 0.8),
  });
  const [ofOld, ofDraft] = portfolio
    ? [[], []]
    : await Promise.all([inForce, fit.book].map((book) => missingColumns(book, data)));
  const missing = ofOld.length > 0 ? ofOld : ofDraft;
  const uncompared =
    `Premiums are not compared: the ${missing === ofOld ? 'book in force' : "draft's tariff"} rates on ${listed(missing)}, which ${data.file} lacks. ` +
    "Name a file that has both books' columns in `refresh.portfolio`.";
  const comparison =
    missing.length > 0
      ? compareTables(inForce, fit.book, inception, uncompared)
      : await compareBooks(inForce, fit.book, portfolio ?? policyFile(model), folder, {
          inception,
          business: 'renewal',
          period: portfolio ? undefined : timelineOf(data).periods.at(-1)?.label,
          filter: portfolio ? undefined : await policyFilter(model.policies, data.types),
          moves: wanted.dislocation?.map(({ beyond }) => beyond),
          progress: partOf(progress, 0.8, 1),
        });

  const draft = await compileBook(fit.book);
  const gates = [...holdoutGates(wanted.holdout, tested), ...impactGates(wanted, comparison)];
  for (const pin of pins) gates.push(await quoteGate(pin, draft));
  const cautions = gates.length === 0 ? ['The model file sets no `refresh.gates`, so any draft passes.'] : [];
  const result = {
    draft: comparison.new,
    inForce: comparison.old,
    passed: gates.every(({ passed }) => passed),
    gates,
    backtest: tested,
    comparison,
    exhibits: gates.length > 0 ? [gatesExhibit(gates)] : [],
    warnings: [...new Set([...fit.warnings, ...tested.warnings, ...comparison.warnings, ...cautions])],
  };
  return { fit, result };
}

const policyFile = ({ policies }: Model) =>
  Object.fromEntries(Object.entries(policies).filter(([key]) => key in tableSourceKeys)) as TableSource;
