// The fitted sizes at each policy row, on the row's own terms, through the code that prices a quote.
import { groundUpLayer, type ItemCurve, type Layer } from '../../actuarial/layers.js';
import type { FactorValue } from '../../book/compile/factor-reader.js';
import type { CompiledFactors } from '../../book/compile/factors.js';
import { CompiledSizes } from '../../book/compile/sizes.js';
import type { ClaimSizes } from '../../book/schema/claim-sizes.js';
import { numberRows } from '../../statistics/glm/numbering.js';
import type { AssumptionContext } from '../assumptions/input.js';
import { pick } from '../data/model-data.js';

export class RowSizes {
  /** Rows that are alike share a cell, and each cell is worked out once. */
  readonly cellOfRow: Int32Array;
  readonly firstRows: Int32Array;
  readonly bookExcess: number;
  private compiled: CompiledSizes;

  constructor(
    readonly context: Pick<AssumptionContext, 'data' | 'levels' | 'factors' | 'rowCover'>,
    private readonly factors: CompiledFactors,
    sizes: ClaimSizes,
    /** Brings a row's terms to the money of the cost date. */
    private readonly trendOf: (row: number) => number,
  ) {
    const { data, levels, rowCover } = context;
    this.bookExcess = rowCover.book?.excess ?? 0;
    this.compiled = this.compile(sizes);
    const byRow = (valueOf: (row: number) => number) => ({
      values: data.exposure.map((_, row) => valueOf(row)),
    });
    const hasTerms = rowCover.varies || this.bookExcess > 0 || rowCover.book?.limit !== undefined;
    const variables = [
      ...this.compiled.byLevel.map(({ name }) => ({
        codes: levels.get(name)!.codes,
        levelCount: levels.get(name)!.levels.length,
        base: 0,
      })),
      ...this.compiled.byValue.map(({ name }) => ({ values: data.factors.get(name) as Float64Array })),
      ...(rowCover.varies ? [rowCover.excess, rowCover.limit, rowCover.maximumLoss].map(byRow) : []),
      ...(hasTerms ? [byRow(trendOf)] : []),
    ];
    ({ ids: this.cellOfRow, firsts: this.firstRows } = numberRows(variables, data.rowCount));
  }

  get sizes(): ClaimSizes {
    return this.compiled.definition;
  }

  /** For sizes with the same tables. */
  set sizes(sizes: ClaimSizes) {
    this.compiled = this.compile(sizes);
  }

  withSizes(sizes: ClaimSizes): RowSizes {
    return new RowSizes(this.context, this.factors, sizes, this.trendOf);
  }

  private compile(sizes: ClaimSizes): CompiledSizes {
    return new CompiledSizes(sizes, this.bookExcess, Object.fromEntries(this.context.factors), this.factors);
  }

  curveAt(row: number): ItemCurve {
    const { data, levels } = this.context;
    const { byLevel, byValue } = this.compiled;
    const item: FactorValue[] = [];
    for (const { name, index, read } of byValue)
      item[index] = read((data.factors.get(name) as Float64Array)[row]);
    for (const { name, index } of byLevel)
      item[index] ??= { value: 0, code: levels.get(name)!.codes[row], term: 0, remark: undefined };
    return this.compiled.curveOf(item, this.compiled.keyOf(item, []));
  }

  /** The row's own cover, on its curve. */
  layerAt(row: number): Layer {
    const { excess, limit, maximumLoss } = this.context.rowCover;
    const terms = { excess: excess(row), limit: limit(row), maximum: maximumLoss(row) };
    return groundUpLayer(terms, this.bookExcess, 1 / this.trendOf(row));
  }

  /** A figure for every row, that depends only on its curve and its terms. */
  each(figure: (curve: ItemCurve, row: number) => number): Float64Array {
    return pick(
      Float64Array.from(this.firstRows, (row) => figure(this.curveAt(row), row)),
      this.cellOfRow,
    );
  }

  /** For each claim at book rates, what a row pays between two amounts above that excess. */
  meanAt(row: number, low: number, high: number, curve = this.curveAt(row)): number {
    const { from, to } = this.layerAt(row);
    return curve.mean(Math.max(from, low), Math.min(to, high));
  }

  means(low: number, high: number): Float64Array {
    return this.each((curve, row) => this.meanAt(row, low, high, curve));
  }

  /** By layer, then by cell. Making a curve costs far more than reading it, so each is made once for them all. */
  cellMeans(layers: Layer[]): Float64Array[] {
    const means = layers.map(() => new Float64Array(this.firstRows.length));
    this.firstRows.forEach((row, cell) => {
      const [curve, own] = [this.curveAt(row), this.layerAt(row)];
      layers.forEach(({ from, to }, at) => {
        means[at][cell] = curve.mean(Math.max(own.from, from), Math.min(own.to, to));
      });
    });
    return means;
  }

  /** The claims that pass each row's excess, for each claim at book rates. Never nil, as it is an offset. */
  passing(): Float64Array {
    return this.each((curve, row) => {
      const { from, to } = this.layerAt(row);
      return Math.max(to > from ? curve.passing(from) : 0, 1e-9);
    });
  }
}
