import type { Factor, Peril } from '../../book/schema/rate-book.js';
import type { Relativities } from '../../book/schema/relativities.js';
import type { Progress } from '../../core/progress.js';
import { predict } from '../../statistics/glm/predict.js';
import { pick, rowsWhere, total } from '../data/model-data.js';
import type { GlmSpec } from '../model-parts.js';
import { boundsOf, type Bounds } from '../shaping/bounds.js';
import { onFixedBase } from '../shaping/fixed.js';
import { moveLimits, type LastRelativities } from '../shaping/move-limits.js';
import { firstRestriction, selectRelativities } from '../shaping/select.js';
import { isPenalised as hasPenalty, needsPenalty } from '../shaping/shape.js';
import { chooseStrengths } from '../shaping/strength.js';
import { estimate, isUsable, leastRestriction, restrictedProblem, usable } from './estimate.js';
import type { GlmDetail, GlmSummary } from './fit-result.js';
import { designGlm, type GlmDesign, type TermDesign } from './glm-design.js';
import { atObservations, observationsOf, type Observations, type PerilRows } from './observations.js';
import { poolingWarnings, rateTable, termFit, toTablePrecision } from './term-table.js';

interface RelativitiesTask {
  title: string;
  spec: GlmSpec;
  cap?: number;
  factors: Map<string, Factor>;
  peril: PerilRows;
  appliesTo: Peril['appliesTo'];
  last?: LastRelativities;
  /** The search chose its terms, and their shaping with them. */
  isFound?: boolean;
  warn: (message: string) => void;
  progress?: Progress;
}

export interface FittedRelativities {
  relativities: Relativities;
  summary: GlmSummary;
  detail: GlmDetail;
  /** The model's prediction for each policy row: per unit of exposure, or per claim. */
  rates: Float64Array;
}

/** Fits one GLM of a peril, shapes it, and writes it as rate tables. */
export function fitRelativities({
  title,
  spec,
  cap,
  factors,
  peril,
  appliesTo,
  last,
  isFound,
  warn,
  progress,
}: RelativitiesTask): FittedRelativities {
  progress?.(`Fitting the ${title}`, 0);
  const started = performance.now();
  const observations = observationsOf(spec, peril, cap);
  const design = designGlm(title, spec, factors, peril, observations);
  const bounds = design.terms.map((term) => boundsOf(term, moveLimits(term, factors, last, warn)));
  const isShaped =
    spec.terms.some(({ shape }) => Object.keys(shape).length > 0) || last?.maxMove !== undefined;

  const { least, unshaped, problem, isPenalised, shaping } = firstFit(design, bounds, isShaped, progress);
  const isSolved = isPenalised && bounds.every(({ fixed }) => fixed.size === 0);
  const selection = shaping && selectRelativities(design, shaping.restrictions, bounds, unshaped, isSolved);
  const fit = selection?.fit ?? usable(design, unshaped);
  const seconds = (performance.now() - started) / 1000;

  const plain = { fit: unshaped, coefficients: unshaped.terms.map(({ coefficients }) => coefficients) };
  // Shaping may be just what makes a model estimable.
  const fitted = selection && (isPenalised || !isUsable(unshaped)) ? selection.first : plain;
  if (fitted !== plain && !isPenalised && !isFound)
    warn(
      `The ${title} cannot be fitted without its \`shape\`, so the values shown as fitted are already fixed or shrunk.`,
    );
  const { intercept, coefficients } = selection ?? { intercept: fit.intercept, ...plain };
  const terms = design.terms.map((term, at) =>
    termFit(term, {
      fitted: fitted === plain ? onFixedBase(term, plain.coefficients[at]) : fitted.coefficients[at],
      ties: least[at].ties,
      estimates: fitted.fit.terms[at],
      selected: coefficients[at],
      fixed: bounds[at].fixed,
      strengths: shaping?.strengths[at],
    }),
  );
  design.terms.flatMap((term, at) => poolingWarnings(term, terms[at], appliesTo)).forEach(warn);

  const parameters = selection?.parameters ?? fit.parameterCount;
  const ratesOf = (takes: (term: TermDesign) => boolean) =>
    predict(
      { rowCount: peril.data.rowCount, variables: design.variables, terms: design.terms.filter(takes) },
      {
        intercept,
        terms: design.terms.flatMap((term, at) => (takes(term) ? { coefficients: coefficients[at] } : [])),
      },
    );
  const predicted =
    selection || observations.rows ? ratesOf(() => true) : pick(fit.means, fit.cells.cellOfRow);
  const { rates, average } = spec.terms.some(({ isControl }) => isControl)
    ? atAverageControls(
        observations,
        predicted,
        ratesOf(({ isControl }) => !isControl),
      )
    : { rates: predicted, average: 1 };
  const base = toTablePrecision(Math.exp(intercept) * average);
  return {
    relativities: {
      base,
      tables: terms.filter(({ control }) => !control).map((term) => rateTable(term, isShaped)),
    },
    summary: {
      family: observations.family.name,
      observations: design.problem.rowCount,
      parameters,
      deviance: fit.deviance,
      nullDeviance: unshaped.nullDeviance,
      dispersion: fit.dispersion,
      aic: fit.aic === null ? null : fit.aic + 2 * (parameters - fit.parameterCount),
      converged: fit.outcome === 'converged',
      iterations: fit.iterations,
      seconds,
      base,
      terms,
    },
    detail: detailOf(design, observations, { predicted, rates }, { problem, fit: unshaped }),
    rates,
  };
}

/** The fit that shaping starts from, and the strengths of its penalties. */
function firstFit(design: GlmDesign, bounds: Bounds[], isShaped: boolean, progress?: Progress) {
  const least = design.terms.map(leastRestriction);
  const shape = () => {
    const restrictions = design.terms.map((term, at) => firstRestriction(term, least[at], bounds[at]));
    return { restrictions, strengths: chooseStrengths(design, restrictions, progress) };
  };
  const early = design.terms.some(needsPenalty) ? shape() : undefined;
  const first = least.map((restriction, at) =>
    early && (hasPenalty(design.terms[at]) || bounds[at].fixed.size === 0)
      ? early.restrictions[at]
      : restriction,
  );
  const unshaped = estimate(design, first);
  const problem = restrictedProblem(design, first);
  return {
    least,
    unshaped,
    problem,
    isPenalised: early !== undefined,
    shaping: early ?? (isShaped ? shape() : undefined),
  };
}

/** A control's average effect goes into the base rate, so that the fitted total does not change. */
function atAverageControls(observations: Observations, withControls: Float64Array, without: Float64Array) {
  const weights = (observations.scale ?? observations.weights)!;
  const [whole, rest] = [withControls, without].map((rates) =>
    total(atObservations(observations, rates).map((rate, at) => rate * weights[at])),
  );
  return { average: whole / rest, rates: without.map((rate) => (rate * whole) / rest) };
}

const policyRows = ({ rows, response }: Observations) => rows ?? rowsWhere(response.length, () => true);

function detailOf(
  { problem: { response, scale, weights, family } }: GlmDesign,
  observations: Observations,
  { predicted, rates }: Record<'predicted' | 'rates', Float64Array>,
  unshaped: GlmDetail['unshaped'],
): GlmDetail {
  let rows: Int32Array | undefined;
  let observed: Float64Array | undefined;
  // Only a report reads these two, and each is as long as the data.
  return {
    get rows() {
      return (rows ??= policyRows(observations));
    },
    get observed() {
      return (observed ??= scale ? response.map((count, row) => count / scale[row]) : response);
    },
    predicted: atObservations(observations, predicted),
    rates,
    weights: (scale ?? weights)!,
    power: family.power,
    unshaped,
  };
}
