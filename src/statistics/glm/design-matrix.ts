import { blocksOf, type Block } from './blocks.js';
import { addMultiple, borderedMatrix, type BorderedMatrix } from './bordered-matrix.js';
import type { Cells } from './cells.js';
import type { Layout } from './layout.js';
import { addEffects } from './terms.js';

/** X, never formed: every product with it is a look-up by code or a weighted tabulation. */
export class DesignMatrix {
  private readonly blocks: Block[];
  // Kept between calls, as fresh memory costs more than the sums do.
  private weighted?: Float64Array;
  private readonly table: Float64Array;

  constructor(
    private readonly layout: Layout,
    cells: Cells,
  ) {
    this.blocks = blocksOf(layout, cells);
    const [largest, next = 0] = this.blocks.map(({ size }) => size).sort((a, b) => b - a);
    this.table = new Float64Array(largest * next);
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
      for (const columns of block.members) addToColumns(product, columns, totals, 0, 1);
    }
    return product;
  }

  /** XᵀWX, times `multiple`. */
  crossProduct(weights: Float64Array, multiple = 1): BorderedMatrix {
    const matrix = borderedMatrix(this.layout.columnCount, this.layout.denseCount);
    const { blocks } = this;
    // Two coded blocks' table has the totals of both as its margins, which saves a pass for each.
    const totals = new Map<Block, Float64Array>();
    blocks.forEach((block, index) => {
      const weighted = block.values
        ? multiply(weights, block.values, (this.weighted ??= new Float64Array(weights.length)))
        : weights;
      for (const other of blocks.slice(index + 1)) {
        const table = crossTabulate(block, other, weighted, this.table);
        addBetweenBlocks(matrix, block, other, table, multiple);
        if (index > 0 || other.values) continue;
        const [rows, columns] = marginsOf(table, block.size, other.size);
        totals.set(block, rows).set(other, columns);
      }
      addWithinBlock(matrix, block, totals.get(block) ?? tabulate(block, weighted), multiple);
    });
    return matrix;
  }
}

function addWithinBlock(
  matrix: BorderedMatrix,
  { members }: Block,
  totals: Float64Array,
  multiple: number,
): void {
  members.forEach((rows, index) => {
    addToColumns(matrix.diagonal, rows, totals, 0, multiple);
    for (const columns of members.slice(index + 1)) {
      for (let code = 0; code < totals.length; code++) {
        if (rows[code] < 0 || columns[code] < 0) continue;
        matrix.offDiagonal[rows[code] * matrix.denseCount + columns[code]] += multiple * totals[code];
      }
    }
  });
}

function addBetweenBlocks(
  matrix: BorderedMatrix,
  first: Block,
  second: Block,
  table: Float64Array,
  multiple: number,
): void {
  const { denseCount, offDiagonal } = matrix;
  const byColumn = new Float64Array(denseCount);
  for (let code = 0; code < first.size; code++) {
    byColumn.fill(0);
    for (const columns of second.members)
      addToColumns(byColumn, columns, table, code * second.size, multiple);
    for (const rows of first.members) {
      if (rows[code] >= 0) addMultiple(offDiagonal, rows[code] * denseCount, 1, byColumn, 0, denseCount);
    }
  }
}

function addToColumns(
  to: Float64Array,
  columns: Int32Array,
  from: Float64Array,
  start: number,
  multiple: number,
) {
  for (let code = 0; code < columns.length; code++) {
    if (columns[code] >= 0) to[columns[code]] += multiple * from[start + code];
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

function crossTabulate(
  first: Block,
  { size, codes, values }: Block,
  weights: Float64Array,
  table: Float64Array,
) {
  const rows = first.codes;
  table.fill(0, 0, first.size * size);
  for (let cell = 0; cell < codes.length; cell++) {
    table[rows[cell] * size + codes[cell]] += values ? weights[cell] * values[cell] : weights[cell];
  }
  return table;
}

function marginsOf(table: Float64Array, height: number, width: number): Float64Array[] {
  const [rows, columns] = [new Float64Array(height), new Float64Array(width)];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      rows[row] += table[row * width + column];
      columns[column] += table[row * width + column];
    }
  }
  return [rows, columns];
}
