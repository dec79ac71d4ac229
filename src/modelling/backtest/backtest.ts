import type { CompiledBook } from '../../book/compile/book.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { withFileContext, InputError } from '../../core/errors.js';
import { partOf, type Progress } from '../../core/progress.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import type { Folder } from '../../tables/folder.js';
import { withFactorsOf } from '../data/book-columns.js';
import { levelColumn } from '../data/levels.js';
import { loadModelData } from '../data/load.js';
import { selectRows, type ModelData } from '../data/model-data.js';
import { checkSizes } from '../diagnostics/sizes/findings.js';
import { fitBook } from '../fit/fit-book.js';
import { factorKind, mayBeBlank, modelFactors, partOfCost } from '../model-parts.js';
import type { Model } from '../model.js';
import { readModel } from '../read-model.js';
import { withColumnsOf } from '../search/find-model.js';
import { lastBookOf } from '../shaping/last-book.js';
import { asIndicated } from '../shaping/rebalance.js';
import { costModelOf } from '../tariff-book/cost-model.js';
import { TUNING_TITLE } from '../tuning/exhibit.js';
import { accountsOf } from './account-years.js';
import { HeldOutCosts } from './held-out-costs.js';
import { excludesPeriod, studyWarnings } from './hindsight.js';
import { planHoldouts, type Holdout, type HoldoutChoice } from './holdouts.js';
import { whyNotScored, withoutHindsight, type BookInForce } from './in-force.js';
import { timelineOf, type Period } from './periods.js';
import type { BacktestResult } from './result.js';
import type { PricedAccount } from './scoring/scores.js';
import { inEqualBands, mainLevel, type Segmentation } from './scoring/segmentation.js';
import { summarise } from './scoring/summarise.js';
import { Trial } from './trial.js';
import { Unpriced } from './unpriced.js';

export interface BacktestOptions extends HoldoutChoice {
  /** Scored beside the model, if it has the same perils and the policy file has its columns. */
  inForce?: RateBook;
  /** The last book, in place of the one that the model names. */
  previous?: RateBook;
  progress?: Progress;
}

/**
 * Back-tests the model file `name`, as `ratebook backtest` does: it fits the model without the held-out
 * period, and then scores its predictions for that period. The options `holdout`, `rolling` and `folds`
 * match the command's flags, and `inForce` is a rate book to score beside the model.
 *
 * @example
 * import { backtestModel, localFolder } from 'ratebook';
 *
 * const result = await backtestModel('by-trade.yaml', localFolder('models/liability'), { holdout: '2025' });
 * console.log(result.verdict.join('\n'));
 */
export async function backtestModel(
  name: string,
  folder: Folder,
  options: BacktestOptions = {},
): Promise<BacktestResult> {
  const { model, folder: beside } = await readModel(name, folder);
  return withFileContext(name, async () => {
    options.progress?.('Reading the data', 0);
    const data = await loadModelData(model, beside);
    const result = await backtest(model, data, beside, {
      ...options,
      progress: partOf(options.progress, 0.1, 1),
    });
    return { ...result, warnings: [...data.warnings, ...result.warnings] };
  });
}

interface Run extends BacktestOptions {
  model: Model;
  data: ModelData;
  folder: Folder;
  periods: Period[];
  rival?: BookInForce;
  tuning: Exhibit[];
  found?: Model;
  warnings: string[];
}

export async function backtest(
  model: Model,
  data: ModelData,
  folder: Folder,
  options: BacktestOptions,
): Promise<BacktestResult> {
  const { priced, factors, setting } = await priceHoldouts(model, data, folder, options);
  return summarise(priced, factors, setting);
}

/** What each method would have said of each account that is held out. */
export async function priceHoldouts(model: Model, data: ModelData, folder: Folder, options: BacktestOptions) {
  const { progress } = options;
  const inForce = options.inForce && costModelOf(options.inForce);
  const { periods, warnings } = timelineOf(data);
  const { design, holdouts } = planHoldouts(data, periods, options);
  const run: Run = { ...options, model, data, folder, periods, tuning: [], warnings };
  if (partOfCost(model) === 'counts')
    warnings.push('The model has no amounts, so each claim is taken to cost 1. Judge it by count deviance.');
  if (inForce) {
    const unscored = await whyNotScored(inForce, data);
    if (unscored) warnings.push(unscored);
    else run.rival = { book: asIndicated(inForce), data: await withFactorsOf(inForce, model, data, folder) };
  }
  const factors = segmentations(model, data);
  const unpriced = new Unpriced();
  const priced: PricedAccount[] = [];
  const scored: string[] = [];
  const heldOut = new HeldOutCosts(data);
  let latest: CompiledBook | undefined;
  for (const [at, holdout] of holdouts.entries()) {
    const name = design === 'cross-validation' ? `fold ${holdout.label}` : holdout.label;
    progress?.(`Fitting without ${name}`, at / holdouts.length);
    const trial = await trialFor(holdout, run).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      const faults = error.faults.map((fault) => ({
        ...fault,
        message: `With ${name} held out: ${fault.message}`,
      }));
      if (design !== 'rolling' || at === holdouts.length - 1) throw new InputError(faults);
      warnings.push(`${faults[0].message} That period is not scored.`);
    });
    if (!trial) continue;
    progress?.(`Pricing ${name}`, (at + 0.6) / holdouts.length);
    scored.push(holdout.label);
    latest = trial.replay.atCap;
    heldOut.begin(holdout);
    for (const { name: account, years } of accountsOf(data, periods)) {
      const held = years.findIndex(({ rows }) => holdout.isHeldOut(rows[0]));
      if (held < 0) continue;
      const { rows, exposure } = years[held];
      const levels = factors.map((factor) => mainLevel(factor, rows, data.exposure));
      const price = () => [
        {
          account,
          holdout: holdout.label,
          exposure,
          levels,
          ...trial.price(years.slice(0, held + 1), heldOut),
        },
      ];
      priced.push(...unpriced.attempt(account, price));
    }
  }
  if (priced.length === 0) throw new InputError(unpriced.warnings('the back-test').join(' '));
  progress?.('Scoring', 0.95);
  const { pricing, ...assumptions } = model;
  // The last book may rate on bands and factors that its own search made.
  const whole = run.found ? await withColumnsOf(run.found, data) : data;
  const levelsOf = (name: string) =>
    factors.find(({ factor }) => factor === name) ?? levelColumn(run.found!, name, whole);
  const sizes = checkSizes(latest!, model, (peril) => heldOut.layered(latest!.book, peril, levelsOf, whole));
  const setting = {
    name: model.name,
    currency: model.currency,
    design,
    holdouts: design === 'cross-validation' ? [] : scored,
    tuning: design === 'cross-validation' ? [] : run.tuning,
    claimSizes: sizes.claimSizes,
    warnings: [
      ...new Set([...warnings, ...studyWarnings(assumptions), ...unpriced.warnings('the back-test')]),
      ...sizes.warnings.map((warning) => `${warning} This is on the hold-out.`),
    ],
  };
  return { priced, factors, setting };
}

async function trialFor(holdout: Holdout, run: Run): Promise<Trial> {
  const { model, data, folder, periods, warnings } = run;
  const { last } = await lastBookOf(model, folder, run.previous);
  const labels = periods.map(({ label }) => label);
  // Folds cut across the data, so no book can be shown to be blind to one.
  const unseen = periods.length > 1 ? labels.slice(labels.indexOf(holdout.label)) : [];
  const previous = last && excludesPeriod(last, unseen) ? last : undefined;
  if (last && !previous) {
    warnings.push(
      'The last book may have seen the hold-out, so the model is back-tested with no limit on its moves.',
    );
  }
  let inForce = run.rival;
  if (inForce && !excludesPeriod(inForce.book, unseen)) {
    const { rival, warning } = await withoutHindsight(inForce, holdout, model, folder);
    inForce = rival;
    warnings.push(warning);
  }
  // The scores are of claims cost, so loadings, a tariff and a target for the premium play no part.
  const bare = {
    ...model,
    pricing: undefined,
    tariff: undefined,
    referrals: model.tariff ? undefined : model.referrals,
    lastBook: previous && { maxMove: model.lastBook?.maxMove },
  };
  const fit = await fitBook(bare, selectRows(data, holdout.isFitted), folder, {
    previous,
    skipSizeCheck: true,
  });
  run.found = fit.found?.model;
  run.tuning = fit.exhibits.filter(({ title }) => title.startsWith(TUNING_TITLE));
  function* fittedYears() {
    for (const { years } of accountsOf(data, periods))
      yield* years.filter(({ rows }) => holdout.isFitted(rows[0]));
  }
  const hasExperience = data.account !== undefined && periods.length > 1;
  return Trial.of(fit, fittedYears(), { model, data, hasExperience, inForce });
}

/** These only sort the results, so they may come from all the rows. */
function segmentations(model: Model, data: ModelData): Segmentation[] {
  return [...modelFactors(model)].flatMap(([factor, spec]) => {
    const kind = factorKind(spec);
    if (kind === 'text' || !data.factors.has(factor)) return [];
    if (kind === 'categorical' || (kind === 'banded' && !mayBeBlank(spec)))
      return { factor, ...levelColumn(model, factor, data) };
    return { factor, ...inEqualBands(data.factors.get(factor) as Float64Array, data.exposure) };
  });
}
