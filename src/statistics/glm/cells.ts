import { InputError } from '../../core/errors.js';
import { raise } from './family.js';
import { numberRows } from './numbering.js';
import { isCoded, type CodedVariable, type Codes, type GlmProblem, type Variable } from './problem.js';

/**
 * Rows that agree on every variable, merged. Under a log link a cell's two totals carry all that its rows
 * say about the coefficients, whatever their offsets and weights.
 */
export interface Cells {
  count: number;
  cellOfRow: Int32Array;
  /** A row of each cell. */
  firstRows: Int32Array;
  /** The problem's variables, with a value for each cell. */
  variables: Variable[];
  /** Σ weight × scale ^ (2 − power). */
  weights: Float64Array;
  /** Σ weight × response × scale ^ (1 − power). Over `weights`, it is the cell's observed mean. */
  totals: Float64Array;
}

export function collapse(problem: Omit<GlmProblem, 'terms'>): Cells {
  const { ids: cellOfRow, firsts } = numberRows(problem.variables, problem.rowCount);
  const count = firsts.length;
  const cells = {
    count,
    cellOfRow,
    firstRows: firsts,
    variables: problem.variables.map((variable) => atRows(variable, firsts)),
    weights: new Float64Array(count),
    totals: new Float64Array(count),
  };
  addRows(problem, cells);
  return cells;
}

export function atRows(variable: CodedVariable, rows: Int32Array): CodedVariable;
export function atRows(variable: Variable, rows: Int32Array): Variable;
export function atRows(variable: Variable, rows: Int32Array): Variable {
  if (isCoded(variable)) {
    const codes = variable.levelCount <= 256 ? new Uint8Array(rows.length) : new Int32Array(rows.length);
    return { ...variable, codes: gather(variable.codes, rows, codes) };
  }
  const values = gather(variable.values, rows, new Float64Array(rows.length));
  const cell = values.findIndex((value) => !Number.isFinite(value));
  if (cell >= 0)
    throw new InputError(`Row ${rows[cell] + 1} has the value ${values[cell]}, which cannot be fitted.`);
  return { values };
}

function gather<Column extends Codes | Float64Array>(from: Column, rows: Int32Array, to: Column): Column {
  for (let cell = 0; cell < rows.length; cell++) to[cell] = from[rows[cell]];
  return to;
}

function addRows(problem: Omit<GlmProblem, 'terms'>, { cellOfRow, weights, totals }: Cells): void {
  const { family, response, weights: priorWeights, scale: scales } = problem;
  const least = family.name === 'gamma' ? Number.MIN_VALUE : 0;
  for (let row = 0; row < cellOfRow.length; row++) {
    const weight = priorWeights ? priorWeights[row] : 1;
    if (weight === 0) continue;
    const scale = scales ? scales[row] : 1;
    const observed = response[row];
    if (!(weight > 0 && scale > 0 && observed >= least && weight + scale + observed < Infinity)) {
      throw new InputError(
        `Row ${row + 1} (response ${observed}, weight ${weight}, scale ${scale}) is outside the ${family.name} family.`,
      );
    }
    const scaled = weight * raise(scale, 1 - family.power);
    weights[cellOfRow[row]] += scaled * scale;
    totals[cellOfRow[row]] += scaled * observed;
  }
}
