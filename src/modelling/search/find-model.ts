// From a model file that leaves its bands or terms to the data, to one that states them. The book is then
// fitted from that in the ordinary way.
import { bandLabels } from '../../book/schema/bands.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { named } from '../../core/records.js';
import { completeColumns } from '../data/factor-columns.js';
import { leakingFactors } from '../data/leakage.js';
import { bandCodes } from '../data/levels.js';
import { claimCountOf, totalsBy, type ModelData } from '../data/model-data.js';
import { isInTerms, isReadOutsideTerms, withFactors, withFactorsIn } from '../factor-uses.js';
import { bookFactors, lastEdgesOf } from '../fit/book-factors.js';
import { glmTitle } from '../fit/exhibits.js';
import { restatedRows, type FitTask } from '../fit/fit-peril.js';
import {
  allTerms,
  declaredPerils,
  inExpression,
  mayBeBlank,
  modelFactors,
  perilSpec,
  termKey,
  type GlmSpec,
} from '../model-parts.js';
import type { Model, ModelFactor } from '../model.js';
import { bandWeights, coarseBands, fineEdges, mergedBands } from './bands.js';
import { withFarValueReferrals } from './far-values.js';
import { withOwnLevels } from './own-levels.js';
import type { FoundModel } from './result.js';
import { asPlainValue, derivedName, withoutGaps, withTerms } from './rewrite.js';
import { TableSearch, type CoarseFactor } from './table-search.js';

const COARSE_BANDS = 10;

/** The model as it is to be fitted, and the data with the factors that it derives. */
export async function findModel(task: FitTask): Promise<FoundModel & { data: ModelData }> {
  const given = withoutLeaks(
    withFactorsIn(task.model, (name) => task.data.factors.has(name)),
    task.data,
  );
  const split = withOwnLevels(given, task.data);
  const data = split === given ? task.data : await withColumnsOf(split, task.data);
  const isOpen =
    [...modelFactors(split).values()].some(({ bands }) => bands === 'auto') ||
    declaredPerils(split).some(({ glms }) => glms.some(({ isAuto }) => isAuto));
  if (!isOpen) return { model: split, data, searches: [] };
  const found = await search({ ...task, model: split, data });
  return { ...found, data: await withColumnsOf(found.model, data) };
}

function withoutLeaks(model: Model, data: ModelData): Model {
  if (!allTerms(model).some(({ isCandidate }) => isCandidate)) return model;
  const leaks = leakingFactors(model, data).filter(({ leftOut }) => leftOut);
  if (leaks.length === 0) return model;
  const factors = modelFactors(model);
  for (const { name } of leaks) {
    const factor = factors.get(name)!;
    factors.set(name, withoutGaps({ ...asPlainValue(factor), optional: mayBeBlank(factor) || undefined }));
  }
  return withFactors(model, factors);
}

export const withColumnsOf = async (model: Model, data: ModelData): Promise<ModelData> => ({
  ...data,
  factors: await completeColumns(model, data, data.factors),
});

async function search(task: FitTask): Promise<FoundModel> {
  const { model, data, last, progress } = task;
  const weights = bandWeights(data);
  const claimCount = claimCountOf(data.claims);
  const valuesOf = (name: string) => data.factors.get(name) as Float64Array;
  const automatic = [...modelFactors(model)]
    .filter(([, { bands }]) => bands === 'auto')
    .map(([name]) => name);
  const carried = (name: string) => lastEdgesOf(model, last, name);
  const edges = new Map(
    automatic.map((name) => [name, carried(name) ?? fineEdges(valuesOf(name), weights, claimCount)]),
  );
  const searches = await oneWaySearches({ ...task, model: withBands(model, edges) }, new Set(automatic));
  const profilesOf = (name: string) => searches.flatMap(({ search }) => search.profileOf(name) ?? []);
  const edgesAt = (fine: number[], firsts: number[]) => firsts.slice(1).map((first) => fine[first - 1]);

  const coarse = new Map<string, CoarseFactor>();
  for (const source of new Set(searches.flatMap(({ search }) => search.coarseNeeds()))) {
    const name = derivedName(model, source, 'group');
    const fine = edges.get(source) ?? fineEdges(valuesOf(source), weights, claimCount);
    const shares = totalsBy(bandCodes(valuesOf(source), fine), fine.length + 1, weights);
    const bands = carried(name) ?? edgesAt(fine, coarseBands(profilesOf(source), shares, COARSE_BANDS));
    const levels = bandLabels(bands);
    const column = { codes: bandCodes(valuesOf(source), bands), levels };
    coarse.set(source, { name, column, definition: { kind: 'banded', bands, base: levels[0] } });
  }
  for (const [at, { search, title }] of searches.entries()) {
    progress?.(`Looking for two-way tables in the ${title}`, 0.5 + at / searches.length / 2);
    const started = performance.now();
    search.addPairs(coarse);
    searches[at].seconds += (performance.now() - started) / 1000;
  }

  const merged = new Map<string, number[]>();
  for (const name of automatic.filter((each) => !carried(each))) {
    const fine = edges.get(name)!;
    merged.set(name, mergedBands(profilesOf(name), fine.length + 1));
    edges.set(name, edgesAt(fine, merged.get(name)!));
  }
  const stated = withTerms(model, [...data.claims.keys()], (peril, { kind, terms }) => {
    const own = searches.find((each) => each.peril === peril && each.kind === kind);
    return own ? own.search.terms(merged) : terms;
  });
  return {
    model: withFarValueReferrals(withFoundFactors(withBands(stated, edges), coarse), automatic, data),
    searches: searches.map(({ peril, kind, search, seconds }) => ({
      peril,
      kind,
      tables: search.tried(),
      designEffect: search.designEffect,
      seconds,
    })),
  };
}

const withBands = (model: Model, edges: Map<string, number[]>): Model =>
  withFactors(
    model,
    [...modelFactors(model)].map(([name, factor]) => [
      name,
      edges.has(name) ? { ...factor, bands: edges.get(name) } : factor,
    ]),
  );

async function oneWaySearches(task: FitTask, fine: Set<string>) {
  const { model, data, last, progress } = task;
  const rated = bookFactors(model, data, last);
  const isOpen = ({ isAuto, terms }: GlmSpec) =>
    terms.length > 0 &&
    (isAuto === true || terms.some(({ factors }) => factors.some((name) => fine.has(name))));
  const searches = [];
  for (const [at, peril] of [...data.claims.keys()].entries()) {
    const whole = perilSpec(model, peril);
    if (!whole.glms.some(isOpen)) continue;
    // Claims are restated before it is known which terms they depend on.
    const glms = whole.glms.map((spec) => (isOpen(spec) ? { ...spec, terms: [] } : spec));
    const { observed: rows } = await restatedRows({ ...whole, glms }, task, rated);
    for (const spec of whole.glms.filter(isOpen)) {
      const title = glmTitle(peril, spec.kind);
      progress?.(`Looking for one-way tables in the ${title}`, at / data.claims.size / 2);
      const held = heldTables(model, last, peril, spec);
      const started = performance.now();
      const search = new TableSearch({
        title,
        spec,
        cap: whole.cap,
        factors: rated.factors,
        rows,
        fine,
        held,
      });
      searches.push({ peril, kind: spec.kind, title, search, seconds: (performance.now() - started) / 1000 });
    }
  }
  return searches;
}

/** A table that was dropped would move to 1 at once, whatever the cap on its moves. */
function heldTables(model: Model, last: RateBook | undefined, peril: string, spec: GlmSpec): Set<string> {
  const capped = spec.terms.filter(({ shape }) => shape.maxMove).map(({ factors }) => termKey(factors));
  const tables = named(last?.perils, peril)?.[spec.kind]?.tables ?? [];
  return new Set(
    tables
      .map(({ factors }) => termKey(factors))
      .filter((key) => model.lastBook?.maxMove !== undefined || capped.includes(key)),
  );
}

/** Adds the coarse bands that a table uses. A factor that nothing uses keeps only its name. */
function withFoundFactors(model: Model, coarse: Map<string, CoarseFactor>): Model {
  const added = [...coarse]
    .filter(([, { name }]) => isInTerms(model, name))
    .map(([source, { name, definition }]): [string, ModelFactor] => [
      name,
      { expression: inExpression(source), bands: (definition as { bands: number[] }).bands },
    ]);
  const whole = withFactors(model, [...modelFactors(model), ...added]);
  const needsLevels = (name: string, { bands }: ModelFactor) =>
    isInTerms(model, name) ||
    (isReadOutsideTerms(model, name) && !(Array.isArray(bands) && bands.length === 0));
  return withFactors(
    whole,
    [...modelFactors(whole)].map(([name, factor]) => [
      name,
      factor.kind || needsLevels(name, factor) ? withoutGaps(factor) : asPlainValue(factor),
    ]),
  );
}
