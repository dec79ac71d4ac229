import type { BorderedMatrix, SparseVector } from './bordered-matrix.js';
import type { Penalty, Term, Variable } from './problem.js';
import { codedVariables, levelOf, strideOf } from './terms.js';

/** The penalty is the sum, over these, of strength × (combination of coefficients)². */
export interface PenaltySquare {
  strength: number;
  combination: SparseVector;
}

const DIFFERENCES = { 1: [-1, 1], 2: [1, -2, 1] };

interface TermColumns {
  term: Term;
  /** Each entry's column; negative for none. */
  columns: Int32Array;
}

export const termSquares = (placed: TermColumns, variables: Variable[]): PenaltySquare[] => [
  ...ridgeSquares(placed),
  ...smoothingSquares(placed, variables),
  ...neighbourSquares(placed),
];

export type PenaltyKind = keyof Penalty;

export const strengthsIn = ({ ridge, smoothing, neighbours }: Penalty = {}) =>
  Object.entries({ ridge, smoothing: smoothing?.strength, neighbours: neighbours?.strength }).filter(
    ([, strength]) => strength,
  ) as [PenaltyKind, number][];

export function withStrengths(penalty: Penalty, strengths: (readonly [PenaltyKind, number])[]): Penalty {
  const changed = strengths.map(([kind, strength]) => [
    kind,
    kind === 'ridge' ? strength : { ...penalty[kind], strength },
  ]);
  return { ...penalty, ...(Object.fromEntries(changed) as Penalty) };
}

function neighbourSquares({ term, columns }: TermColumns): PenaltySquare[] {
  const { strength = 0, links = [] } = term.penalty?.neighbours ?? {};
  return links
    .filter(([a, b]) => strength > 0 && columns[a] !== columns[b])
    .map(([a, b]) => {
      const ends: SparseVector = [
        [columns[a], -1],
        [columns[b], 1],
      ];
      return { strength, combination: ends.filter(([column]) => column >= 0) };
    });
}

function ridgeSquares({ term, columns }: TermColumns): PenaltySquare[] {
  const strength = term.penalty?.ridge;
  if (!strength) return [];
  return [...columns]
    .filter((column) => column >= 0)
    .map((column) => ({ strength, combination: [[column, 1]] }));
}

/** An interaction is smoothed along each of its coded variables. */
function smoothingSquares({ term, columns }: TermColumns, variables: Variable[]): PenaltySquare[] {
  if (!term.penalty?.smoothing?.strength) return [];
  const { strength, order } = term.penalty.smoothing;
  const coded = codedVariables(term, variables);
  return coded.flatMap(({ levelCount }, position) =>
    [...columns.keys()]
      .filter((entry) => levelOf(coded, position, entry) + order < levelCount)
      .map((entry) => {
        const multiples = new Map<number, number>();
        DIFFERENCES[order].forEach((multiple, step) => {
          const column = columns[entry + step * strideOf(coded, position)];
          if (column >= 0) multiples.set(column, (multiples.get(column) ?? 0) + multiple);
        });
        return { strength, combination: [...multiples] };
      }),
  );
}

export const combine = (combination: SparseVector, coefficients: Float64Array): number =>
  combination.reduce((total, [column, multiple]) => total + multiple * coefficients[column], 0);

/** Half the penalty, as the loss is half the deviance. */
export const penaltyLoss = (squares: PenaltySquare[], coefficients: Float64Array): number =>
  squares.reduce(
    (total, { strength, combination }) => total + (strength * combine(combination, coefficients) ** 2) / 2,
    0,
  );

export function penaliseScore(
  score: Float64Array,
  squares: PenaltySquare[],
  coefficients: Float64Array,
): Float64Array {
  for (const { strength, combination } of squares) {
    const pull = strength * combine(combination, coefficients);
    for (const [column, multiple] of combination) score[column] -= pull * multiple;
  }
  return score;
}

export function penaliseInformation(matrix: BorderedMatrix, squares: PenaltySquare[]): BorderedMatrix {
  for (const { strength, combination } of squares) {
    combination.forEach(([row, multiple], index) => {
      matrix.diagonal[row] += strength * multiple * multiple;
      for (const [column, other] of combination.slice(0, index)) {
        if (column >= matrix.denseCount) matrix.links.push([row, column, strength * multiple * other]);
        else matrix.offDiagonal[row * matrix.denseCount + column] += strength * multiple * other;
      }
    });
  }
  return matrix;
}
