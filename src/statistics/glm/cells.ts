import { InputError } from '../../errors.js';
import { raise } from './family.js';
import { isCoded, type GlmProblem, type Variable } from './problem.js';

/**
 * Rows that agree on every variable, merged. Under a log link a cell's two totals carry all that its rows
 * say about the coefficients, whatever their offsets and weights.
 */
export interface Cells {
  count: number;
  cellOfRow: Int32Array;
  /** The problem's variables, with a value for each cell. */
  variables: Variable[];
  /** Σ weight × scale ^ (2 − power). */
  weights: Float64Array;
  /** Σ weight × response × scale ^ (1 − power). Over `weights`, it is the cell's observed mean. */
  totals: Float64Array;
}

interface Numbering {
  ids: Int32Array;
  /** For each id, where it first occurs. */
  firsts: Int32Array;
}

export function collapse(problem: GlmProblem): Cells {
  const { ids: cellOfRow, firsts } = numberRows(problem.variables, problem.rowCount);
  const count = firsts.length;
  const cells = {
    count,
    cellOfRow,
    variables: problem.variables.map((variable) =>
      isCoded(variable)
        ? { ...variable, codes: gather(variable.codes, firsts, new Int32Array(count)) }
        : { values: gather(variable.values, firsts, new Float64Array(count)) },
    ),
    weights: new Float64Array(count),
    totals: new Float64Array(count),
  };
  addRows(problem, cells);
  return cells;
}

/** A row's variables are the digits of one mixed-radix key, renumbered whenever it would outgrow a double. */
function numberRows(variables: Variable[], rowCount: number): Numbering {
  const keys = new Float64Array(rowCount);
  let keyCount = 1;
  for (const variable of variables) {
    const { codes, levelCount } = isCoded(variable) ? variable : codeValues(variable.values);
    if (keyCount * levelCount > Number.MAX_SAFE_INTEGER) {
      const { ids, firsts } = numberDistinct(keys, keyCount);
      keys.set(ids);
      keyCount = firsts.length;
    }
    appendDigit(keys, codes, levelCount);
    keyCount *= levelCount;
  }
  return numberDistinct(keys, keyCount);
}

function codeValues(values: Float64Array) {
  const row = values.findIndex((value) => !Number.isFinite(value));
  if (row >= 0) throw new InputError(`Row ${row + 1} has the value ${values[row]}, which cannot be fitted.`);
  const { ids, firsts } = numberDistinct(values, values.length);
  return { codes: ids, levelCount: firsts.length };
}

function appendDigit(keys: Float64Array, digits: Int32Array, radix: number): void {
  for (let row = 0; row < keys.length; row++) {
    const digit = digits[row];
    if (!(digit >= 0 && digit < radix)) throw new RangeError(`Row ${row + 1} has the unknown code ${digit}.`);
    keys[row] = keys[row] * radix + digit;
  }
}

/** Numbers the distinct keys in order of appearance, by open addressing: several times faster than a Map. */
function numberDistinct(keys: Float64Array, keyCount: number): Numbering {
  const most = Math.min(keys.length, keyCount);
  const bits = Math.ceil(Math.log2(1.5 * most + 2));
  const mask = 2 ** bits - 1;
  const halves = new Int32Array(keys.buffer, keys.byteOffset, 2 * keys.length);
  const slots = new Int32Array(mask + 1); // An id plus one, so that zero is vacant.
  const distinct = new Float64Array(most);
  const firsts = new Int32Array(most);
  const ids = new Int32Array(keys.length);
  let count = 0;
  for (let row = 0; row < keys.length; row++) {
    const mixed = Math.imul(halves[2 * row + 1], 0x85ebca6b) ^ halves[2 * row];
    let slot = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> (32 - bits);
    while (slots[slot] !== 0 && distinct[slots[slot] - 1] !== keys[row]) slot = (slot + 1) & mask;
    if (slots[slot] === 0) {
      distinct[count] = keys[row];
      firsts[count] = row;
      slots[slot] = ++count;
    }
    ids[row] = slots[slot] - 1;
  }
  return { ids, firsts: firsts.subarray(0, count) };
}

function gather<Column extends Int32Array | Float64Array>(
  from: Column,
  rows: Int32Array,
  to: Column,
): Column {
  for (let cell = 0; cell < rows.length; cell++) to[cell] = from[rows[cell]];
  return to;
}

function addRows(problem: GlmProblem, { cellOfRow, weights, totals }: Cells): void {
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
