// A GLM's terms, laid out as the solver takes them and as the book's tables will hold them.
import type { Factor } from '../../book/schema/rate-book.js';
import { tableGrid, type TableGrid } from '../../book/schema/table-grid.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import { isCoded, type GlmProblem, type Variable } from '../../statistics/glm/problem.js';
import { codedVariables, jointCodes } from '../../statistics/glm/terms.js';
import { chainLinks, tableLinks, type Link } from '../../statistics/neighbours.js';
import type { LabelColumn } from '../../tables/table.js';
import { totalsBy, type ModelData, type Place } from '../data/model-data.js';
import { mapLinks } from '../data/places.js';
import { faultsOf, refuse } from '../data/reading/bad-cells.js';
import { refuseRows } from '../data/row-faults.js';
import type { GlmSpec, TermSpec } from '../model-parts.js';
import type { TermShape } from '../shaping/shape.js';
import { atObservations, type Observations, type PerilRows } from './observations.js';
import { poolLevels } from './pooling.js';

const MOST_TABLE_ROWS = 100_000;

export interface TermDesign extends TermSpec {
  variables: number[];
  /** An entry of the term is a row of this table. */
  grid: TableGrid;
  /** Those of its variables whose levels are in order. */
  ordered: number[];
  /** With `neighbours`: the entries that are next to each other. */
  links: Link[];
  /** Each level has a place on the map. */
  places?: Map<string, Place>;
  /** These three are by entry. */
  exposure: Float64Array;
  claimCount: Float64Array;
  evidence: Float64Array;
  /** A single factor with levels: its base, and the level whose estimate each level takes. */
  mainEffect?: { base: number; pooledWith: Int32Array };
}

export interface GlmDesign {
  /** Such as "frequency of fire", for messages. */
  title: string;
  terms: TermDesign[];
  /** With a value for each policy row. */
  variables: Variable[];
  /** The observations, with no terms yet. */
  problem: GlmProblem;
  /** Each observation's account, unless a term rates the accounts themselves. */
  clusters?: Int32Array;
}

export function designGlm(
  title: string,
  spec: GlmSpec,
  factors: Map<string, Factor>,
  peril: PerilRows,
  observations: Observations,
): GlmDesign {
  const names = [...new Set(spec.terms.flatMap((term) => term.factors))];
  const byName = Object.fromEntries(factors);
  const totals = (codes: ArrayLike<number>, size: number) => {
    const claimCount = totalsBy(codes, size, peril.claimCount);
    const sameClaims = observations.evidence === peril.claimCount;
    const evidence = sameClaims ? claimCount : totalsBy(codes, size, observations.evidence);
    return { exposure: totalsBy(codes, size, peril.exposure), claimCount, evidence };
  };

  const margins = new Map<string, Pick<TermDesign, 'exposure' | 'claimCount' | 'evidence' | 'mainEffect'>>();
  refuse(faultsOf(...names.map((name) => () => refuseNoLogarithm(name, byName[name], peril))));
  const variables = names.map((name): Variable => {
    const factor = byName[name];
    if (factor.kind === 'curve') return { values: curveValues(name, factor, peril) };
    const { codes, levels } = peril.levels.get(name)!;
    const margin = totals(codes, levels.length);
    const base = levels.indexOf((factor as { base: string }).base);
    const isOrdered =
      factor.kind === 'banded' || spec.terms.some(({ term, shape }) => term === name && shape.monotone);
    const pooledWith = poolLevels(margin, base, isOrdered);
    margins.set(name, { ...margin, mainEffect: { base, pooledWith } });
    return { codes, levelCount: levels.length, base: pooledWith[base] };
  });

  const terms = spec.terms.map((term): TermDesign => {
    const grid = tableGrid(term, byName);
    if (grid.size > MOST_TABLE_ROWS) {
      throw new InputError(
        `The table for ${term.term} would have ${formatCell(grid.size, 'integer')} rows, and the most is ` +
          `${formatCell(MOST_TABLE_ROWS, 'integer')}. Give its factors \`groups\`, \`bands\` or a \`curve\`.`,
      );
    }
    const hasOrder = (name: string) =>
      byName[name].kind === 'banded' ||
      (term.factors.length === 1 && isInOrder(term.shape, peril.data, name));
    const axes = (term.shape.neighbours ? grid.axes : []).map(({ factor, levels }) => {
      const places = peril.data.places.get(factor);
      const links = places ? mapLinks(levels, places) : chainLinks(hasOrder(factor) ? levels.length : 0);
      return { size: levels.length, links };
    });
    const placed = {
      ...term,
      grid,
      variables: term.factors.map((name) => names.indexOf(name)),
      ordered: term.factors.filter(hasOrder).map((name) => names.indexOf(name)),
      links: tableLinks(axes),
      places: term.factors.length === 1 ? peril.data.places.get(term.factors[0]) : undefined,
    };
    const margin = term.factors.length === 1 ? margins.get(term.factors[0]) : undefined;
    const entries = () => jointCodes(codedVariables(placed, variables), peril.data.rowCount);
    return { ...placed, ...(margin ?? totals(entries(), grid.size)) };
  });

  const { family, response, weights, scale } = observations;
  const observed = variables.map((variable) =>
    isCoded(variable)
      ? { ...variable, codes: atObservations(observations, variable.codes as Int32Array) }
      : { values: atObservations(observations, variable.values) },
  );
  const problem = {
    family,
    response,
    weights,
    scale,
    rowCount: response.length,
    variables: observed,
    terms: [],
  };
  const { account } = peril.data;
  const ratesAccounts = () =>
    terms.some(({ mainEffect, factors: [name] }) => {
      return mainEffect && byName[name].kind === 'categorical' && areAlike(peril.levels.get(name)!, account!);
    });
  const clusters = account && !ratesAccounts() ? atObservations(observations, account.codes) : undefined;
  return { title, terms, variables, problem, clusters };
}

const isInOrder = ({ smooth, neighbours }: TermShape, { places }: ModelData, name: string): boolean =>
  (smooth ?? neighbours) !== undefined && !places.has(name);

/** Whether two columns put the rows in the same groups. */
function areAlike(one: LabelColumn, other: LabelColumn): boolean {
  const follows = (from: LabelColumn, to: LabelColumn) => {
    const partners = new Int32Array(from.levels.length);
    return from.codes.every((code, row) => (partners[code] ||= to.codes[row] + 1) === to.codes[row] + 1);
  };
  return follows(one, other) && follows(other, one);
}

function curveValues(name: string, factor: Extract<Factor, { kind: 'curve' }>, { data }: PerilRows) {
  const values = data.factors.get(name) as Float64Array;
  const reference = factor.reference!;
  if (factor.curve === 'linear') return values.map((value) => value - reference);
  return values.map((value) => Math.log(value / reference));
}

function refuseNoLogarithm(name: string, factor: Factor, { data }: PerilRows): void {
  if (factor.kind !== 'curve' || factor.curve !== 'log') return;
  const values = data.factors.get(name) as Float64Array;
  refuseRows(
    data,
    name,
    (row) => values[row] <= 0,
    (row) =>
      `${values[row]} has no logarithm. Correct it, or give ${name} \`bands\`, \`curve: linear\` or \`ownLevel: [${values[row]}]\`.`,
  );
}
