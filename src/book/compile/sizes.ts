// From a peril's `sizes` and one item's factors to that item's curve.
import { curveAbove, type ItemCurve } from '../../actuarial/layers.js';
import { countUpTo } from '../../statistics/interpolate.js';
import { PiecewisePareto } from '../../statistics/layers/piecewise-pareto.js';
import type { ClaimSizes } from '../schema/claim-sizes.js';
import { withSizeBands } from '../schema/peril-tables.js';
import type { RateBook } from '../schema/rate-book.js';
import type { RateTable } from '../schema/relativities.js';
import { tableGrid } from '../schema/table-grid.js';
import { outsideRange, type FactorValue, type Remark } from './factor-reader.js';
import type { CompiledFactor, CompiledFactors } from './factors.js';
import { compileRelativities, factorValueOf, type CompiledRelativities } from './relativities.js';

/** Beyond these a shape only loses precision: every loss passes the band, or none does. */
const [LEAST_SHAPE, MOST_SHAPE] = [1e-6, 40];

/** Curves are kept for the items seen lately. With a sum insured among the factors, no two may be alike. */
const MOST_KEPT = 6000;

interface ShapeTable {
  axes: { index: number; stride: number }[];
  curves: CompiledFactor[];
  /** By row. The last axis, which runs fastest, is the band. */
  values: Float64Array;
}

export class CompiledSizes {
  /** The factors that set an item's sizes, by level and by value. */
  readonly byLevel: CompiledFactor[];
  readonly byValue: CompiledFactor[];
  readonly implied: CompiledRelativities | undefined;
  private readonly tables: ShapeTable[];
  private readonly scaleFactor: CompiledFactor | undefined;
  private readonly kept = new Map<string, ItemCurve>();

  /** Curves are of the part of a loss above `excess`, which is the book's. */
  constructor(
    readonly definition: ClaimSizes,
    private readonly excess: number,
    definitions: RateBook['factors'],
    factors: CompiledFactors,
  ) {
    const { tables = [], scale, implied } = definition;
    const withBands = withSizeBands(definitions, definition);
    this.tables = tables.map((table) => shapeTable(table, withBands, factors));
    this.implied = implied && compileRelativities(implied, definitions, factors);
    this.scaleFactor = scale && factors.byName.get(scale.factor);
    this.byLevel = [
      ...new Set(this.tables.flatMap(({ axes }) => axes.map(({ index }) => factors.all[index]))),
    ];
    this.byValue = [
      ...new Set([
        ...this.tables.flatMap(({ curves }) => curves),
        ...(this.scaleFactor ? [this.scaleFactor] : []),
      ]),
    ];
  }

  /** Equal for items with the same curve. Messages about their values go into `remarks`. */
  keyOf(item: FactorValue[], remarks: Remark[]): string {
    let key = '';
    for (const { index } of this.byLevel) key += `${factorValueOf(item, index, remarks).code},`;
    for (const { index } of this.byValue) key += `${factorValueOf(item, index, remarks).value},`;
    const remark = this.scaleRemark(item);
    if (remark) remarks.push(remark);
    return key;
  }

  curveOf(item: FactorValue[], key: string): ItemCurve {
    let curve = this.kept.get(key);
    if (curve) return curve;
    if (this.kept.size === MOST_KEPT) this.kept.clear();
    const { groundUpFrequency, stop } = this.definition;
    curve = curveAbove(this.groundUp(item), this.excess, groundUpFrequency ? 0 : this.excess, stop);
    this.kept.set(key, curve);
    return curve;
  }

  private scaleRemark(item: FactorValue[]): Remark | undefined {
    if (!this.scaleFactor) return undefined;
    const { name, index } = this.scaleFactor;
    const { value, remark } = item[index];
    const [low, high] = this.definition.scale!.range;
    if ((+value >= low && +value <= high) || (remark && remark.kind !== 'warning')) return undefined;
    return outsideRange(name, value, low, high);
  }

  private groundUp(item: FactorValue[]): PiecewisePareto {
    const { bands, scale, tail } = this.definition;
    let [stretch, z] = [1, 0];
    if (scale) {
      const [value, [low, high]] = [item[this.scaleFactor!.index].value as number, scale.range];
      stretch = ((value > 0 ? value : low) / scale.reference) ** scale.power;
      z = Math.log(Math.min(Math.max(value, low), high) / scale.reference);
    }
    const [edges, shapes]: number[][] = [[], []];
    for (let band = 0; band < bands.length; band++) {
      const { from, slope = 0, curvature = 0 } = bands[band];
      if (band > 0) edges.push(from * stretch);
      shapes.push(z * (slope + z * curvature));
    }
    for (const { axes, curves, values } of this.tables) {
      let [first, multiple] = [0, 1];
      for (const { index, stride } of axes) first += item[index].code * stride;
      for (const { index } of curves) multiple *= item[index].term;
      for (let band = 0; band < shapes.length; band++) shapes[band] += multiple * values[first + band];
    }
    for (let band = 0; band < shapes.length; band++) {
      shapes[band] = Math.min(Math.max(bands[band].shape * Math.exp(shapes[band]), LEAST_SHAPE), MOST_SHAPE);
    }
    if (tail) {
      const band = countUpTo(edges, tail.above);
      edges.splice(band, 0, tail.above);
      // The first band's shape is that at its edge, so it moves with the edge.
      shapes.splice(band, 0, band === 0 ? (shapes[0] * tail.above) / edges[1] : shapes[band]);
      for (let above = band + 1; above < shapes.length; above++) shapes[above] *= tail.factor;
    }
    return new PiecewisePareto(edges, shapes);
  }
}

/** Its values are what is added to the log shape. */
function shapeTable(
  table: RateTable,
  definitions: RateBook['factors'],
  { byName }: CompiledFactors,
): ShapeTable {
  const grid = tableGrid(table, definitions);
  const values = new Float64Array(grid.size);
  for (const { levels, value } of table.rows) {
    values[grid.positionOf(levels)] = grid.curves.length > 0 ? value : Math.log(value);
  }
  return {
    axes: grid.axes.slice(0, -1).map(({ factor, stride }) => ({ index: byName.get(factor)!.index, stride })),
    curves: grid.curves.map((name) => byName.get(name)!),
    values,
  };
}
