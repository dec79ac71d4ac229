// Chooses a GLM's penalty strengths by restricted marginal likelihood, between its Newton steps.
import { sumOf } from '../../core/sum-of.js';
import { copyOf, type Cholesky } from '../glm/bordered-matrix.js';
import type { Cells } from '../glm/cells.js';
import type { Family } from '../glm/family.js';
import { INTERCEPT, type PlacedTerm } from '../glm/layout.js';
import { marginalStart } from '../glm/marginal-start.js';
import { penaliseScore, strengthsIn, termSquares, withStrengths, type PenaltyKind } from '../glm/penalty.js';
import { isCoded, type Term, type Variable } from '../glm/problem.js';
import type { Coefficients } from '../glm/result.js';
import { begin } from '../glm/solver.js';
import { System } from '../glm/system.js';
import { termRows, type TermRows } from '../glm/terms.js';
import type { Dispersion } from './dispersion.js';
import { settleAlone, type LonePenalty } from './lone-term.js';
import { marginalOf, type Quadratic } from './marginal.js';

export interface OpenTerm extends Term {
  /** The penalties whose strengths are to be chosen. Those in `penalty` are where the search starts. */
  open: PenaltyKind[];
  /** Those of its variables whose levels are in order. */
  ordered: number[];
  /** Its effective number of coefficients, where an earlier fit has settled it. */
  freedom?: number;
}

export interface SettledTerm extends OpenTerm {
  coefficients: number[];
  /** In log marginal likelihood, over the same fit without the term. */
  gain: number;
  freedom: number;
  dispersion: number;
}

export interface RemlFit extends Coefficients {
  terms: SettledTerm[];
  /** By cell, as are the loss's score and curvature. */
  predictors: Float64Array;
  loss: System['loss'];
}

export interface RemlData {
  family: Family;
  cells: Cells;
  dispersion: Dispersion;
}

/** Of a strength over the dispersion, which is one over the variance that the penalty allows. */
export const STRENGTH_RANGE = [0.02, 1e8] as const;
/** In a round, a strength moves by no more than this multiple. */
const LONGEST_MOVE = 30;
const MOST_ROUNDS = 25;
/** A round that gains less log likelihood than this is the last. */
const SETTLED = 0.5;
/** The information is used again until some predictor has moved this far. */
const STALE = 0.4;
/** A map with more places than this is left alone once its strengths have settled. */
const MANY_LINKED = 1000;
/** What a run of levels has in common is what a cluster's effect could be mistaken for. */
const RUNS = 5;

/** The term's entries, with each ordered variable cut down to a few runs of levels. */
export function coarseRows({ variables, ordered }: OpenTerm, cells: Cells): TermRows {
  const coarse = variables.map((index): Variable => {
    const variable = cells.variables[index];
    if (!isCoded(variable) || !ordered.includes(index) || variable.levelCount <= RUNS) return variable;
    const codes = variable.codes.map((code) => Math.floor((code * RUNS) / variable.levelCount));
    return { codes, levelCount: RUNS, base: 0 };
  });
  return termRows({ variables: [...coarse.keys()] }, coarse, cells.count);
}

/** A term's penalties on its own columns, numbered from zero. */
export function lonePenalties(term: Term, columns: Int32Array, variables: Variable[]) {
  return strengthsIn(term.penalty).map(([kind, strength]) => {
    const alone = { [kind]: term.penalty![kind] };
    const unit = { ...term, penalty: withStrengths(alone, [[kind, 1]]) };
    return { kind, strength, squares: termSquares({ term: unit, columns }, variables) };
  });
}

/** One term while its strengths settle. */
class Settling {
  gain = 0;
  freedom: number;
  dispersion = 1;
  /** Of the design matrix, without any that other terms stand in for. */
  private readonly columns: number[];
  private readonly penalties: (LonePenalty & { kind: PenaltyKind; stride: number; last: number })[];
  private rows?: TermRows;
  /** An update after the first gained next to nothing. */
  private isIdle?: boolean;

  constructor(
    public term: OpenTerm,
    private readonly placed: PlacedTerm,
    private readonly system: System,
  ) {
    const { dependent } = system;
    this.columns = [...new Set(placed.columns)]
      .filter((column) => column >= 0 && !dependent.includes(column))
      .sort((a, b) => a - b);
    const positions = new Map(this.columns.map((column, at) => [column, at]));
    const own = placed.columns.map((column) => positions.get(column) ?? -1);
    this.penalties = lonePenalties(term, own, system.cells.variables).map((penalty) => ({
      ...penalty,
      stride: LONGEST_MOVE,
      last: 0,
    }));
    this.freedom = this.penalties.length > 0 ? (term.freedom ?? 0) : this.columns.length;
  }

  get squares() {
    return termSquares({ term: this.term, columns: this.placed.columns }, this.system.cells.variables);
  }

  /** Returns what the move gained. */
  update(quadratic: Quadratic, dispersion: Dispersion): number {
    const { columns, penalties, term } = this;
    const isCostly = columns.length > MANY_LINKED && term.penalty?.neighbours !== undefined;
    if (columns.length === 0 || (isCostly && this.isIdle)) return 0;
    const scale = dispersion.of(() => (this.rows ??= coarseRows(term, this.system.cells)));
    this.dispersion = scale;
    if (penalties.length === 0) {
      if (columns.length === 1) this.gain = gainOfOne(quadratic, columns[0], scale);
      return 0;
    }
    const [weakest, strongest] = STRENGTH_RANGE.map((end) => end * scale);
    const within = (strength: number) => Math.min(Math.max(strength, weakest), strongest);
    for (const penalty of penalties) {
      const { kind, strength, stride } = penalty;
      if (term.open.includes(kind)) penalty.range = [within(strength / stride), within(strength * stride)];
    }
    const alone = { ...marginalOf(quadratic, columns, penalties), dispersion: scale };
    const fit = isCostly ? settleAlone(alone, penalties, 5, SETTLED / 2) : settleAlone(alone, penalties, 8);
    if (!Number.isFinite(fit.gain)) return 0;
    penalties.forEach((penalty, at) => {
      // Two terms that say the same thing would each give way to the other, and then both come back.
      const move = Math.log(fit.strengths[at] / penalty.strength);
      if (move * penalty.last < 0) penalty.stride = Math.sqrt(penalty.stride);
      [penalty.strength, penalty.last] = [fit.strengths[at], move];
    });
    const strengths = penalties.map(({ kind, strength }) => [kind, strength] as const);
    this.term = { ...term, penalty: withStrengths(term.penalty!, strengths) };
    [this.gain, this.freedom] = [fit.gain, fit.freedom];
    this.isIdle = this.isIdle !== undefined && fit.rise < SETTLED;
    return fit.rise;
  }
}

/** What one free coefficient would gain under the ridge penalty that suits it best. */
function gainOfOne({ information, target }: Quadratic, column: number, dispersion: number): number {
  const squared = target[column] ** 2 / (dispersion * information.inverseForm([[column, 1]]));
  return squared > 1 ? (squared - 1 - Math.log(squared)) / 2 : 0;
}

/** Each round takes a Newton step, and settles each term's strengths on the same quadratic. */
export function fitByReml(
  { family, cells, dispersion }: RemlData,
  terms: OpenTerm[],
  start?: Coefficients,
): RemlFit {
  const system = new System(family, terms, cells);
  const { layout, matrix, loss } = system;
  const { point, ...first } = begin(system, start ?? marginalStart(system));
  const settling = terms.map((term, at) => new Settling(term, layout.terms[at], system));
  const entries = Math.max(0, ...layout.terms.map(({ observed }) => observed.filter(Boolean).length));

  const advance = (information: Cholesky) => {
    const score = penaliseScore(matrix.transposeTimes(loss.score), system.penalty, point.coefficients);
    const step = information.solve(score);
    const target = point.coefficients.map((value, column) => value + step[column]);
    const gain = step.reduce((sum, move, column) => sum + move * score[column], 0) / 2;
    const { largest, ofPositive } = point.consider(step);
    return {
      target,
      gain,
      largest,
      hasMoved: point.descend(step, Math.min(1, loss.longestMove / ofPositive)),
    };
  };
  const isResumed = start !== undefined && terms.every(({ freedom }) => freedom !== undefined);
  let { product } = first;
  if (!product) advance(first.information);

  for (let round = 0, drift = 0; round < MOST_ROUNDS; round++) {
    // The information takes most of the time, and changes little once the predictors are near.
    const isFresh = round === 0 || drift > STALE;
    if (!product || drift > STALE) [product, drift] = [matrix.crossProduct(loss.curvature), 0];
    const information = round === 0 && first.product ? first.information : system.factorise(copyOf(product));
    const { diagonal } = product;
    const { target, gain: stepGain, largest, hasMoved } = advance(information);
    drift += largest;
    if (!hasMoved && round > 0) break;

    if (isFresh || drift > STALE)
      dispersion.update(point.predictors, 1 + sumOf(settling, ({ freedom }) => freedom), entries);
    const rise = sumOf(settling, (each) => each.update({ information, diagonal, target }, dispersion));
    if ((round > 0 || isResumed) && rise + stepGain / dispersion.ofRows < SETTLED) break;
    system.penalty = settling.flatMap(({ squares }) => squares);
  }

  const settled = settling.map(({ term, gain, freedom, dispersion }, at) => ({
    ...term,
    gain,
    freedom,
    dispersion,
    coefficients: Array.from(layout.terms[at].columns, (column) => point.coefficients[column] ?? 0),
  }));
  const centring = sumOf([...settled.keys()], (at) => layout.terms[at].centre * settled[at].coefficients[0]);
  return {
    intercept: point.coefficients[INTERCEPT] - centring,
    terms: settled,
    predictors: point.predictors,
    loss,
  };
}
