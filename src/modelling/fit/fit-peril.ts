import type { Peril, RateBook } from '../../book/schema/rate-book.js';
import { partOf, type Progress } from '../../core/progress.js';
import { named } from '../../core/records.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import type { Folder } from '../../tables/folder.js';
import { resolveAssumptions } from '../assumptions/resolve-assumptions.js';
import { cappedCost as cappedCostOf } from '../assumptions/restate.js';
import { findLevel } from '../data/levels.js';
import { total, totalsBy, type ModelData } from '../data/model-data.js';
import { SOLE_PERIL, type PerilSpec } from '../model-parts.js';
import type { Model } from '../model.js';
import type { BookFactors } from './book-factors.js';
import { glmTitle } from './exhibits.js';
import type { PerilDetail, PerilFit } from './fit-result.js';
import { fitRelativities, type FittedRelativities } from './fit-relativities.js';
import { rowsOfPeril } from './peril-rows.js';
import { toTablePrecision } from './term-table.js';
import { followSelections, onBookCover } from './with-sizes.js';

export interface FitTask {
  model: Model;
  data: ModelData;
  folder: Folder;
  last?: RateBook;
  /** The model is one that the search wrote. */
  isFound?: boolean;
  progress?: Progress;
}

export interface FittedPeril {
  peril: Peril;
  summary: PerilFit;
  detail: PerilDetail;
  provenance: Record<string, unknown>;
  exhibits: Exhibit[];
  warnings: string[];
}

/** A peril's rows with their claims at ultimate and on the cost date. `observed` is what its GLMs are fitted to. */
export async function restatedRows(whole: PerilSpec, task: FitTask, rated: BookFactors) {
  const { model } = task;
  // A control is in no table of the book, so no claim size or trend may depend on it.
  const spec = {
    ...whole,
    glms: whole.glms.map((each) => ({
      ...each,
      terms: each.terms.filter(({ isControl }) => !isControl),
    })),
  };
  const { factors } = rated;
  const { name, keys, cap } = spec;
  const reported = rowsOfPeril(model, spec, task.data, rated.levels);
  const { data } = reported;
  const termsOf = (at: number) => spec.glms.at(at)!.terms.map((term) => term.factors);
  const terms = { frequency: termsOf(0), severity: termsOf(-1) };
  const assumed = await resolveAssumptions(
    {
      ...reported,
      model,
      peril: name,
      cap,
      cover: keys.cover,
      maximumLoss: keys.maximumLoss,
      factors,
      terms,
    },
    task.folder,
  );
  const { claims, sized } = assumed;
  const actualIn = (low: number, high: number) =>
    sized?.actualIn(claims, low, high) ??
    claims.amounts.map(
      (_, claim) => cappedCostOf(claims, claim, high) - (low > 0 ? cappedCostOf(claims, claim, low) : 0),
    );
  const capped = actualIn(-Infinity, cap ?? Infinity);
  const rows = {
    ...reported,
    claims,
    claimCount: totalsBy(claims.rows, data.rowCount, claims.counts),
    cappedCost: totalsBy(claims.rows, data.rowCount, capped),
  };
  const sizedFit = sized && { sized, spec, factors, rows };
  const observed = sizedFit ? { ...rows, onBookCover: onBookCover(sizedFit) } : rows;
  return { reported, assumed, actualIn, cappedCost: total(capped), rows, sizedFit, observed };
}

export async function fitPeril(spec: PerilSpec, task: FitTask, rated: BookFactors): Promise<FittedPeril> {
  const { model, last, isFound } = task;
  const { factors } = rated;
  const { name, keys, cap } = spec;
  const { reported, assumed, actualIn, cappedCost, rows, sizedFit, observed } = await restatedRows(
    spec,
    task,
    rated,
  );
  const { data, exposure } = reported;
  const { claims, sized } = assumed;

  const warnings = [...assumed.warnings];
  const warn = (message: string) => void warnings.push(name === SOLE_PERIL ? message : `${name}: ${message}`);
  if (cap !== undefined && !data.listed) {
    if ((keys.claimCount ?? model.policies.claimCount) === undefined)
      warn(
        "With no claim counts, the cap is applied to each row's whole cost, and so removes more than it should. Name a `claimCount` column or a `claims` file.",
      );
    else if (reported.claims.counts.some((count) => count > 1))
      warn(
        "With no claims file, the cap is applied to each row's average claim, and so removes less than it should. Name a `claims` file to cap each claim.",
      );
  }
  const appliesTo = coveredLevels(spec, rated);

  const fitted = spec.glms.map((glmSpec, at) => {
    const { kind } = glmSpec;
    const title = glmTitle(name, kind);
    const progress = partOf(task.progress, at / spec.glms.length, (at + 1) / spec.glms.length);
    const relativities = named(last?.perils, name)?.[kind];
    if (last && !relativities)
      warn(`The last book has no tables for the ${title}, so \`maxMove\` does not limit them.`);
    const before = last &&
      relativities && { factors: last.factors, relativities, maxMove: model.lastBook?.maxMove };
    return {
      kind,
      ...fitRelativities({
        title,
        spec: glmSpec,
        cap,
        factors,
        peril: observed,
        appliesTo,
        last: before,
        isFound,
        warn,
        progress,
      }),
    };
  });
  const byKind = <Part extends keyof FittedRelativities>(part: Part) =>
    Object.fromEntries(fitted.map((each) => [each.kind, each[part]]));

  if (sizedFit) followSelections(sizedFit, fitted.at(-1)!);
  const lastPeril = named(last?.perils, name);
  if (
    sized &&
    (sized.sizes.tables ?? sized.sizes.scale) &&
    lastPeril &&
    !lastPeril.sizes &&
    model.lastBook?.maxMove !== undefined
  ) {
    warn(
      'The last book had one large-claim load for every item, and this one gives each its own. `maxMove` limits the relativities but not those loads, so premiums can move by much more. To keep one load, give `large: { basis: empirical }`.',
    );
  }

  const atRates = exposure.slice();
  const costing = fitted.at(-1)!.kind === 'purePremium' ? fitted.slice(-1) : fitted;
  for (const { rates } of costing) for (let row = 0; row < rates.length; row++) atRates[row] *= rates[row];
  const expectedCost = sized?.attritionalOf(atRates) ?? atRates;
  const balance = toTablePrecision(sized?.balanceAboveOwnExcess(claims) ?? cappedCost / total(expectedCost));
  for (let row = 0; row < expectedCost.length; row++) expectedCost[row] *= balance;
  const largeLoad = sized ? sized.balance(claims, balance, warn) / total(expectedCost) : assumed.largeLoad;

  return {
    peril: {
      exposure: keys.exposure,
      appliesTo,
      ...byKind('relativities'),
      balance,
      cap,
      ...assumed.peril,
      sizes: sized?.sizes,
      maximumLoss: keys.maximumLoss,
    },
    summary: {
      exposure: total(exposure),
      claimCount: total(claims.counts),
      cost: total(claims.amounts),
      cappedCost,
      cap,
      balance,
      largeLoad,
      ...byKind('summary'),
    },
    detail: {
      ...rows,
      factors: Object.fromEntries(factors),
      expectedCost,
      actualIn,
      expectedIn: sized && ((layers) => sized.expectedByLayer(layers)),
      ...byKind('detail'),
    },
    provenance: assumed.provenance,
    exhibits: assumed.exhibits,
    warnings,
  };
}

function coveredLevels({ keys: { appliesTo } }: PerilSpec, rated: BookFactors): Peril['appliesTo'] {
  if (!appliesTo) return undefined;
  return Object.fromEntries(
    Object.entries(appliesTo).map(([factor, wanted]) => {
      const { levels } = rated.levels.get(factor)!;
      return [factor, wanted.map((level) => levels[findLevel(levels, level)])];
    }),
  );
}
