import { borderedMatrix, type BorderedMatrix } from './bordered-matrix.js';
import { INTERCEPT, type Layout } from './layout.js';
import { addEffects, jointCodes } from './terms.js';

/** Two blocks' cross-tabulation should stay in the processor's cache. */
const LARGEST_JOINT_BLOCK = 160;

/** Terms that share one code a cell. Each pair of blocks costs a pass over the cells, so fewer is faster. */
interface Block {
  size: number;
  codes: Int32Array;
  values?: Float64Array;
  /** For each term in the block, the column of each code; negative for none. */
  members: Int32Array[];
}

/** X, never formed: every product with it is a look-up by code or a weighted tabulation. */
export class DesignMatrix {
  private readonly blocks: Block[];
  private readonly scratch: Float64Array;

  constructor(
    private readonly layout: Layout,
    cellCount: number,
  ) {
    this.blocks = mergeTerms(layout, cellCount);
    this.scratch = new Float64Array(cellCount);
  }

  /** X × coefficients, written into `product`. */
  times(coefficients: Float64Array, product: Float64Array): Float64Array {
    product.fill(0);
    for (const { size, codes, values, members } of this.blocks) {
      const effects = new Float64Array(size);
      for (const columns of members) {
        for (let code = 0; code < size; code++) {
          if (columns[code] >= 0) effects[code] += coefficients[columns[code]];
        }
      }
      addEffects(product, effects, codes, values);
    }
    return product;
  }

  /** Xᵀ × vector. */
  transposeTimes(vector: Float64Array): Float64Array {
    const product = new Float64Array(this.layout.columnCount);
    for (const block of this.blocks) {
      const totals = tabulate(block, vector);
      for (const columns of block.members) addToColumns(product, 0, columns, totals, 0);
    }
    return product;
  }

  /** XᵀWX. */
  crossProduct(weights: Float64Array): BorderedMatrix {
    const matrix = borderedMatrix(this.layout.columnCount, this.layout.denseCount);
    this.blocks.forEach((block, index) => {
      const weighted = block.values ? multiply(weights, block.values, this.scratch) : weights;
      addWithinBlock(matrix, block, tabulate(block, weighted));
      for (const other of this.blocks.slice(index + 1)) {
        addBetweenBlocks(matrix, block, other, crossTabulate(block, other, weighted));
      }
    });
    return matrix;
  }
}

/** The wide term comes first, so that in every pair it gives the matrix's row, as the border needs. */
function mergeTerms({ terms, wide }: Layout, cellCount: number): Block[] {
  const limit = Math.min(LARGEST_JOINT_BLOCK, Math.sqrt(cellCount) / 2);
  const blocks: Block[] = [];
  const largestFirst = terms
    .filter((term) => term.columnCount > 0)
    .sort((a, b) => Number(b === wide) - Number(a === wide) || b.entryCount - a.entryCount);
  for (const { entryCount: size, entries: codes, values, columns } of largestFirst) {
    const host = values ? undefined : blocks.find((block) => !block.values && block.size * size <= limit);
    if (!host) {
      blocks.push({ size, codes, values, members: [columns] });
      continue;
    }
    host.size *= size;
    host.codes = jointCodes(host.codes, codes, size);
    const spread = (column: (code: number) => number) => new Int32Array(host.size).map((_, at) => column(at));
    host.members = [
      ...host.members.map((member) => spread((code) => member[Math.floor(code / size)])),
      spread((code) => columns[code % size]),
    ];
  }
  const plain = blocks.findLast((block) => !block.values);
  if (plain) plain.members.push(new Int32Array(plain.size).fill(INTERCEPT));
  else blocks.push({ size: 1, codes: new Int32Array(cellCount), members: [Int32Array.of(INTERCEPT)] });
  return blocks;
}

function addWithinBlock(matrix: BorderedMatrix, { members }: Block, totals: Float64Array): void {
  members.forEach((rows, index) => {
    addToColumns(matrix.diagonal, 0, rows, totals, 0);
    for (const columns of members.slice(index + 1)) {
      for (let code = 0; code < totals.length; code++) {
        if (rows[code] < 0 || columns[code] < 0) continue;
        matrix.offDiagonal[rows[code] * matrix.denseCount + columns[code]] += totals[code];
      }
    }
  });
}

function addBetweenBlocks(matrix: BorderedMatrix, first: Block, second: Block, table: Float64Array): void {
  for (const rows of first.members) {
    for (const columns of second.members) {
      for (let code = 0; code < first.size; code++) {
        if (rows[code] < 0) continue;
        addToColumns(matrix.offDiagonal, rows[code] * matrix.denseCount, columns, table, code * second.size);
      }
    }
  }
}

function addToColumns(
  to: Float64Array,
  toStart: number,
  columns: Int32Array,
  from: Float64Array,
  fromStart: number,
) {
  for (let code = 0; code < columns.length; code++) {
    if (columns[code] >= 0) to[toStart + columns[code]] += from[fromStart + code];
  }
}

function multiply(left: Float64Array, right: Float64Array, product: Float64Array): Float64Array {
  for (let cell = 0; cell < product.length; cell++) product[cell] = left[cell] * right[cell];
  return product;
}

function tabulate({ size, codes, values }: Block, weights: Float64Array): Float64Array {
  const totals = new Float64Array(size);
  for (let cell = 0; cell < codes.length; cell++) {
    totals[codes[cell]] += values ? weights[cell] * values[cell] : weights[cell];
  }
  return totals;
}

function crossTabulate(first: Block, { size, codes, values }: Block, weights: Float64Array): Float64Array {
  const table = new Float64Array(first.size * size);
  const rows = first.codes;
  for (let cell = 0; cell < codes.length; cell++) {
    table[rows[cell] * size + codes[cell]] += values ? weights[cell] * values[cell] : weights[cell];
  }
  return table;
}
