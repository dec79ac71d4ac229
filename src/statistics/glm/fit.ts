import { aliasedTerms } from './aliasing.js';
import type { Cholesky, SparseVector } from './bordered-matrix.js';
import { collapse, type Cells } from './cells.js';
import { fitStatistics } from './fit-statistics.js';
import { EMPTY, HELD, INTERCEPT, type PlacedTerm } from './layout.js';
import { toMeans } from './link.js';
import { combine } from './penalty.js';
import type { CodedVariable, GlmProblem } from './problem.js';
import type { Coefficients, EntryStatus, GlmFit, TermFit } from './result.js';
import { solve, type Solution } from './solver.js';
import { System } from './system.js';

export interface GlmOptions {
  /** Coefficients to start from. A term with another number of entries starts from zero. */
  start?: Coefficients;
  /** From a fit that differed only in its terms. */
  cells?: Cells;
}

/** Fits a generalised linear model with a log link. Look at `outcome` and `aliases` before using it. */
export function fitGlm(problem: GlmProblem, { start, cells = collapse(problem) }: GlmOptions = {}): GlmFit {
  const system = new System(problem.family, problem.terms, cells);
  const solution = solve(system, start);
  const means = toMeans(solution.predictors);
  const information = system.informationAt(system.loss.expectCurvature(means));
  const statistics = fitStatistics(
    problem,
    cells,
    { fitted: means, overall: system.nullMean },
    countParameters(system, information),
  );

  const { dispersion } = statistics;
  const standardError = (combination: SparseVector) =>
    dispersion === null || solution.outcome === 'stalled'
      ? null
      : Math.sqrt(dispersion * information.inverseForm(combination));
  const intercept = uncentredIntercept(system);
  return {
    outcome: solution.outcome,
    iterations: solution.iterations,
    intercept: combine(intercept, solution.coefficients),
    interceptStandardError: solution.escape ? null : standardError(intercept),
    terms: system.layout.terms.map((term) => {
      const described = describeTerm(term, system, solution, standardError);
      return { ...described, ...contrastsOf(term, described, system, information, dispersion) };
    }),
    aliases: aliasedTerms(system.dependencies),
    ...statistics,
    cells,
    means,
  };
}

/** The trace of the hat matrix: the rank, less what the penalty takes. */
function countParameters({ layout, dependencies, penalty }: System, information: Cholesky): number {
  return penalty.reduce(
    (count, { strength, combination }) => count - strength * information.inverseForm(combination),
    layout.columnCount - dependencies.length,
  );
}

function uncentredIntercept({ layout }: System): SparseVector {
  const centred = layout.terms.filter(({ centre, columns }) => centre !== 0 && columns[0] >= 0);
  return [[INTERCEPT, 1], ...centred.map(({ centre, columns }): [number, number] => [columns[0], -centre])];
}

function describeTerm(
  { columns, values, observed }: PlacedTerm,
  { dependencies }: System,
  { coefficients, escape }: Solution,
  standardError: (combination: SparseVector) => number | null,
): TermFit {
  const reach = escape && values ? values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) : 1;
  const statuses = Array.from(columns, (column): EntryStatus => {
    if (column === HELD) return 'held';
    if (column === EMPTY) return 'empty';
    const dependency = dependencies.find((each) => each.column === column);
    if (dependency) return dependency.redundant ? 'redundant' : 'aliased';
    return escape && Math.abs(escape[column]) * reach > 1e-4 ? 'diverging' : 'estimated';
  });
  return {
    coefficients: Array.from(columns, (column) => (column < 0 ? 0 : coefficients[column])),
    standardErrors: statuses.map((status, entry) =>
      status === 'estimated' ? standardError([[columns[entry], 1]]) : null,
    ),
    statuses,
    observed,
  };
}

/** A ridge leaves the level that all entries share in doubt, and a relativity to the base has none of that. */
function contrastsOf(
  { term, columns, values }: PlacedTerm,
  { standardErrors }: TermFit,
  { cells, layout }: System,
  information: Cholesky,
  dispersion: number | null,
): Pick<TermFit, 'contrastErrors'> {
  if (!term.penalty?.ridge || term.variables.length > 1 || values) return {};
  const { base } = cells.variables[term.variables[0]] as CodedVariable;
  const ofBase = standardErrors[base];
  if (ofBase === null || dispersion === null) return {};
  const unit = new Float64Array(layout.columnCount);
  unit[columns[base]] = 1;
  const covariances = information.solve(unit);
  const contrastErrors = standardErrors.map((own, entry) =>
    own === null || columns[entry] === columns[base]
      ? null
      : Math.sqrt(Math.max(0, own ** 2 + ofBase ** 2 - 2 * dispersion * covariances[columns[entry]])),
  );
  return { contrastErrors };
}
