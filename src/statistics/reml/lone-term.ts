// One term's likelihood as a quadratic, on which its strengths can be settled without going back to the data.
import { sumOf } from '../../core/sum-of.js';
import { BandMatrix } from '../band-matrix.js';
import { combine, type PenaltySquare } from '../glm/penalty.js';
import { nextStrength } from './update.js';

export interface LonePenalty {
  strength: number;
  /** At a strength of 1, on the term's own columns. */
  squares: PenaltySquare[];
  /** How far the strength may move. Omitted: it is fixed. */
  range?: readonly [number, number];
}

export interface LoneTerm {
  /** Of the data alone. */
  information: BandMatrix;
  /** The score at zero. */
  score: Float64Array;
  dispersion: number;
}

export interface LoneFit {
  strengths: number[];
  coefficients: Float64Array;
  /** In log marginal likelihood, over leaving the term out. */
  gain: number;
  /** The part of that which came from moving the strengths. */
  rise: number;
  /** The effective number of coefficients. */
  freedom: number;
}

/** Keeps a penalty that leaves a line or a constant free from being singular. */
const JITTER = 1e-12;

export function addSquares(matrix: BandMatrix, squares: PenaltySquare[], times: number): BandMatrix {
  for (const { strength, combination } of squares) {
    for (const [row, left] of combination) {
      for (const [column, right] of combination)
        if (column <= row) matrix.add(row, column, times * strength * left * right);
    }
  }
  return matrix;
}

/** How far from the diagonal these squares reach. */
function reachOf(squares: PenaltySquare[]): number {
  let reach = 0;
  for (const { combination } of squares) {
    for (const [row] of combination)
      for (const [column] of combination) reach = Math.max(reach, row - column);
  }
  return reach;
}

function traceWith(inverse: BandMatrix, squares: PenaltySquare[]): number {
  let trace = 0;
  for (const { combination } of squares) {
    for (const [row, left] of combination)
      for (const [column, right] of combination) trace += left * right * inverse.get(row, column);
  }
  return trace;
}

/** Updates the strengths until the gain moves by less than `settled`, `mostRounds` times at most. */
export function settleAlone(
  term: LoneTerm,
  penalties: LonePenalty[],
  mostRounds: number,
  settled = 0.005,
): LoneFit {
  const { information, score, dispersion } = term;
  const reach = Math.max(0, ...penalties.map(({ squares }) => reachOf(squares)));
  let strengths = penalties.map(({ strength }) => strength);
  let best: LoneFit | undefined;
  const moves = penalties.map(() => 0);
  for (let round = 0, first = 0; ; round++) {
    const penalised = (matrix: BandMatrix) => {
      penalties.forEach(({ squares }, at) => addSquares(matrix, squares, strengths[at]));
      for (let row = 0; row < score.length; row++) matrix.add(row, row, JITTER * Math.max(...strengths));
      return matrix.factorise();
    };
    const prior = penalised(new BandMatrix(score.length, reach));
    const posterior = penalised(information.widened(reach));
    const coefficients = posterior.solve(score);
    const explained = coefficients.reduce((sum, value, at) => sum + value * score[at], 0);
    const gain = (explained / dispersion + prior.logDeterminant() - posterior.logDeterminant()) / 2;
    if (round === 0) first = gain;

    const isLast = best !== undefined && (round === mostRounds || !(Math.abs(gain - best.gain) > settled));
    if (!best || gain > best.gain)
      best = { strengths, coefficients, gain, rise: gain - first, freedom: best?.freedom ?? 0 };
    else moves.fill(0);
    // The inverses are most of the work, so the last round makes do with the freedom of the one before.
    if (isLast) return best;

    const [before, after] = [prior.inverse(), posterior.inverse()];
    const taken = penalties.map(({ squares }, at) => strengths[at] * traceWith(after, squares));
    if (best.strengths === strengths) best.freedom = score.length - sumOf(taken, (each) => each);
    if (penalties.every(({ range }) => !range)) return best;

    strengths = penalties.map(({ squares, range }, at) => {
      const strength = strengths[at];
      if (!range) return strength;
      const freedom = strength * traceWith(before, squares) - taken[at];
      const size = sumOf(squares, ({ combination }) => combine(combination, coefficients) ** 2);
      const evidence = { freedom, squares: size / dispersion };
      const plain = nextStrength(strength, evidence, range, false);
      // Only a strength that keeps going one way is creeping. A fall does so where one penalty gives way to another.
      const isCreeping = (plain - strength) * moves[at] > 0;
      moves[at] = plain - strength;
      if (!isCreeping) return plain;
      return plain > strength
        ? nextStrength(strength, evidence, range, true)
        : Math.max(range[0], plain ** 2 / strength);
    });
  }
}
